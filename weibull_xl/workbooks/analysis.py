"""One sample, with the choices that it is analysed under."""

from dataclasses import dataclass

from weibull_xl.stats import checks
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.weibull.estimators import METHODS
from weibull_xl.stats.weibull.fit import Fit, fit_life_data


@dataclass(frozen=True)
class Options:
    parameters: int = 3
    method: str = "ml"
    confidence: float = 0.95

    def __post_init__(self) -> None:
        object.__setattr__(self, "parameters", checks.parameter_count(self.parameters))
        object.__setattr__(self, "method", checks.choice(self.method, "method", METHODS))
        object.__setattr__(self, "confidence", checks.fraction(self.confidence, "confidence"))


@dataclass(frozen=True)
class Analysis:
    """Only the fit is computed here. Tests and bounds wait until a workbook asks for them."""

    name: str
    data: LifeData
    source: str
    options: Options
    fit: Fit


@dataclass(frozen=True)
class Refusal:
    """A sample that could not be read or fitted."""

    name: str
    source: str
    reason: str


def analyse(name: str, data: LifeData, source: str, options: Options) -> Analysis:
    """Raises WeibullError where the data has no fit."""
    return Analysis(name, data, source, options, fit_life_data(data, options.parameters, options.method))
