"""Did the new design last longer? Two samples compared under two-parameter Weibulls."""

from dataclasses import dataclass

import numpy as np

from weibull_xl.stats import checks
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.errors import FitError
from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.stats.weibull.bounds import FEW_FAILURES, Interval
from weibull_xl.stats.weibull.bounds.parameter_draws import draw_curves
from weibull_xl.stats.weibull.bounds.simulated import tails
from weibull_xl.stats.weibull.curves import Curves
from weibull_xl.stats.weibull.fit import Fit, fit_life_data
from weibull_xl.stats.weibull.shape_tests import two_sided


@dataclass(frozen=True)
class GroupComparison:
    """`life_ratio` is b's scale over a's. Neither it nor its test assumes that the shapes are equal."""

    a: Fit
    b: Fit
    shape_p_value: float
    life_p_value: float
    life_ratio: Interval
    note: str


def compare_groups(data_a: LifeData, data_b: LifeData, confidence: float = 0.95) -> GroupComparison:
    """Generalised pivots: each group's plausible parameters are drawn apart, and their differences ranked."""
    confidence = checks.fraction(confidence, "confidence")
    a, b = _fit(data_a, "A"), _fit(data_b, "B")
    first, second = (draw_curves(fit._sample, fit._model, fit._curve) for fit in (a, b))
    # Groups of one size share a simulation; pairing it with its own reverse keeps their draws independent.
    count = min(len(first), len(second))
    first, second = first[:count], second[:count][::-1]
    log_ratios = _log_scale(second) - _log_scale(first)
    with np.errstate(over="ignore"):
        lower, upper = np.exp(tails(log_ratios, (1 + confidence) / 2))
        estimate = np.exp(_log_scale(b._curve) - _log_scale(a._curve))[0]
    shape_p_value = two_sided(second.shape - first.shape)
    notes = [f"Group {name}: {fit.note}" for name, fit in (("A", a), ("B", b)) if fit.note]
    if shape_p_value < 1 - confidence:
        notes.append("The shapes differ, so the ratio of lives depends on the fraction failed; this one is at 63.2%.")
    if any(fit.failures < FEW_FAILURES and not fit._sample.is_type_two for fit in (a, b)):
        notes.append(f"With censoring and fewer than {FEW_FAILURES} failures in a group, these results are rough.")
    ratio = Interval(float(estimate), float(lower), float(upper), "generalised pivot")
    return GroupComparison(a, b, shape_p_value, two_sided(log_ratios), ratio, " ".join(notes))


def _fit(data: LifeData, name: str) -> Fit:
    try:
        return fit_life_data(data, 2)
    except FitError as error:
        raise FitError(f"group {name}: {error}") from None


def _log_scale(curves: Curves) -> Floats:
    return np.log(curves.gap) - curves.offset / curves.shape
