"""Damped Newton steps for many problems at once, each with any number of levels or coefficients and then one shape."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from weibull_xl.stats.numerics.arrays import Flags, Floats, Indices
from weibull_xl.stats.numerics.newton import MOST_STEPS, TOLERANCE

_SHAPES = 1e-5, 1e7  # beyond these the likelihood has no maximum
_LONGEST_MOVE = 8.0


class Effort(NamedTuple):
    tolerance: float  # on the last step, which leaves an error of about its square
    steps: int


FULL, ROUGH = Effort(TOLERANCE, MOST_STEPS), Effort(1e-2, 20)


class Step(NamedTuple):
    value: Floats
    move: Floats
    gain: Floats  # gradient times move: twice the rise that is expected


class Peak(NamedTuple):
    """Where there is no maximum, `value` is the highest that was met."""

    point: Floats
    value: Floats
    is_found: Flags

    @property
    def shape(self) -> Floats:
        return self.point[:, -1]


def ascend(step_at: Callable[[Indices, Floats], Step], start: Floats, effort: Effort = FULL) -> Peak:
    """`step_at` takes the problems that are still at work, and a point for each."""
    active, length = np.arange(len(start)), np.ones(len(start))
    with np.errstate(all="ignore"):
        point = start
        value, move, gain = step_at(active, point)
        peak = Peak(start.copy(), value.copy(), np.zeros(len(start), np.bool_))
        for _ in range(effort.steps):
            others, shape = np.abs(point[:, :-1]), point[:, -1]
            stretch, shift = move[:, -1] / shape, (np.abs(move[:, :-1]) / (1 + others / _LONGEST_MOVE)).max(axis=1)
            size = np.maximum(np.abs(stretch), shift)
            going = (size > effort.tolerance) & (shape > _SHAPES[0]) & (shape < _SHAPES[1]) & (length > 1e-9)
            if not going.all():
                done = size <= effort.tolerance
                peak.point[active] = np.where(done[:, None], point + move, point)
                peak.value[active], peak.is_found[active] = np.where(done, value + gain / 2, value), done
                if not going.any():
                    return peak
                active, length, point, value, move, gain, stretch, shift = (
                    each[going] for each in (active, length, point, value, move, gain, stretch, shift)
                )
            trial = (
                point + (length / np.maximum(1.0, np.maximum(shift / _LONGEST_MOVE, -1.25 * stretch)))[:, None] * move
            )
            there = step_at(active, trial)
            better = there.value >= value - 1e-11 * (1 + np.abs(value))
            if better.all():
                point, (value, move, gain) = trial, there
            else:
                point, move = np.where(better[:, None], trial, point), np.where(better[:, None], there.move, move)
                value, gain = np.where(better, there.value, value), np.where(better, there.gain, gain)
            length = np.where(better, 1.0, length / 4)
    peak.point[active], peak.value[active] = point, value
    return peak
