"""Whether lifetimes grow or shrink from row to row: a permutation test, which assumes no distribution."""

import math
from typing import NamedTuple

import numpy as np

from weibull_xl.stats.numerics.arrays import Flags, Floats, Indices

_SEED = 19630375
_SHUFFLES = 4999
_MOST_SHUFFLED = 40  # beyond this many values, the normal curve is as good as the shuffles


class OrderTest(NamedTuple):
    p_value: float  # two-sided
    rises: bool  # the later rows have the higher scores


def order_test(score: Floats, run: Indices) -> OrderTest:
    """Scores of about 1 against the position within each `run`. The runs' numbers rise from row to row."""
    sizes = np.bincount(run)
    movable = sizes[run] > 1
    place = np.arange(len(run)) - (np.cumsum(sizes) - (sizes + 1) / 2)[run]
    score, place, run = score[movable], place[movable], run[movable]
    score = score - np.bincount(run, score)[run] / sizes[run]
    variance = float((np.bincount(run, score**2)[run] * place**2 / (sizes[run] - 1)).sum())
    if variance < 1e-12:
        return OrderTest(1.0, False)
    observed = float((score * place).sum())
    if len(run) > _MOST_SHUFFLED:
        return OrderTest(math.erfc(abs(observed) / math.sqrt(2 * variance)), observed > 0)
    random, shuffled = np.random.default_rng(_SEED), np.zeros(_SHUFFLES)
    for rows in np.split(np.arange(len(run)), np.flatnonzero(np.diff(run)) + 1):
        shuffled += np.einsum("ij,j->i", random.permuted(np.tile(score[rows], (_SHUFFLES, 1)), axis=1), place[rows])
    as_far = int(np.count_nonzero(np.abs(shuffled) >= abs(observed) - 1e-9))
    return OrderTest((1 + as_far) / (1 + _SHUFFLES), observed > 0)


def log_rank_scores(times: Floats, failed: Flags) -> Floats:
    """The hazard that each unit lived through, less 1 if it failed: high for a long life.

    No ranks show a drifting scale better, whatever the Weibull's shape.
    """
    _, level, units = np.unique(times, return_inverse=True, return_counts=True)
    at_risk = len(times) - np.cumsum(units) + units
    return np.cumsum(np.bincount(level, failed) / at_risk)[level] - failed
