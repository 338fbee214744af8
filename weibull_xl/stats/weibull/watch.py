"""How units came under watch and left it, for simulations that repeat that."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from weibull_xl.stats.numerics.arrays import Floats


@dataclass(frozen=True)
class Watch:
    """A series of stops. On the way to each, units may fail; at it, a share of the rest leaves, and then some enter."""

    from_new: int
    leaving_share: tuple[float, ...]
    entering: tuple[int, ...]

    @classmethod
    def seen(cls, failing: Floats, leaving: Floats, entering: Floats) -> "Watch":
        """From the numbers seen at each stop. The shares are Kaplan-Meier's, with the failures as the censored ones."""
        net = failing + leaving - entering
        present = np.cumsum(net[::-1])[::-1] - failing
        shares = leaving / np.maximum(np.maximum(present, leaving), 1e-9)
        return cls(round(net.sum()), tuple(shares.tolist()), tuple(map(round, entering.tolist())))

    def scaled(self, share: float) -> "Watch":
        """The same watch on that share of the units."""
        so_far = np.rint(np.cumsum([self.from_new, *self.entering], dtype=np.float64) * share)
        return replace(self, from_new=round(so_far[0]), entering=tuple(map(round, np.diff(so_far).tolist())))

    def draw(
        self, random: np.random.Generator, rows: int, hazards: Floats
    ) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """How many fail before each stop and how many leave at it, given the hazard on the way to each."""
        failing, leaving = np.zeros((2, len(hazards), rows), dtype=np.int64)
        present = np.full(rows, self.from_new, dtype=np.int64)
        for stop, chance in enumerate((-np.expm1(-hazards)).tolist()):
            if chance > 0:
                failing[stop] = random.binomial(present, chance)
                present -= failing[stop]
            if self.leaving_share[stop]:
                leaving[stop] = random.binomial(present, self.leaving_share[stop])
            present += self.entering[stop] - leaving[stop]
        return failing.T, leaving.T
