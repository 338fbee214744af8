"""Turnbull's (1976) estimate of the fraction failed, from any mix of censored data."""

import numpy as np

from weibull_xl.stats.data.sample import Sample
from weibull_xl.stats.numerics.arrays import Floats, Indices, floats


def turnbull(sample: Sample) -> tuple[Floats, Floats, Floats]:
    """The intervals (lower, upper] that can hold probability, and how much each holds. Exact times have equal ends."""
    # An exact failure is the interval from just below its time.
    lower = np.concatenate([np.nextafter(sample.exact, -np.inf), sample.suspended, sample.lower])
    upper = np.concatenate([sample.exact, np.full(len(sample.suspended), np.inf), sample.upper])
    weight = np.concatenate([sample.exact_count, sample.suspended_count, sample.interval_count]) / sample.units
    ends = np.concatenate([upper, lower])
    order = np.argsort(ends, kind="stable")
    opens = order >= len(upper)
    innermost = np.flatnonzero(opens[:-1] & ~opens[1:])
    starts, stops = ends[order[innermost]], ends[order[innermost + 1]]
    first, last = np.searchsorted(starts, lower), np.searchsorted(stops, upper, side="right")
    mass = _masses(first, last, weight, len(starts))
    return np.where(np.isin(stops, sample.exact), stops, starts), stops, mass


def _masses(first: Indices, last: Indices, weight: Floats, size: int) -> Floats:
    """Alternate self-consistency with convex-minorant steps (Wellner & Zhan 1997); the former alone can crawl."""

    def sums(values: Floats, sign: int) -> Floats:
        return floats(np.bincount(last, values, size + 1) + sign * np.bincount(first, values, size + 1))

    def merit(cumulative: Floats) -> float:
        with np.errstate(divide="ignore"):
            return float((weight * np.log(cumulative[last] - cumulative[first])).sum())

    cumulative = np.linspace(0.0, 1.0, size + 1)
    for _ in range(500 if size > 1 else 0):
        previous = cumulative
        gain = -np.cumsum(sums(weight / (cumulative[last] - cumulative[first]), -1))[:-1]
        cumulative = np.concatenate([[0.0], np.cumsum(np.diff(cumulative) * gain)])
        probability = cumulative[last] - cumulative[first]
        slope, curvature = sums(weight / probability, -1)[1:-1], sums(weight / probability**2, 1)[1:-1]
        target = cumulative.copy()
        target[1:-1] = nearest_rising(cumulative[1:-1] + slope / curvature, curvature).clip(0, target[-1])
        trials = ((1 - length) * cumulative + length * target for length in 0.5 ** np.arange(8))
        reached = merit(cumulative)
        cumulative = next((trial for trial in trials if merit(trial) > reached), cumulative)
        if np.abs(cumulative - previous).max() < 1e-11:
            break
    return np.diff(cumulative)


def nearest_rising(values: Floats, weights: Floats) -> Floats:
    """Isotonic regression: every falling run is pooled into its weighted mean, until none is left."""
    sizes = np.ones(len(values), dtype=np.intp)
    while len(starts := np.flatnonzero(np.diff(values, prepend=-np.inf) > 0)) < len(values):
        sums, weights, sizes = (np.add.reduceat(part, starts) for part in (values * weights, weights, sizes))
        values = sums / weights
    return np.repeat(values, sizes)
