"""Cells to life data. The formulas and the file readers share these rules; files are in `reading.files`."""

from weibull_xl.reading.argument import Reading, as_rows, read_cells, read_life_data
from weibull_xl.reading.cells import read_number
from weibull_xl.reading.context import Context, Factor, Stress
from weibull_xl.reading.phrases import counted, listed, make_up

__all__ = [
    "Context",
    "Factor",
    "Reading",
    "Stress",
    "as_rows",
    "counted",
    "listed",
    "make_up",
    "read_cells",
    "read_life_data",
    "read_number",
]
