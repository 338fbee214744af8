"""Seeded simulation of samples like the one in hand, censoring included, each refitted by the whole procedure."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from weibull_xl.stats.data.sample import Sample
from weibull_xl.stats.data.stack import LIMIT, Stack
from weibull_xl.stats.errors import FitError
from weibull_xl.stats.numerics.arrays import Floats, blocks, floats
from weibull_xl.stats.weibull.curves import Curves, fraction_at, z_of
from weibull_xl.stats.weibull.estimators import METHODS, estimate
from weibull_xl.stats.weibull.estimators.estimates import Model

SEED = 19940491
MOST_SIMULATED_FAILURES = 400  # beyond this, what is simulated only scales with the sample size
_VALUES_AT_ONCE = 131_072
_MOST_CENSORING_TIMES = 100


@dataclass(frozen=True)
class Experiment:
    """How a sample came about, free of its unit and origin. Equal experiments can share one simulation.

    Without `limits`, the test stops at failure number `failures`. With them, each unit is watched up to one of those
    heights on Weibull paper, drawn with the matching `shares`, and `failures` is only what was observed.
    """

    model: Model
    shape: float  # infinite for the extreme value limit
    units: int
    failures: int
    limits: tuple[float, ...] = ()
    shares: tuple[float, ...] = ()

    @classmethod
    def like(cls, sample: Sample, model: Model, curve: Curves) -> "Experiment":
        if sample.has_late_entry:
            raise FitError('this simulation cannot repeat late entry; use "likelihood"')
        shape = float(curve.shape[0])
        if model.threshold is None:
            shape = math.inf if shape > 1e6 else shape
        else:
            shape = 1.0 if METHODS[model.method].follows_powers else shape
            model = replace(model, threshold=0.0, shape=None if model.shape is None else shape)
        if sample.is_type_two:
            return cls(model, shape, sample.units, sample.failures)
        times, shares = _censoring_times(sample)
        return cls(model, shape, sample.units, sample.failures, tuple(curve.z(times)[0]), tuple(shares))

    def shrunk(self) -> "Experiment":
        """The same experiment, on fewer units if it is large."""
        if self.failures <= MOST_SIMULATED_FAILURES:
            return self
        return replace(
            self, units=round(self.units * MOST_SIMULATED_FAILURES / self.failures), failures=MOST_SIMULATED_FAILURES
        )

    @property
    def truth(self) -> Curves:
        if self.shape == math.inf:
            return Curves(*floats([[0.0], [math.exp(LIMIT)], [-math.inf], [math.exp(LIMIT)], [0.0]]))
        return Curves.weibull(self.shape, 1.0)

    def refits(self, count: int, seed: int = SEED) -> Iterator[tuple[Stack, Curves]]:
        """`count` replicates in blocks of bounded size, less those that allow no fit."""
        random = np.random.default_rng(seed)
        for block in blocks(count, self.failures + len(self.limits), _VALUES_AT_ONCE):
            stack = self.draw(random, block.stop - block.start)
            if not len(stack):
                continue
            curves = estimate(stack, self.model).curves
            usable = np.flatnonzero(curves.is_usable)
            if len(usable) == len(stack):
                yield stack, curves
            elif len(usable):
                yield stack[usable], curves[usable]

    def draw(self, random: np.random.Generator, rows: int) -> Stack:
        if self.limits:
            return self._draw_watched(random, rows)
        # Exponential order statistics are running sums (Renyi), so nothing is sorted and no survivor is drawn.
        spacings = random.standard_exponential((rows, self.failures)) / (self.units - np.arange(self.failures))
        times = self.truth.time_at(np.log(np.cumsum(spacings, axis=1)))
        if self.failures == self.units:
            return Stack.complete(times)
        failed = np.ones((1, self.failures))
        units = failed.copy()
        units[0, -1] += self.units - self.failures
        return Stack.censored(times, units, failed)

    def _draw_watched(self, random: np.random.Generator, rows: int) -> Stack:
        limits = floats(self.limits)
        chance = fraction_at(limits)
        watched = random.multinomial(self.units, self.shares, rows)
        failing = random.binomial(watched, chance).astype(np.intp)
        enough = failing.sum(axis=1) >= self.model.free_parameters
        watched, failing = watched[enough], failing[enough]
        failures = failing.sum(axis=1)
        failed = np.arange(failures.max(initial=0)) < failures[:, None]
        reach = np.repeat(np.tile(chance, len(failing)), failing.ravel())
        z = np.zeros(failed.shape)
        z[failed] = z_of(reach * (1 - random.random(len(reach))))
        ends = np.broadcast_to(np.minimum(limits, 7.0), watched.shape)  # nothing survives beyond 7
        times = self.truth.time_at(np.concatenate([z, ends], axis=1))
        units = np.concatenate([failed, watched - failing], axis=1).astype(np.float64)
        return Stack.censored(times, units, np.concatenate([failed, np.zeros(watched.shape)], axis=1))


def _censoring_times(sample: Sample) -> tuple[Floats, Floats]:
    """The distribution of the time for which a unit is watched: Kaplan-Meier, with failures as the censored ones."""
    failed_by = np.concatenate([[0], np.cumsum(sample.exact_count)])
    suspended = sample.suspended_count
    left = sample.units - failed_by[np.searchsorted(sample.exact, sample.suspended, side="right")]
    still_watched = np.cumprod(1 - suspended / (left - np.cumsum(suspended) + suspended))
    times = np.append(sample.suspended, np.inf)
    reached = np.append(1 - still_watched, 1.0)
    if len(times) <= _MOST_CENSORING_TIMES:
        return times, np.diff(reached, prepend=0.0)
    # Finer towards the oldest units, which bring most of the failures.
    edges = 1 - np.linspace(1.0, 0.0, _MOST_CENSORING_TIMES + 1) ** 2
    return times[np.searchsorted(reached, (edges[:-1] + edges[1:]) / 2)], np.diff(edges)
