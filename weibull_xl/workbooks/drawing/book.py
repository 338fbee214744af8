"""A workbook whose cells take terms, and whose text stays text."""

import re
from collections import defaultdict
from copy import copy
from dataclasses import replace
from typing import Any
from urllib.parse import quote

from openpyxl import Workbook
from openpyxl.formatting.rule import Rule
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.hyperlink import Hyperlink

from weibull_xl.workbooks.drawing import number_formats
from weibull_xl.workbooks.drawing.package import packed
from weibull_xl.workbooks.drawing.styles import ANY_LIFE, ANY_NUMBER, Style
from weibull_xl.workbooks.drawing.terms import Error, Term, term

_LONGEST_TEXT = 8000
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\u202a-\u202e\u2066-\u2069]")
_FIRST_RULE_FORMAT = 500  # clear of the numbers that openpyxl gives to the cells' own formats


def writable(text: str) -> str:
    """Control characters become a visible mark, and _x0041_ is kept from being read back as A."""
    return re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", _UNWRITABLE.sub("\ufffd", text[:_LONGEST_TEXT]))


def area(row: int, column: int, rows: int = 1, columns: int = 1, mark: str = "") -> str:
    first = f"{mark}{get_column_letter(column)}{mark}{row}"
    last = f"{mark}{get_column_letter(column + columns - 1)}{mark}{row + rows - 1}"
    return first if first == last else f"{first}:{last}"


class Book:
    def __init__(self, title: str, is_output: bool = True) -> None:
        """The readers pass over a workbook that `is_output`, so that a second run does not take it for data."""
        self.workbook = Workbook()
        self.workbook.remove(self.workbook.worksheets[0])
        properties = self.workbook.properties
        properties.creator, properties.title = "weibull_xl", writable(title[:200])
        properties.category = "weibull_xl report" if is_output else None
        self.sheets: dict[str, Sheet] = {}
        self.series: dict[str, list[Any]] = {}  # the values of each range that a chart may draw
        self.styles: dict[tuple[Style, str], Any] = {}

    def sheet(self, name: str) -> "Sheet":
        self.sheets[name] = Sheet(self, name)
        return self.sheets[name]

    def define(self, name: str, cells: Term) -> Term:
        self.workbook.defined_names[name] = DefinedName(name, attr_text=cells.formula)
        return Term(cells.value, name)

    def name(self, purpose: str, content: Term) -> Term:
        """A conditional format cannot refer to another sheet, except by a name."""
        return self.define(f"{purpose}_{len(self.workbook.defined_names) + 1}", content)

    def to_bytes(self) -> bytes:
        for sheet in self.sheets.values():
            sheet.add_format_rules()
        return packed(self.workbook, [self.sheets[name].calculated for name in self.workbook.sheetnames], self.series)


class Sheet:
    def __init__(self, book: Book, name: str) -> None:
        self.book, self.name = book, name
        self.cells = book.workbook.create_sheet(name)
        self.cells.sheet_view.showGridLines = False
        self.prefix = "'" + name.replace("'", "''") + "'!"
        self.calculated: dict[str, Any] = {}  # the value of each cell that a formula fills
        self.life_digits = Term(number_formats.DIGITS)
        self._changing: dict[str, list[str]] = defaultdict(list)

    def refer(self, value: Any, row: int, column: int, rows: int = 1, columns: int = 1) -> Term:
        return Term(value, self.prefix + area(row, column, rows, columns, "$"))

    def put(
        self, row: int, column: int, content: Any, style: Style | None = None, rows: int = 1, columns: int = 1
    ) -> Term:
        """Write a value or a formula, merged over `rows` and `columns`, and return a reference to it."""
        content, cell = term(content), self.cells.cell(row, column)
        value = content.value
        if style:
            self._dress(cell, style, content)
        if content.formula is not None:
            cell.value = "=" + content.formula.replace(self.prefix, "")
            self.calculated[cell.coordinate] = value = 0 if value is None else value
        elif isinstance(value, str) and value:
            cell.value = writable(value)
            cell.data_type = "s"
            if value[0] in "=+-@":  # so that it also stays text when the cell is edited
                cell.quotePrefix = True
        elif value != "":
            cell.value = None if isinstance(value, Error) else value
        if rows * columns > 1:
            self.cells.merged_cells.ranges.add(CellRange(area(row, column, rows, columns)))
            if style and style.rule:
                for covered in range(column + (rows == 1), column + columns):
                    self._dress(self.cells.cell(row + rows - 1, covered), style, Term(None))
        return self.refer(value, row, column)

    def put_array(self, row: int, column: int, content: Term, values: list[list[Any]], rows: int, columns: int) -> None:
        """A fixed-size array formula. `values` may stop short of its end, where the cells are unused."""
        for r, line in enumerate(values, row):
            for c, value in enumerate(line, column):
                self.calculated[self.cells.cell(r, c, 0).coordinate] = value
        formula = f"={content.formula}".replace(self.prefix, "")
        self.cells.cell(row, column).value = ArrayFormula(area(row, column, rows, columns), formula)

    def link_to_sheet(self, row: int, column: int, other: "Sheet") -> None:
        self.cells.cell(row, column).hyperlink = Hyperlink(area(row, column), location=f"{other.prefix}A1")

    def link_to_file(self, row: int, column: int, path: str) -> None:
        # Excel does not decode escapes beyond ASCII, so other letters stay as they are.
        target = "".join(quote(letter) if letter.isascii() else letter for letter in _UNWRITABLE.sub("_", path))
        self.cells.cell(row, column).hyperlink = Hyperlink(area(row, column), target=target)

    def set_widths(self, first_column: int, widths: list[float]) -> None:
        for column, width in enumerate(widths, first_column):
            self.cells.column_dimensions[get_column_letter(column)].width = width

    def set_printing(self, landscape: bool = True, side_margin: float = 0.5) -> None:
        cells = self.cells
        cells.page_setup.orientation = "landscape" if landscape else "portrait"
        cells.page_setup.paperSize, cells.page_setup.fitToHeight = cells.PAPERSIZE_A4, 0
        cells.sheet_properties.pageSetUpPr.fitToPage = True
        margins = cells.page_margins
        margins.left = margins.right = side_margin
        margins.top, margins.bottom, margins.header, margins.footer = 0.45, 0.6, 0.2, 0.3
        cells.oddFooter.left.text, cells.oddFooter.right.text = "&A", "Page &P of &N"

    def _dress(self, cell: Any, style: Style, content: Term) -> None:
        code = style.format
        if code in (ANY_NUMBER, ANY_LIFE):
            if content.formula is not None:
                self._changing[code].append(cell.coordinate)
            code = number_formats.number_format(
                content.value, self.life_digits.value if code == ANY_LIFE else number_formats.DIGITS
            )
        # openpyxl takes far longer to look a style up than to write the cell.
        known = self.book.styles.get((style, code))
        if known is None:
            replace(style, format=code).apply(cell)
            self.book.styles[style, code] = copy(cell._style)
        else:
            cell._style = copy(known)

    def add_format_rules(self) -> None:
        """A formula's result can change in magnitude, so conditional formats choose its decimal places."""
        for kind, cells in self._changing.items():
            digits = self.life_digits if kind == ANY_LIFE else Term(number_formats.DIGITS)
            limit = f"10^({digits.formula or digits.value}-{{}})".replace(self.prefix, "")
            rules = [
                ("between", "0", "General"),
                ("between", f"{number_formats.SMALLEST_PLAIN}", number_formats.SCIENTIFIC),
                ("notBetween", f"{number_formats.LARGEST_PLAIN:.0f}", number_formats.SCIENTIFIC),
                *(
                    ("notBetween", limit.format(p + 1), number_formats.with_places(p))
                    for p in range(number_formats.MOST_PLACES)
                ),
                ("notBetween", "0", number_formats.with_places(number_formats.MOST_PLACES)),
            ]
            for number, (operator, size, code) in enumerate(rules, _FIRST_RULE_FORMAT):
                look = DifferentialStyle(numFmt=NumberFormat(number, code))
                rule = Rule("cellIs", operator=operator, formula=[f"-({size})", size], stopIfTrue=True, dxf=look)  # type: ignore[arg-type]
                self.cells.conditional_formatting.add(" ".join(cells), rule)
