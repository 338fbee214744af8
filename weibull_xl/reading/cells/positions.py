"""How a message names the place that a value came from."""

from dataclasses import dataclass

import numpy as np

from weibull_xl.stats.numerics.arrays import Indices

VALUE = "value {row}"
ROW = "row {row}"
ROW_AND_COLUMN = "row {row}, column {column}"
CELL = "cell {letters}{row}"
LINE = "line {row}"
LINE_AND_COLUMN = "line {row}, column {column}"


def column_letters(number: int) -> str:
    letters = ""
    while number:
        number, last = divmod(number - 1, 26)
        letters = chr(ord("A") + last) + letters
    return letters


def place(style: str, row: int, column: int) -> str:
    return style.format(row=row, column=column, letters=column_letters(column))


def nth_row(index: int) -> str:
    return f"row {index + 1}"


def nth_row_under_heading(index: int) -> str:
    return nth_row(index + 1)


@dataclass(frozen=True, eq=False)
class Positions:
    """A `LifeData.locate` that can be sent to another process. One number stands for every row or column."""

    style: str
    rows: Indices
    columns: Indices

    def __call__(self, index: int) -> str:
        rows, columns = np.broadcast_arrays(self.rows, self.columns)
        return place(self.style, int(rows[index]), int(columns[index]))
