"""Divide a grid into its title, its headings, its values and the totals underneath."""

import re
from dataclasses import dataclass

import numpy as np

from weibull_xl.reading.cells import Kind, label, quoted
from weibull_xl.reading.grid import Grid, any_in_row
from weibull_xl.reading.headings import Role, is_plain_heading, is_unit, role_of
from weibull_xl.reading.numerals import Mark
from weibull_xl.reading.phrases import counted
from weibull_xl.reading.status import OTHER, status_codes
from weibull_xl.stats.numerics.arrays import Flags

# How far from the top the headings, and from the bottom the totals, are looked for.
REACH = 60
_SUMMARY = re.compile(
    r"(?:(?:grand|overall|sample) )?(?:(?:sub[ -]?)?total[es]?|totaal|sum|summe|somme|suma|gesamt(?:summe|ergebnis)?"
    r"|average|avg|mean|mittelwert|durchschnitt|moyenne|promedio|median|min|max|minimum|maximum|count|variance|mtbf"
    r"|mttf|std|stdev|std?\.? ?dev(?:iation)?|standard deviation)\.?"
    r"(?: (?:of|to|between|operating|running|hours|hrs|days|km|miles|time|life|lifetime|age|cycles|units|failures?"
    r"|strength|value|all|général|general))*(?: ?\(.*\))?\.?(?:\s*[:=]?\s*[\d.,]*)",
    re.IGNORECASE,
)
# These can also name a unit, so they count only under one of the above.
_STATISTIC = re.compile(
    r"(?:weibull )?(?:n|sd|s\.d\.|sigma|cv|cov|range|mode|skewness|kurtosis|standard error|sample size|shape|scale"
    r"|threshold|alpha|beta|eta|gamma|b10|b50)(?: life| parameter)?(?: ?\(.*\))? ?[:=]?",
    re.IGNORECASE,
)
_TOTAL = re.compile(r"\b(?:sub)?total|\bsum\b|summe\b|ergebnis\b|\baverage\b|\bmean\b|mittelwert", re.IGNORECASE)


@dataclass(frozen=True)
class Layout:
    headings: list[str]  # "" where a column has none
    body: Grid
    notes: tuple[str, ...]


def find_layout(grid: Grid, heading_row: int | None = None) -> Layout:
    """`heading_row` is the source's number for the row of headings, 0 if there is none, or None to look for it."""
    if heading_row is None:
        at = _find_headings(grid.take(slice(REACH)))
    else:
        at = int(np.searchsorted(grid.rows, heading_row, side="right")) - 1
    headings, notes, start = [""] * grid.width, [], at + 1
    if at >= 0 and (heading_row is not None or not _is_title(grid, at)):
        headings = grid.texts(at)
        notes += [
            f"{quoted(text)} ({grid.where(at, column)}) was taken as a heading, not as a value."
            for column, text in enumerate(headings)
            if heading_row is None and re.match(r"[-+<~$]?\d", text)
        ]
        while start < grid.height and _gives_units(grid, start):
            start += 1
    else:
        at += 1
    if at > 0:
        title = quoted(grid.cells[0, grid.filled[0].argmax()])
        notes.append(f"Left out {counted(at, 'row')} above the data, as a title ({title}).")
    body, totals = _without_totals(grid.take(slice(start, None)))
    body, subtotals = _without_subtotals(body)
    return Layout(headings, body, (*notes, *subtotals, *totals))


def _find_headings(top: Grid) -> int:
    """The row of headings, or -1."""
    has_value = (top.numeric | (top.kind == Kind.INFINITE) | (top.kind == Kind.NAN)).any(axis=1)
    wordy = (top.kind == Kind.TEXT).any(axis=1) & ~has_value
    first = int(has_value.argmax()) if has_value.any() else top.height
    if top.from_file:
        first = _past_key_values(top, wordy, has_value, first)
    candidates = [row for row in np.flatnonzero(wordy[:first]).tolist() if not _is_broken_record(top, row)]
    if not candidates:
        return first if top.from_file and _heads_numbers(top, first) else -1
    if top.from_file and _heads_numbers(top, first) and top.filled[:first].sum(axis=1).max() == 1:
        return first
    used = top.filled[first:].any(axis=0)

    def merit(row: int) -> tuple[bool, int, bool, int]:
        known = any(map(is_plain_heading, top.texts(row)))
        # A known heading beats the text right under it, which is a bad value; a gap sets a title apart.
        joined = row + 1 < top.height and top.rows[row + 1] == top.rows[row] + 1
        spread = int((top.filled[row] & used).sum())
        return not _gives_units(top, row), spread, known and joined, row

    return max(candidates, key=merit)


def _is_broken_record(grid: Grid, row: int) -> bool:
    """A row such as `#DIV/0!, F` or `NA, S` is a unit, not headings."""
    codes = status_codes(grid.take([row]).turn())
    texts = grid.kind[row] == Kind.TEXT
    return bool((grid.kind[row] == Kind.ERROR).any() or (not texts[0] and (codes[texts] != OTHER).all()))


def _past_key_values(top: Grid, wordy: Flags, has_value: Flags, first: int) -> int:
    """The first row of values, past lines such as `Temperature: 85` above the headings."""
    counts = top.filled.sum(axis=1)
    for row in range(first + 1, top.height - 1):
        if has_value[row - 1] and top.kind[row - 1, top.filled[row - 1].argmax()] != Kind.TEXT:
            break
        if not wordy[row] or not has_value[row + 1 :].any():
            continue
        if any(counts[above] > 1 and _names_times(top, above) for above in np.flatnonzero(wordy[:first]).tolist()):
            break
        set_apart = top.rows[row] > top.rows[row - 1] + 1 and has_value[row:].sum() > has_value[:row].sum()
        lead = int(top.filled[row].argmax())
        turns_numeric = top.numeric[row + 1, lead] and not top.numeric[:row, lead].any()
        wider = counts[row] > counts[:row].max()
        if _names_times(top, row) or turns_numeric or wider or (set_apart and not wordy[first - 1]):
            return row + int(has_value[row:].argmax())
    return first


def _names_times(grid: Grid, row: int) -> bool:
    return any(role_of(text) is Role.TIME for text in grid.texts(row))


def _heads_numbers(top: Grid, row: int) -> bool:
    """Whether a row with numbers in it is headings all the same, as `Unit, 2023, 2024` is."""
    if row + 1 >= top.height:
        return False
    below = top.take(slice(row + 1, None))
    over_numbers = 2 * below.numeric.sum(axis=0) > below.filled.sum(axis=0)
    return any(
        top.kind[row, column] == Kind.TEXT and (over_numbers[column] or (column == 0 and text.isalpha()))
        for column, text in enumerate(top.texts(row))
        if role_of(text) in (Role.LABEL, Role.TIME) and text not in map(label, below.cells[:, column])
    )


def _gives_units(grid: Grid, row: int) -> bool:
    """Whether the row only adds units, or a rule, to the headings right above it."""
    if row == 0 or (grid.filled[row] & ~grid.filled[row - 1]).any():
        return False
    texts = [text for text in grid.texts(row) if text not in ("", "-")]
    # A bare "hours" is itself the heading, if a title is all that stands above it.
    headed = grid.filled[row - 1].sum() > 1 or any(map(is_plain_heading, grid.texts(row - 1)))
    joined = headed and grid.rows[row] == grid.rows[row - 1] + 1
    return bool(texts) and all(is_unit(text) and (joined or not text.isalpha()) for text in texts)


def _is_title(grid: Grid, row: int) -> bool:
    """One text, with an empty row under it, above several columns."""
    if row + 1 == grid.height or grid.filled[row].sum() > 1 or grid.rows[row + 1] == grid.rows[row] + 1:
        return False
    return bool(grid.filled[row + 1].sum() > 1)


def _without_totals(body: Grid) -> tuple[Grid, list[str]]:
    """Drop the rows at the bottom that are labelled Total, Average and so on."""
    if not body.from_file and body.width == 1:
        return body, []
    labels = _summary_labels(body)
    drop, notes = np.zeros(body.kind.shape, bool), []
    for row, column in labels:
        beside = body.numeric[row].any()
        below = any_in_row(body.numeric[row + 1 :])
        if not beside and below[:1].any() and not re.search(r"\d", label(body.cells[row, column])):
            # In a single column the figure stands under its label.
            if below[1:2].any():
                continue
            drop[row + 1] = True
        later = [other for other in np.flatnonzero(body.numeric[:, column]) if other > row and not drop[other, column]]
        if later and not beside and not drop[row + 1 :].any():
            continue
        drop[row] = True
        notes.append(f"Left out the {quoted(body.cells[row, column])} row at {body.where(row, column)}.")
    return (body.blanked(drop).take(any_in_row(~drop)) if notes else body), notes


def _without_subtotals(body: Grid) -> tuple[Grid, list[str]]:
    """Drop rows such as "Pump A Total" wherever they stand, if they sum up the rows that they head or end."""
    if body.width == 1:
        return body, []
    texts = np.argwhere(body.kind == Kind.TEXT)
    cells = body.cells[body.kind == Kind.TEXT].tolist()
    names = {cell for cell in {cell for cell in cells if isinstance(cell, str)} if _TOTAL.search(cell[:100])}
    if not names:
        return body, []
    labels = dict(texts[[isinstance(cell, str) and cell in names for cell in cells]].tolist())
    # Text such as 1,234 has no settled value yet, and is tried both ways.
    doubtful = np.isin(body.mark, (Mark.POINT_OR_THOUSANDS, Mark.COMMA_OR_THOUSANDS))
    values = np.where(body.numeric, body.value, 0)
    values = np.stack([values, np.where(doubtful, values / 1000, values)], axis=1)
    figures = values[list(labels)]
    values[list(labels)] = 0
    edges, drop = [-1, *labels, body.height], []
    with np.errstate(over="ignore", invalid="ignore"):
        whole = values.sum(axis=0)
        for before, row, after, figure in zip(edges, edges[1:], edges[2:], figures, strict=False):
            sums = np.stack([values[before + 1 : row].sum(axis=0), values[row + 1 : after].sum(axis=0), whole])
            if "total" not in label(body.cells[row, labels[row]]).lower() and row - before > 2:
                sums = np.concatenate([sums, sums[:1] / (row - before - 1)])
            if figure.any() and ((figure == 0) | np.isclose(sums, figure, rtol=1e-4, atol=0)).all(axis=-1).any():
                drop.append(row)
    # Among categories such as "Total" and "Partial", a few match by chance.
    if 2 * len(drop) <= len(labels):
        return body, []
    first = f"{quoted(body.cells[drop[0], labels[drop[0]]])} at {body.where(drop[0], labels[drop[0]])}"
    note = f"Left out {counted(len(drop), 'row')} of totals ({'the first ' if len(drop) > 1 else ''}{first})."
    return body.take(~np.isin(np.arange(body.height), drop)), [note]


def _summary_labels(body: Grid) -> list[tuple[int, int]]:
    start = max(body.height - REACH, 1)
    found: dict[int, int] = {}
    for row, column in (np.argwhere(body.kind[start:] == Kind.TEXT) + np.array([start, 0])).tolist():
        text = label(body.cells[row, column])
        follows = column in found.values() and (row - 1 in found or body.rows[row] > body.rows[row - 1] + 1)
        if row in found or not (_SUMMARY.fullmatch(text[:100]) or (follows and _STATISTIC.fullmatch(text[:100]))):
            continue
        # To the right of a value and under other remarks, "average" is one more remark.
        remarks = (body.kind[:row, column] == Kind.TEXT).sum() > len(found)
        if not (remarks and body.filled[row, :column].any()) or "total" in text.lower():
            found[row] = column
    # Totals end the data. Anything with values under it is a name, such as an operator called Max.
    values = any_in_row(body.numeric)
    last = body.height - 1
    while last >= start and (last in found or not values[last] or (last - 1 in found and not values[last - 1])):
        last -= 1
    return [
        (row, column)
        for row, column in found.items()
        if row > last and not (body.cells[: last + 1, column] == body.cells[row, column]).any()
    ]
