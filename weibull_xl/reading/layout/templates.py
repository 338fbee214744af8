"""Our own templates, in which only a part of a sheet is data."""

import numpy as np

from weibull_xl.reading.cells.grid import Grid
from weibull_xl.reading.cells.headings import is_plain_heading
from weibull_xl.reading.cells.kinds import Kind, label
from weibull_xl.reading.layout.top import stated_date
from weibull_xl.reading.layout.totals import REACH

_INPUTS_CORNER = "Inputs (yellow cells)"
_COPY_CORNER = "Formulas to copy"  # its data is a copy of another sheet's


def is_copy(grid: Grid) -> bool:
    return grid.height > 0 and label(grid.cell(0, 0)) == _COPY_CORNER


def paste_area(grid: Grid) -> tuple[Grid, str]:
    """The table under a template's settings, and the date of the data if one of them gives it. Else the whole grid."""
    if not grid.height or label(grid.cell(0, 0)) != _INPUTS_CORNER:
        return grid, ""
    start = next((row for row in range(1, min(REACH, grid.height)) if _is_headings(grid, row)), grid.height)
    if start == grid.height:
        return grid.take(slice(0)), ""
    unbroken = np.logical_and.accumulate(grid.filled[start] & (grid.columns == np.arange(1, grid.width + 1)))
    return grid.take(slice(start, None), unbroken).trimmed(), stated_date(grid.take(slice(start), unbroken))


def _is_headings(grid: Grid, row: int) -> bool:
    """A setting's label is merged over two columns, so only the headings have a text in both."""
    texts = (grid.kind[row, :2] == Kind.TEXT) & (grid.columns[:2] <= 2)
    return bool(texts.all()) or (is_plain_heading(grid.texts(row)[0]) and not grid.filled[row, grid.columns == 3].any())
