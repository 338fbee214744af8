"""Tests of fit: the statistics, and the p-value that is valid for the data and method in hand, if any is."""

import math
from dataclasses import dataclass
from functools import cached_property

from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.errors import FitError
from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.stats.weibull.curves import Curves
from weibull_xl.stats.weibull.estimators.estimates import Model
from weibull_xl.stats.weibull.goodness import calibrated
from weibull_xl.stats.weibull.goodness.asymptotic import KNOWN_THRESHOLD, asymptotic_tail
from weibull_xl.stats.weibull.goodness.simulated import FEWEST_FAILURES, Simulation, UnitByUnit, on_life_table
from weibull_xl.stats.weibull.goodness.statistics import Statistic, sample_statistics
from weibull_xl.stats.weibull.rounding import coarse_step, rounding_note

_MOSTLY_TIES = "Most values are ties: rounding inflates the statistics, so these p-values are too small."
_SHIPPED = "Simulated complete samples of this size, each refitted."


@dataclass(frozen=True)
class FitTest:
    """A p-value is None where no valid one exists."""

    statistic: str
    value: float
    p_value: float | None
    table_p_value: float | None


@dataclass(frozen=True)
class GoodnessOfFit:
    """The four tests. `note` says why a p-value is missing, or should be read with care.

    `basis` says what the p-values were found from.
    """

    a2: FitTest
    w2: FitTest
    u2: FitTest
    d: FitTest
    note: str
    basis: str = ""

    @property
    def tests(self) -> tuple[FitTest, ...]:
        return self.a2, self.w2, self.u2, self.d


class Goodness:
    """One fit's tests, each part computed only when it is asked for."""

    def __init__(self, data: LifeData, model: Model, curve: Curves) -> None:
        sample = data.sample.at_risk_after(model.threshold)
        self._data, self._sample, self._model, self._curve = data, sample, model, curve
        self._skip_first = model.method == "drop-min"
        self._standard = sample.is_complete and model.method == "ml" and model.shape is None
        self._inverse_shape = None if model.threshold is not None else 1 / float(curve.shape[0])

    @cached_property
    def _simulation(self) -> Simulation | None:
        """None where the shipped table serves."""
        by_table = on_life_table(self._data, self._sample, self._model, self._curve)
        return by_table or (None if self._standard else UnitByUnit(self._sample, self._model, self._curve))

    @cached_property
    def _scaled(self) -> Floats:
        """The distances from Kaplan-Meier; where that is missing or erratic, the statistics that are tested."""
        if self._sample.has_intervals and self._simulation:
            return self._simulation.observed
        if self._sample.has_late_entry:
            return UnitByUnit(self._sample, self._model, self._curve).observed
        return sample_statistics(self._sample, self._curve, self._skip_first)

    def value(self, statistic: Statistic) -> float:
        if statistic != Statistic.D:
            return float(self._scaled[statistic])
        tested = self._sample.after_first_failure() if self._skip_first else self._sample
        early = tested.suspended_count[: tested.suspended.searchsorted(tested.first_failure)].sum()
        size = tested.failures if tested.has_intervals or tested.has_late_entry else tested.units - early
        return float(self._scaled[statistic]) / math.sqrt(size)

    def p_value(self, statistic: Statistic) -> float:
        simulation = self._simulation
        self._check_failures()
        if simulation is None:
            return calibrated.p_value(statistic, self._scaled[statistic], self._sample.units, self._inverse_shape)
        if not math.isfinite(simulation.observed[statistic]):
            raise FitError("A2 is infinite, because the fit's threshold is above the smallest value")
        return simulation.p_value(statistic)

    def table_p_value(self, statistic: Statistic) -> float:
        if not self._standard:
            raise FitError(
                'the table holds only for complete samples, without late entry, fitted by "ml"; use the calibrated '
                "p-value"
            )
        if coarse_step(self._data):
            raise FitError(
                "the table does not hold for values that are rounded this coarsely; use the calibrated p-value"
            )
        self._check_failures()
        observed, c = float(self._scaled[statistic]), self._inverse_shape
        if statistic == Statistic.D:
            return calibrated.tail(
                observed, calibrated.limiting_kolmogorov_quantiles(KNOWN_THRESHOLD if c is None else c)
            )
        if c is None:  # Stephens' modification for the sample size
            observed, c = observed * (1 + 0.2 / math.sqrt(self._sample.units)), KNOWN_THRESHOLD
        return asymptotic_tail(statistic.name, observed, c)

    def _check_failures(self) -> None:
        if self._sample.failures < FEWEST_FAILURES:
            raise FitError(f"a test of fit needs at least {FEWEST_FAILURES} failures, not {self._sample.failures}")

    def summary(self) -> GoodnessOfFit:
        sample, warning = self._sample, rounding_note(self._data)
        reasons, tests = dict.fromkeys([warning]), []
        for statistic in Statistic:
            value = self.value(statistic)
            try:
                p_value = self.p_value(statistic)
                by_table = self.table_p_value(statistic) if self._standard and not warning else None
                tests.append(FitTest(statistic.name, value, p_value, by_table))
            except FitError as error:
                reasons[f"No p-value: {error}."] = None
                tests.append(FitTest(statistic.name, value, None, None))
        is_allowed_for = self._data.unrounded or (self._simulation is not None and self._simulation.repeats_rounding)
        if 2 * len(sample.exact) <= sample.failures and not is_allowed_for:
            reasons[_MOSTLY_TIES] = None
        a2, w2, u2, d = tests
        basis = self._simulation.basis if self._simulation else _SHIPPED
        return GoodnessOfFit(a2, w2, u2, d, " ".join(reasons).strip(), basis)
