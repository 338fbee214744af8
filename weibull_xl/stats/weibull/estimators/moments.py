"""The method of moments, and Cousineau's (2009) mixed methods that take only the shape from another estimator."""

from collections.abc import Callable

import numpy as np

from weibull_xl.stats.data.stack import LIMIT, Stack
from weibull_xl.stats.numerics.arrays import Floats, dot
from weibull_xl.stats.numerics.roots import solve
from weibull_xl.stats.weibull import distribution
from weibull_xl.stats.weibull.curves import Curves
from weibull_xl.stats.weibull.estimators.estimates import Estimates, Model, Route
from weibull_xl.stats.weibull.estimators.maximum_likelihood import maximum_likelihood
from weibull_xl.stats.weibull.estimators.spacings import product_of_spacings
from weibull_xl.stats.weibull.estimators.weighted import weighted_likelihood

Estimator = Callable[[Stack, Model], Estimates]


def method_of_moments(stack: Stack, model: Model) -> Estimates:
    units = stack.failures
    centre = dot(stack.time, stack.failed) / units
    deviation = stack.time - centre[:, None]
    squares = deviation * deviation * stack.failed
    spread = np.sqrt(squares.sum(axis=1) / (units - 1))
    mean = stack.anchor + centre * stack.span
    if model.threshold is None:
        inverse = _invert(
            distribution.skewness, dot(squares, deviation) / spread**3 * units / (units - 1) / (units - 2)
        )
        gap = spread * stack.span / distribution.variation(inverse)
        threshold = mean - gap
    else:
        gap, threshold = mean - model.threshold, np.full(len(stack), model.threshold)
        if model.shape is None:
            inverse = _invert(distribution.variation, spread * stack.span / gap)
        else:
            inverse = np.full(len(stack), 1 / model.shape)
    return Estimates.solved(Curves(mean, gap, threshold, 1 / inverse, distribution.log_mean(inverse) / inverse))


def _invert(moment: Callable[[Floats], Floats], wanted: Floats) -> Floats:
    """1 / shape at which the rising `moment` equals what is `wanted`; NaN where no Weibull has that."""
    grid = np.arange(-40.0, 4)
    values = moment(np.exp(grid))
    rows = np.flatnonzero((wanted > values[0]) & (wanted < values[-1]))
    right = np.searchsorted(np.maximum.accumulate(values), wanted[rows])
    inverse = np.full(len(wanted), np.nan)
    inverse[rows] = solve(
        lambda some, x: moment(np.exp(x)) - wanted[some],
        *(rows, grid[right - 1], grid[right], values[right - 1] - wanted[rows], values[right] - wanted[rows]),
    )
    return np.exp(inverse)


def mixed(source: Estimator) -> Estimator:
    """The scale and threshold that give the sample's mean and its smallest value as expectations (eqs. 11, 12)."""

    def estimator(stack: Stack, model: Model) -> Estimates:
        first = source(stack, model)
        log_units = np.log(stack.failures)
        centre = dot(stack.time, stack.failed) / stack.failures
        inverse = np.where(first.curves.is_limit, centre / np.exp(LIMIT) / log_units, 1 / first.curves.shape)
        offset = distribution.log_mean(inverse) / inverse - log_units
        return Estimates(
            Curves.of_stack(stack, centre / np.expm1(inverse * log_units), 1 / inverse, offset), first.route
        )

    return estimator


def hybrid(stack: Stack, model: Model) -> Estimates:
    likelihood = maximum_likelihood(stack, model)
    case_a = (likelihood.route == Route.SOLVED) & ~likelihood.curves.is_limit
    chosen = [np.flatnonzero(case_a), np.flatnonzero(~case_a)]
    estimators = product_of_spacings, mixed(weighted_likelihood)
    parts = [estimator(stack[rows], model) for rows, estimator in zip(chosen, estimators, strict=True) if len(rows)]
    order = np.argsort(np.concatenate(chosen))
    route = np.concatenate([part.route for part in parts])
    return Estimates(Curves.joined([part.curves for part in parts])[order], route[order])
