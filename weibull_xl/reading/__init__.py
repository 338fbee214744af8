"""Cells to life data. The formulas and the file readers share these rules; files are in `reading.files`."""

from weibull_xl.reading.argument import as_rows, read_life_data
from weibull_xl.reading.cells import read_number
from weibull_xl.reading.context import Context, Factor, Stress
from weibull_xl.reading.phrases import counted, listed, make_up

__all__ = ["Context", "Factor", "Stress", "as_rows", "counted", "listed", "make_up", "read_life_data", "read_number"]
