"""The verdict, in plain words."""

from collections.abc import Sequence

from weibull_xl.formulas.labels import ESTIMATE_AND_BOUNDS
from weibull_xl.stats.weibull.goodness import MOSTLY_TIES
from weibull_xl.workbooks.drawing.number_formats import figure, p_equals, percent
from weibull_xl.workbooks.drawing.terms import Term, both, either, find, first_of, is_number, join, lines, when
from weibull_xl.workbooks.results import B10, Results

SIGNIFICANCE = 0.05

RISES, FALLS, UNSURE = "rises", "falls", "cannot tell"


def failure_rate_trend(lower: Term, upper: Term) -> Term:
    """From the bounds of the shape. An open bound is a text, and rules nothing out."""
    return first_of(
        (both(is_number(lower), lower > 1), RISES), (both(is_number(upper), upper < 1), FALLS), otherwise=UNSURE
    )


def between(confidence: Term, lower: Term, upper: Term) -> Term:
    return join("; with ", percent(confidence), " confidence, between ", lower, " and ", upper)


def verdict(results: Results, findings: Sequence[Term] = ()) -> Term:
    on_fit, *usual = sentences(results)
    return when(results.fitted, lines(on_fit, *(findings or usual)), results.problem)


def warns(results: Results) -> Term:
    """There is no fit, or it is a poor one."""
    return when(results.fitted, results.tests.shown("A2", "p-value") < SIGNIFICANCE, True)


def sentences(results: Results) -> list[Term]:
    """On the fit, on the B10 life, and on the failure rate."""
    parts = {"On the fit": _on_fit(results), "On B10": _on_life(results), "On the failure rate": _on_rate(results)}
    return [results.work.keep(label, when(results.fitted, part)) for label, part in parts.items()]


def _on_fit(results: Results) -> Term:
    p_value = results.work.keep("p-value", results.tests.shown("A2", "p-value"))
    model = when(results.curve.limit, "limiting Weibull (case C)", "Weibull")
    best = results.distributions.shown(0, "Distribution")
    is_this_one = best.equals(join("Weibull ", results.inputs.parameters))
    remark = first_of(
        (is_number(find(MOSTLY_TIES, results.tests.shown("Note"))), " Rounding of the values may be the cause."),
        (either(is_this_one, best.equals("")), ""),
        otherwise=join(" Of seven distributions, ", best, " fits best."),
    )
    poor = join("The ", model, " does not fit these data well (", p_equals(p_value), "), so use its figures with care.")
    return first_of(
        (p_value < SIGNIFICANCE, join(poor, remark)),
        (is_number(p_value), join("The ", model, " passes the test of fit (", p_equals(p_value), ").")),
        otherwise=join("The ", model, " cannot be tested on these data, so judge it by the plot."),
    )


def _on_life(results: Results) -> Term:
    estimate, lower, upper = (
        results.work.keep(f"B10 {part.lower()}", results.lives.shown(B10, part)) for part in ESTIMATE_AND_BOUNDS.columns
    )
    b10, low, high = (results.work.keep("As text", figure(value, results.digits)) for value in (estimate, lower, upper))
    reach = first_of(
        (both(is_number(lower), is_number(upper)), join("between ", low, " and ", high)),
        (is_number(lower), join("at least ", low)),
        (is_number(upper), join("at most ", high)),
        otherwise="not pinned down at all",
    )
    sure = join("with ", percent(results.inputs.confidence), " confidence that age is ", reach)
    return when(is_number(estimate), join("10% fail by ", b10, " (the B10 life); ", sure, "."))


def _on_rate(results: Results) -> Term:
    bounds = results.bounds
    trend = results.work.keep(
        "The failure rate", failure_rate_trend(bounds.shown("Shape", "Lower"), bounds.shown("Shape", "Upper"))
    )
    return first_of(
        (bounds.failed, "Without bounds on the shape, the trend of the failure rate is unknown."),
        (trend.equals(RISES), "The failure rate rises with age (wear-out)."),
        (trend.equals(FALLS), "The failure rate falls with age."),
        otherwise="The data cannot tell the failure rate from a constant one: the shape's bounds include 1.",
    )
