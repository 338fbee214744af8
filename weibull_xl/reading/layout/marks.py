"""Cells that mean one thing alone and another in their column: a star as a mark, and 999.9 as no wind speed."""

from dataclasses import replace

import numpy as np

from weibull_xl.reading.cells.grid import Grid
from weibull_xl.reading.cells.headings import STATUS_HINTS, Hint, hint_of
from weibull_xl.reading.cells.kinds import Kind, label
from weibull_xl.reading.cells.words import heads_wind_speeds
from weibull_xl.reading.layout.top import Layout
from weibull_xl.stats.numerics.arrays import Flags

_NO_READING = (99, 99.9, 999, 999.9, 9999, 9999.9)  # as weather stations write it, with either sign
_BEYOND_A_STORM = 2.5  # times the highest real speed


def with_marks_settled(layout: Layout) -> Layout:
    body, kind = layout.body, layout.body.kind
    for index, heading in enumerate(layout.headings):
        column = body.column(index)
        is_wind = heads_wind_speeds(heading)
        cells = _gaps_in_wind(column) if is_wind else _stars(column, hint_of(heading))
        if cells is not None and cells.any():
            kind = kind.copy(order="F") if kind is body.kind else kind
            kind[cells, index] = Kind.MISSING if is_wind else Kind.TEXT
    if kind is body.kind:
        return layout
    value = np.where(kind != body.kind, np.nan, body.value)
    return replace(layout, body=replace(body, kind=kind, value=np.asfortranarray(value)))


def _gaps_in_wind(column: Grid) -> Flags | None:
    speeds, numeric = column.value[:, 0], column.numeric[:, 0]
    coded = numeric & np.isin(np.abs(speeds), _NO_READING)
    real = speeds[numeric & ~coded]
    if not len(real) or real.min() < 0:
        return None
    return coded & ((speeds < 0) | (speeds > _BEYOND_A_STORM * real.max()))


def _stars(column: Grid, hint: Hint) -> Flags | None:
    """Stars among blanks, and nothing else, mark their rows. Minitab's missing values would fill it from the top."""
    kind = column.kind[:, 0]
    if hint not in (*STATUS_HINTS, Hint.UNKNOWN, Hint.REMARK) or not len(kind) or kind.max() != Kind.MISSING:
        return None
    marked: Flags = kind == Kind.MISSING
    is_star = {label(cell) for cell in column.pool.distinct(column.ids[marked, 0])[0]} == {"*"}
    fills_top = marked[: np.count_nonzero(marked)].all()
    return marked if is_star and not marked.all() and not (fills_top and hint is Hint.UNKNOWN) else None
