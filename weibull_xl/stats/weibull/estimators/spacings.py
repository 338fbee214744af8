"""Maximum product of spacings, on all values or on deciles. Either is the likelihood of made-up interval data."""

import numpy as np

from weibull_xl.stats.data.stack import LIMIT, Intervals, Stack
from weibull_xl.stats.numerics.arrays import Floats, Indices
from weibull_xl.stats.weibull.estimators.estimates import Estimates, Model
from weibull_xl.stats.weibull.estimators.maximum_likelihood import best_threshold, settle
from weibull_xl.stats.weibull.estimators.profile import Likelihood, Point, Profile, Search

QUANTILE_BINS = 10


class Spacings(Profile):
    """Bins that end at the columns `cuts` and hold `counts`, the last of them open; `tied` units count by density."""

    def __init__(self, stack: Stack, cuts: Indices, counts: Floats, tied: Floats) -> None:
        super().__init__(stack)
        upper = stack.time[:, cuts]
        lower = np.concatenate([np.full((len(stack), 1), -np.inf), upper[:, :-1]], axis=1)
        bins = Intervals(lower, upper, counts[None, :-1])
        self._likelihood = Likelihood(
            Stack(stack.anchor, stack.span, upper, (counts[1:] + tied)[None], tied[None], bins)
        )

    def line(self, rows: Indices, gap: Floats, fixed_shape: float | None) -> tuple[Floats, Floats]:
        return self._likelihood.line(rows, gap, fixed_shape)

    def point(self, rows: Indices, gap: Floats, start: Floats | None) -> Point:
        return self._likelihood.point(rows, gap, start)


def product_of_spacings(stack: Stack, model: Model) -> Estimates:
    failed = stack.failed[0]
    counts, tied = np.ones(len(failed) + 1), failed - 1
    # A density at the smallest value would have no bound, so its ties share the first spacing.
    counts[0], tied[0] = failed[0], 0
    return _fit(Spacings(stack, np.arange(len(failed)), counts, tied), model)


def quantile_product(stack: Stack, model: Model) -> Estimates:
    ranks = np.cumsum(stack.failed[0])
    spacings = ranks[-1] + 1
    deciles = np.round(spacings * np.arange(QUANTILE_BINS) / QUANTILE_BINS)
    # The cut at the smallest value keeps the threshold below it.
    cuts = np.unique(np.searchsorted(ranks, np.minimum(deciles, ranks[-1])))
    if len(cuts) < 4:  # ties have merged the bins
        cuts = np.arange(len(ranks))
    counts = np.diff(ranks[cuts], prepend=0, append=spacings)
    return _fit(Spacings(stack, cuts, counts, np.zeros(len(cuts))), model)


def _fit(spacings: Spacings, model: Model) -> Estimates:
    if model.threshold is not None or spacings.stack.first_ties[0] == 1:
        return best_threshold(spacings, model)
    # Ties that share the first spacing can lie anywhere below it, and that alone can send the threshold to the limit.
    log_gap = Search(spacings).highest()
    runaway = (log_gap == LIMIT) & ~Search(Likelihood(spacings.stack)).rises_to_limit
    return settle(spacings, np.where(runaway, np.nan, log_gap))
