"""The answer for one repairable system or a fleet: the trend, the power law, and what not to trust in it."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from weibull_xl.stats import checks
from weibull_xl.stats.data.histories import Histories
from weibull_xl.stats.empirical.order import OrderTest, order_test
from weibull_xl.stats.models.repairs.assumptions import laplace, power_law_p_value, spread_p_value
from weibull_xl.stats.models.repairs.power_law import PowerLaw
from weibull_xl.stats.numerics.arrays import Floats, floats
from weibull_xl.stats.weibull.bounds import Interval

NO_TREND = "none shown"
_SUSPICION, _SIGNIFICANCE, _CAUTION = 0.1, 0.05, 0.01
_MISLEADS = "one Weibull of the times between them"
_VERDICTS = {
    "worsening": f"Failures come more often with age, so {_MISLEADS} would mislead.",
    "improving": f"Failures come less often with age, so {_MISLEADS} would mislead.",
    "possibly worsening": f"Failures seem to come more often with age. It is unproven, but {_MISLEADS} may mislead.",
    "possibly improving": f"Failures seem to come less often with age. It is unproven, but {_MISLEADS} may mislead.",
}
_FEWEST_ORDERS = 40  # with fewer ways to order the gaps, no order is rare enough to be significant


@dataclass(frozen=True)
class Trend:
    """`shape` and `scale` are the power law's. A p-value is None where the failures are too few for its test.

    `direction` is "worsening" or "improving", either after "possibly", or "none shown". `current_mtbf` is that of a
    system at `current_age`, the oldest in the data. `expected_failures` are those of all systems together, if each
    runs `horizon` more. `note` is the `verdict` and then the `warnings`.
    """

    direction: str
    p_value: float | None
    laplace_score: float | None
    laplace_p_value: float | None
    shape: Interval
    scale: float
    current_age: float
    current_mtbf: Interval
    overall_mtbf: float
    horizon: float
    expected_failures: Interval
    fit_p_value: float | None
    log_likelihood: float
    failures: int
    systems: int
    verdict: str
    warnings: tuple[str, ...]
    _law: PowerLaw = field(repr=False, compare=False)

    @property
    def note(self) -> str:
        return " ".join((self.verdict, *self.warnings))

    def mean_failures(self, age: ArrayLike) -> Any:
        """How many failures the power law gives a system by that age."""
        return self._law.mean_failures(np.maximum(checks.numbers(age, "age"), 0.0))


def repair_trend(histories: Histories, confidence: float = 0.95, horizon: float | None = None) -> Trend:
    tail = max((1 - checks.fraction(confidence, "confidence")) / 2, 1e-9)
    law = PowerLaw(histories)
    horizon = _round_down(law.oldest / 5) if horizon is None else checks.positive(horizon, "horizon")
    test, score, fit_p_value = order_of_gaps(histories), laplace(histories), power_law_p_value(histories)
    laplace_p_value = None if score is None else math.erfc(abs(score) / math.sqrt(2))
    direction = _direction(test, laplace_p_value)
    kind, shapes = "exact" if law.is_exact else "approximate", law.shape_bounds(tail)
    return Trend(
        direction=direction,
        p_value=None if test is None else test.p_value,
        laplace_score=score,
        laplace_p_value=laplace_p_value,
        shape=_interval(law.shape, shapes, kind),
        scale=law.scale,
        current_age=law.oldest,
        current_mtbf=_interval(law.current_mtbf, law.mtbf_bounds(tail), kind),
        overall_mtbf=float(histories.end.sum()) / law.failures,
        horizon=horizon,
        expected_failures=_interval(law.expected(horizon), law.expected_bounds(horizon, tail), "prediction"),
        fit_p_value=fit_p_value,
        log_likelihood=law.log_likelihood,
        failures=law.failures,
        systems=len(histories.end),
        verdict=_VERDICTS.get(direction) or _without_trend(test is not None, law),
        warnings=tuple(filter(None, (histories.note, *_warnings(histories, law, fit_p_value)))),
        _law=law,
    )


def _interval(estimate: float, bounds: Floats, kind: str) -> Interval:
    return Interval(estimate, float(bounds[0]), float(bounds[1]), kind)


def _round_down(value: float) -> float:
    """To 1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(value))
    return power * max(digit for digit in (1, 2, 5) if digit == 1 or digit * power <= value)


def order_of_gaps(histories: Histories) -> OrderTest | None:
    """Laplace's sum, against its value in other orders of each system's finished gaps, which are all as likely."""
    if sum(math.lgamma(count + 1) for count in histories.failures.tolist()) < math.log(_FEWEST_ORDERS):
        return None
    return order_test(histories.gap / histories.gap.mean(), histories.system)


def _direction(test: OrderTest | None, laplace_p_value: float | None) -> str:
    if test is None or laplace_p_value is None:
        return NO_TREND
    change = "improving" if test.rises else "worsening"
    if test.p_value < _SIGNIFICANCE:
        return change
    return f"possibly {change}" if test.p_value < _SUSPICION and laplace_p_value < _SIGNIFICANCE else NO_TREND


def _without_trend(is_tested: bool, law: PowerLaw) -> str:
    found = "The times between failures show no clear trend" if is_tested else "Too few repeat failures to test a trend"
    lower, upper = law.shape_bounds(_SIGNIFICANCE / 2)
    if lower <= 1 <= upper:
        return f"{found}."
    change = "rising" if lower > 1 else "falling"
    return f"{found}, though the power law, which assumes that a repair renews nothing, finds a {change} rate."


def _warnings(histories: Histories, law: PowerLaw, fit_p_value: float | None) -> list[str]:
    warnings = []
    if fit_p_value is not None and fit_p_value < _SIGNIFICANCE:
        warnings.append("The power law fits poorly, so check its MTBF and forecast against the mean failures by age.")
    seen, expected = floats(histories.failures), law.mean_failures(histories.end)
    if spread_p_value(seen, expected) < _CAUTION:
        worst = int(((seen - expected) / np.sqrt(np.maximum(expected, 1e-9))).argmax())
        warnings.append(
            f"The systems differ, so the MTBF is only their average: {histories.names[worst]} had "
            f"{seen[worst]:,.0f} failures where {expected[worst]:,.1f} were due."
        )
    elif _is_bunched(law.mean_failures(histories.age) - law.mean_failures(histories.age - histories.gap)):
        warnings.append("Failures come in bunches, so the power law's bounds and the Laplace p-value are too sure.")
    return warnings


def _is_bunched(gaps: Floats) -> bool:
    """On the power law's own clock the gaps are exponential: their variance is about their squared mean."""
    return float(gaps.var()) > float(gaps.mean()) ** 2 * (1 + 5 / math.sqrt(len(gaps)))
