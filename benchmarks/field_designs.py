"""Made-up ways in which field data comes about: rounded, suspended, inspected, or watched from some age on."""

from dataclasses import dataclass

import numpy as np

from weibull_xl import LifeData
from weibull_xl.stats.data.rounded import SHARE_ABOVE, as_intervals


@dataclass(frozen=True)
class Design:
    """Lives are Weibull with a scale of 100. Suspensions are rounded only with `rounds_all`."""

    units: int
    shape: float
    threshold: float = 0.0
    step: float = 0.0
    rounding: str = "up"
    watch: tuple[float, float] | None = None  # each unit is watched for a time that is uniform between these
    cohorts: int = 0  # instead, equal cohorts are watched for 1, 2, ... steps
    entry: float = 0.0  # units come under watch at ages that are uniform up to this
    inspections: tuple[float, ...] = ()
    rounds_all: bool = False
    is_given: bool = False  # the rounding, so that the failures are intervals

    def __str__(self) -> str:
        low, high = self.watch or (0, 0)
        parts = [
            self.threshold and f"threshold {self.threshold:g}",
            self.step and f"step {self.step:g}, {self.rounding}" + ", suspensions too" * self.rounds_all,
            self.is_given and "given as intervals",
            self.cohorts and f"{self.cohorts} cohorts",
            self.entry and f"entry 0 to {self.entry:g}",
            self.watch and f"watched for {f'{low:g} to ' * (low < high)}{high:g}",
            self.inspections and f"{len(self.inspections)} uneven inspections",
        ]
        return "; ".join(part for part in parts if part) or "complete"

    def life_at(self, fraction: float) -> float:
        return self.threshold + 100 * float(-np.log1p(-fraction)) ** (1 / self.shape)

    def draw(self, random: np.random.Generator) -> LifeData:
        entry = random.uniform(0, self.entry, self.units)
        survived = (np.maximum(entry - self.threshold, 0) / 100) ** self.shape
        lives = self.threshold + 100 * (survived + random.standard_exponential(self.units)) ** (1 / self.shape)
        if self.inspections:
            ends = np.array([0, *self.inspections, np.inf])
            found = np.searchsorted(ends, lives)
            return LifeData.intervals(ends[found - 1], ends[found])
        end = entry + random.uniform(*self.watch, self.units) if self.watch else np.full(self.units, np.inf)
        if self.cohorts:
            end = self.step * (1 + np.arange(self.units) % self.cohorts)
        failed, times = lives <= end, np.minimum(lives, end)
        if self.step:
            rounded = self.step * np.ceil(times / self.step - SHARE_ABOVE[self.rounding])
            times = np.where(failed | self.rounds_all, rounded, times)
        data = LifeData.from_status(times, failed, entry=entry if self.entry else None)
        return as_intervals(data, self.step, self.rounding) if self.is_given else data
