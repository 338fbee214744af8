"""Tail probabilities from the shipped tables of simulated quantiles (tools/make_goodness_table.py)."""

import math

import numpy as np

from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.stats.weibull import tables


def p_value(statistic: int, value: float, units: int, inverse_shape: float | None) -> float:
    return tail(value, calibrated_quantiles(units, inverse_shape)[statistic])


def calibrated_quantiles(units: int, inverse_shape: float | None) -> Floats:
    """For complete samples under maximum likelihood: a row for each statistic. None stands for two parameters."""
    table = tables.load("goodness")
    if inverse_shape is None:
        by_size = table["two_parameters"]
    else:
        by_size = tables.between(table["three_parameters"], table["inverse_shape"], inverse_shape)
    return tables.between(by_size, -(table["units"] ** -0.5), -(units**-0.5))


def limiting_kolmogorov_quantiles(inverse_shape: float) -> Floats:
    table = tables.load("goodness")
    return tables.between(table["limiting_kolmogorov"], table["limiting_inverse_shape"], inverse_shape)


def tail(value: float, quantiles: Floats) -> float:
    """Linear in the log odds between the quantiles, and continued in a straight line past the outer ones."""
    log_odds = tables.load("goodness")["log_odds"]
    if value > quantiles[-1]:
        odds = log_odds[-1] + (value - quantiles[-1]) * (log_odds[-1] - log_odds[-4]) / (quantiles[-1] - quantiles[-4])
    elif value < quantiles[0]:
        odds = log_odds[0] + (value - quantiles[0]) * (log_odds[3] - log_odds[0]) / (quantiles[3] - quantiles[0])
    else:
        odds = np.interp(value, quantiles, log_odds)
    return math.exp(-np.logaddexp(0.0, odds))
