"""A fitted mixture, and the questions that it answers."""

import math
from dataclasses import dataclass, field
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from weibull_xl.stats import checks
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.models.mixture import profile, wording
from weibull_xl.stats.models.mixture.evidence import KINDS, TWO, check_mixture_exists, evidence_of
from weibull_xl.stats.models.mixture.likelihood import SHAPES
from weibull_xl.stats.models.mixture.solved import FAR, Solved
from weibull_xl.stats.numerics.arrays import Floats, floats
from weibull_xl.stats.numerics.cache import Cache
from weibull_xl.stats.weibull.bounds import Interval
from weibull_xl.stats.weibull.curves import reliability_at, z_of
from weibull_xl.stats.weibull.fit import Many, fit_life_data
from weibull_xl.stats.weibull.rounding import rounding_note

_KIND = "likelihood"
_GRID = 11
_solutions: Cache[Solved] = Cache(8)


@dataclass(frozen=True)
class MixtureBounds:
    fraction: Interval
    shape_1: Interval
    scale_1: Interval
    shape_2: Interval | None
    scale_2: Interval | None


@dataclass(frozen=True)
class Mixture:
    """`fraction` of the units belong to population 1, which has the smaller scale. `p_value` is against one Weibull.

    Population 2 has no shape or scale where it never fails, or where the best fit is one Weibull: `fraction` is then 1.
    `note` is the `verdict` and then the `warnings`.
    """

    kind: str
    fraction: float
    shape_1: float
    scale_1: float
    shape_2: float | None
    scale_2: float | None
    log_likelihood: float
    p_value: float
    verdict: str
    warnings: tuple[str, ...]
    data: LifeData = field(repr=False, compare=False)
    _solved: Solved = field(repr=False, compare=False)

    @property
    def note(self) -> str:
        return " ".join(filter(None, (rounding_note(self.data), self.verdict, *self.warnings)))

    @property
    def populations(self) -> list[tuple[float, float]]:
        """The shape and scale of each population that fails."""
        pairs = (self.shape_1, self.scale_1), (self.shape_2, self.scale_2)
        return [(shape, scale) for shape, scale in pairs if shape is not None and scale is not None]

    def reliability(self, age: ArrayLike) -> Any:
        ages = checks.numbers(age, "age")
        chances = reliability_at(self._solved.heights(self._solved.y(ages.ravel())))
        return chances.reshape(ages.shape) if ages.ndim else float(chances[0])

    def quantile(self, fraction: float) -> float:
        """The age by which that fraction has failed: infinite if so many never do."""
        return float(self._solved.age(floats([self._solved.y_at(checks.fraction(fraction, "fraction"))]))[0])

    def _may_be_one(self, confidence: float) -> bool:
        return self.kind == TWO and (self.p_value > 1 - confidence or not self._solved.maxima.is_split)

    def bounds(self, confidence: float = 0.95) -> MixtureBounds:
        """Where one Weibull is plausible too, a second population could be anything, so all bounds are open."""
        confidence = checks.fraction(confidence, "confidence")
        estimates = self.fraction, self.shape_1, self.scale_1, self.shape_2, self.scale_2
        limits = np.repeat([[-np.inf], [np.inf]], len(estimates), axis=1)
        if not self._may_be_one(confidence):
            count = sum(estimate is not None for estimate in estimates)
            limits[:, :count] = self._solved.limits(profile.parameters, count, confidence)
        lower, upper = map(self._solved.in_units, limits)
        fraction, shape_1, scale_1, shape_2, scale_2 = (
            Interval(*row, _KIND) for row in zip(estimates, lower, upper, strict=True)
        )
        has_second = self.shape_2 is not None
        return MixtureBounds(fraction, shape_1, scale_1, *((shape_2, scale_2) if has_second else (None, None)))

    def _band(self, y: Floats, confidence: float) -> Floats:
        """The lowest and highest plausible heights at each y."""
        bands = []
        if self.kind != TWO or self._solved.maxima.is_split:
            bands.append(
                self._solved.limits(lambda which, points: profile.heights(y[which], points), len(y), confidence)
            )
        if self._may_be_one(confidence):
            single = fit_life_data(self.data, 2).reliability_bounds(
                self._solved.age(y).clip(max=1e300), confidence, _KIND
            )
            bands.append(z_of(1 - np.array([(each.upper, each.lower) for each in single]).T))
        return np.array([np.min(bands, axis=(0, 1)), np.max(bands, axis=(0, 1))])

    @overload
    def reliability_bounds(self, age: float, confidence: float = ...) -> Interval: ...
    @overload
    def reliability_bounds(self, age: Many, confidence: float = ...) -> list[Interval]: ...
    def reliability_bounds(self, age: float | Many, confidence: float = 0.95) -> Interval | list[Interval]:
        ages, confidence = checks.numbers(age, "age"), checks.fraction(confidence, "confidence")
        flat, chances = ages.ravel(), np.ones((2, ages.size))
        if (flat > 0).any():
            chances[:, flat > 0] = reliability_at(self._band(self._solved.y(flat[flat > 0]), confidence))[::-1]
        rows = np.column_stack([self.reliability(flat), *chances]).tolist()
        intervals = [Interval(estimate, lower, upper, _KIND) for estimate, lower, upper in rows]
        return intervals if ages.ndim else intervals[0]

    def quantile_bounds(self, fraction: float, confidence: float = 0.95) -> Interval:
        """Where the bounds on the reliability cross that fraction, found on a grid that closes in."""
        estimate, z = self.quantile(fraction), float(z_of(floats(fraction)))
        confidence, middle = checks.fraction(confidence, "confidence"), self._solved.y_at(fraction)
        first = np.sinh(np.linspace(-3.5, 3.5, _GRID)) + (middle if math.isfinite(middle) else 0.0)
        grids, found = {0: first, 1: first}, [-math.inf, math.inf]
        for _ in range(3):
            y = np.unique(list(grids.values()))
            band = self._band(y, confidence)[::-1]
            for side, grid in list(grids.items()):
                heights = band[side, np.searchsorted(y, grid)].clip(-FAR, FAR)
                after = int(np.count_nonzero(np.maximum.accumulate(heights) < z))
                if 0 < after < _GRID:
                    found[side] = float(np.interp(z, heights[after - 1 : after + 1], grid[after - 1 : after + 1]))
                    grids[side] = np.linspace(grid[after - 1], grid[after], _GRID)
                    continue
                del grids[side]
                if grid is first:
                    found[side] = math.inf if after else -math.inf
            if not grids:
                break
        lower, upper = self._solved.age(floats(found)).tolist()
        return Interval(estimate, lower, upper, _KIND)


def fit_mixture(data: LifeData, kind: str = TWO) -> Mixture:
    kind = checks.choice(kind, "kind", KINDS)
    check_mixture_exists(data, kind)
    sample = data.sample
    solved = _solutions.get((sample.key, kind), lambda: Solved.of(sample, kind))
    maxima, p_value = solved.maxima, evidence_of(sample, kind).p_value
    fraction, shape_1, scale_1, shape_2, scale_2 = solved.parameters(solved.best)
    failures, is_two = solved.terms.failures_of(solved.best)[0].sum(axis=1), kind == TWO and maxima.is_split
    warnings = [wording.on_populations(failures)] * is_two
    if maxima.spike is not None:
        narrow = int(maxima.spike[SHAPES].argmax())
        held, time = (
            solved.terms.failures_of(maxima.spike)[0, narrow].sum(),
            solved.parameters(maxima.spike)[2::2][narrow],
        )
        warnings.append(wording.on_spike(held, time, solved.log_likelihood, maxima.spike_gain - float(maxima.gains[0])))
    fraction = fraction if maxima.is_split else 1.0
    second_fails = is_two and failures[1] > wording.NO_FAILURES
    return Mixture(
        kind=kind,
        fraction=fraction,
        shape_1=shape_1,
        scale_1=scale_1,
        shape_2=shape_2 if second_fails else None,
        scale_2=scale_2 if second_fails else None,
        log_likelihood=solved.log_likelihood,
        p_value=p_value,
        verdict=wording.verdict(kind, p_value, fraction),
        warnings=tuple(filter(None, warnings)),
        data=data,
        _solved=solved,
    )
