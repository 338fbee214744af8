"""Work out what divides the columns of a text file."""

import csv
import re
from collections.abc import Sequence

from weibull_xl.reading.cells.affixes import is_affixed
from weibull_xl.reading.cells.kinds import Kind, classify, quoted
from weibull_xl.reading.cells.numerals import tidy
from weibull_xl.reading.cells.words import is_unit
from weibull_xl.stats.errors import DataError

NONE, SPACES = "", " "
_SIGNS = ("\t", ";", "|", ",")
_PAIR = re.compile(r"([+-]?\d+),(\d+)")
_TWO_CELLS = re.compile(r"^[-+\d.]+,[-+\d.]+$")
_CELLS_OR_GROUPS = re.compile(r"\d{1,3}(?:,[1-9]\d\d?){2,}")
_VALUES = (Kind.NUMERAL, Kind.SUSPENSION)


def find_separator(lines: Sequence[str], decimal: str | None, heading_row: int | None) -> tuple[str, tuple[str, ...]]:
    """The separator that leaves the most numbers whole, and a note if it was a close call."""
    sample = [line[:10_000] for line in lines if line.strip()]
    if even := next((sign for sign in _SIGNS if _is_even(sample, sign)), None):
        return even, ()
    scores = {sign: _score(sample, sign) for sign in (*_SIGNS, NONE, SPACES)}
    # min() keeps the first of equals, so a semicolon beats the decimal commas beside it.
    best = min((sign for sign in scores if scores[sign] is not None), key=lambda sign: scores[sign] or 0)
    values = [tidy(line) for line in sample if classify(line)[0] in _VALUES]
    first = next((i for i, line in enumerate(sample) if re.match(r'\s*"?[-+>.,]?\d', line)), 0)
    heading, data = sample[first - 1] if first else "", sample[first:]
    if heading_row and heading_row <= len(lines):
        heading = lines[heading_row - 1]
    one_number_a_line = 2 * len(values) > sum(bool(re.match(r"\s*[-+>.,]?\d", line)) for line in data) > 0
    if best == "," and one_number_a_line and any("," in value for value in values):
        return _comma_or_none(heading, data, values, decimal)
    if best == NONE and values and len(heading.split()) != 1 and _could_be_spaced(heading, data):
        raise DataError(
            f"every line looks like {quoted(values[0])}, which is ambiguous: the space may divide columns or mark "
            "thousands; give --separator space or --separator none"
        )
    return best, ()


def split(line: str, sign: str) -> list[str]:
    if sign == SPACES:
        return [quoted_text or bare for quoted_text, bare in re.findall(r'"([^"]*)"|([^ \t]+)', line)]
    return next(csv.reader([line], delimiter=sign or "\0", skipinitialspace=True), [])


def _is_even(lines: Sequence[str], sign: str) -> bool:
    """Whether the sign cuts a line of headings, and nearly every line under it, into the same number of cells."""
    if 2 * sum(sign in line for line in lines) <= len(lines):
        return False
    rows = [split(line, sign) for line in lines]
    width = len(rows[len(rows) // 2])
    full = [row for row in rows if len(row) == width]
    is_headed = all(classify(cell)[0] in (Kind.TEXT, Kind.BLANK) for cell in full[0])
    # "Time, hours" is one heading, and the commas under it mark decimals.
    is_divided = width > 2 or (width == 2 and sign + " " not in lines[rows.index(full[0])])
    has_values = any(
        classify(cell)[0] in (*_VALUES, Kind.DATE) or is_affixed(cell) for row in full[:20] for cell in row
    )
    return is_divided and is_headed and has_values and len(full) > max(2, 0.8 * len(rows))


def _score(lines: Sequence[str], sign: str) -> int | None:
    """How many digits are left outside any number or date; None if the sign divides too few lines to count."""
    stray = divided = with_value = 0
    for line in lines:
        cells = split(line, sign)
        kinds = [classify(cell)[0] for cell in cells]
        has_value = any(kind in _VALUES for kind in kinds) or (Kind.DATE in kinds and sign != NONE)
        with_value += has_value
        divided += has_value and len(cells) > 1
        # Cutting up a title gains nothing.
        if with_value and (sign != SPACES or with_value > 1 or kinds[0] in _VALUES):
            stray += sum(sum(map(str.isdigit, c)) for c, kind in zip(cells, kinds, strict=True) if kind == Kind.TEXT)
        elif not with_value or sign == SPACES:
            stray += sum(map(str.isdigit, line))
    needed = with_value / 3 if sign == SPACES else min(2, with_value / 2)
    return stray if sign == NONE or (divided and divided >= needed) else None


def _comma_or_none(
    heading: str, data: Sequence[str], values: Sequence[str], decimal: str | None
) -> tuple[str, tuple[str, ...]]:
    """Lines such as `12,5` are one column with a decimal comma, or two columns of whole numbers."""
    names = split(heading, ",")
    # "Time, hours" is one heading; "time,status" and ",hours" are two.
    two_names = len(names) > 1 and not (len(names) == 2 and ", " in heading and is_unit(names[1].strip()))
    gaps = any(_TWO_CELLS.search(line.strip()) and classify(line)[0] not in _VALUES for line in data)
    gaps |= any(line.strip().startswith(",") or line.strip().endswith(",") for line in data)
    if gaps or (two_names and not (decimal == "," and ", " in heading)):
        return ",", ()
    pairs = [_PAIR.fullmatch(value) for value in values]
    firsts, seconds = [pair[1] for pair in pairs if pair], [pair[2] for pair in pairs if pair]
    lengths = set(map(len, seconds))
    if all(_CELLS_OR_GROUPS.fullmatch(value) for value in values):
        if len(values) == 1:
            return ",", ()
        if not heading and not decimal:
            raise DataError(
                f"every line looks like {quoted(values[0])}, which is ambiguous: the commas may divide columns or "
                "mark thousands; give --separator comma or --separator none"
            )
    if decimal == "," or len(seconds) < len(values) or (lengths == {3} and (heading or decimal)):
        return NONE, ()
    close_call = (f"Read lines such as {quoted(values[0])} as one number; for two columns, give --separator comma.",)
    if lengths == {3}:
        return NONE, close_call
    if decimal == ".":
        return ",", ()
    if any(len(second) > 1 and second[0] == "0" for second in seconds):
        return NONE, ()
    statuses = "1" in seconds and set(seconds) <= {"0", "1"} and len(seconds) > 2
    numbered = len(firsts) > 3 and not heading and all(first == str(i) for i, first in enumerate(firsts[:50], 1))
    if statuses or numbered:
        return ",", ()
    # A program drops the last zero of 12,50 unless it writes every value to the same length.
    if len(lengths) > 1 and any(len(second) > 1 and second[-1] == "0" for second in seconds):
        return ",", ()
    return NONE, () if heading else close_call


def _could_be_spaced(heading: str, data: Sequence[str]) -> bool:
    if len(heading.split()) > 2 or re.search(r"[(\[]", heading):
        return False
    return all(re.fullmatch(r"\d{1,3}( [1-9]\d\d)+", line.strip()) for line in data)
