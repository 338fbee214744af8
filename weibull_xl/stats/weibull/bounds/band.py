"""What every kind of bounds provides: one band around the fitted curve, read across for lives or up for fractions."""

from abc import ABC, abstractmethod
from typing import TypeAlias

import numpy as np

from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.stats.weibull.curves import Curves

Pair: TypeAlias = tuple[float, float]


class Band(ABC):
    """Lower and upper limits, each of which holds with one and the same one-sided confidence."""

    @abstractmethod
    def times(self, z: Floats) -> tuple[Floats, Floats]:
        """Limits of the life at each height."""

    @abstractmethod
    def heights(self, times: Floats) -> tuple[Floats, Floats]:
        """Limits of the height at each time: the inverse of `times`."""

    @abstractmethod
    def parameters(self) -> tuple[Pair, Pair, Pair]:
        """Limits of the shape, the scale and the threshold."""


class Envelope(Band):
    """The outline of a set of curves. Each is rising, so the outline is too."""

    def __init__(self, curves: Curves) -> None:
        self.curves = curves

    def times(self, z: Floats) -> tuple[Floats, Floats]:
        lives = self.curves.time_at(z)
        return lives.min(axis=0), lives.max(axis=0)

    def heights(self, times: Floats) -> tuple[Floats, Floats]:
        z = self.curves.z(times)
        return z.min(axis=0), z.max(axis=0)

    def parameters(self) -> tuple[Pair, Pair, Pair]:
        curves = self.curves
        return _ends(np.where(curves.is_limit, np.inf, curves.shape)), _ends(curves.scale), _ends(curves.threshold)


def _ends(values: Floats) -> Pair:
    return float(values.min()), float(values.max())
