"""Simulate the test of two populations on single Weibulls, and write its quantiles to tables/mixture.npz."""

import numpy as np

from weibull_xl.stats.data.stack import Stack
from weibull_xl.stats.models.mixture.evidence import best_penalised
from weibull_xl.stats.models.mixture.likelihood import Terms
from weibull_xl.stats.numerics.arrays import Floats, dot, floats, total
from weibull_xl.stats.weibull import tables
from weibull_xl.stats.weibull.estimators import estimate
from weibull_xl.stats.weibull.estimators.estimates import Model

FAILURES = (6, 10, 20, 50, 200)
DEPTHS = (0.02, 0.6, 0.85, 1.0)  # the fraction that has failed when the test stops
TAILS = floats([0.9, 0.7, 0.5, 0.3, 0.2, 0.1, 0.05, 0.025, 0.01])
BLOCKS, SAMPLES_IN_BLOCK = 8, 500


def stacked_terms(times: Floats, count: Floats, exact: Floats) -> Terms:
    """Many samples at once, one to a row."""
    heights = estimate(Stack.censored(times, count, exact), Model(threshold=0.0)).curves.z(times)
    centre = dot(heights, exact) / total(exact)
    return Terms(heights - centre[:, None], count, exact, centre)


def ratios(random: np.random.Generator, failures: int, depth: float) -> Floats:
    """The ratio depends on neither shape nor scale, so exponential lives serve for all."""
    times = -np.log1p(-depth * random.random((SAMPLES_IN_BLOCK, failures)))
    count = exact = np.ones((1, failures))
    if depth < 1:
        times = np.column_stack([times, np.full(len(times), -np.log1p(-depth))])
        count, exact = np.column_stack([count, [round(failures / depth) - failures]]), np.column_stack([exact, [0.0]])
    return best_penalised(stacked_terms(times, count, exact))[1]


def quantiles(failures: int, depth: float) -> Floats:
    random = np.random.default_rng([failures, round(100 * depth)])
    return np.quantile([ratios(random, failures, depth) for _ in range(BLOCKS)], 1 - TAILS)


def main() -> None:
    table = floats([[quantiles(failures, depth) for depth in DEPTHS] for failures in FAILURES])
    np.savez(tables.FOLDER / "mixture.npz", failures=FAILURES, depth=DEPTHS, tail=TAILS, quantiles=table.round(3))


if __name__ == "__main__":
    main()
