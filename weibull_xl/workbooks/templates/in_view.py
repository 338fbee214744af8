"""Formulas that a template shows as text, for its user to copy."""

from weibull_xl.workbooks.drawing import styles
from weibull_xl.workbooks.drawing.page import WIDTH, Page
from weibull_xl.workbooks.drawing.terms import Term

_STYLE = styles.Style(size=9, colour=styles.BLUE, shrink=True)


def show_formula(page: Page, formula: Term) -> None:
    """As it would be typed on this page. The working copy is on the hidden sheet, where its length can vary."""
    text = str(formula.formula).replace(page.sheet.prefix, "").replace("$", "")
    page.put(0, f"={text}", _STYLE, WIDTH)
    page.row += 1
