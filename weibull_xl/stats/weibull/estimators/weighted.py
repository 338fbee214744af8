"""Weighted maximum likelihood (Cousineau 2009, eq. 8), with W3 taken at the estimated shape."""

import math

import numpy as np

from weibull_xl.stats.data.stack import LIMIT, Stack
from weibull_xl.stats.numerics.arrays import Floats, Indices, total
from weibull_xl.stats.weibull import tables
from weibull_xl.stats.weibull.estimators.estimates import Estimates, Model
from weibull_xl.stats.weibull.estimators.maximum_likelihood import settle
from weibull_xl.stats.weibull.estimators.profile import Point, Profile, Search
from weibull_xl.stats.weibull.likelihood import LogAges


class Weights:
    """The medians of the three weights at one sample size."""

    def __init__(self, units: float) -> None:
        table = tables.load("wmle_weights")
        sizes = table["units"]
        self.first, self.second = (float(np.interp(-1 / units, -1 / sizes, table[name])) for name in ("w1", "w2"))
        self._inverse_shapes = table["inverse_shape"]
        self._third = tables.between(table["shape_times_log_w3"], np.log(sizes), math.log(units))

    def log_third(self, shape: Floats) -> Floats:
        inverse = np.minimum(1 / shape, self._inverse_shapes[-1])
        return inverse * np.interp(inverse, self._inverse_shapes, self._third)


class WeightedEquations(Profile):
    def __init__(self, stack: Stack) -> None:
        super().__init__(stack)
        self._weights = Weights(float(stack.failures[0]))

    def line(self, rows: Indices, gap: Floats, fixed_shape: float | None) -> tuple[Floats, Floats]:
        point = self.point(rows, gap, None, fixed_shape)
        return point.shape, point.offset

    def point(self, rows: Indices, gap: Floats, start: Floats | None, fixed_shape: float | None = None) -> Point:
        ages = LogAges.of(self.stack, rows, gap)
        shape = ages.solve_shape(start, self._weights.second) if fixed_shape is None else np.full(len(gap), fixed_shape)
        powers = ages.powers(shape)
        slope = (np.log(ages.inverse_age_ratio(powers)) - self._weights.log_third(shape)) * (1 + shape)
        offset = np.log(ages.exact * self._weights.first / total(powers)) - shape * ages.top
        return Point(shape, offset, np.zeros(len(gap)), slope)


def weighted_likelihood(stack: Stack, model: Model) -> Estimates:
    profile = WeightedEquations(stack)
    if model.threshold is not None:
        return Estimates.solved(profile.at_threshold(model.threshold, model.shape))
    search = Search(profile)
    log_gap = search.turn(search.rows, lambda point, _: point.slope)
    return settle(profile, np.where(np.isnan(log_gap) & search.rises_to_limit, LIMIT, log_gap))
