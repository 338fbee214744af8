"""Ways to come by a sample of Weibull lives of scale 1, for the studies of coverage."""

from dataclasses import dataclass

import numpy as np

from weibull_xl import LifeData
from weibull_xl.stats.numerics.arrays import Floats


@dataclass(frozen=True)
class Design:
    """Censored at random ages up to `watch`, or when `stop_at` units have failed."""

    units: int
    shape: float
    watch: float | None = None
    stop_at: int | None = None
    threshold: float = 0.0

    @property
    def title(self) -> str:
        if self.watch is not None:
            return "censored at random"
        return "complete" if self.stop_at is None else "stopped at a failure"

    def draw(self, random: np.random.Generator) -> LifeData:
        lives = np.sort(self.lives(random))
        ends = (
            lives[(self.stop_at or self.units) - 1] if self.watch is None else random.uniform(0, self.watch, self.units)
        )
        return LifeData.from_status(np.minimum(lives, ends), lives <= ends)

    def lives(self, random: np.random.Generator) -> Floats:
        return self.threshold + random.weibull(self.shape, self.units)

    def life(self, fraction: float) -> float:
        return self.threshold + float((-np.log1p(-fraction)) ** (1 / self.shape))


@dataclass(frozen=True)
class Inspected(Design):
    """Every unit is inspected at the same ages, evenly spaced up to `watch`; or just once, at a random age."""

    watch: float = 1.0
    inspections: int = 1

    @property
    def title(self) -> str:
        return "one inspection each" if self.inspections == 1 else f"{self.inspections} common inspections"

    def draw(self, random: np.random.Generator) -> LifeData:
        step = random.uniform(0, self.watch, self.units) if self.inspections == 1 else self.watch / self.inspections
        passed = np.minimum(self.lives(random) // step, self.inspections)
        return LifeData.intervals(passed * step, np.where(passed < self.inspections, (passed + 1) * step, np.inf))


@dataclass(frozen=True)
class Late(Design):
    """Units that still work at a random age in the range `entries` are watched from then, for `watch` more."""

    watch: float = 1.0
    entries: tuple[float, float] = (0.0, 1.0)
    step: float | None = None  # between inspections, from each unit's entry

    @property
    def title(self) -> str:
        return f"entry at {self.entries[0]:g} to {self.entries[1]:g}" + (", inspected" if self.step else "")

    def lives_beyond(self, ages: Floats, random: np.random.Generator) -> Floats:
        hazard = np.maximum(ages - self.threshold, 0.0) ** self.shape + random.standard_exponential(len(ages))
        return self.threshold + hazard ** (1 / self.shape)

    def draw(self, random: np.random.Generator) -> LifeData:
        entry = random.uniform(*self.entries, self.units)
        lives, ends = self.lives_beyond(entry, random), entry + self.watch
        if self.step is None:
            return LifeData.from_status(np.minimum(lives, ends), lives <= ends, entry=entry)
        lower = np.minimum(entry + (lives - entry) // self.step * self.step, ends)
        return LifeData.intervals(lower, np.where(lives <= ends, lower + self.step, np.inf), entry=entry)
