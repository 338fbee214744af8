"""The hidden sheet behind a page: array formulas, intermediate results, and what the charts draw."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from weibull_xl.formulas import FORMULAS
from weibull_xl.formulas.labels import Labels
from weibull_xl.workbooks.drawing.book import Sheet, writable
from weibull_xl.workbooks.drawing.number_formats import as_sentence
from weibull_xl.workbooks.drawing.terms import NOT_AVAILABLE, Operand, Term, if_error, is_error, term, when

_FIRST_ROW = 2  # under the titles
_ERROR, _REASON = (0, 0), (0, 1)
_ALWAYS = Term(True)
_REFERENCE = re.compile(r"'(?:[^']|'')+'![$A-Z0-9:]+")


@dataclass(frozen=True)
class Column:
    """Cells that a chart can draw."""

    sheet: Sheet
    row: int
    column: int
    cells: list[Term]

    def part(self, start: int, length: int) -> "Column":
        return Column(self.sheet, self.row + start, self.column, self.cells[start : start + length])

    @property
    def values(self) -> list[Any]:
        return [cell.value for cell in self.cells]

    @property
    def as_range(self) -> Term:
        return self.sheet.refer([[value] for value in self.values], self.row, self.column, len(self.cells))

    def charted(self) -> str:
        """Its address. The chart will also hold a copy of its values."""
        address = str(self.sheet.refer(None, self.row, self.column, len(self.cells)).formula)
        self.sheet.book.series[address] = [writable(v) if isinstance(v, str) else v for v in self.values]
        return address


@dataclass(frozen=True)
class Table:
    """A formula's table, read by its labels. One that failed is the single row [error, reason].

    Where the formula labels no rows, they are counted from 0, under the headings.
    """

    labels: Labels
    rows: list[list[Any]]
    height: int
    sheet: Sheet | None = None  # None: the table is constant
    first_column: int = 0
    watch: Term = _ALWAYS  # always true, but it depends on all that the formula does

    def _value(self, row: int, column: int) -> Any:
        """A spreadsheet repeats a single row or column across the array, and fills any other gap with #N/A."""
        line = self.rows[0] if len(self.rows) == 1 else self.rows[row] if row < len(self.rows) else []
        return line[0] if len(line) == 1 else line[column] if column < len(line) else NOT_AVAILABLE

    def _cell(self, row: int, column: int) -> Term:
        value = self._value(row, column)
        return self.sheet.refer(value, _FIRST_ROW + row, self.first_column + column) if self.sheet else Term(value)

    def _labelled(self, row: str | int, column: str | None) -> Term:
        return self._cell(self.labels.row(row), self.labels.column(column))

    def at(self, row: str | int, column: str | None = None) -> Term:
        return self.watched(self._labelled(row, column))

    def below_heading(self, heading: str) -> Term:
        """A formula on this range must be `watched`."""
        column = self.labels.column(heading)
        values = [self._value(row, column) for row in range(1, len(self.rows))]
        if self.sheet is None:
            return Term(values)
        return self.sheet.refer(values, _FIRST_ROW + 1, self.first_column + column, self.height - 1)

    def watched(self, content: Term) -> Term:
        """The same value, but recalculated whenever the table's inputs change.

        After loading, LibreOffice passes no change on through an array formula that it has not yet calculated, so what
        depends on the array alone would keep its saved value.
        """
        return when(self.watch, content)

    @property
    def failed(self) -> Term:
        return is_error(self.watched(self._cell(*_ERROR)))

    @property
    def is_blank(self) -> Term:
        """Its formula is waiting for an input."""
        return self.watched(self._cell(*_ERROR)).equals("")

    def shown(self, row: str | int, column: str | None = None, missing: Operand = "") -> Term:
        """Never an error value."""
        return when(self.failed, "", if_error(self._labelled(row, column), missing))

    @property
    def reason(self) -> Term:
        """Why it failed, as a sentence; otherwise nothing."""
        return when(self.failed, if_error(as_sentence(self._cell(*_REASON)), ""))


def labels_of(name: str) -> Labels:
    labels = FORMULAS[name].labels
    if labels is None:
        raise ValueError(f"{name} returns no table")
    return labels


class Workings:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        sheet.cells.sheet_state = "hidden"
        sheet.set_widths(1, [34, 14])
        self._kept: dict[str, Term] = {}
        self._columns: dict[Hashable, Column] = {}
        self._next_column = 4

    def keep(self, label: str, content: Term) -> Term:
        """Give a formula a cell of its own, so that it is calculated once and others can refer to it."""
        if content.formula is None:
            return content
        if content.formula not in self._kept:
            row = _FIRST_ROW + len(self._kept)
            self.sheet.put(row, 1, label)
            self._kept[content.formula] = self.sheet.put(row, 2, content)
        return self._kept[content.formula]

    def _claim(self, title: str, columns: int) -> int:
        column, self._next_column = self._next_column, self._next_column + columns
        self.sheet.put(1, column, title)
        return column

    def column(self, title: str, contents: Sequence[Operand]) -> Column:
        """Two charts that draw the same values share their cells."""
        terms = list(map(term, contents))
        key = tuple((content.formula, content.value) for content in terms)
        if key not in self._columns:
            column, cells = self._claim(title, 1), []
            for row, content in enumerate(terms, _FIRST_ROW):
                reference = self.sheet.put(row, column, content)
                cells.append(content if content.formula is None else reference)
            self._columns[key] = Column(self.sheet, _FIRST_ROW, column, cells)
        return self._columns[key]

    def steps(self, title: str, contents: list[Term]) -> list[Term]:
        """A column of intermediate results, which constants do not need."""
        return contents if all(content.formula is None for content in contents) else self.column(title, contents).cells

    def table(self, name: str, content: Term, length: int = 0, last_column: str | None = None) -> Table:
        """Enter `content`, which returns the table of the formula `name`, as one array formula.

        `length` is the number of rows under the headings, where the formula labels none.
        """
        labels = labels_of(name)
        if bool(length) == bool(labels.rows):
            raise ValueError(f"{name} needs a length if, and only if, it labels no rows")
        if last_column is not None:
            labels = replace(labels, columns=labels.columns[: labels.column(last_column) + 1])
        height, width = labels.has_headings + (length or len(labels.every_row)), len(labels.columns)
        rows = content.value if isinstance(content.value, list) else [[content.value]]
        if content.formula is None:
            return Table(labels, rows, height)
        column = self._claim(name, width)
        is_only_headings = len(rows) == 1 and rows[0][0] == labels.columns[0]  # which the spreadsheet then repeats
        saved = [row[:width] for row in (rows * height if is_only_headings else rows[:height])]
        self.sheet.put_array(_FIRST_ROW, column, content, saved, height, width)
        inputs = ",".join(dict.fromkeys(_REFERENCE.findall(content.formula)))
        watch = self.keep(f"Follows the inputs of {name}", Term(True, f"ISNUMBER(COUNTA({inputs}))"))
        return Table(labels, rows[:height], height, self.sheet, column, watch)
