"""The tables that judge the fit: its tests, the other distributions, and the other estimators."""

from collections.abc import Sequence
from typing import Any

from weibull_xl.stats.decisions.compare import FLATTERED
from weibull_xl.stats.weibull.estimators import METHODS, notes
from weibull_xl.workbooks.drawing import styles
from weibull_xl.workbooks.drawing.page import Field, Page
from weibull_xl.workbooks.drawing.terms import Operand, Term, if_error, join, substitute, trim, when
from weibull_xl.workbooks.drawing.workings import Table
from weibull_xl.workbooks.results import DISTRIBUTIONS, Results
from weibull_xl.workbooks.weibull_terms import call

MOST_COMPARED_ROWS = 100_000
_TESTS = {"A2": "Anderson-Darling", "W2": "Cramér-von Mises", "U2": "Watson", "D": "Kolmogorov"}
# The first screen has said these once; a table would say them in every row.
_SHORTER = {
    **dict.fromkeys(notes.DESPITE_CASE.values(), ""),
    notes.CASE_C: "Case C.",
    notes.CASE_B: "Case B.",
    f" {notes.ROUNDED}": "",
}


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
    page.text(join(table.reason, note), styles.PROSE, reserve=rows_below)


def add_tests(page: Page, results: Results) -> None:
    tests = results.tests
    page.section("Does the Weibull fit?", hint(results, "WEIBULL_GOF"))
    page.text(
        "A p-value under 0.05 means that a Weibull would rarely give data like these. The verdict rests on the "
        "Anderson-Darling p-value, which allows for this sample's size. The table p-value is the published "
        "large-sample one, which passes poor fits too easily when the sample is small."
    )
    fields = [Field("Test", styles.LABEL, 3), Field("Statistic", styles.NUMBER, 2)]
    fields += [Field("p-value", styles.PROBABILITY, 2), Field("Table p-value", styles.PROBABILITY, 2)]
    lines = [
        [
            f"{name} ({row})",
            tests.shown(row, "Value", "infinite"),
            tests.shown(row, "p-value"),
            tests.shown(row, "Table p-value"),
        ]
        for row, name in _TESTS.items()
    ]
    _table_or_reason(page, tests, fields, lines, tests.shown("Note"), rows_below=2)


def add_distributions(page: Page, results: Results, title: str = "Would another distribution fit better?") -> None:
    table = results.distributions
    page.section(title, hint(results, "WEIBULL_COMPARE"))
    page.text(
        "Best first, by A2 for complete data and by AICc for censored; lower is better. "
        "Three parameters flatter A2, so a small lead over two means little."
    )
    fields = [Field("Distribution", styles.LABEL, 2), Field("A2", styles.NUMBER), Field("AICc", styles.TENTHS)]
    fields.append(Field("Estimates and notes", styles.REMARK, 8))

    def remark(row: int) -> Term:
        estimates, note = table.shown(row, "Estimates"), substitute(table.shown(row, "Note"), FLATTERED, "")
        return trim(join(estimates, when(estimates.equals(""), "", ". "), note))

    lines = [
        [*(table.shown(row, column) for column in ("Distribution", "A2", "AICc")), remark(row)]
        for row in range(DISTRIBUTIONS)
    ]
    _table_or_reason(page, table, fields, lines, rows=2)


def add_methods(page: Page, results: Results) -> None:
    page.section("How much does the method matter?", hint(results, "WEIBULL_METHODS"))
    if results.inputs.rows > MOST_COMPARED_ROWS:
        page.text(
            f"Above {MOST_COMPARED_ROWS:,} rows the methods are not compared, because some of them take minutes. "
            "To see another one, make the report again with --method."
        )
        return
    methods = if_error(call("WEIBULL_METHODS", results.inputs.data, results.inputs.parameters), "none")
    table = results.work.table("WEIBULL_METHODS", when(results.fitted, methods))
    page.text(
        "Packages disagree mostly because each picks the threshold in its own way. Where the B10 lives below agree, "
        "the choice of method matters little."
    )
    fields = [Field("Method", styles.LABEL, 3), Field("Shape", styles.NUMBER), Field("Scale", styles.LIFE)]
    fields += [Field("Threshold", styles.LIFE), Field("A2", styles.NUMBER), Field("B10", styles.LIFE)]
    lines = [
        [
            f"{key}: {method.title}",
            *(table.shown(key, column) for column in ("Shape", "Scale", "Threshold", "A2", "B10")),
            _method_note(results, table, key),
        ]
        for key, method in METHODS.items()
    ]
    _table_or_reason(page, table, [*fields, Field("Note", styles.REMARK, 4)], lines, rows=2)


def _method_note(results: Results, table: Table, row: str) -> Term:
    note = table.shown(row, "Note")
    shortened = note
    for long, short in _SHORTER.items():
        shortened = substitute(shortened, long, short)
    is_missing = table.shown(row, "B10").equals("none")
    return if_error(when(is_missing, join("Not fitted: ", note, "."), results.without_reading_notes(shortened)), "")
