"""The tables that judge the fit: its tests, and the other distributions."""

from collections.abc import Sequence
from typing import Any

from weibull_xl.workbooks.drawing import styles
from weibull_xl.workbooks.drawing.page import Field, Page
from weibull_xl.workbooks.drawing.terms import Operand, Term, is_number, join, trim, when
from weibull_xl.workbooks.drawing.workings import Table
from weibull_xl.workbooks.results import DISTRIBUTIONS, Results

_TESTS = {"A2": "Anderson-Darling", "W2": "Cramér-von Mises", "U2": "Watson", "D": "Kolmogorov"}
_ON_P_VALUES = (
    "A p-value under 0.05 means that a Weibull would rarely give data like these. The verdict rests on the "
    "Anderson-Darling p-value."
)
_ON_THE_TABLE = (
    " The table p-value is the published large-sample one, which passes poor fits too easily in small samples."
)
_ON_FIELD_DATA = (
    " With suspensions or rounding, go by the p-value alone: the statistic is the distance from the plotted points, "
    "while the p-value comes from a test that allows for how the data were gathered, so the two need not agree."
)


def hint(results: Results, formula: str) -> str:
    """A live workbook names the formula behind each section."""
    return f"from {formula}" if results.is_live else ""


def _table_or_reason(
    page: Page,
    table: Table,
    fields: Sequence[Field],
    lines: Sequence[Sequence[Any]],
    note: Operand = "",
    rows: int = 1,
    rows_below: int = 1,
) -> None:
    if table.sheet or not table.failed.value:
        page.table(fields, lines, reserve=rows)
    page.text(join(table.reason, note), styles.SMALL, reserve=rows_below)


def add_tests(page: Page, results: Results) -> None:
    tests = results.tests
    page.section("Does the Weibull fit?", hint(results, "WEIBULL_GOF"))
    has_table = results.is_live or is_number(tests.shown("A2", "Table p-value")).value
    columns = ("p-value", "Table p-value") if has_table else ("p-value",)
    if results.is_live or not tests.failed.value:
        is_apart = results.is_live or results.is_rounded.value or results.suspensions[0].value
        page.text(_ON_P_VALUES + _ON_THE_TABLE * bool(has_table) + _ON_FIELD_DATA * bool(is_apart))
    fields = [Field("Test", styles.LABEL, 3), Field("Statistic", styles.NUMBER, 2)]
    fields += [Field(column, styles.PROBABILITY, 2) for column in columns]
    lines = [
        [f"{name} ({row})", tests.shown(row, "Value", "infinite"), *(tests.shown(row, column) for column in columns)]
        for row, name in _TESTS.items()
    ]
    basis = when(tests.shown("Basis").equals(""), "", join(" Basis of the p-values: ", tests.shown("Basis")))
    _table_or_reason(
        page, tests, fields, lines, trim(join(results.said_once(tests.shown("Note")), basis)), rows_below=2
    )


def add_distributions(page: Page, results: Results, title: str = "Would another distribution fit better?") -> None:
    table = results.distributions
    page.section(title, hint(results, "WEIBULL_COMPARE"))
    page.text(
        "Best first, by BIC, a score that charges for each parameter; lower is better. A lead of under 2 means little, "
        "and one of over 6 is strong."
    )
    fields = [Field("Distribution", styles.LABEL, 2), Field("BIC", styles.TENTHS), Field("A2", styles.NUMBER)]
    fields += [Field("AICc", styles.TENTHS), Field("Estimates and notes", styles.REMARK, 7)]

    def remark(row: int) -> Term:
        estimates, note = table.shown(row, "Estimates"), results.said_once(table.shown(row, "Note"))
        return trim(join(estimates, when(estimates.equals(""), "", ". "), note))

    lines = [
        [*(table.shown(row, column) for column in ("Distribution", "BIC", "A2", "AICc")), remark(row)]
        for row in range(DISTRIBUTIONS)
    ]
    _table_or_reason(page, table, fields, lines, rows=2)
