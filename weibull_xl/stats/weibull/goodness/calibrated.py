"""Tail probabilities from the shipped tables of simulated quantiles (tools/make_goodness_table.py)."""

import math

import numpy as np

from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.stats.weibull import tables

TAIL_LOG_ODDS = 3.0  # a tail of 4.7%, where the second calibration is made


def p_value(statistic: int, value: float, units: int, inverse_shape: float | None) -> float:
    """`inverse_shape` is the fitted one. The second calibration allows for that, rising from the median to the tail."""
    quantiles = calibrated_quantiles(units, inverse_shape)[statistic]
    if inverse_shape is None:
        return tail(value, quantiles)
    share = np.clip(tables.load("goodness")["log_odds"] / TAIL_LOG_ODDS, 0.0, 1.0)
    return tail(value, quantiles * _looked_up("tail_factors", units, inverse_shape)[statistic] ** share)


def calibrated_quantiles(units: int, inverse_shape: float | None) -> Floats:
    """For complete samples under maximum likelihood: a row for each statistic. None stands for two parameters."""
    return _looked_up("two_parameters" if inverse_shape is None else "three_parameters", units, inverse_shape)


def _looked_up(name: str, units: int, inverse_shape: float | None) -> Floats:
    table = tables.load("goodness")
    by_size = (
        table[name] if inverse_shape is None else tables.between(table[name], table["inverse_shape"], inverse_shape)
    )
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
