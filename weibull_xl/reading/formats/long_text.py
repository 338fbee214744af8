"""Long text files, cut into cells by array operations."""

import numpy as np

from weibull_xl.reading.cells.grid import Grid, check_size
from weibull_xl.reading.cells.packed import Bytes, PackedTexts
from weibull_xl.reading.cells.positions import LINE, LINE_AND_COLUMN
from weibull_xl.reading.formats.sheet import check_rows
from weibull_xl.stats.numerics.arrays import Indices

LONG = 100_000  # characters
_LINES_TO_JUDGE = 400
_NEWLINE, _QUOTE = b'\n"'
_LONGEST_CELL = 131_072  # the csv module's limit


def some_lines(text: str) -> list[str]:
    """The first lines, and as many again from all over the rest."""
    *lines, rest = text.split("\n", _LINES_TO_JUDGE)
    starts = {0} | {rest.find("\n", at) + 1 for at in range(0, len(rest), len(rest) // _LINES_TO_JUDGE + 1)}
    return lines + [rest[start : start + 10_000].partition("\n")[0] for start in sorted(starts)]


def long_grid(text: str, separator: str) -> Grid | None:
    """None for a short text, and for one with an oddity that only reading it line by line can settle."""
    if len(text) < LONG or separator not in (",", ";", "|", "\t", ""):
        return None
    content = text.encode(errors="replace") + b"\n\n"  # the last, empty cell stands for those that short lines lack
    signs = np.frombuffer(content, np.uint8)
    ends = np.flatnonzero((signs == _NEWLINE) | (signs == ord(separator or "\n")))
    quotes = np.flatnonzero(signs == _QUOTE) if '"' in text else ends[:0]
    line_ends = ends[signs[ends] == _NEWLINE] if len(quotes) else ends[:0]
    if len(quotes) % 2 or (np.searchsorted(quotes, line_ends) % 2).any():
        return None
    if len(quotes):
        ends = ends[np.searchsorted(quotes, ends) % 2 == 0]
    starts = np.append(0, ends[:-1] + 1)
    lasts = np.flatnonzero(signs[ends] == _NEWLINE)  # the last cell of each line
    widths = np.diff(lasts, prepend=-1)
    numbers = np.flatnonzero((widths > 1) | (ends[lasts] > starts[lasts]))
    check_rows(len(numbers))
    lasts, widths = lasts[numbers], widths[numbers]
    # Row numbers without a heading, or tabs that only line the columns up, make lines of different lengths.
    is_uneven = len(widths) < 2 or widths[0] + 1 == widths[1] or (separator == "\t" and np.ptp(widths) > 0)
    if is_uneven or (ends - starts).max() > _LONGEST_CELL or not _unquote(signs, starts, ends, len(quotes)):
        return None
    return _grid(PackedTexts(content, starts, ends), lasts - widths + 1, widths, numbers + 1, blank=len(ends) - 1)


def _unquote(signs: Bytes, starts: Indices, ends: Indices, quotes: int) -> bool:
    """Move the ends of quoted cells inwards. False if a quotation mark stands anywhere else."""
    if not quotes:
        return True
    quoted = (ends - starts > 1) & (signs[starts] == _QUOTE) & (signs[ends - 1] == _QUOTE)
    starts += quoted
    ends -= quoted
    return bool(2 * quoted.sum() == quotes)


def _grid(texts: PackedTexts, firsts: Indices, widths: Indices, numbers: Indices, blank: int) -> Grid:
    shape = len(firsts), int(widths.max())
    check_size(*shape)
    ids, value = np.empty(shape, np.intp, "F"), np.empty(shape, np.float64, "F")
    kind, mark = np.empty(shape, np.uint8, "F"), np.empty(shape, np.uint8, "F")
    for column in range(shape[1]):
        ids[:, column] = np.where(column < widths, firsts + column, blank)
        kind[:, column], value[:, column], mark[:, column] = texts.classified(ids[:, column])
    style = LINE_AND_COLUMN if shape[1] > 1 else LINE
    return Grid(texts, ids, kind, value, mark, numbers, np.arange(1, shape[1] + 1), style).trimmed()
