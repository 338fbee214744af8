"""Anderson-Darling A2, Cramer-von Mises W2, Watson U2 and Kolmogorov D, along an axis.

Each is an integral of the distance between the fitted distribution and the Kaplan-Meier estimate, up to the last time
observed. For a complete sample that gives the usual sums exactly, ties included.
"""

from collections.abc import Callable
from enum import IntEnum

import numpy as np

from weibull_xl.stats.data.sample import Sample
from weibull_xl.stats.data.stack import Stack
from weibull_xl.stats.empirical.ranks import Ranking
from weibull_xl.stats.numerics.arrays import Floats, blocks, dot, total
from weibull_xl.stats.weibull.curves import Curves


class Statistic(IntEnum):
    """The place of each statistic in a row of them."""

    A2 = 0
    W2 = 1
    U2 = 2
    D = 3


def statistics(stack: Stack, curves: Curves, skip_first: bool = False) -> Floats:
    """One row for each sample: A2, W2, U2, and D times the root of n, so that all four settle as n grows."""
    ranking = Ranking.of(stack, stack.units * (stack.time > 0) if skip_first else None)
    return distances(stack, ranking, curves.cumulative_hazard)


def sample_statistics(sample: Sample, curve: Curves, skip_first: bool = False) -> Floats:
    """`statistics` of one sample without late entry. It is sorted already, and only its failures need the fit."""
    if sample.is_complete or skip_first:
        return statistics(Stack.of(sample), curve, skip_first)[0]
    # The last time observed closes the integrals.
    times, failed = np.append(sample.exact, sample.last_time), np.append(sample.exact_count, 0.0)
    leaving = np.bincount(sample.exact.searchsorted(sample.suspended, "right"), sample.suspended_count, len(times))
    at_risk = sample.units - np.cumsum(leaving + failed) + failed
    as_given = Stack(np.zeros(1), np.ones(1), times[None], failed[None], failed[None])
    return distances(as_given, Ranking(times[None], failed[None], at_risk[None]), curve.cumulative_hazard)[0]


def exposure_statistics(stack: Stack, curves: Curves, skip_first: bool = False) -> Floats:
    """The same four, of whether the failures come evenly along the total hazard that the units have run up.

    Kaplan-Meier is erratic where few units are at risk. These weigh each age by its units, so they hardly depend on
    how the units came and went.
    """
    ranking = Ranking.of(stack, stack.units * (stack.time > 0) if skip_first else None)
    hazard = curves.cumulative_hazard(stack.anchor[:, None] + ranking.time * stack.span[:, None])
    run_up = np.cumsum(ranking.at_risk * np.diff(hazard, axis=1, prepend=0.0), axis=1)
    share = run_up / run_up[:, -1:]
    failed = ranking.failed * (share < 1 - 1e-12)  # a failure that ends the watch is bound to lie there
    count = total(failed)
    step = failed / count[:, None]
    anderson, cramer, mean_miss, largest = _sums(-np.log1p(-share * (failed > 0)), np.cumsum(step, axis=1), step)
    watson = cramer - mean_miss**2
    return np.column_stack([count * (anderson - 1), count * cramer, count * watson, np.sqrt(count) * largest])


def distances(stack: Stack, ranking: Ranking, cumulative_hazard: Callable[[Floats], Floats]) -> Floats:
    """The statistics, for any fitted distribution."""

    def hazard_in(columns: slice) -> Floats:
        return cumulative_hazard(stack.anchor[:, None] + ranking.time[:, columns] * stack.span[:, None])

    units, left = ranking.exposed, ranking.survival()
    drop = -np.diff(left, axis=1, prepend=1.0)
    parts = np.array([_sums(hazard_in(part), 1 - left[:, part], drop[:, part]) for part in blocks(left.shape[1], 1)])
    *summed, distance = parts.swapaxes(0, 1)
    (anderson, cramer, mean_miss), largest = np.sum(summed, axis=1), distance.max(axis=0)

    # The stretch from the last failure to the last time observed
    unseen, last_hazard = left[:, -1], hazard_in(slice(-1, None))[:, 0]
    seen, top = 1 - unseen, np.where(unseen > 0, -np.expm1(-last_hazard), 1.0)
    anderson += seen**2 * np.log(top) + unseen**2 * last_hazard - top
    cramer += (top - seen) ** 3 / 3
    watson = cramer - (mean_miss + (top - seen) ** 2 / 2) ** 2 / top
    kolmogorov = np.maximum(largest, top - seen)
    return np.column_stack([units * anderson, units * cramer, units * watson, np.sqrt(units) * kolmogorov])


def _sums(hazard: Floats, after: Floats, step: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """What a run of steps adds to A2, W2 and the mean distance, and the largest distance within it."""
    middle, fitted = after - step / 2, -np.expm1(-hazard)
    with np.errstate(divide="ignore"):
        log_fitted = np.log(np.where(step > 0, fitted, 1.0))
    miss = fitted - middle
    return (
        2 * (dot(step * (1 - middle), hazard) - dot(step * middle, log_fitted)),
        dot(miss * step, miss) + dot(step * step, step) / 12,
        dot(step, miss),
        ((np.abs(miss) + step / 2) * (step > 0)).max(axis=1),
    )
