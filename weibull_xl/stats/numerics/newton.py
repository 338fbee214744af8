"""Newton's method for log-likelihoods that are concave in the line z = level + shape * y, many at once."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from weibull_xl.stats.numerics.arrays import Floats, Indices

TOLERANCE = 1e-7  # on a Newton step, which leaves an error of about its square
MOST_STEPS = 100


class Derivatives(NamedTuple):
    """The log-likelihood, its gradient and the observed information, in (level, shape)."""

    value: Floats
    by_level: Floats
    by_shape: Floats
    level_level: Floats
    level_shape: Floats
    shape_shape: Floats

    def plus(self, other: "Derivatives") -> "Derivatives":
        return Derivatives(*(a + b for a, b in zip(self, other, strict=True)))

    @property
    def lean(self) -> Floats:
        """How far the best level falls as the shape rises."""
        return self.level_shape / self.level_level

    @property
    def shape_information(self) -> Floats:
        """The information on the shape that is left once the level is estimated too."""
        return self.shape_shape - self.lean * self.level_shape


def climb(
    derivatives: Callable[[Indices, Floats, Floats], Derivatives],
    shape: Floats,
    level: Floats,
    fix_shape: bool = False,
    least_shape: Floats | None = None,
) -> tuple[Floats, Floats]:
    """The best (shape, level) of each row, from those starts. `derivatives` takes the rows still at work.

    Late entry can bend a likelihood the wrong way far from its peak. Curvatures count by size, so steps still climb.
    """
    shape, level, smallest = shape.copy(), level.copy(), shape * 1e-12
    active, length = np.arange(len(shape)), np.ones(len(shape))
    here = derivatives(active, shape, level)
    for _ in range(MOST_STEPS):
        old_shape, old_level = shape[active], level[active]
        along = 0 * length if fix_shape else (here.by_shape - here.lean * here.by_level) / abs(here.shape_information)
        if least_shape is not None and not fix_shape:
            along = np.maximum(along, least_shape[active] - old_shape)
        up = here.by_level / abs(here.level_level) - here.lean * along
        taken = length / np.maximum(1.0, np.maximum(np.abs(up) / 8, -1.25 * along / old_shape))
        new_shape, new_level = old_shape + taken * along, old_level + taken * up
        last = ~(np.maximum(np.abs(up), np.abs(along) / old_shape) > TOLERANCE)
        there = here if last.all() else derivatives(active, new_shape, new_level)
        better = last | (there.value >= here.value - 1e-11 * (1 + np.abs(here.value)))
        shape[active[better]], level[active[better]] = new_shape[better], new_level[better]
        going = ~last & (new_shape > smallest[active])
        if not going.any():
            break
        here = Derivatives(*np.where(better, there, here)[:, going])
        active, length = active[going], np.where(better, 1.0, length / 4)[going]
    return shape, level
