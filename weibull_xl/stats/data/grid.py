"""The even grid on which rounded times lie, found from the times alone."""

import math
from dataclasses import dataclass

import numpy as np

from weibull_xl.stats.numerics.arrays import Floats

SLACK = 0.15  # of a step: months differ in length, and a twelfth of a year may be typed as 0.08
_EXACT = 1e-4  # of a step
_MOST_EXAMINED = 256
_MOST_STEPS_IN_SMALLEST_GAP = 8
_FEWEST_FOR_NEAR = 5  # fewer values lie near some grid by chance
_FEWEST_FOR_OFFSET = 8  # fewer values can be all odd, say, by chance
_MOST_ASTRAY = 0.05
_MOST_DIGITS = 9


@dataclass(frozen=True)
class Grid:
    """The points `origin` + k `step`, for whole k."""

    step: float
    origin: float = 0.0

    def place(self, times: Floats) -> Floats:
        """The k of the nearest point."""
        return np.rint((times - self.origin) / self.step)

    def time(self, places: Floats) -> Floats:
        return self.origin + places * self.step

    def holds(self, times: Floats, slack: float = _EXACT) -> bool:
        return bool((self.miss(times) <= slack).all())

    def miss(self, times: Floats) -> Floats:
        """How far each time lies from the grid, in steps."""
        return np.abs((times - self.origin) / self.step - self.place(times))


def grid_of(times: Floats, counts: Floats) -> Grid | None:
    """The coarsest grid that holds these distinct, rising times. None if a grid would be far finer than their gaps."""
    mostly_ties = 2 * len(times) <= counts.sum()
    if len(times) > _MOST_EXAMINED:  # four runs of neighbours
        starts = np.linspace(0, len(times) - _MOST_EXAMINED // 4, 4).astype(np.intp)
        examined = (starts[:, None] + np.arange(_MOST_EXAMINED // 4)).ravel()
        times, counts = times[examined], counts[examined]
    may_be_offset = len(times) >= (3 if mostly_ties else _FEWEST_FOR_OFFSET)
    exact = (_exact_grid(times) if may_be_offset else None) or _exact_grid(np.union1d(times, [0.0]))
    near = _near_grid(times, counts) if mostly_ties and len(times) >= _FEWEST_FOR_NEAR else None
    return near if near and not (exact and exact.step > near.step * (1 - SLACK)) else exact


def step_of(times: Floats, counts: Floats) -> float | None:
    """For times that are known to be rounded: the step of their grid, or else their last decimal place."""
    if grid := grid_of(times, counts):
        return grid.step
    largest = math.floor(math.log10(np.abs(times).max() or 1.0))
    places = (10.0**power for power in range(largest, largest - _MOST_DIGITS, -1))
    return next((step for step in places if Grid(step).holds(times)), None)


def _exact_grid(times: Floats) -> Grid | None:
    if len(times) < 2:
        return None
    gaps = np.diff(times)
    steps = gaps.min() / np.arange(1, _MOST_STEPS_IN_SMALLEST_GAP + 1)
    multiples = gaps / steps[:, None]
    fits = (np.abs(multiples - np.rint(multiples)) <= _EXACT).all(axis=1)
    if not fits.any():
        return None
    step = float(f"{gaps.sum() / np.rint(multiples[fits.argmax()]).sum():.12g}")
    return Grid(step) if Grid(step).holds(times[:1]) else Grid(step, float(times[0]))


def _near_grid(times: Floats, counts: Floats) -> Grid | None:
    """A grid through zero that holds nearly all units nearly: for months counted in days, or a few stray values."""
    if times[0] < 0:
        return None
    gaps, weights = np.diff(times), np.minimum(counts[:-1], counts[1:])
    order = np.argsort(gaps)
    step = gaps[order[np.searchsorted(np.cumsum(weights[order]), weights.sum() / 2)]]  # their weighted median
    for reach in (4, 16, np.inf):  # the step of the early times numbers the later ones
        places = np.rint(times / step)
        on_grid = counts * (places > 0) * (places <= places[0] + reach) * (Grid(step).miss(times) <= 2 * SLACK)
        if not on_grid.any():
            return None
        step = np.average(times / np.maximum(places, 1), weights=on_grid * places)
    grid = Grid(float(f"{step:.6g}"))
    return grid if counts[grid.miss(times) > SLACK].sum() <= _MOST_ASTRAY * counts.sum() else None
