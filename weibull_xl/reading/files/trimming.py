"""Tidy the shapes that only files come in: templates, samples in rows, footers, and totals without a label."""

from dataclasses import replace

import numpy as np

from weibull_xl.reading.cells import Kind, label, quoted
from weibull_xl.reading.grid import Grid, any_in_row
from weibull_xl.reading.headings import is_plain_heading
from weibull_xl.reading.layout import REACH, Layout
from weibull_xl.reading.phrases import counted
from weibull_xl.stats.numerics.arrays import Flags

_TEMPLATE_CORNER = "Inputs (yellow cells)"


def paste_area_if_template(grid: Grid) -> Grid:
    """On a sheet of one of our templates, the data is the table under the settings; the rest is results."""
    if not grid.height or label(grid.cells[0, 0]) != _TEMPLATE_CORNER:
        return grid
    texts = enumerate(map(label, grid.cells[:REACH, 0]))
    start = next((row for row, text in texts if is_plain_heading(text)), grid.height)
    return grid.take(slice(start, None), grid.columns <= 3).trimmed()


def turned_if_sideways(grid: Grid) -> Grid:
    """Values along one line, or along a few long lines that each start with a name."""
    if grid.height > REACH:
        return grid
    numbers = grid.numeric.sum(axis=1)
    first = int(np.argmax(numbers > 0))
    if grid.filled[:first].sum(axis=1).max(initial=0) > 1:
        return grid  # there are headings
    rest = grid.take(slice(first, None))
    named = bool((rest.kind[:, 0] == Kind.TEXT).all()) and numbers.max() > (2 if rest.height < 3 else rest.height + 1)
    if not (named or (rest.height == 1 and numbers.max() > 2)):
        return grid
    return rest.trimmed().turn()


def without_footer(layout: Layout) -> Layout:
    """Drop lines of text that stand under the data with an empty row before them, such as a source."""
    body = layout.body
    start = max(body.height - REACH, 0)
    has_value = any_in_row((body.kind[start:] > Kind.MISSING) & (body.kind[start:] < Kind.DATE))
    if not has_value.any():
        return layout
    last = start + int(np.flatnonzero(has_value)[-1])
    gaps = np.flatnonzero(np.diff(body.rows[last:]) > 1)
    # Where every row is followed by an empty one, a gap sets nothing apart.
    if not len(gaps) or (last > 0 and (np.diff(body.rows[start : last + 1]) > 1).all()):
        return layout
    end = last + int(gaps[0]) + 1
    column = int(body.filled[end].argmax())
    note = (
        f"Left out {counted(body.height - end, 'row')} of text under the data, "
        f"from {quoted(body.cells[end, column])} at {body.where(end, column)}."
    )
    return replace(layout, body=body.take(slice(end)), notes=(*layout.notes, note))


def with_gaps_as_missing(column: Grid, occupied: Flags, alone: bool) -> Grid:
    """An empty cell in a row that holds something else is a missing value, unless a shorter column has ended."""
    filled = column.filled[:, 0]
    gaps, rows = occupied & ~filled, np.flatnonzero(filled)
    if not alone and len(rows):
        gaps[: rows[0]] = gaps[rows[-1] :] = False
    return replace(column, kind=np.where(gaps[:, None], np.uint8(Kind.MISSING), column.kind))


def unnamed_rows(body: Grid) -> Flags:
    """Marks the last row, if it lacks a name that every other row has, or has a word where they have a number."""
    rows = np.zeros(body.height, bool)
    rows[-1:] = ((body.kind[:-1] == Kind.TEXT).all(axis=0) & ~body.filled[-1:].any(axis=0)).any()
    rows[-1:] |= (body.numeric[:-1].all(axis=0) & (body.kind[-1:] == Kind.TEXT).any(axis=0)).any()
    return rows


def without_bare_total(column: Grid, unnamed: Flags) -> tuple[Grid, list[str]]:
    """Drop a last value that is the sum of those above it, or their average if it stands out from them."""
    rows = np.flatnonzero(column.numeric)
    if len(rows) < 4:
        return column, []
    values, last = column.value[rows[:-1], 0], int(rows[-1])
    figure, least = float(column.value[last, 0]), float(values.min())
    with np.errstate(over="ignore", invalid="ignore"):
        total = float(values.sum())
    steps = np.diff(column.rows[rows])
    set_apart = steps[-1] > steps[:-1].max() and column.rows[last] > column.rows[last - 1] + 1
    set_apart |= unnamed[last]
    whole = bool((values == np.floor(values)).all()) and abs(total) < 1e15
    if least > 0 and abs(figure - total) <= 1e-9 * abs(figure):
        # By chance, a long-tailed sample of small or round numbers can end in its own sum.
        grains = total / float(np.gcd.reduce(values.astype(np.int64))) if whole else np.inf
        if not (set_apart or (grains > 100 and len(values) >= (5 if total > 1000 else 10))):
            return column, [f"Kept {column.where(last)}, which equals the sum of the values above it; check it."]
        what = "total"
    elif abs(figure - total / len(values)) < 1e-3 * (float(values.max()) - least) and (
        set_apart or (whole and not figure.is_integer() and abs(figure - total / len(values)) <= 0.05)
    ):
        what = "average"
    else:
        return column, []
    note = f"Left out {column.where(last)}, which is the {what} of the values above it."
    return column.blanked((np.arange(column.height) == last)[:, None]), [note]
