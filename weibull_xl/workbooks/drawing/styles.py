"""The look of every workbook."""

from dataclasses import dataclass, replace

from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

from weibull_xl.workbooks.drawing.number_formats import CHANCE, P_VALUE

INK, NAVY, BLUE, ORANGE, GREY = "222222", "1F3A5F", "2B6CB0", "D9730D", "5F6B7A"
RULE, PALE_BLUE, PALE_AMBER, PALE_YELLOW = "D5DAE1", "E8F0F9", "FDE9D0", "FFF9DB"

# Formats that are settled by each cell's own magnitude. A life also gets the digits that its sample's spread needs.
ANY_NUMBER, ANY_LIFE = "any number", "any life"


@dataclass(frozen=True)
class Style:
    size: int = 10
    bold: bool = False
    colour: str = INK
    fill: str | None = None
    across: str = "left"
    down: str = "center"
    wrap: bool = False
    shrink: bool = False
    indent: int = 0
    rule: str | None = None  # the colour of a line below
    underline: bool = False
    format: str = "General"

    def apply(self, cell: Cell) -> None:
        cell.font = Font("Calibri", self.size, self.bold, color=self.colour, u="single" if self.underline else None)
        cell.alignment = Alignment(
            self.across, self.down, wrap_text=self.wrap, shrink_to_fit=self.shrink, indent=self.indent
        )
        cell.number_format = self.format
        if self.fill:
            cell.fill = PatternFill("solid", self.fill)
        if self.rule:
            cell.border = Border(bottom=Side("thin", self.rule))


TITLE = Style(size=18, bold=True, colour=NAVY, shrink=True)
SECTION = Style(size=12, bold=True, colour=NAVY, rule=NAVY)
HINT = Style(size=9, colour=GREY, across="right", rule=NAVY)
PROSE = Style(wrap=True, down="top")
SMALL = Style(size=9, colour=GREY, wrap=True, down="top")
VERDICT = Style(size=12, colour=NAVY, fill=PALE_BLUE, wrap=True, indent=1)
ANSWER = replace(VERDICT, size=11)
HEADING = Style(bold=True, colour="FFFFFF", fill=NAVY, shrink=True)

LABEL = Style(rule=RULE, wrap=True)
REMARK = Style(size=9, colour=GREY, rule=RULE, wrap=True, indent=1)
LINK = Style(colour=BLUE, underline=True, rule=RULE)
VALUE = Style(across="right", rule=RULE, shrink=True)
NUMBER = replace(VALUE, format=ANY_NUMBER)
LIFE = replace(VALUE, format=ANY_LIFE)
WHOLE = replace(VALUE, format="#,##0")
TENTHS = replace(VALUE, format="#,##0.0")
PROBABILITY = replace(VALUE, format=P_VALUE)
SHARE = replace(VALUE, format=CHANCE)
INPUT = replace(VALUE, colour="0000C0", fill=PALE_YELLOW)
PERCENT_INPUT = replace(INPUT, format="0.0%")
