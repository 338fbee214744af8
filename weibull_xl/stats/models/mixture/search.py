"""The best of a mixture's many local maxima, with spikes set aside."""

from dataclasses import dataclass

import numpy as np

from weibull_xl.stats.models.mixture import starts
from weibull_xl.stats.models.mixture.climbing import FLATTEST, STEEPEST, climb
from weibull_xl.stats.models.mixture.evidence import best_defective
from weibull_xl.stats.models.mixture.likelihood import LEVEL_1, LEVEL_2, LEVELS, ODDS, SHAPE_1, SHAPE_2, SHAPES, Terms
from weibull_xl.stats.numerics.arrays import Floats

_NARROW = 5.0  # times the shapes of the other population and of the one Weibull
_SPIKE_MARGIN = 2.0  # times the log of that ratio: the log-likelihood that a chance cluster of failures can gain
_LEAST_GAIN, _TOLERANCE = 1e-4, 1e-6
_ALL_BUT_ALL = 14.0  # log odds


@dataclass(frozen=True)
class Maxima:
    """`points` has the chosen maximum first, then the others that are no spikes. `gains` are over the one Weibull.

    Without `is_split`, the one point is that Weibull. `spike` is a higher maximum that was set aside, or else the
    chosen one, if that is a spike too.
    """

    points: Floats
    gains: Floats
    is_split: bool
    spike: Floats | None = None
    spike_gain: float = 0.0


def two_populations(terms: Terms) -> Maxima:
    broad = starts.from_stretches(terms, np.concatenate([starts.BROAD, starts.FURTHER]), steepest=15)
    narrow = starts.from_stretches(terms, starts.clusters(terms), steepest=60)
    first = np.concatenate([broad, narrow])
    points, values = climb(lambda rows, at: terms.local(0 * rows, at), first, tolerance=_TOLERANCE)
    gains, shapes = values - terms.single_value, points[SHAPES]
    inside = ((shapes < STEEPEST) & (shapes > FLATTEST)).all(axis=1) & (gains > _LEAST_GAIN)
    if not inside.any():
        return Maxima(terms.single, np.zeros(1), is_split=False)
    points, gains, shapes = _earlier_first(points[inside]), gains[inside], shapes[inside]
    narrowness = shapes.max(axis=1) / np.maximum(shapes.min(axis=1), 1.0)
    is_narrow = narrowness > _NARROW
    merit = gains - _SPIKE_MARGIN * np.log(narrowness) * is_narrow
    chosen, highest = int(merit.argmax()), int(gains.argmax())
    kept = [chosen, *np.flatnonzero(~is_narrow)]
    if gains[highest] > gains[chosen] + _LEAST_GAIN or merit[chosen] < 0:
        return Maxima(points[kept], gains[kept], True, points[[highest]], float(gains[highest]))
    return Maxima(points[kept], gains[kept], True)


def _earlier_first(points: Floats) -> Floats:
    log_scales = -points[LEVELS] / points[SHAPES]
    swapped = points[:, [ODDS, LEVEL_2, SHAPE_2, LEVEL_1, SHAPE_1]] * [-1, 1, 1, 1, 1]
    return np.where(log_scales[:, :1] > log_scales[:, 1:], swapped, points)


def defective_fraction(terms: Terms) -> Maxima:
    point, ratio = best_defective(terms, _TOLERANCE)
    if ratio[0] > 2 * _LEAST_GAIN:
        return Maxima(point, ratio / 2, is_split=True)
    point[0, :LEVEL_2] = _ALL_BUT_ALL, terms.centre[0], 1.0
    return Maxima(point, np.zeros(1), is_split=False)


def polished(terms: Terms, point: Floats, free: int) -> tuple[Floats, float]:
    """The maximum of all the data, and its gain, from that of their bins."""
    best, value = climb(terms.local, point, free, _TOLERANCE)
    return best, float(value[0] - terms.single_value[0])
