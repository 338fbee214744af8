"""Numbers written as text, in either decimal convention."""

import math
import re
import unicodedata
from enum import IntEnum


class Mark(IntEnum):
    """What a numeral shows about the convention that it was written in."""

    NONE = 0
    POINT = 1  # 1.5 or 1,234,567
    COMMA = 2  # 1,5 or 1.234.567
    POINT_OR_THOUSANDS = 3  # 1.234
    COMMA_OR_THOUSANDS = 4  # 1,234
    DURATION = 5  # 37:30
    ASSUMED_COMMA = 6  # 1,234 read as a decimal only because the file has semicolons
    DAYS = 7  # a time that Excel sent as a date near 1900


LONGEST_NUMERAL = 400

_PLAIN = re.compile(r"[+-]?(?:[0-9]+([.,]?)[0-9]*|([.,])[0-9]+)([eE][+-]?[0-9]+)?")
_EITHER = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
# The second alternative is the Indian grouping, 12,34,567.
_GROUPED = re.compile(
    r"([+-]?(?:[1-9][0-9]{0,2}(?P<group>[., '])[0-9]{3}(?:(?P=group)[0-9]{3})*|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}))"
    r"(?:([.,])([0-9]+))?"
)
_DURATION = re.compile(r"([0-9]+):([0-5][0-9])(?::([0-5][0-9](?:[.,][0-9]+)?))?")
_LOOKALIKES = str.maketrans(
    {"\u2212": "-", "\u2013": "-", "\u2019": "'"} | dict.fromkeys("\ufeff\u200b\u200e\u200f\u202a\u202c\u2060")
)


def tidy(text: str) -> str:
    """The text without outer spaces or invisible marks, and with plain spaces, signs and digits."""
    if not text.isascii():
        # Compatibility forms would also turn 10² into 102.
        text = "".join(c if unicodedata.category(c) == "No" else unicodedata.normalize("NFKC", c) for c in text)
        text = text.translate(_LOOKALIKES)
    return text.strip()


def parse_numeral(text: str) -> tuple[float, Mark] | None:
    """The value of a tidy text, or None if it is no number. `1.234` and `1,234` come back as 1234, marked as such."""
    if len(text) > LONGEST_NUMERAL:
        return None
    if plain := _PLAIN.fullmatch(text):
        sign = plain[1] or plain[2]
        if not sign:
            return float(text), Mark.NONE
        if text[-4:-3] == sign and _EITHER.fullmatch(text):
            return float(text.replace(sign, "")), Mark.POINT_OR_THOUSANDS if sign == "." else Mark.COMMA_OR_THOUSANDS
        return (float(text), Mark.POINT) if sign == "." else (float(text.replace(",", ".")), Mark.COMMA)
    if grouped := _GROUPED.fullmatch(text):
        whole, group, sign, fraction = grouped[1], grouped["group"] or ",", grouped[3], grouped[4]
        if sign == group:
            return None
        mark = Mark.POINT if sign == "." or group == "," else Mark.COMMA if sign == "," or group == "." else Mark.NONE
        return float(f"{whole.replace(group, '')}.{fraction or 0}"), mark
    if duration := _DURATION.fullmatch(text):
        seconds = float(duration[1]) * 3600 + float(duration[2]) * 60 + float((duration[3] or "0").replace(",", "."))
        return seconds / 3600, Mark.DURATION
    return None


def parse_percentage(text: str) -> float | None:
    """`10%` as 0.1. Nobody groups the thousands of a percentage, so a comma is a decimal comma."""
    digits = text.removesuffix("%").rstrip()
    plain = _PLAIN.fullmatch(digits) if digits != text and len(text) <= LONGEST_NUMERAL else None
    if plain is None or plain[3]:
        return None
    value = float(digits.replace(",", ".") + "e-2")
    return value if math.isfinite(value) else None
