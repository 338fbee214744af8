"""The likelihood at a fixed threshold, where the Weibull is an extreme value distribution on log age.

With z = level + shape * y it is concave in (level, shape), so Newton's method finds its one maximum.
"""

from dataclasses import dataclass, replace

import numpy as np

from weibull_xl.stats.data.sample import Sample
from weibull_xl.stats.data.stack import Stack
from weibull_xl.stats.numerics.arrays import BLOCK_VALUES, Floats, Indices, dot, pick, total
from weibull_xl.stats.numerics.newton import MOST_STEPS, TOLERANCE, Derivatives, climb
from weibull_xl.stats.weibull.curves import Curves


@dataclass(frozen=True)
class LogAges:
    """Rows of a stack, each at its own gap. `y` is the log age less `top`, that of the latest time, so y <= 0."""

    gap: Floats
    top: Floats
    ratio: Floats  # time / gap
    y: Floats
    units: Floats | None
    failed: Floats
    exact: Floats  # the number of exact failures
    exact_sum: Floats  # the sum of their y
    between: "LogIntervals | None"

    @classmethod
    def of(cls, stack: Stack, rows: Indices, gap: Floats) -> "LogAges":
        ratio = pick(stack.time, rows) / gap[:, None]
        units = None if stack.plain else pick(stack.units, rows)
        if stack.has_early_times:
            # A unit suspended before the threshold was never at risk.
            started = ratio > -1
            ratio, units = ratio * started, pick(stack.units, rows) * started
        top = np.log1p(pick(stack.latest, rows) / gap)
        y = np.log1p(ratio)
        y -= top[:, None]
        failed = pick(stack.failed, rows)
        between = None
        if stack.intervals is not None:
            lower, upper = (pick(end, rows) / gap[:, None] for end in (stack.intervals.lower, stack.intervals.upper))
            between = LogIntervals.of(lower, upper, pick(stack.intervals.count, rows), top)
        return cls(gap, top, ratio, y, units, failed, pick(stack.exact_failures, rows), dot(y, failed), between)

    def __getitem__(self, rows: Indices) -> "LogAges":
        return LogAges(
            *(self.gap[rows], self.top[rows], self.ratio[rows], self.y[rows]),
            None if self.units is None else pick(self.units, rows),
            *(pick(self.failed, rows), pick(self.exact, rows), self.exact_sum[rows]),
            None if self.between is None else self.between[rows],
        )

    def powers(self, shape: Floats) -> Floats:
        return _powers(self.y, self.units, shape)

    def inverse_age_ratio(self, powers: Floats) -> Floats:
        """The failures' mean of 1 / age over its mean under `powers`: one side of the threshold's equation."""
        inverse_age = 1 / (1 + self.ratio)
        return dot(inverse_age, self.failed) / self.exact * total(powers) / dot(inverse_age, powers)

    def exact_terms(self, shape: Floats, level: Floats) -> Floats:
        """The sum of the log hazards at the exact failures."""
        return self.exact * (np.log(shape / self.gap) + level - self.top) + (shape - 1) * self.exact_sum

    def derivatives(self, shape: Floats, level: Floats) -> Derivatives:
        hazard, first, second = np.exp(level) * _power_sums(self.y, self.units, shape)
        own = Derivatives(
            self.exact_terms(shape, level) - hazard,
            self.exact - hazard,
            self.exact / shape + self.exact_sum - first,
            *(hazard, first, second + self.exact / shape**2),
        )
        return own if self.between is None else own.plus(self.between.derivatives(shape, level))

    def maximum(self, start: Floats | None = None, fixed_shape: float | None = None) -> tuple[Floats, Floats]:
        """The (shape, level) of highest likelihood; `start` is a guess at the shape."""
        if self.between is not None:
            return self._maximum_with_intervals(self.between, start, fixed_shape)
        shape = self.solve_shape(start) if fixed_shape is None else np.full(len(self.y), fixed_shape)
        size, _, _ = _power_sums(self.y, self.units, shape)
        return shape, np.log(self.exact / size)

    def solve_shape(self, start: Floats | None = None, weight: float = 1.0) -> Floats:
        """The root of weight / shape = (mean y, weighted by the powers) - (mean y of the failures)."""
        y, units, mean = self.y, self.units, self.exact_sum / self.exact
        low, high = -weight / mean, np.full(len(y), np.inf)
        if start is None and units is None:
            start = 1.28 / np.sqrt(dot(y, y) / self.exact - mean * mean)  # pi / sqrt(6) over the deviation
        shape = low if start is None else np.fmax(start, low)
        if len(y) == 1:  # on one row, arithmetic on scalars takes a fraction of the time; the loop below backs it up
            for _ in range(6):
                size, first, second = _power_sums(y, units, shape)
                old, shape = shape[0], _better_shape(size[0], first[0], second[0], mean[0], shape[0], weight)[None]
                if abs(shape[0] - old) <= TOLERANCE * old:
                    return shape
        result = np.empty(len(y))
        active: Indices = np.arange(len(y))
        for step in range(MOST_STEPS):
            new = _better_shape(*_power_sums(y, units, shape), mean, shape, weight)
            going = np.abs(new - shape) > TOLERANCE * shape
            if step >= 4:  # rare, so the bracket that rules out cycles is kept only from here
                low, high = np.where(new > shape, shape, low), np.where(new < shape, shape, high)
                astray = going & np.isfinite(high) & ((new <= low) | (new >= high) | (step % 4 == 3))
                new = np.where(astray, np.sqrt(low * high), new)
            shape = new
            remaining = np.count_nonzero(going)
            if not remaining:
                break
            if 2 * remaining < len(y) and y.size > 2048:
                result[active] = shape
                rows = np.flatnonzero(going)
                active = active[rows]
                y, mean, shape, low, high = (part[rows] for part in (y, mean, shape, low, high))
                units = None if units is None else pick(units, rows)
        result[active] = shape
        return result

    def _maximum_with_intervals(
        self, between: "LogIntervals", start: Floats | None, fixed_shape: float | None
    ) -> tuple[Floats, Floats]:
        failures = self.exact + total(between.count)
        if fixed_shape is not None:
            shape = np.full(len(self.y), fixed_shape)
        elif start is None:
            middles = np.minimum(between.y - between.width / 2, 0.0)
            shape = replace(self, exact=failures, exact_sum=self.exact_sum + dot(middles, between.count)).solve_shape()
        else:
            shape = start
        level = np.log(failures / total(self.powers(shape)))

        def derivatives(rows: Indices, shape: Floats, level: Floats) -> Derivatives:
            return (self if len(rows) == len(self.y) else self[rows]).derivatives(shape, level)

        return climb(derivatives, shape, level, fixed_shape is not None)


@dataclass(frozen=True)
class LogIntervals:
    """Failures within intervals, given survival to the lower end. `y` is at the upper end."""

    lower: Floats  # over the gap; 0 where the interval reaches below the threshold
    upper: Floats
    y: Floats
    width: Floats  # in log age; 0 stands for infinite, where `closed` is 0
    closed: Floats
    count: Floats

    @classmethod
    def of(cls, lower: Floats, upper: Floats, count: Floats, top: Floats) -> "LogIntervals":
        closed = lower > -1
        lower = np.where(closed, lower, 0.0)
        width = np.maximum(np.log1p((upper - lower) / (1 + lower)), 1e-150) * closed
        return cls(lower, upper, np.log1p(upper) - top[:, None], width, closed.astype(np.float64), count)

    def __getitem__(self, rows: Indices) -> "LogIntervals":
        columns = (self.lower, self.upper, self.y, self.width, self.closed, self.count)
        return LogIntervals(*(pick(column, rows) for column in columns))

    def parts(self, shape: Floats, level: Floats) -> tuple[Floats, Floats, Floats]:
        """The hazard accumulated within each interval, d(ln probability) / d(ln that), and H(lower) / that."""
        spanned = shape[:, None] * self.width
        odds = self.closed / np.expm1(np.minimum(spanned + (1 - self.closed), 700))
        z = np.clip(level[:, None] + shape[:, None] * self.y, -300, 300)
        hazard = np.minimum(np.exp(z) / (1 + odds), 700)
        return hazard, hazard / np.expm1(hazard), odds

    def derivatives(self, shape: Floats, level: Floats) -> Derivatives:
        hazard, rate, odds = self.parts(shape, level)
        stretch = self.width * odds
        lever = self.y + stretch
        first = rate * self.count
        second = first * (hazard + rate - 1)
        mixed = second * lever
        return Derivatives(
            dot(np.log(-np.expm1(-hazard)), self.count),
            *(total(first), dot(first, lever), total(second), total(mixed)),
            dot(mixed, lever) + dot(first * stretch, self.width + stretch),
        )


def _better_shape(size: Floats, first: Floats, second: Floats, mean: Floats, shape: Floats, weight: float) -> Floats:
    """Newton on the right side of the shape's equation, the left kept exact: a quadratic with one positive root."""
    centre = first / size
    spread = second / size - centre * centre
    linear = centre - mean - spread * shape
    return 2 * weight / (linear + (linear * linear + 4 * weight * spread) ** 0.5)


def _powers(y: Floats, units: Floats | None, shape: Floats) -> Floats:
    powers = y * shape[:, None]
    np.exp(powers, out=powers)
    if units is not None:
        powers *= units
    return powers


def _power_sums(y: Floats, units: Floats | None, shape: Floats) -> tuple[Floats, Floats, Floats]:
    """The row sums of the powers times 1, y and y^2. A long row is halved until it fits the cache."""
    if y.shape[1] > BLOCK_VALUES:
        halves = np.s_[:, : y.shape[1] // 2], np.s_[:, y.shape[1] // 2 :]
        left, right = (_power_sums(y[half], None if units is None else units[half], shape) for half in halves)
        size, first, second = map(np.add, left, right)
        return size, first, second
    powers = _powers(y, units, shape)
    size = total(powers)
    powers *= y
    return size, total(powers), dot(powers, y)


def log_likelihood(sample: Sample, curve: Curves) -> float:
    """Of one sample under one curve, in the data's own units."""
    with np.errstate(all="ignore"):
        value = (curve.log_hazard(sample.exact) - curve.cumulative_hazard(sample.exact))[0] * sample.exact_count
        if sample.is_complete:
            return float(value.sum())
        survived = curve.cumulative_hazard(sample.suspended)[0] * sample.suspended_count
        before, after = (curve.cumulative_hazard(end)[0] for end in (sample.lower, sample.upper))
        between = (np.log(-np.expm1(before - after)) - before) * sample.interval_count
    return float(value.sum() - survived.sum() + between.sum())
