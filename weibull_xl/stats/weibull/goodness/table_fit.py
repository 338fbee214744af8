"""Maximum likelihood for thousands of life tables that share their cells, by Fisher's scoring.

The general estimator scans every threshold, and would take seconds here. These fits start close to their answer.
A line is (level, rise, bend): z = level + rise * ln(1 + x (e^bend - 1)) / bend, where x is 0 at the end of the first
cell with a failure. A bend near 0 is the extreme value limit, and a large one a threshold just below that end.
"""

from dataclasses import dataclass

import numpy as np

from weibull_xl.stats.numerics.arrays import Floats, Indices, blocks, dot

LEVEL, RISE, BEND = range(3)
BENDS = (1e-4, 25.0)
_MOST_STEPS = 60
_SETTLED = 1e-4  # the gain in log-likelihood that is not worth another step
_NO_HAZARD = 1e-200


@dataclass(frozen=True)
class Tables:
    """A row for each table and a column for each cell. `survived` counts a part of a cell as that part of a unit."""

    x: Floats  # where each cell ends
    failed: Floats
    survived: Floats

    def __getitem__(self, rows: Indices | slice) -> "Tables":
        return Tables(self.x[rows], self.failed[rows], self.survived[rows])

    def hazards(self, lines: Floats) -> Floats:
        """The hazard within each cell."""
        return np.maximum(_within(self._parts(lines)[0]), _NO_HAZARD)

    def _parts(self, lines: Floats) -> tuple[Floats, Floats, Floats]:
        """The cumulative hazard at each cell's end, its y, and its age over that at x = 0."""
        level, rise, bend = lines[:, :, None]
        age = 1 + self.x * np.expm1(bend)
        started = age > 1e-12  # a threshold on an edge is only rounding error away from it
        age = np.where(started, age, 1.0)
        y = np.log(age) / bend
        return np.exp(np.minimum(level + rise * y, 50.0)) * started, y, age

    def log_likelihood(self, hazards: Floats) -> Floats:
        return dot(self.failed, np.log(-np.expm1(-hazards))) - dot(self.survived, hazards)

    def scores(self, lines: Floats, free: int) -> tuple[Floats, Floats, Floats]:
        """The log-likelihood, and its gradient and expected information in the first `free` parameters."""
        reached, y, age = self._parts(lines)
        hazards = np.maximum(_within(reached), _NO_HAZARD)
        moves = [hazards, _within(reached * y)]
        if free > BEND:
            rise, bend = lines[RISE:, :, None]
            moves.append(_within(reached * (self.x * np.exp(bend) / age - y) * (rise / bend)))
        chance = -np.expm1(-hazards)
        odds_against = (1 - chance) / chance
        pull, weight = self.failed * odds_against - self.survived, (self.failed + self.survived) * odds_against
        gradient, information = np.zeros((3, len(y))), np.zeros((3, 3, len(y)))
        for i in range(free):
            gradient[i], weighted = dot(pull, moves[i]), weight * moves[i]
            for j in range(i + 1):
                information[i, j] = information[j, i] = dot(weighted, moves[j])
        return dot(self.failed, np.log(chance)) - dot(self.survived, hazards), gradient, information


def best_lines(tables: Tables, start: Floats, free: int) -> Floats:
    """`free` is 1 for the level alone, 2 for the rise too, and 3 for all."""
    parts = blocks(*tables.x.shape)
    return np.concatenate([_climb(tables[rows], start[:, rows], free) for rows in parts], axis=1)


def _climb(tables: Tables, lines: Floats, free: int) -> Floats:
    result, active = lines.copy(), np.arange(lines.shape[1])
    value, gradient, information = tables.scores(lines, free)
    length, reach = np.ones((2, len(active)))
    for _ in range(_MOST_STEPS):
        step = _step(lines, gradient, information, reach) * length
        going = (step * gradient).sum(axis=0) > 2 * _SETTLED
        if not going.all():
            rows = np.flatnonzero(going)
            if not len(rows):
                break
            tables, active = tables[rows], active[rows]
            lines, step, value, gradient, information, length, reach = (
                part[..., rows] for part in (lines, step, value, gradient, information, length, reach)
            )
        trial = (lines + step, *tables.scores(lines + step, free))
        better = trial[1] > value
        lines, value, gradient, information = (
            np.where(better, new, old) for new, old in zip(trial, (lines, value, gradient, information), strict=True)
        )
        result[:, active] = lines
        # Below shape 1 the likelihood has a cusp where the threshold meets an edge, so the bend is reined in first.
        length = np.where(better, 1.0, length / 2)
        reach = np.where(better, np.minimum(2 * reach, 1.0), np.minimum(reach, np.abs(step[BEND])) / 3)
    return result


def _step(lines: Floats, gradient: Floats, information: Floats, reach: Floats) -> Floats:
    """The scoring step, with the bend held within its `reach` and the other two at their best for that."""
    ridge = 1e-10 * (1 + information[LEVEL, LEVEL])  # also what holds a parameter that is not free
    first, mixed, second = information[LEVEL, LEVEL] + ridge, information[LEVEL, RISE], information[RISE, RISE] + ridge

    def solved(right: Floats) -> Floats:
        return np.array([second * right[0] - mixed * right[1], first * right[1] - mixed * right[0]]) / (
            first * second - mixed * mixed
        )

    cross = information[BEND, :BEND]
    straight, lean = solved(gradient), solved(cross)
    left = np.abs(information[BEND, BEND] - (cross * lean).sum(axis=0)) + ridge
    wanted = np.clip((gradient[BEND] - (cross * straight).sum(axis=0)) / left, -reach, reach)
    bend = np.where(wanted == 0, 0.0, np.clip(lines[BEND] + wanted, *BENDS) - lines[BEND])
    level, rise = straight - lean * bend
    return np.array([level, rise, bend]) / np.maximum(1.0, np.maximum(np.abs(level) / 3, -1.5 * rise / lines[RISE]))


def _within(cumulative: Floats) -> Floats:
    within = cumulative.copy()
    within[:, 1:] -= cumulative[:, :-1]
    return within
