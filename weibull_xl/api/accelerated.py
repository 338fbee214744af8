"""The Python function on accelerated life tests."""

from collections.abc import Iterable, Sequence
from typing import Any

from weibull_xl.api.population import Data
from weibull_xl.reading.beside import read_beside
from weibull_xl.stats.models.accelerated.fit import AcceleratedFit, fit_accelerated


def accelerated_life(data: Data, stresses: Iterable[Any], models: str | Sequence[str] | None = None) -> AcceleratedFit:
    """Fit a test at several stresses. `stresses` has a number or a row of them for each row of the data, or maps each
    stress's name to its values. `models` names one for each stress; the default is "arrhenius", in Celsius."""
    beside = read_beside(data, stresses, "stresses")
    return fit_accelerated(beside.data, beside.numbers(), beside.headings, models)
