"""Every word that the readers know, by role and language. Words are listed in lower case and without accents."""

import unicodedata


def words(**languages: str) -> frozenset[str]:
    """Spaces divide the entries, and an underscore joins the words of one."""
    return frozenset(entry.replace("_", " ") for entries in languages.values() for entry in entries.split())


def folded(text: str) -> str:
    """The text as the lists spell it."""
    text = text.casefold()
    if text.isascii():
        return text
    return "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
