"""Bytes to text."""

import codecs
import re

from weibull_xl.stats.errors import DataError

# UTF-32 comes first, because its little-endian mark starts with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_LEGACY = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp932", "gb18030", "cp949", "cp950"]
_LEGACY += ["cp850", "cp866", "mac_roman"]
# Western text has its accents one or two at a time, and seldom uses 0x80-0x9F for anything but punctuation.
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{3}|[\x81-\x84\x86-\x90\x98-\x9f]")
# The no-break space, as DOS and the classic Mac write it between thousands.
_GROUPING = {rb"\d\xff\d{3}": "cp850", rb"\d\xca\d{3}": "mac_roman"}


def decode(content: bytes, encoding: str | None = None) -> tuple[str, str | None]:
    """The text, with every line end as a line feed, and the code page if it had to be guessed."""
    guess = None
    known = next((name for mark, name in _MARKS.items() if content.startswith(mark)), encoding or _wide(content))
    try:
        text = content.decode(known or "utf-8")
    except UnicodeError:
        if known and not content.startswith(codecs.BOM_UTF8):
            raise DataError(f"it is not valid {known} text; check that it is complete, or give --encoding") from None
        guess = _code_page(content)
        text = content.removeprefix(codecs.BOM_UTF8).decode(guess, "replace")
    # Old programs end a file with Ctrl-Z, or pad it with zeros.
    text = text.replace("\ufeff", "").rstrip("\x1a\0")
    if len(re.findall(r"[\x00-\x08\x0e-\x1a]", text[:4096])) > 3 + min(len(text), 4096) / 40:
        raise DataError("it is neither text nor a spreadsheet; save the data as .csv or .xlsx")
    # Twice-converted files end their lines with CR CR LF.
    for ending in ("\r\r\n", "\r\n", "\r", "\x85", "\u2028", "\u2029"):
        text = text.replace(ending, "\n") if ending[0] in text else text
    return text.replace("\0", "\ufffd"), guess


def _wide(content: bytes) -> str | None:
    """UTF-16 without its mark: digits and separators leave every other byte zero."""
    start = content[:4096]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 and min(even, odd) < max(even, odd) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _code_page(content: bytes) -> str:
    """Digits are the same in all of them, so a wrong guess can only misspell a name."""
    foreign = b"\n".join([line for line in content[:1_000_000].splitlines() if not line.isascii()][:200])
    for pattern, name in _GROUPING.items():
        if re.search(pattern, foreign):
            return name
    if not _NOT_WESTERN.search(foreign):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(foreign, cp_isolation=_LEGACY).best()
    return best.encoding if best else "cp1252"
