"""The log-rank test (Mantel, 1966), which assumes no distribution. A unit is at risk from its entry to its exit."""

from collections.abc import Callable

import numpy as np

from weibull_xl.stats.models.regression.grouped import Grouped
from weibull_xl.stats.numerics.arrays import Floats, dot

_MOST_STEPS = 200


def can_be_ranked(grouped: Grouped) -> bool:
    """Failures between inspections count as ties, provided that no other time falls inside their interval."""
    if not grouped.is_interval.any():
        return True
    ends = np.unique(np.concatenate([grouped.lower, grouped.upper, () if grouped.entry is None else grouped.entry]))
    lower, upper = (np.searchsorted(ends, end[grouped.is_interval]) for end in (grouped.lower, grouped.upper))
    return bool((upper - lower == 1).all())


def log_rank(grouped: Grouped, width: int) -> tuple[Floats, Floats]:
    """The statistic and its degrees of freedom, for each run of `width` groups."""
    # The runs are laid end to end in time, so that one pass ranks them all.
    earliest = grouped.seen.min()
    apart = grouped.group // width * (grouped.seen.max() - earliest + 2)
    events, event = np.unique((grouped.seen + apart)[grouped.failed], return_inverse=True)
    entry = earliest - 1 if grouped.entry is None else np.maximum(grouped.entry, earliest - 1)
    first, stop = (np.searchsorted(events, end + apart, side="right") for end in (entry, grouped.seen))

    def at_risk(weights: Floats) -> Floats:
        joining, leaving = (np.bincount(end, weights, len(events) + 1) for end in (first, stop))
        return np.cumsum(joining - leaving)[:-1]

    def met(values: Floats) -> Floats:
        """Each group's sum, over its units, of the values at the failures that they were at risk for."""
        running = np.concatenate([[0.0], np.cumsum(values)])
        return grouped.total(grouped.count * (running[stop] - running[first])).reshape(-1, width)

    units, failing = at_risk(grouped.count), np.bincount(event, grouped.count[grouped.failed], len(events))
    weight = failing * (units - failing) / np.maximum(units - 1, 1) / units**2
    excess, diagonal = grouped.failures.reshape(-1, width) - met(failing / units), met(weight * units)

    def covariance_times(x: Floats) -> Floats:
        return diagonal * x - met(weight * at_risk(grouped.count * x.ravel()[grouped.group]))

    # A group that was never at risk beside an earlier one has nothing to be compared with.
    compared = np.flatnonzero(diagonal > 0)
    begins, ends = (
        -grouped.highest(-first.astype(np.float64))[compared],
        grouped.highest(stop.astype(np.float64))[compared],
    )
    order = np.argsort(begins)
    overlaps = begins[order][1:] < np.maximum.accumulate(ends[order])[:-1]
    degrees = np.bincount(compared[order][1:] // width, overlaps, len(excess)).astype(np.float64)
    return _quadratic_form(covariance_times, diagonal, excess), degrees


def _quadratic_form(matrix_times: Callable[[Floats], Floats], diagonal: Floats, vector: Floats) -> Floats:
    """vector' matrix^-1 vector for each row, by conjugate gradients: thousands of groups need no matrix."""
    scaling = np.divide(1, diagonal, out=np.zeros_like(diagonal), where=diagonal > 0)
    left, direction, form = vector, vector * scaling, np.zeros(len(vector))
    size = dot(left, direction)
    for _ in range(min(vector.shape[1] + 1, _MOST_STEPS)):
        pushed = matrix_times(direction)
        curvature = dot(direction, pushed)
        going = (size > 1e-12 * (1 + form)) & (curvature > 1e-12 * size)
        if not going.any():
            break
        length = np.divide(size, curvature, out=np.zeros_like(size), where=going)
        form += length * size
        left = left - length[:, None] * pushed
        size, before = dot(left, left * scaling), size
        direction = left * scaling + np.divide(size, before, out=np.zeros_like(size), where=going)[:, None] * direction
    return form
