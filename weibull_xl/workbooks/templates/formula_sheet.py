"""A visible sheet in the manner of Harper's tool: the data, and beside it the formulas that an analyst would copy."""

from dataclasses import replace

from weibull_xl import datasets
from weibull_xl.workbooks.drawing import styles
from weibull_xl.workbooks.drawing.book import Book, Sheet, area
from weibull_xl.workbooks.drawing.terms import Term
from weibull_xl.workbooks.weibull_terms import call

TITLE = "Formulas to copy"  # the readers know the sheet by it, and pass over it
_ABOUT = (
    "Each result comes from the formula above it. Copy one to your own sheet and give it your range, or paste values "
    "into the yellow cells. Excel 365 spills a table by itself; in older Excel and in LibreOffice, select its cells, "
    "type the formula and press Ctrl+Shift+Enter. This data is a copy: the other sheets and reports do not read it. "
    "#NAME? means that the add-in is not installed."
)
_TOP, _ROWS = 4, 200
_LEFT, _RIGHT, _WIDTH = 3, 6, 9
_PURPOSE = styles.Style(bold=True, colour=styles.NAVY)
_TEXT = styles.Style(colour=styles.BLUE, fill=styles.PALE_BLUE, size=11, bold=True)
_WORDS = styles.Style(rule=styles.RULE)


def add_formula_sheet(
    book: Book, dataset: str, heading: str, point: tuple[float, str], above: tuple[float, str]
) -> None:
    """`point` is a fraction for WEIBULL_BLIFE and `above` a value for WEIBULL_RELIABILITY, each with its purpose."""
    sheet, values = book.sheet("Formulas"), datasets.load(dataset).values
    sheet.set_widths(1, [18, 3, 18, 16, 14, *[14] * 4])
    sheet.put(1, 1, TITLE, styles.TITLE, columns=_WIDTH)
    sheet.put(2, 1, _ABOUT, styles.SMALL, columns=_WIDTH)
    sheet.cells.row_dimensions[1].height, sheet.cells.row_dimensions[2].height = 28, 38
    sheet.put(_TOP, 1, heading, replace(styles.HEADING, across="right"))
    for row in range(_ROWS):
        sheet.put(_TOP + 1 + row, 1, values[row] if row < len(values) else None, styles.INPUT)
    data = Term([[value] for value in values], area(_TOP + 1, 1, _ROWS))

    below = _show(sheet, _TOP, _LEFT, "The three-parameter fit", call("WEIBULL3_FIT", data), span=2)
    end = _show(sheet, below, _LEFT, "Its 95% bounds", call("WEIBULL_BOUNDS", data), span=5)
    row = _show(sheet, _TOP, _RIGHT, "Does it fit? Under 0.05, it does not", call("WEIBULL_AD_PVALUE", data))
    for name, (argument, purpose) in {"WEIBULL_BLIFE": point, "WEIBULL_RELIABILITY": above}.items():
        row = _show(sheet, row, _RIGHT, f"{purpose}: estimate, lower, upper", call(name, data, argument))
    sheet.cells.print_area = area(1, 1, max(end, _TOP + len(values)), _WIDTH)
    sheet.set_printing(landscape=False)


def _show(sheet: Sheet, row: int, column: int, purpose: str, formula: Term, span: int = 4) -> int:
    """Its purpose, its text and its result. Returns the row for the next one."""
    sheet.put(row, column, purpose, _PURPOSE)
    sheet.put(row + 1, column, f"={formula.formula}", _TEXT, columns=span)
    if not isinstance(formula.value, list):
        sheet.put(row + 2, column, formula, styles.NUMBER)
        return row + 4
    rows = formula.value
    for down, line in enumerate(rows, row + 2):
        for across, value in enumerate(line, column):
            is_label = isinstance(value, str) and (across == column or line[0] == "Note")
            style = _WORDS if is_label else styles.WHOLE if isinstance(value, int) else styles.NUMBER
            sheet.put(down, across, Term(value, formula.formula), style)
    sheet.put_array(row + 2, column, formula, rows, len(rows), len(rows[0]))
    return row + 3 + len(rows)
