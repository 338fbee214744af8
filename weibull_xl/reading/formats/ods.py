"""OpenDocument spreadsheets. calamine would lose their error cells, and finding those is all the work of reading."""

import datetime as dt
import re
from dataclasses import dataclass, field
from functools import partial
from typing import Any
from zipfile import ZipFile

from weibull_xl.reading.cells.grid import Grid
from weibull_xl.reading.cells.kinds import Uncalculated
from weibull_xl.reading.cells.positions import CELL
from weibull_xl.reading.formats.sheet import Sheet
from weibull_xl.reading.formats.survey import Survey, parse, xml_parser
from weibull_xl.stats.errors import DataError

CONTENT = "content.xml"
_CELLS = ("table:table-cell", "table:covered-table-cell")
_DURATION = re.compile(r"(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


@dataclass
class _Table:
    name: str
    hidden: bool
    rows: list[list[Any]] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)
    extent: Survey = field(default_factory=Survey)
    too_large: DataError | None = None

    def has_room(self, row: int, column: int) -> bool:
        try:
            self.extent.reach(row, column)
        except DataError as error:
            self.too_large = error
        return self.too_large is None


def ods_sheets(package: ZipFile) -> list[Sheet]:
    reader = _Reader()
    parse(reader.parser, package.open(CONTENT))
    return [Sheet(table.name, partial(_grid, table), table.hidden) for table in reader.tables]


def _grid(table: _Table) -> Grid:
    if table.too_large:
        raise table.too_large
    return Grid.of(table.rows, CELL, table.numbers)


class _Reader:
    def __init__(self) -> None:
        self.tables: list[_Table] = []
        self.hidden_styles: set[str] = set()
        self.style = ""
        self.row = self.column = self.row_repeats = self.in_comment = 0
        self.cells: list[Any] = []
        self.cell: dict[str, str] = {}
        self.text: list[str] = []
        self.parser = xml_parser()
        self.parser.StartElementHandler, self.parser.EndElementHandler = self.start, self.end
        self.parser.CharacterDataHandler = self.listen

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "office:annotation" or tag.startswith("draw:") or self.in_comment:
            self.in_comment += 1
        elif tag in _CELLS:
            self.cell, self.text = attributes, []
        elif tag in ("text:p", "text:s", "text:tab", "text:line-break"):
            self.text.append(" ")
        elif tag == "table:table-row":
            self.cells, self.column, self.row_repeats = [], 0, int(attributes.get("table:number-rows-repeated", 1))
        elif tag == "table:table":
            hidden = attributes.get("table:style-name") in self.hidden_styles
            self.tables.append(_Table(attributes.get("table:name", ""), hidden))
            self.row = 0
        elif tag == "style:style":
            self.style = attributes.get("style:name", "")
        elif tag == "style:table-properties" and attributes.get("table:display") == "false":
            self.hidden_styles.add(self.style)

    def listen(self, text: str) -> None:
        if not self.in_comment:
            self.text.append(text)

    def end(self, tag: str) -> None:
        if self.in_comment:
            self.in_comment -= 1
        elif tag in _CELLS:
            value, repeats = _value(self.cell, self.text), int(self.cell.get("table:number-columns-repeated", 1))
            if value is not None and self.tables[-1].has_room(self.row, self.column + repeats - 1):
                self.cells += [None] * (self.column - len(self.cells)) + [value] * repeats
            self.column += repeats
        elif tag == "table:table-row":
            table = self.tables[-1]
            if self.cells and table.has_room(self.row + self.row_repeats - 1, 0):
                table.rows += [self.cells] * self.row_repeats
                table.numbers += range(self.row + 1, self.row + self.row_repeats + 1)
            self.row += self.row_repeats


def _value(cell: dict[str, str], pieces: list[str]) -> Any:
    kind, text = cell.get("office:value-type"), "".join(pieces).strip()
    if cell.get("calcext:value-type") == "error" or ("table:formula" in cell and text.startswith(("#", "Err:"))):
        return text if text.strip("#") else "#N/A"
    if kind in ("float", "percentage", "currency"):
        return float(cell["office:value"])
    if kind == "boolean":
        return cell["office:boolean-value"].lower() == "true"
    if kind == "date":
        return dt.datetime.fromisoformat(cell["office:date-value"])
    if kind == "time" and (parts := _DURATION.fullmatch(cell["office:time-value"])):
        days, hours, minutes, seconds = (float(part or 0) for part in parts.groups()[1:])
        return dt.timedelta(days, seconds, minutes=minutes, hours=hours) * (-1 if parts[1] else 1)
    # LibreOffice writes a formula that gives "" with no type, but with an empty paragraph.
    if kind is None and "table:formula" in cell and not pieces:
        return Uncalculated()
    return cell.get("office:string-value") or text or None
