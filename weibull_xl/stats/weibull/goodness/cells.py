"""Where to cut the ages into the cells of a life table: at common inspections, on a grid, or anywhere."""

import numpy as np

from weibull_xl.stats.data.grid import Grid
from weibull_xl.stats.data.sample import Sample
from weibull_xl.stats.errors import FitError
from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.stats.weibull.curves import Curves, z_of

_MOST_CELLS = 40
_SAME = 1e-6  # of an interval's width
_BEYOND = np.array([1.0, 3.0])  # in cumulative hazard, after a last time that is a failure


def free_edges(sample: Sample, curve: Curves) -> Floats:
    """Points of the fitted distribution, closer together at both ends, up to the end of the watch."""
    last = np.array([sample.last_time])
    hazard = curve.cumulative_hazard(last)[0]
    fractions = -np.expm1(-hazard) * np.sin(np.linspace(0, np.pi / 2, _MOST_CELLS + 1)[1:-1]) ** 2
    if len(sample.suspended) and sample.suspended[-1] == last[0]:
        return np.append(curve.time_at(z_of(fractions))[0], last)
    beyond = np.minimum(hazard, np.log(sample.units)) + _BEYOND
    return np.sort(curve.time_at(np.concatenate([z_of(fractions), np.log(beyond)]))[0])


def grid_edges(sample: Sample, curve: Curves, grid: Grid) -> Floats:
    """Every point of the grid within the fit's reach or, where those are too many, the ones beside `free_edges`."""
    places = (free_edges(sample, curve) - grid.origin) / grid.step
    first = min(float(np.ceil(places[0])), float(grid.place(np.array(sample.first_failure)))) - 1
    last = np.ceil(places[-1] - _SAME)
    if last - first <= _MOST_CELLS:
        return grid.time(np.arange(first, last + 1, dtype=np.float64))
    return grid.time(np.unique(np.concatenate([[np.ceil(places[0]) - 1], np.ceil(places[:-1]), [last]])))


def inspection_edges(sample: Sample, curve: Curves) -> Floats:
    """The inspections that all units shared. Raises FitError where the intervals show no such schedule."""
    lower, upper = _whole_intervals(sample)
    closed = np.isfinite(lower)
    slack = _SAME * np.min((upper - lower)[closed], initial=np.ptp(upper))
    gaps = lower[1:] - upper[:-1]
    if len(sample.exact) or (gaps < -slack).any():
        raise _no_schedule()
    if (grid := _even_schedule(lower[closed], upper[closed], upper[~closed])) is not None:
        edges = grid_edges(sample, curve, grid)
        return edges if closed[0] else np.append(upper[0], edges[edges > upper[0] + slack])
    if 2 * np.count_nonzero(gaps > slack) > len(upper) and sample.failures < 2 * len(upper):
        raise _no_schedule()  # each unit may have had inspections of its own
    ends = np.unique(np.concatenate([upper, lower[:1][closed[:1]], lower[1:][gaps > slack], [sample.last_time]]))
    if len(ends) <= _MOST_CELLS:
        return ends
    return ends[np.unique(np.minimum(np.searchsorted(ends, free_edges(sample, curve)), len(ends) - 1))]


def _whole_intervals(sample: Sample) -> tuple[Floats, Floats]:
    """In order, without those that are only the part of another after some unit's entry."""
    order = np.lexsort((sample.lower, sample.upper))
    lower, upper = sample.lower[order], sample.upper[order]
    is_part = (np.diff(upper, prepend=-np.inf) == 0) & np.isin(lower, sample.entry)
    return lower[~is_part], upper[~is_part]


def _even_schedule(lower: Floats, upper: Floats, opening: Floats) -> Grid | None:
    """The grid of intervals that are all one step wide. It also tells the inspections that found no failure."""
    if len(upper) < 2:
        return None
    grid = Grid(float(np.mean(upper - lower)), float(upper[0]))
    is_even = np.ptp(upper - lower) <= _SAME * grid.step and grid.holds(np.concatenate([upper, opening]))
    return grid if is_even else None


def _no_schedule() -> FitError:
    return FitError(
        "no valid test of fit exists for failures between inspections, unless all units shared those inspections; "
        "judge the probability plot, or use WEIBULL_COMPARE"
    )
