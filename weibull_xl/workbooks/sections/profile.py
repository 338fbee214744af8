"""The profile likelihood with m and m*, which shows why the sample is case A, B or C."""

from dataclasses import replace

from weibull_xl.workbooks.drawing import charts
from weibull_xl.workbooks.drawing.charts import Axis, Series
from weibull_xl.workbooks.drawing.page import Page
from weibull_xl.workbooks.drawing.terms import Term, both, first_of, greatest, if_error, is_number, join, largest, when
from weibull_xl.workbooks.drawing.workings import Table
from weibull_xl.workbooks.results import Results
from weibull_xl.workbooks.sections.comparisons import hint
from weibull_xl.workbooks.sections.curves import CHART_ROWS
from weibull_xl.workbooks.weibull_terms import call

_THRESHOLDS = 60
_CASES = {
    "A": "Case A: the likelihood has a peak, where m crosses m*, and that is the maximum likelihood estimate. "
    "A rise at the far left, very close to the first failure, has no end and is no estimate.",
    "B": "Case B: the likelihood has no peak, and m never crosses m*. It only grows as the threshold nears the first "
    "failure (to the left), so a rule must keep the threshold a little below that.",
    "C": "Case C: the likelihood keeps rising as the threshold falls (to the right), so no finite Weibull is best. "
    "Its limit is the smallest extreme value distribution.",
}
_M = " m is the best shape at each threshold, and m* the shape at which that threshold would itself be best."


def add_profile(page: Page, results: Results) -> None:
    work, inputs = results.work, results.inputs
    page.section("Why this threshold?", hint(results, "WEIBULL_PROFILE"))
    if not results.is_live and inputs.parameters.value == 2:
        page.text("With two parameters the threshold is zero, so there is no profile likelihood to show.")
        return
    table = results.table("WEIBULL_PROFILE", length=_THRESHOLDS)
    case = work.keep("Case by maximum likelihood", when(results.fitted, call("WEIBULL_PARAM", inputs.data, "Case")))
    on_m = when(table.shown(0, "m*").equals(""), " Failures between inspections have no m*.", _M)
    explanation = first_of(*((case.equals(name), join(text, on_m)) for name, text in _CASES.items()))
    fixed = when(inputs.parameters.equals(2), "With three parameters: ")
    page.text(when(table.failed, table.reason, when(results.fitted, join(fixed, explanation))), reserve=3)
    if results.is_live or not table.failed.value:
        _add_charts(page, results, table)


def _add_charts(page: Page, results: Results, table: Table) -> None:
    work, first = results.work, results.points.first_failure
    rows = range(_THRESHOLDS)[::-1]

    def positive(value: Term, fallback: Term | float) -> Term:
        return if_error(when(both(is_number(value), value > 0), value, fallback), fallback)

    # Far from zero, the closest thresholds can round to the first failure itself.
    closest = work.keep("Least gap", if_error(greatest((first - table.at(0, "Threshold")) * 1e-15, 1e-300), 1))
    gaps = work.column("Gap", [positive(first - table.at(row, "Threshold"), closest) for row in rows])
    highest = work.keep(
        "Highest log-likelihood", if_error(table.watched(largest(table.below_heading("Log-likelihood"))), 0)
    )
    likelihood = work.column("Log-likelihood", [if_error(table.at(row, "Log-likelihood") - highest, 0) for row in rows])
    m = work.column("m", [positive(table.at(row, "m"), 1) for row in rows])
    m_star = work.column("m*", [positive(table.at(row, "m*"), best) for row, best in zip(rows, m.cells, strict=True)])

    x = Axis("Distance of the threshold below the first failure (log scale)", True, charts.decades(gaps))
    profile = [Series("Profile", gaps, likelihood, charts.SECOND_LINE)]
    shapes = [Series("m", gaps, m, charts.SECOND_LINE)]
    if results.is_live or table.at(0, "m*").value != "":
        shapes.append(Series("m*", gaps, m_star, replace(charts.LINE, dashed=True)))
    if not results.is_live and results.inputs.method.value == "ml" and not results.curve.limit.value:
        gap = work.column("Fitted gap", [positive(first - results.curve.location, closest)])
        for series, height in ((profile, results.fit.shown("Log-likelihood") - highest), (shapes, results.curve.shape)):
            series.append(Series("Estimate", gap, work.column("At the estimate", [height]), charts.MARK))
    y = Axis("Shape (log scale)", True, charts.decades(m, m_star))
    page.chart(
        charts.scatter("Profile likelihood", x, Axis("Log-likelihood, less its highest"), profile), 0, 6, CHART_ROWS
    )
    page.chart(charts.scatter("m and m*", x, y, shapes), 6, 6, CHART_ROWS, 8)
    page.row += CHART_ROWS
