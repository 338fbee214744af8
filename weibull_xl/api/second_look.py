"""The Python functions that question one Weibull."""

from weibull_xl.api.population import Data
from weibull_xl.reading import read_life_data
from weibull_xl.stats.decisions import diagnosis
from weibull_xl.stats.decisions.diagnosis.populations import judged_mixture
from weibull_xl.stats.models.mixture.fit import Mixture


def mixture(data: Data, kind: str = "two") -> Mixture:
    """Two Weibull populations; or, with `kind="defective"`, one of which only a fraction can fail."""
    return judged_mixture(read_life_data(data), kind)


def diagnose(data: Data, parameters: int | str = "auto") -> diagnosis.Diagnosis:
    """Seven checks of whether one Weibull suits the data. With `parameters=3`, a threshold is no news."""
    return diagnosis.diagnose(read_life_data(data), parameters)
