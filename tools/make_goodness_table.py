"""Simulate stats/weibull/tables/goodness.npz: quantiles of A2, W2, U2 and root(n) D for complete samples.

    python tools/make_goodness_table.py        (about 20 minutes on one core)

Every replicate is refitted by the whole A/B/C procedure. All shapes at one n share their random numbers, which keeps
the table smooth along the shape.
"""

import math

import numpy as np

from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.stats.weibull import tables
from weibull_xl.stats.weibull.estimators.estimates import Model
from weibull_xl.stats.weibull.goodness.asymptotic import kernel
from weibull_xl.stats.weibull.goodness.statistics import statistics
from weibull_xl.stats.weibull.replicates import Experiment

SEED = 56_3_491
UNITS = (5, 6, 7, 8, 9, 10, 12, 15, 20, 25, 30, 40, 60, 100, 200, 1000)
INVERSE_SHAPES = (0, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.2, 1.5, 2, 3, 5, 8)
LIMITING_INVERSE_SHAPES = (0, 0.1, 0.2, 0.3, 0.4, 0.45, 0.5)
LOG_ODDS = np.concatenate([[-6, -5, -4], np.arange(-3, 5.1, 0.5), [6, 7]])
LEVELS = 1 / (1 + np.exp(-LOG_ODDS))


def quantiles(units: int, inverse_shape: float | None) -> Floats:
    """A row for each statistic; None stands for two parameters."""
    replicates = 50_000 if units <= 100 else 30_000 if units < 1000 else 20_000
    if inverse_shape is None:
        experiment, replicates = Experiment(Model(threshold=0.0), 1.0, units, units), 8 * replicates
    else:
        experiment = Experiment(Model(), 1 / inverse_shape if inverse_shape else math.inf, units, units)
    simulated = np.concatenate([statistics(*refit) for refit in experiment.refits(replicates, SEED + units)])
    return np.quantile(simulated, LEVELS, axis=0).T


def limiting_kolmogorov(inverse_shape: float, points: int = 400, replicates: int = 100_000) -> Floats:
    """The largest excursion of the limiting Gaussian process."""
    variances, vectors = np.linalg.eigh(kernel(np.arange(1, points) / points, inverse_shape))
    root = (vectors * np.sqrt(variances.clip(0))) @ vectors.T
    random = np.random.default_rng(SEED)
    largest = [np.abs(random.standard_normal((1000, points - 1)) @ root).max(axis=1) for _ in range(replicates // 1000)]
    # Siegmund's correction for what the process does between the points
    return np.quantile(np.concatenate(largest) + 0.5826 / math.sqrt(points), LEVELS)


def main() -> None:
    np.savez_compressed(
        tables.FOLDER / "goodness.npz",
        units=UNITS,
        inverse_shape=INVERSE_SHAPES,
        log_odds=LOG_ODDS,
        limiting_inverse_shape=LIMITING_INVERSE_SHAPES,
        limiting_kolmogorov=np.array([limiting_kolmogorov(c) for c in LIMITING_INVERSE_SHAPES], dtype=np.float16),
        two_parameters=np.array([quantiles(units, None) for units in UNITS], dtype=np.float16),
        three_parameters=np.array([[quantiles(units, c) for units in UNITS] for c in INVERSE_SHAPES], dtype=np.float16),
    )


if __name__ == "__main__":
    main()
