"""The Python functions on repairable systems."""

from collections.abc import Iterable
from typing import Any

from weibull_xl.api.population import Data
from weibull_xl.reading.histories import read_histories
from weibull_xl.stats.empirical.mean_cumulative import MeanCumulative, mean_cumulative
from weibull_xl.stats.models.repairs.trend import Trend, repair_trend


def trend(
    data: Data,
    systems: Iterable[Any] | None = None,
    ages: str | None = None,
    confidence: float = 0.95,
    horizon: float | None = None,
) -> Trend:
    """Do failures come more often with age? `ages` is "between" (the default) or "cumulative"."""
    return repair_trend(read_histories(data, systems, ages), confidence, horizon)


def mcf(
    data: Data, systems: Iterable[Any] | None = None, ages: str | None = None, confidence: float = 0.95
) -> MeanCumulative:
    """The mean number of failures that a system has had by each age, with no model."""
    return mean_cumulative(read_histories(data, systems, ages), confidence)
