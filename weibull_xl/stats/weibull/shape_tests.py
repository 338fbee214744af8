"""Tests of a two-parameter Weibull's shape, each with the interval of the shapes that it accepts."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from weibull_xl.stats import checks
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.errors import FitError
from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.stats.numerics.roots import solve_one
from weibull_xl.stats.weibull.bounds.region import bartlett_factor
from weibull_xl.stats.weibull.bounds.simulated import pivots
from weibull_xl.stats.weibull.fit import Fit, fit_life_data

TESTS = ("pivot", "vertex", "edge", "likelihood")


@dataclass(frozen=True)
class ShapeTest:
    """`p_value` is two-sided. The ends are None where the test rejects every shape. `estimate` is the likelihood's."""

    p_value: float
    lower: float | None
    upper: float | None
    test: str
    estimate: float
    note: str = ""


def shape_test(data: LifeData, shape: float, test: str = "pivot", confidence: float = 0.95) -> ShapeTest:
    shape, test = checks.positive(shape, "shape"), checks.choice(test, "test", TESTS)
    confidence = checks.fraction(confidence, "confidence")
    fit = fit_life_data(data, 2)
    sample, estimate = fit._sample, float(fit._curve.shape[0])
    if sample.has_late_entry and test != "likelihood":
        raise FitError(f'the "{test}" test cannot take late entry; use "likelihood"')
    if test in ("vertex", "edge"):
        if not sample.is_complete:
            raise FitError(f'the "{test}" test needs complete data; use "likelihood"')
        p_value, lower, upper = _simplex_test(fit, shape, test, confidence)
        if lower >= upper:
            return ShapeTest(p_value, None, None, test, estimate, fit.rounding_note)
        return ShapeTest(p_value, lower, upper, test, estimate, fit.rounding_note)
    if test == "likelihood":
        drop = fit.log_likelihood - fit_life_data(data, 2, shape=shape).log_likelihood
        p_value = math.erfc(math.sqrt(max(drop, 0.0) / bartlett_factor(sample, fit._model)))
    elif sample.is_type_two:
        _, slopes = pivots(sample, fit._model, fit._curve)
        p_value = two_sided(slopes - estimate / shape)
    else:
        raise FitError('the "pivot" test needs data that is complete or was stopped at a failure; use "likelihood"')
    interval = fit.bounds(confidence, test).shape
    return ShapeTest(p_value, interval.lower, interval.upper, test, estimate, interval.note)


def two_sided(differences: Floats) -> float:
    """The p-value of zero among simulated differences."""
    fewer = min(np.count_nonzero(differences <= 0), np.count_nonzero(differences >= 0))
    return min(1.0, float(2 * (fewer + 1) / (len(differences) + 1)))


def _simplex_test(fit: Fit, shape: float, test: str, confidence: float) -> tuple[float, float, float]:
    """Zhao et al. (2015): under the true shape, the shares x^shape / sum(x^shape) are uniform on a simplex."""
    sample, units = fit._sample, fit.failures
    log_times = np.log(sample.exact / sample.exact[-1])

    def extreme_shares(trial: float) -> tuple[float, float]:
        powers = np.exp(trial * log_times)
        largest = 1 / float((powers * sample.exact_count).sum())
        return float(powers[0]) * largest, largest

    def all_above(share: float, count: int) -> float:
        """ln of the chance that `count` given shares all exceed `share`."""
        return (units - 1) * math.log1p(-count * share) if count * share < 1 else -math.inf

    def too_small(trial: float) -> float:
        smallest, _ = extreme_shares(trial)
        return math.exp(all_above(smallest, units))

    def too_large(trial: float) -> float:
        smallest, largest = extreme_shares(trial)
        return units * math.exp(all_above(largest, 1)) if test == "vertex" else -math.expm1(all_above(smallest, units))

    def end(chance: Callable[[float], float]) -> float:
        def excess(log_shape: float) -> float:
            return math.log(max(chance(math.exp(log_shape)), 1e-300) / ((1 - confidence) / 2))

        low, high = (math.log(float(fit._curve.shape[0])) + reach for reach in (-40, 10))
        # Ties at the largest value cap its share, so the vertex test may never reject.
        return math.exp(solve_one(excess, low, high)) if excess(low) * excess(high) < 0 else math.inf

    return min(1.0, 2 * too_small(shape), 2 * too_large(shape)), end(too_small), end(too_large)
