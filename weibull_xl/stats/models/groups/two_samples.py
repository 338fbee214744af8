"""Did the new design last longer? Two samples compared under two-parameter Weibulls."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from weibull_xl.stats import checks
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.errors import FitError
from weibull_xl.stats.models.groups.differences import Differences
from weibull_xl.stats.models.groups.named import NamedGroups
from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.stats.weibull.bounds import FEW_FAILURES, Interval
from weibull_xl.stats.weibull.bounds.parameter_draws import draw_curves
from weibull_xl.stats.weibull.bounds.simulated import tails
from weibull_xl.stats.weibull.curves import Curves
from weibull_xl.stats.weibull.fit import Fit, fit_life_data
from weibull_xl.stats.weibull.shape_tests import two_sided

_EXTRAPOLATED = 0.5  # the fraction failed under which a scale lies well beyond the data


@dataclass(frozen=True)
class GroupComparison:
    """`life_ratio` is b's scale over a's. Neither it nor its test assumes that the shapes are equal.

    Where under half have failed it is an extrapolation, and the common shape's ratio and test are much the sharper.
    """

    a: Fit
    b: Fit
    shape_p_value: float
    life_p_value: float
    life_ratio: Interval
    note: str
    _confidence: float = field(default=0.95, repr=False, compare=False)

    @cached_property
    def _differences(self) -> Differences:
        return Differences(NamedGroups.of_samples([self.a.data, self.b.data], "AB"))

    @property
    def log_rank_p_value(self) -> float | None:
        """None where failures lie between inspections that the units did not share."""
        test = self._differences.log_rank
        return None if test is None else test.p_value

    @property
    def common_shape_p_value(self) -> float | None:
        """Of equal life, given that the groups have one shape."""
        test = self._differences.equal_life
        return None if test is None else test.p_value

    @cached_property
    def common_shape_ratio(self) -> Interval | None:
        """b's life over a's at any fraction failed, given that the groups have one shape."""
        return self._differences.life_ratio(self._confidence)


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
    notes = [a.rounding_note or b.rounding_note]
    if (reached := min(fit.cdf(fit._sample.last_time) for fit in (a, b))) < _EXTRAPOLATED:
        advice = "compare the B-lives" if shape_p_value < 1 - confidence else "go by the common shape rows"
        notes.append(
            f"The life ratio and its p-value are extrapolated to 63% failed, from only {100 * reached:.2g}%; {advice}."
        )
    own = {name: fit.note.replace(fit.rounding_note, "").strip() for name, fit in (("A", a), ("B", b))}
    notes += [f"Group {name}: {note}" for name, note in own.items() if note]
    if shape_p_value < 1 - confidence:
        notes.append("The shapes differ, so the ratio of lives depends on the fraction failed; this one is at 63.2%.")
    if any(fit.failures < FEW_FAILURES and not fit._sample.is_type_two for fit in (a, b)):
        notes.append(f"With censoring and fewer than {FEW_FAILURES} failures in a group, these results are rough.")
    ratio = Interval(float(estimate), float(lower), float(upper), "generalised pivot")
    return GroupComparison(a, b, shape_p_value, two_sided(log_ratios), ratio, " ".join(notes).strip(), confidence)


def _fit(data: LifeData, name: str) -> Fit:
    try:
        return fit_life_data(data, 2)
    except FitError as error:
        raise FitError(f"group {name}: {error}") from None


def _log_scale(curves: Curves) -> Floats:
    return np.log(curves.gap) - curves.offset / curves.shape
