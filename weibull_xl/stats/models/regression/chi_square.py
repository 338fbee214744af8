"""Tests whose statistic is about chi-square. With few failures it runs high, so its true size is simulated."""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from weibull_xl.stats.models.regression.grouped import Grouped
from weibull_xl.stats.models.regression.replicates import Plan
from weibull_xl.stats.numerics.arrays import Floats, blocks
from weibull_xl.stats.numerics.cache import Cache
from weibull_xl.stats.weibull.replicates import SEED

# Copies of the groups -> the statistic of each copy and its degrees of freedom, which are 0 where it has none.
Statistic: TypeAlias = Callable[[Grouped], tuple[Floats, Floats]]

# A statistic's mean is too high by a small multiple of the groups' sum of 1 / failures. Up to this share of its
# scatter, that moves a 5% level by under a point.
_HARMLESS_EXCESS = 0.075
_MOST_COPIES, _USUAL_COPIES, _FEWEST_COPIES = 4000, 400, 20
_USUAL_VALUES, _MOST_VALUES, _VALUES_AT_ONCE = 100_000, 3_000_000, 65_536

_moments: Cache[tuple[float, float]] = Cache(64)


@dataclass(frozen=True)
class ChiSquareTest:
    """`method` is "chi-square", "simulated" where failures are few, or the kind of the bounds that go with it."""

    p_value: float
    statistic: float
    degrees_of_freedom: int
    method: str

    @property
    def plain_p_value(self) -> float:
        """From the chi-square distribution, as other programs give it."""
        return _tail(self.statistic, self.degrees_of_freedom)

    @classmethod
    def plain(cls, statistic: float, degrees: float) -> "ChiSquareTest":
        statistic = max(float(statistic), 0.0)
        return cls(_tail(statistic, degrees), statistic, round(degrees), "chi-square")


def needs_simulation(failures: Floats) -> bool:
    return bool((1 / np.maximum(failures, 0.5)).sum() > _HARMLESS_EXCESS * math.sqrt(max(len(failures) - 1, 1)))


def calibrated(test: ChiSquareTest, plan: Plan, statistic: Statistic, name: Hashable) -> ChiSquareTest:
    """Against a gamma distribution with the simulated mean and variance. `name` stands for the statistic in a cache."""
    mean, variance = _moments.get((plan.key, name), lambda: _simulated_moments(plan, statistic))
    stretch = variance / (2 * mean)
    p_value = _tail(test.statistic / stretch, test.degrees_of_freedom * mean / stretch)
    return ChiSquareTest(p_value, test.statistic, test.degrees_of_freedom, "simulated")


def _simulated_moments(plan: Plan, statistic: Statistic) -> tuple[float, float]:
    """For each degree of freedom, whose number can differ from copy to copy."""
    random, width = np.random.default_rng(SEED), plan.width
    copies = min(max(_USUAL_VALUES // width, _USUAL_COPIES), max(_MOST_VALUES // width, _FEWEST_COPIES), _MOST_COPIES)
    parts = [statistic(plan.draw(random, part.stop - part.start)) for part in blocks(copies, width, _VALUES_AT_ONCE)]
    values, degrees = np.concatenate(parts, axis=1)
    usable = (degrees > 0) & np.isfinite(values)
    values, degrees = np.maximum(values[usable], 0.0), degrees[usable]
    if len(values) < _FEWEST_COPIES / 2 or values.mean() < 1e-6:
        return 1.0, 2.0
    mean = values.sum() / degrees.sum()
    squares = (values - mean * degrees) ** 2 / degrees.mean()
    # The variance is a scaled chi-square's, but for as much of its departure as the simulation's noise cannot explain.
    departure, noise = squares.mean() - 2 * mean**2, 2 * squares.var() / len(squares)
    return float(mean), float(2 * mean**2 + departure * (1 - noise / max(departure**2, noise, 1e-300)))


def _tail(statistic: float, degrees: float) -> float:
    if degrees == 1:
        return math.erfc(math.sqrt(statistic / 2))
    from scipy.special import chdtrc

    return float(chdtrc(degrees, statistic))
