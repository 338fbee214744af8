"""Every estimator on the same data."""

from dataclasses import dataclass

from weibull_xl.stats import checks
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.errors import FitError
from weibull_xl.stats.weibull.estimators import METHODS
from weibull_xl.stats.weibull.fit import Fit, fit_life_data


@dataclass(frozen=True)
class MethodResult:
    """Without a `fit`, `note` says why this method gives none. `a2` is None for data that has no test of fit."""

    method: str
    fit: Fit | None
    a2: float | None
    note: str


def compare_methods(data: LifeData, parameters: int | str = 3) -> list[MethodResult]:
    parameters = checks.parameter_count(parameters)
    results = [_attempt(data, parameters, method) for method in METHODS]
    if not any(result.fit for result in results):
        raise FitError(results[0].note)
    return results


def _attempt(data: LifeData, parameters: int | str, method: str) -> MethodResult:
    try:
        fit = fit_life_data(data, parameters, method)
    except FitError as error:
        return MethodResult(method, None, None, str(error))
    try:
        a2 = fit.ad_statistic()
    except FitError:
        a2 = None
    return MethodResult(method, fit, a2, fit.note)
