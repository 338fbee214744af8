"""What the decisions have in common: a few inputs, a formula's labelled results, and an answer in words."""

from collections.abc import Sequence

from weibull_xl.workbooks.drawing import styles
from weibull_xl.workbooks.drawing.page import Field, Page
from weibull_xl.workbooks.drawing.styles import Style
from weibull_xl.workbooks.drawing.terms import Operand, Term, first_of, if_error
from weibull_xl.workbooks.drawing.workings import Table

_NO_ANSWER = "There is no answer until the data has a fit."


def ask(page: Page, label: str, value: float | None, remark: str = "", style: Style = styles.INPUT) -> Term:
    fields = [Field("", styles.LABEL, 4), Field("", style, 2), Field("", styles.REMARK, 6)]
    return page.line(fields, [label, value, remark])[1]


def show(page: Page, table: Table, rows: Sequence[tuple[str, str, Style]]) -> list[Term]:
    """Those rows of a table of labels and values, under our own labels."""
    fields = [Field("Result", styles.LABEL, 4), Field("Value", styles.VALUE, 2)]
    page.row += 1
    cells = page.table(fields, [[label, (table.shown(row), style)] for row, label, style in rows])
    return [value for _, value in cells]


def answer(page: Page, table: Table, sentence: Term, note: Operand = "") -> Term:
    """Write the sentence, or why there is none."""
    text = first_of(
        (table.failed, table.reason), (table.is_blank, _NO_ANSWER), otherwise=if_error(sentence, _NO_ANSWER)
    )
    page.row += 1
    written = page.text(text, styles.ANSWER, reserve=2)
    page.text(note, styles.SMALL, reserve=2)
    return written
