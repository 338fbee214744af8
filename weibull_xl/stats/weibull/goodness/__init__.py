"""Tests of fit: the statistics, and the p-value that is valid for the data and method in hand, if any is."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from weibull_xl.stats.data.sample import Sample
from weibull_xl.stats.data.stack import Stack
from weibull_xl.stats.errors import FitError
from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.stats.numerics.cache import Cache
from weibull_xl.stats.weibull.curves import Curves
from weibull_xl.stats.weibull.estimators.estimates import Model
from weibull_xl.stats.weibull.goodness import calibrated
from weibull_xl.stats.weibull.goodness.asymptotic import KNOWN_THRESHOLD, asymptotic_tail
from weibull_xl.stats.weibull.goodness.statistics import Statistic, statistics
from weibull_xl.stats.weibull.replicates import Experiment

FEWEST_FAILURES = 5
MOSTLY_TIES = "Most values are ties: rounding inflates the statistics, so these p-values are too small."

_simulations: Cache[Floats] = Cache(32)


@dataclass(frozen=True)
class FitTest:
    """A p-value is None where no valid one exists."""

    statistic: str
    value: float
    p_value: float | None
    table_p_value: float | None


@dataclass(frozen=True)
class GoodnessOfFit:
    """The four tests. `note` says why a p-value is missing, or should be read with care."""

    a2: FitTest
    w2: FitTest
    u2: FitTest
    d: FitTest
    note: str

    @property
    def tests(self) -> tuple[FitTest, ...]:
        return self.a2, self.w2, self.u2, self.d


class Goodness:
    """One fit's tests, each part computed only when it is asked for."""

    def __init__(self, sample: Sample, model: Model, curve: Curves) -> None:
        if sample.has_intervals:
            raise FitError(
                "no valid test of fit exists for failures between inspections, because the inspection schedule is "
                "unknown; judge the probability plot, or use WEIBULL_COMPARE"
            )
        if sample.has_late_entry:
            raise FitError("no test of fit takes late entry; judge the probability plot, or use WEIBULL_COMPARE")
        self._sample, self._model, self._curve = sample, model, curve
        self._skip_first = model.method == "drop-min"
        self._standard = sample.is_complete and model.method == "ml" and model.shape is None
        self._inverse_shape = None if model.threshold is not None else 1 / float(curve.shape[0])
        self._scaled = statistics(Stack.of(sample), curve, self._skip_first)[0]

    def value(self, statistic: Statistic) -> float:
        if statistic != Statistic.D:
            return float(self._scaled[statistic])
        tested = self._sample.after_first_failure() if self._skip_first else self._sample
        return float(self._scaled[statistic]) / math.sqrt(Stack.of(tested).at_risk[0])

    def p_value(self, statistic: Statistic) -> float:
        self._check_testable(statistic)
        observed = float(self._scaled[statistic])
        if self._standard:
            return calibrated.tail(
                observed, calibrated.calibrated_quantiles(self._sample.units, self._inverse_shape)[statistic]
            )
        simulated = self._simulated[:, statistic]
        simulated = simulated[np.isfinite(simulated)]  # like the sample in hand
        return float((1 + np.count_nonzero(simulated >= observed)) / (1 + len(simulated)))

    def table_p_value(self, statistic: Statistic) -> float:
        if not self._standard:
            raise FitError('the table holds only for complete samples fitted by "ml"; use the calibrated p-value')
        self._check_testable(statistic)
        observed, c = float(self._scaled[statistic]), self._inverse_shape
        if statistic == Statistic.D:
            return calibrated.tail(
                observed, calibrated.limiting_kolmogorov_quantiles(KNOWN_THRESHOLD if c is None else c)
            )
        if c is None:  # Stephens' modification for the sample size
            observed, c = observed * (1 + 0.2 / math.sqrt(self._sample.units)), KNOWN_THRESHOLD
        return asymptotic_tail(statistic.name, observed, c)

    def _check_testable(self, statistic: Statistic) -> None:
        if self._sample.failures < FEWEST_FAILURES:
            raise FitError(f"a test of fit needs at least {FEWEST_FAILURES} failures, not {self._sample.failures}")
        if not math.isfinite(self._scaled[statistic]):
            raise FitError("A2 is infinite, because the fit's threshold is above the smallest value")

    @cached_property
    def _simulated(self) -> Floats:
        experiment = Experiment.like(self._sample, self._model, self._curve).shrunk()
        count = 2000 if experiment.failures <= 100 else 1000

        def simulate() -> Floats:
            return np.concatenate([statistics(*refit, self._skip_first) for refit in experiment.refits(count)])

        return _simulations.get(experiment, simulate)

    def summary(self) -> GoodnessOfFit:
        reasons: dict[str, None] = {}
        tests = []
        for statistic in Statistic:
            try:
                p_value = self.p_value(statistic)
                tests.append(
                    FitTest(
                        statistic.name,
                        self.value(statistic),
                        p_value,
                        self.table_p_value(statistic) if self._standard else None,
                    )
                )
            except FitError as error:
                reasons[f"No p-value: {error}."] = None
                tests.append(FitTest(statistic.name, self.value(statistic), None, None))
        if 2 * len(self._sample.exact) <= self._sample.failures:
            reasons[MOSTLY_TIES] = None
        a2, w2, u2, d = tests
        return GoodnessOfFit(a2, w2, u2, d, " ".join(reasons))
