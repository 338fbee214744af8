"""Moments of the Weibull distribution, accurate at any shape."""

import math
from dataclasses import dataclass

import numpy as np

from weibull_xl.stats.checks import check_weibull
from weibull_xl.stats.numerics.arrays import Floats, floats

# zeta(2), zeta(3), ...: the coefficients of the series of ln Gamma(1 + c)
_ZETA = floats([1.6449340668482264, 1.2020569031595942, 1.0823232337111381, 1.03692775514337, 1.0173430619844492])
_ZETA = np.concatenate([_ZETA, (np.arange(1.0, 400)[:, None] ** -np.arange(7.0, 14)).sum(axis=0)])
_POWERS = np.arange(2.0, 14)
_SERIES = _ZETA * (-1) ** _POWERS / _POWERS
_SMALL = 0.01

log_gamma = np.vectorize(math.lgamma, otypes=[np.float64])  # spares the import of scipy.special


@dataclass(frozen=True)
class Moments:
    mean: float
    standard_deviation: float
    median: float
    mode: float
    skewness: float


def log_mean(inverse_shape: Floats) -> Floats:
    """ln Gamma(1 + c): the log of the mean at scale 1."""
    c = inverse_shape
    return np.where(c < _SMALL, _series(c, np.ones_like(_POWERS)) - np.euler_gamma * c, log_gamma(1 + c))


def variation(inverse_shape: Floats) -> Floats:
    """The standard deviation over the mean, at threshold 0."""
    return np.sqrt(np.expm1(_log_moment_ratio(inverse_shape, 2)))


def skewness(inverse_shape: Floats) -> Floats:
    c = inverse_shape
    second, third = _log_moment_ratio(c, 2), _log_moment_ratio(c, 3)
    variance = np.expm1(second)
    # exp(third) - 3 exp(second) + 2, arranged so that its terms in c^2 cancel exactly
    excess = np.where(c < _SMALL, _series(c, 3**_POWERS - 3 * 2**_POWERS + 3), third - 3 * second)
    return np.exp(3 * second) * np.expm1(excess) / variance**1.5 + np.sqrt(variance) * (3 + variance)


def _log_moment_ratio(c: Floats, order: int) -> Floats:
    """ln(E[X^order] / E[X]^order)."""
    return np.where(c < _SMALL, _series(c, order**_POWERS - order), log_gamma(1 + order * c) - order * log_gamma(1 + c))


def _series(c: Floats, factors: Floats) -> Floats:
    return (np.minimum(c, _SMALL)[..., None] ** _POWERS * (_SERIES * factors)).sum(axis=-1)


def moments(shape: float, scale: float, threshold: float = 0.0) -> Moments:
    check_weibull(shape, scale, threshold)
    c = floats(1 / shape)
    with np.errstate(over="ignore", invalid="ignore"):
        mean = scale * np.exp(log_mean(c))
        return Moments(
            mean=float(threshold + mean),
            standard_deviation=float(mean * variation(c)),
            median=threshold + scale * math.log(2) ** (1 / shape),
            mode=threshold + (scale * (1 - 1 / shape) ** (1 / shape) if shape > 1 else 0.0),
            skewness=float(skewness(c)),
        )
