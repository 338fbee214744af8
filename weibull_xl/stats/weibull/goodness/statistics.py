"""Anderson-Darling A2, Cramer-von Mises W2, Watson U2 and Kolmogorov D, along an axis.

Each is an integral of the distance between the fitted distribution and the Kaplan-Meier estimate, up to the last time
observed. For a complete sample that gives the usual sums exactly, ties included.
"""

from collections.abc import Callable
from enum import IntEnum

import numpy as np

from weibull_xl.stats.data.stack import Stack
from weibull_xl.stats.empirical.ranks import Ranking
from weibull_xl.stats.numerics.arrays import Floats, blocks, dot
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
