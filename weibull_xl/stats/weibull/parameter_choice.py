"""Two parameters or three? Two, unless the data show a threshold."""

from dataclasses import dataclass

from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.errors import FitError
from weibull_xl.stats.weibull.bounds import Bounds
from weibull_xl.stats.weibull.estimators.estimates import Model
from weibull_xl.stats.weibull.estimators.requirements import check_fit_exists
from weibull_xl.stats.weibull.estimators.solution import solution_of

_CONFIDENCE = 0.95


@dataclass(frozen=True)
class ParameterChoice:
    parameters: int
    why: str


def choose_parameters(data: LifeData) -> ParameterChoice:
    sample, model = data.sample, Model()
    if sample.first_failure <= 0:
        return ParameterChoice(3, "Three parameters, because two cannot take a value of zero or less.")
    try:
        check_fit_exists(data, model)
        bounds = Bounds(sample, model, solution_of(sample, model), _CONFIDENCE, "auto", "two")
        lowest = bounds.parameters().threshold.lower
    except FitError:
        return ParameterChoice(2, "Two parameters, because the data are too few to show a threshold.")
    if lowest is not None and lowest > 0:
        return ParameterChoice(3, f"Three parameters, because the data show a threshold of at least {lowest:.4g}.")
    return ParameterChoice(2, "Two parameters, because the data show no threshold above zero.")
