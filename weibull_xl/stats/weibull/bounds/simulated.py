"""Bounds from simulated refits: Scholz's (2015) pivots, and the studentised parametric bootstrap."""

import math

import numpy as np

from weibull_xl.stats.data.sample import Sample
from weibull_xl.stats.errors import FitError
from weibull_xl.stats.numerics.arrays import Floats, floats
from weibull_xl.stats.numerics.cache import Cache
from weibull_xl.stats.weibull.bounds.band import Band, Pair
from weibull_xl.stats.weibull.curves import Curves
from weibull_xl.stats.weibull.estimators.estimates import Model
from weibull_xl.stats.weibull.replicates import Experiment

FEWEST_FOR_BOOTSTRAP = 3
_MOST_BOOTSTRAP_FAILURES = 5000

_simulations: Cache[Curves] = Cache(32)


def refitted(experiment: Experiment) -> Curves:
    """The experiment's replicates: many where every sample of this size shares them, fewer where one alone does."""
    shared = experiment.model.threshold is not None and not experiment.limits and experiment.shape == 1
    count = (40_000 if experiment.failures <= 12 else 10_000) if shared else 2000
    return _simulations.get(experiment, lambda: Curves.joined([curves for _, curves in experiment.refits(count)]))


def pivots(sample: Sample, model: Model, fitted: Curves) -> tuple[Floats, Floats]:
    """With a known threshold, a refit puts the true life of height w at `intercept + slope * w`."""
    whole = Experiment.like(sample, model, fitted)
    experiment = whole.shrunk()
    curves = refitted(experiment)
    intercept, slope = curves.z(np.ones(1))[:, 0], curves.shape / experiment.shape
    if experiment is whole:
        return intercept, slope
    share = experiment.failures / whole.failures

    def scaled(errors: Floats) -> Floats:
        """Bias falls as 1/n and scatter as its root."""
        return errors.mean() * share + (errors - errors.mean()) * math.sqrt(share)

    return scaled(intercept), 1 + scaled(slope - 1)


def tails(values: Floats, level: float) -> tuple[Floats, Floats]:
    """The order statistics along the last axis that cut off 1 - level at each end. Not interpolated, so they invert."""
    count = values.shape[-1]
    rank = int((1 - level) * (count + 1) + 1e-9)
    if rank < 1:
        raise FitError(
            f"{count:,} simulated samples cannot resolve so high a confidence; lower it, or where bounds can be "
            'chosen, use "likelihood"'
        )
    ordered = np.partition(values, [rank - 1, count - rank], axis=-1)
    return ordered[..., rank - 1], ordered[..., count - rank]


class Pivotal(Band):
    def __init__(self, sample: Sample, model: Model, fitted: Curves, level: float) -> None:
        self._intercept, self._slope = pivots(sample, model, fitted)
        self._fitted, self._level = fitted, level

    def times(self, z: Floats) -> tuple[Floats, Floats]:
        lower, upper = tails(self._intercept + self._slope * z[:, None], self._level)
        return self._fitted.time_at(lower)[0], self._fitted.time_at(upper)[0]

    def heights(self, times: Floats) -> tuple[Floats, Floats]:
        return tails((self._fitted.z(times).T - self._intercept) / self._slope, self._level)

    def parameters(self) -> tuple[Pair, Pair, Pair]:
        shape, scale, threshold = (
            float(a[0]) for a in (self._fitted.shape, self._fitted.scale, self._fitted.threshold)
        )
        flattest, steepest = tails(self._slope, self._level)
        with np.errstate(over="ignore"):
            smallest, largest = scale * np.exp(floats(tails(self._intercept, self._level)) / shape)
        return (shape / float(steepest), shape / float(flattest)), (float(smallest), float(largest)), (threshold,) * 2


class Studentised(Band):
    """The pivot's idea with three parameters: see at what height each refit puts the true life.

    That can lie below a refit's threshold, so under the first failure's expected height every curve runs on straight.
    """

    def __init__(self, sample: Sample, model: Model, fitted: Curves, level: float) -> None:
        if sample.failures > _MOST_BOOTSTRAP_FAILURES:
            raise FitError(f'"bootstrap" bounds take minutes above {_MOST_BOOTSTRAP_FAILURES:,} failures; use "auto"')
        experiment = Experiment.like(sample, model, fitted)
        self._refits, self._truth = refitted(experiment), experiment.truth
        self._fitted, self._level, self._first_failure = fitted, level, sample.first_failure
        self._knee = -math.log(sample.units)

    def _height(self, curves: Curves, times: Floats) -> Floats:
        knee, above = np.hsplit(curves.time_at(self._knee + np.arange(2.0)), 2)
        return np.where(times < knee, self._knee + (times - knee) / (above - knee), curves.z(times))

    def _time(self, curves: Curves, heights: Floats) -> Floats:
        knee, above = np.hsplit(curves.time_at(self._knee + np.arange(2.0)), 2)
        return np.where(heights < self._knee, knee + (heights - self._knee) * (above - knee), curves.time_at(heights))

    def times(self, z: Floats) -> tuple[Floats, Floats]:
        lower, upper = tails(self._height(self._refits, self._truth.time_at(z)).T, self._level)
        return self._time(self._fitted, lower)[0], self._time(self._fitted, upper)[0]

    def heights(self, times: Floats) -> tuple[Floats, Floats]:
        lower, upper = tails(self._time(self._refits, self._height(self._fitted, times)).T, self._level)
        return self._truth.z(lower)[0], self._truth.z(upper)[0]

    def parameters(self) -> tuple[Pair, Pair, Pair]:
        """Any parameter can be infinite, at the extreme value limit, so these are plain percentiles."""
        ours, simulated = (curve.time_at(floats([-1.0, 0.0]))[0] for curve in (self._fitted, self._truth))
        unit, refits = np.ptp(ours) / np.ptp(simulated), self._refits
        (_, our_origin), (_, simulated_origin) = ours, simulated
        thresholds = np.minimum(our_origin + unit * (refits.threshold - simulated_origin), self._first_failure)
        shapes = np.where(refits.is_limit, np.inf, refits.shape)
        shape, scale, threshold = (_percentiles(v, self._level) for v in (shapes, unit * refits.scale, thresholds))
        return shape, scale, threshold


def _percentiles(values: Floats, level: float) -> Pair:
    lower, upper = tails(values, level)
    return float(lower), float(upper)
