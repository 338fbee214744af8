"""P-values from samples that are simulated like the one in hand: unit by unit, or as the counts of a life table."""

from abc import ABC, abstractmethod
from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property

import numpy as np

from weibull_xl.stats.data.grid import SLACK, Grid
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.data.rounded import SHARE_ABOVE
from weibull_xl.stats.data.sample import Sample
from weibull_xl.stats.data.stack import Stack
from weibull_xl.stats.errors import FitError
from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.stats.numerics.cache import Cache
from weibull_xl.stats.weibull.curves import Curves
from weibull_xl.stats.weibull.estimators.estimates import Model
from weibull_xl.stats.weibull.goodness.cells import free_edges, grid_edges, inspection_edges
from weibull_xl.stats.weibull.goodness.life_table import LifeTable, Shift
from weibull_xl.stats.weibull.goodness.statistics import Statistic, exposure_statistics, statistics
from weibull_xl.stats.weibull.replicates import MOST_SIMULATED_FAILURES, SEED, Experiment
from weibull_xl.stats.weibull.rounding import coarse_step, failure_grid

FEWEST_FAILURES = 5
_FEWEST_REPLICATES = 100

_simulations: Cache[Floats] = Cache(32)


class Simulation(ABC):
    basis: str  # a sentence on what is tested, and against what
    repeats_rounding = False
    _key: Hashable  # equal for simulations that can be shared
    _failures: int

    @property
    @abstractmethod
    def observed(self) -> Floats:
        """The four statistics that are tested."""

    @abstractmethod
    def replicates(self, count: int, seed: int = SEED) -> Floats:
        """Those of up to `count` simulated samples, one to a row."""

    def p_value(self, statistic: Statistic) -> float:
        count = 2000 if self._failures <= 100 else 1000
        simulated = _simulations.get(self._key, lambda: self.replicates(count))[:, statistic]
        simulated = simulated[np.isfinite(simulated)]  # like the sample in hand
        if len(simulated) < _FEWEST_REPLICATES:
            raise FitError("too few simulated samples like this one can be fitted; judge the probability plot")
        return float((1 + np.count_nonzero(simulated >= self.observed[statistic])) / (1 + len(simulated)))


class UnitByUnit(Simulation):
    """Each replicate is refitted by the sample's own method."""

    def __init__(self, sample: Sample, model: Model, curve: Curves) -> None:
        self._sample, self._curve, self._skip_first = sample, curve, model.method == "drop-min"
        self._key = self._experiment = Experiment.like(sample, model, curve).shrunk()
        self._failures, self._statistics = sample.failures, statistics if sample.is_type_two else exposure_statistics
        self.basis = "Simulated samples of this size, each refitted."
        if not sample.is_type_two:
            repeated = "entries and suspensions" if sample.has_late_entry else "suspensions"
            self.basis = (
                f"The failures' spread over the units' total hazard, in simulations that repeat the {repeated}."
            )

    @cached_property
    def observed(self) -> Floats:
        with np.errstate(all="ignore"):
            return self._statistics(Stack.of(self._sample), self._curve, self._skip_first)[0]

    def replicates(self, count: int, seed: int = SEED) -> Floats:
        parts = [np.empty((0, len(Statistic)))]
        for stack, curves in self._experiment.refits(count, seed):
            is_testable = np.broadcast_to(stack.failures >= FEWEST_FAILURES, len(stack))
            with np.errstate(all="ignore"):
                parts.append(self._statistics(stack, curves, self._skip_first)[is_testable])
        return np.concatenate(parts)


class OnLifeTable(Simulation):
    """The sample and its replicates are fitted by the likelihood of their counts, whatever the sample's method."""

    repeats_rounding = True

    def __init__(self, table: LifeTable, key: Hashable, failures: int, basis: str) -> None:
        self._table, self._key, self._failures, self.basis = table, key, failures, basis

    @cached_property
    def observed(self) -> Floats:
        return self._table.statistics()

    def replicates(self, count: int, seed: int = SEED) -> Floats:
        return self._table.simulated(count, FEWEST_FAILURES, seed)


def on_life_table(data: LifeData, sample: Sample, model: Model, curve: Curves) -> OnLifeTable | None:
    """The test for inspections, for rounding that could sway it, and for long censored samples. Otherwise None."""
    grid = None if sample.has_intervals else failure_grid(data)
    # A tie at the smallest value inflates A2 even where the step hardly moves the fit.
    is_rounded = grid is not None and (coarse_step(data) is not None or sample.exact_count[0] > 1)
    is_long = sample.failures > MOST_SIMULATED_FAILURES and len(sample.suspended) > 0 and not sample.has_late_entry
    shifts, cells = [Shift()], "in each of up to 40 spans of age, in simulations that repeat the suspensions"
    if sample.has_intervals:
        failures, edges = sample.upper, inspection_edges(sample, curve)
        cells = "between inspections, in simulations that repeat the inspections"
    elif not (is_rounded or (is_long and model.method == "ml")):
        return None
    elif grid is None:
        failures, edges = sample.exact, free_edges(sample, curve)
    else:
        failures, edges = grid.time(grid.place(sample.exact)), grid_edges(sample, curve, grid)
        if is_rounded:
            shifts = _roundings(sample, model, grid)
            cells = f"in each step of {grid.step:.4g}, in simulations that repeat the rounding that fits best"
    table = LifeTable(sample, failures, edges, shifts, model)
    key = sample.key, replace(model, method="ml"), edges.tobytes(), tuple(shifts)
    return OnLifeTable(table, key, sample.failures, f"The number of failures {cells}.")


def _roundings(sample: Sample, model: Model, grid: Grid) -> list[Shift]:
    """Up, nearest and down. An estimated threshold takes up whatever moves all ages alike."""
    if model.threshold is None and sample.is_complete:
        return [Shift()]
    shifts = [Shift(above * grid.step) for above in SHARE_ABOVE.values()]
    if model.threshold is not None and len(sample.suspended) > 1 and grid.holds(sample.suspended, SLACK):
        shifts += [Shift(0.0, -grid.step / 2), Shift(grid.step, grid.step / 2)]  # these may have been rounded too
    return shifts
