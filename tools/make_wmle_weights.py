"""Simulate stats/weibull/tables/wmle_weights.npz: the median weights of Cousineau's (2009) weighted likelihood.

    python tools/make_wmle_weights.py        (about 3 minutes)

With Z a sample of n unit exponentials and c = 1 / shape:
    W1 = mean(Z)
    W2 = sum(Z ln Z) / sum(Z) - mean(ln Z)
    W3 = W1' * sum(Z^-c) / sum(Z^(1 - c)), with W1' from an independent sample
"""

import numpy as np
from scipy import special

from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.stats.numerics.roots import solve_one
from weibull_xl.stats.weibull import tables

SEED = 2009
REPLICATES = 40_000
UNITS = (*range(1, 17), 20, 24, 32, 48, 64, 96, *(2**power for power in (7, 8, 9, 10, 11, 12, 14, 16, 18, 20)))
INVERSE_SHAPES = np.concatenate([[1e-4], np.arange(0.025, 1.01, 0.025), np.geomspace(1.05, 20, 30)])


def samples(units: int, random: np.random.Generator) -> tuple[Floats, Floats]:
    """Sorted exponential samples, and the share of each column. In large ones, a column stands for several ranks."""
    ranks = np.arange(1.0, units + 1)
    if units > 512:
        ranks = np.unique(np.round((units + 1) * special.expit(np.arange(-15, 15, 0.04))).clip(1, units))
    running = np.cumsum(
        random.standard_gamma(np.diff(ranks, prepend=0, append=units + 1), (REPLICATES, len(ranks) + 1)), axis=1
    )
    edges = np.concatenate([[0.5], (ranks[:-1] + ranks[1:]) / 2, [units + 0.5]])
    return -np.log1p(-running[:, :-1] / running[:, -1:]), np.diff(edges) / units


def median_log_third(z: Floats, share: Floats, units: int, inverse_shape: float) -> float:
    """W3 is T times W1' / mean(Z), an independent F ratio. Averaging over that ratio exactly removes most noise."""
    powers = (z / z[:, :1]) ** -inverse_shape
    log_t = np.log((z @ share) * (powers @ share) / ((powers * z) @ share))
    grid = np.linspace(-14, 14, 8001) / np.sqrt(units)
    ratio_cdf = special.betainc(units, units, special.expit(grid))
    return solve_one(
        lambda x: float(np.interp(x - log_t, grid, ratio_cdf).mean()) - 0.5, log_t.min() - 1, log_t.max() + 1
    )


def weights(units: int) -> tuple[float, float, list[float]]:
    z, share = samples(units, np.random.default_rng([SEED, units]))
    second = (z * np.log(z)) @ share / (z @ share) - np.log(z) @ share
    # mean(Z) has a gamma distribution, so its median needs no simulation.
    first = special.gammaincinv(units, 0.5) / units
    return first, float(np.median(second)), [median_log_third(z, share, units, c) / c for c in INVERSE_SHAPES]


def main() -> None:
    first, second, third = zip(*map(weights, UNITS), strict=True)
    np.savez_compressed(
        tables.FOLDER / "wmle_weights.npz",
        units=UNITS,
        inverse_shape=INVERSE_SHAPES,
        w1=first,
        w2=second,
        shape_times_log_w3=np.array(third, dtype=np.float32),
    )


if __name__ == "__main__":
    main()
