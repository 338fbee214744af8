"""Simulate stats/weibull/tables/goodness.npz: quantiles of A2, W2, U2 and root(n) D for complete samples.

    python tools/make_goodness_table.py           (about 15 minutes on one core)
    python tools/make_goodness_table.py 5 6 7     (only the three-parameter rows of those sizes)

Every replicate is refitted by the whole A/B/C procedure. All shapes at one n share their random numbers, which keeps
the table smooth along the shape. A user looks the table up at the fitted shape, not the true one, so small samples get
a second calibration: the factors on the upper quantiles with which that look-up holds its level.
"""

import math
import sys

import numpy as np

from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.stats.weibull import tables
from weibull_xl.stats.weibull.estimators.estimates import Model
from weibull_xl.stats.weibull.goodness.asymptotic import kernel
from weibull_xl.stats.weibull.goodness.calibrated import TAIL_LOG_ODDS
from weibull_xl.stats.weibull.goodness.statistics import Statistic, statistics
from weibull_xl.stats.weibull.replicates import Experiment

SEED = 56_3_491
UNITS = (5, 6, 7, 8, 9, 10, 12, 15, 20, 25, 30, 40, 60, 100, 200, 1000)
INVERSE_SHAPES = (0, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.2, 1.5, 2, 3, 5, 8)
LIMITING_INVERSE_SHAPES = (0, 0.1, 0.2, 0.3, 0.4, 0.45, 0.5)
LOG_ODDS = np.concatenate([[-6, -5, -4], np.arange(-3, 5.1, 0.5), [6, 7]])
LEVELS = 1 / (1 + np.exp(-LOG_ODDS))
REPLICATES = {100: 50_000, 1000: 20_000}  # with three parameters; 30,000 at the other sizes
LARGEST_RECALIBRATED = 60
ROUNDS = 8  # more would chase the simulation's noise


def simulate(experiment: Experiment, replicates: int) -> tuple[Floats, Floats]:
    """The statistics of each replicate, and the inverse of its fitted shape."""
    refits = experiment.refits(replicates, SEED + experiment.units)
    simulated, inverse = zip(*((statistics(stack, curves), 1 / curves.shape) for stack, curves in refits), strict=True)
    return np.concatenate(simulated), np.concatenate(inverse)


def two_parameters(units: int) -> Floats:
    """A row of quantiles for each statistic."""
    replicates = 400_000 if units <= 100 else 240_000 if units < 1000 else 160_000
    simulated, _ = simulate(Experiment(Model(threshold=0.0), 1.0, units, units), replicates)
    return np.quantile(simulated, LEVELS, axis=0).T


def three_parameters(units: int) -> tuple[Floats, Floats]:
    """For each inverse shape: a row of quantiles for each statistic, and the factor for each."""
    experiments = (Experiment(Model(), 1 / c if c else math.inf, units, units) for c in INVERSE_SHAPES)
    runs = [simulate(experiment, REPLICATES.get(units, 30_000)) for experiment in experiments]
    quantiles = np.array([np.quantile(simulated, LEVELS, axis=0).T for simulated, _ in runs])
    points = quantiles[:, :, LOG_ODDS.searchsorted(TAIL_LOG_ODDS)]
    factors = np.ones_like(points)
    for _ in range(ROUNDS if units <= LARGEST_RECALIBRATED else 0):
        factors *= [excess(*run, points * factors) for run in runs]
    return quantiles, factors


def excess(simulated: Floats, fitted_inverse: Floats, points: Floats) -> Floats:
    """By what factor the critical points fall short, when each replicate looks its own up."""
    looked_up = np.column_stack([np.interp(fitted_inverse, INVERSE_SHAPES, column) for column in points.T])
    return np.quantile(simulated / looked_up, 1 / (1 + math.exp(-TAIL_LOG_ODDS)), axis=0)


def limiting_kolmogorov(inverse_shape: float, points: int = 400, replicates: int = 100_000) -> Floats:
    """The largest excursion of the limiting Gaussian process."""
    variances, vectors = np.linalg.eigh(kernel(np.arange(1, points) / points, inverse_shape))
    root = (vectors * np.sqrt(variances.clip(0))) @ vectors.T
    random = np.random.default_rng(SEED)
    largest = [np.abs(random.standard_normal((1000, points - 1)) @ root).max(axis=1) for _ in range(replicates // 1000)]
    # Siegmund's correction for what the process does between the points
    return np.quantile(np.concatenate(largest) + 0.5826 / math.sqrt(points), LEVELS)


def whole_table() -> dict[str, Floats]:
    """All but the three-parameter rows, which are left blank."""
    return {
        "units": np.array(UNITS),
        "inverse_shape": np.array(INVERSE_SHAPES),
        "log_odds": LOG_ODDS,
        "limiting_inverse_shape": np.array(LIMITING_INVERSE_SHAPES),
        "limiting_kolmogorov": np.array([limiting_kolmogorov(c) for c in LIMITING_INVERSE_SHAPES], dtype=np.float16),
        "two_parameters": np.array([two_parameters(units) for units in UNITS], dtype=np.float16),
        "three_parameters": np.ones((len(INVERSE_SHAPES), len(UNITS), len(Statistic), len(LEVELS)), dtype=np.float16),
        "tail_factors": np.ones((len(INVERSE_SHAPES), len(UNITS), len(Statistic)), dtype=np.float16),
    }


def main(sizes: list[int]) -> None:
    path = tables.FOLDER / "goodness.npz"
    table = dict(np.load(path)) if sizes else whole_table()
    for units in sizes or UNITS:
        row = UNITS.index(units)
        table["three_parameters"][:, row], table["tail_factors"][:, row] = three_parameters(units)
    np.savez_compressed(path, **table)


if __name__ == "__main__":
    main([int(size) for size in sys.argv[1:]])
