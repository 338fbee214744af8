"""Ranges that lie row by row beside the data, such as each unit's group or stresses."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

import numpy as np

from weibull_xl.reading import as_rows, counted, read_cells, read_number
from weibull_xl.reading.cells.kinds import Kind, classify, complaint, label
from weibull_xl.reading.formats.memory import names_its_columns
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.errors import DataError
from weibull_xl.stats.numerics.arrays import Floats

_ALL_OR_NONE = "include the heading in both ranges or in neither"
_BLANK = "is blank, but the data has a unit there; fill it in"


@dataclass(frozen=True, eq=False)
class Beside:
    """A sample, and the cells of another range that lie beside its rows."""

    data: LifeData
    headings: tuple[str, ...]  # one for each column; "" where there is none
    columns: tuple[Sequence[Any], ...]  # each with a cell for each row of `data`
    _name: str
    _rows: Sequence[int]  # as the user counts them

    def names(self) -> list[str]:
        """A name for each row of the data. Several columns make one name."""
        parts = [self._converted(at, _as_name) for at in range(len(self.columns))]
        return parts[0] if len(parts) == 1 else list(map(", ".join, zip(*parts, strict=True)))

    def numbers(self) -> list[Floats]:
        """Each column, with a number for each row of the data."""
        return [np.array(self._converted(at, _as_number)) for at in range(len(self.columns))]

    def _converted(self, at: int, convert: Callable[[Any], Any]) -> list[Any]:
        column, known = self.columns[at], {}
        for cell in dict.fromkeys(column):  # few differ
            try:
                known[cell] = convert(cell)
            except DataError as error:
                row = next(row for row, other in zip(self._rows, column, strict=True) if other is cell)
                place = f"row {row}" + (f", column {at + 1}" if len(self.columns) > 1 else "")
                raise DataError(f"{self._name}, in {place}, {error}") from None
        return list(map(known.__getitem__, column))


def read_beside(data: Any, cells: Any, name: str) -> Beside:
    """Line `cells`, the argument called `name`, up with the rows of `data`."""
    reading = read_cells(data)
    lines = _lines(cells)
    if not lines:
        raise DataError(f"{name} is missing")
    length = len(data.lower) if isinstance(data, LifeData) else _length_of(data)
    if len(lines) == 1 < length:
        lines = _filled(list(zip(*lines, strict=True)))
    # A mapping or a data frame always has headings, and a plain sequence beside it has none.
    has_heading, shift = reading.has_heading, 0
    if names_its_columns(cells) and not has_heading:
        has_heading, shift = True, 1
    elif names_its_columns(data) and not names_its_columns(cells):
        has_heading, shift = False, -1
    rows = (reading.rows + shift).tolist()
    if not max(rows, default=0) < len(lines) <= length + shift:
        hint = _ALL_OR_NONE if abs(len(lines) - length - shift) == 1 else "select the same rows in both"
        if has_heading and len(lines) + 1 == length + shift:
            hint += "; the table from a formula such as WEIBULL_ROUNDED always has a heading"
        raise DataError(
            f"{name} has {counted(len(lines), 'row')} and the data has {length + shift:,}, but they are matched row by "
            f"row; {hint}"
        )
    every = list(zip_longest(*lines))
    headings = [_heading(column[: min(rows, default=0)], name) if has_heading else "" for column in every]
    columns = tuple(list(map(column.__getitem__, rows)) for column in every)
    try:
        for column in columns:
            set(column)
    except TypeError:
        raise DataError(f"{name} must hold one number or name in each cell") from None
    return Beside(reading.data, tuple(headings), columns, name, [row + 1 for row in rows])


def _lines(cells: Any) -> list[Any]:
    return _filled(as_rows(cells)[0])


def _filled(lines: list[Any]) -> list[Any]:
    """Without the blank rows at the end, which a reference to whole columns brings."""
    return lines[: next((at + 1 for at in reversed(range(len(lines))) if any(map(label, lines[at]))), 0)]


def _length_of(data: Any) -> int:
    lines = _lines(data)
    return len(_filled(list(zip(*lines, strict=True))) if len(lines) == 1 else lines)


def _heading(above: Sequence[Any], name: str) -> str:
    texts = [label(cell) for cell in above if classify(cell)[0] == Kind.TEXT]
    if not texts and any(map(label, above)):
        raise DataError(f"the data starts with a heading and {name} does not; {_ALL_OR_NONE}")
    return texts[-1] if texts else ""


def _as_name(cell: Any) -> str:
    kind = classify(cell)[0]
    if kind == Kind.ERROR:
        raise DataError(complaint(cell, kind))
    if kind in (Kind.BLANK, Kind.NAN):
        raise DataError(_BLANK)
    return label(cell)


def _as_number(cell: Any) -> float:
    value = read_number(cell)
    if value is None:
        raise DataError(_BLANK)
    return value
