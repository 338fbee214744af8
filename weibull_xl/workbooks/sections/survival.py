"""The Kaplan-Meier estimate, beside the fitted curve."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from weibull_xl.stats.empirical.kaplan_meier import KaplanMeier, kaplan_meier
from weibull_xl.stats.errors import FitError
from weibull_xl.workbooks.analysis import Analysis, Finding
from weibull_xl.workbooks.quantity import LIFE, quantity_of
from weibull_xl.workbooks.sections.modes import system_of

if TYPE_CHECKING:
    from openpyxl.chart import ScatterChart

    from weibull_xl.workbooks.drawing.page import Page
    from weibull_xl.workbooks.drawing.workings import Workings

_CHART_ROWS, _MOST_LISTED, _STEPS = 17, 12, 60
_ABOUT = (
    "The Kaplan-Meier estimate assumes no distribution, and counts each unit for as long as it was watched. A fitted "
    "curve that stays far outside its log-log bounds does not describe the data."
)


def find(analysis: Analysis) -> Finding | None:
    """Where every unit was watched from new until it failed, the plot of the data against the fit shows the same."""
    if analysis.data.sample.is_complete or quantity_of(analysis.context, analysis.options.quantity).kind != LIFE:
        return None
    return Finding("survival", draw=partial(_draw, analysis))


def _draw(analysis: Analysis, page: "Page", work: "Workings") -> None:
    from weibull_xl.workbooks.drawing import styles
    from weibull_xl.workbooks.drawing.page import Field
    from weibull_xl.workbooks.drawing.terms import Term
    from weibull_xl.workbooks.sections.first_screen import bound_headings

    try:
        steps = kaplan_meier(analysis.data, analysis.options.confidence)
    except FitError as error:
        if not analysis.data.sample.has_intervals:  # for those, the probability plot has Turnbull's estimate
            page.section("How many survive?")
            page.text(f"There is no Kaplan-Meier estimate: {error}.")
        return
    page.section("How many survive?")
    top, quantity = page.row, quantity_of(analysis.context, analysis.options.quantity)
    page.chart(_chart(work, analysis, steps), 5, 7, _CHART_ROWS, 14)
    share = replace(styles.VALUE, format="0.0%" if steps.reliability[-1] < 0.9 else styles.SHARE.format)
    age = styles.NUMBER if (steps.time % 1).any() or steps.time[-1] > 1e9 else styles.WHOLE
    fields = [Field(quantity.titled("Age"), age), Field("At risk", styles.WHOLE), Field("Surviving", share)]
    fields += [Field(heading, share) for heading in bound_headings(Term(analysis.options.confidence))]
    rows = np.unique(np.linspace(0, len(steps.time) - 1, _MOST_LISTED).round().astype(np.intp))
    table = np.column_stack([steps.time, steps.at_risk, steps.reliability, steps.lower, steps.upper])[rows]
    page.table(fields, [["" if np.isnan(value) else value for value in line] for line in table.tolist()])
    chosen = f" The table has {len(rows)} of its {len(steps.time):,} steps." * (len(rows) < len(steps.time))
    page.text(_ABOUT + chosen + _on_late_start(analysis), styles.SMALL, span=5)
    page.row = max(page.row, top + _CHART_ROWS)


def _watched_from(analysis: Analysis) -> float:
    data = analysis.data
    return 0.0 if data.entry is None else float(data.entry[data.count > 0].min())


def _on_late_start(analysis: Analysis) -> str:
    start = _watched_from(analysis)
    age = quantity_of(analysis.context, analysis.options.quantity).amount(start)
    return f" No unit was watched before {age}, so both curves are of units that reach that age." * (start > 0)


def _chart(work: "Workings", analysis: Analysis, estimate: KaplanMeier) -> "ScatterChart":
    from weibull_xl.workbooks.drawing import charts, styles
    from weibull_xl.workbooks.drawing.charts import Axis, Look
    from weibull_xl.workbooks.drawing.traces import Trace, plot, steps

    system, end = system_of(analysis), analysis.data.sample.last_time
    entered, model = _watched_from(analysis), system or analysis.fit
    start = min(entered, float(estimate.time[0]))
    ages, times = np.linspace(start, end, _STEPS), np.append(estimate.time, end)
    fitted = model.reliability(ages) / (model.reliability(entered) if entered else 1.0)
    bound, level = Look(styles.BLUE, 1, dashed=True), f"{analysis.options.confidence * 100:g}% bounds"
    bounds = (level, estimate.lower), ("", estimate.upper)
    if analysis.data.sample.has_intervals:  # known at the inspections only, so there are no steps between them
        traces = [Trace("Kaplan-Meier", estimate.time, estimate.reliability, charts.DOTS)]
        traces += [Trace(name, estimate.time, values, bound) for name, values in bounds]
    else:
        held = np.append(estimate.reliability, estimate.reliability[-1])
        traces = [steps("Kaplan-Meier", times, held, Look(styles.NAVY, 2), (start, 1.0))]
        traces += [steps(name, times, np.append(values, values[-1]), bound) for name, values in bounds]
    traces.append(Trace("All modes, fitted" if system else "Fitted Weibull", ages, fitted, charts.LINE))
    lowest = float(np.nanmin([*estimate.lower, estimate.reliability[-1]]))
    y = Axis("Fraction surviving", limits=(0 if lowest < 0.5 else None, 1), format="0%" if lowest < 0.9 else "0.0##%")
    x = Axis(quantity_of(analysis.context, analysis.options.quantity).axis_title())
    return plot(work, "Survival, with no model assumed", x, y, traces)
