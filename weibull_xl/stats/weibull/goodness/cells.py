"""Where to cut the ages into the cells of a life table: at common inspections, on a grid, or anywhere."""

import numpy as np

from weibull_xl.stats.data.grid import Grid
from weibull_xl.stats.data.sample import Sample
from weibull_xl.stats.errors import FitError
from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.stats.weibull.curves import Curves, z_of

MOST_CELLS = 40
_SAME = 1e-6  # of an interval's width
_BEYOND = np.array([1.0, 3.0])  # in cumulative hazard, after a last time that is a failure


def free_edges(sample: Sample, curve: Curves) -> Floats:
    """Points of the fitted distribution, closer together at both ends, up to the end of the watch."""
    last = np.array([sample.last_time])
    hazard = curve.cumulative_hazard(last)[0]
    fractions = -np.expm1(-hazard) * np.sin(np.linspace(0, np.pi / 2, MOST_CELLS + 1)[1:-1]) ** 2
    if len(sample.suspended) and sample.suspended[-1] == last[0]:
        return np.append(curve.time_at(z_of(fractions))[0], last)
    beyond = np.minimum(hazard, np.log(sample.units)) + _BEYOND
    return np.sort(curve.time_at(np.concatenate([z_of(fractions), np.log(beyond)]))[0])


def grid_edges(sample: Sample, curve: Curves, grid: Grid) -> Floats:
    """Every point of the grid within the fit's reach or, where those are too many, the ones beside `free_edges`."""
    places = (free_edges(sample, curve) - grid.origin) / grid.step
    first = min(np.ceil(places[0]), grid.place(np.array(sample.first_failure))) - 1
    last = np.ceil(places[-1] - _SAME)
    if last - first <= MOST_CELLS:
        return grid.time(np.arange(first, last + 1))
    return grid.time(np.unique(np.concatenate([[np.ceil(places[0]) - 1], np.ceil(places[:-1]), [last]])))


def inspection_edges(sample: Sample, curve: Curves) -> Floats:
    """The inspections that all units shared. Raises FitError where the intervals show no such schedule."""
    lower, upper = sample.lower, sample.upper
    if sample.has_late_entry:  # an interval starts no earlier than its unit's entry
        upper, first = np.unique(upper[np.lexsort((lower, upper))], return_index=True)
        lower = lower[np.lexsort((sample.lower, sample.upper))][first]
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
    ends = np.concatenate([upper, lower[:1][closed[:1]], lower[1:][gaps > slack], sample.suspended[-1:]])
    ends = np.unique(ends[: None if sample.last_time > upper[-1] else len(ends) - len(sample.suspended[-1:])])
    if len(ends) <= MOST_CELLS:
        return ends
    return ends[np.unique(np.minimum(np.searchsorted(ends, free_edges(sample, curve)), len(ends) - 1))]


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
