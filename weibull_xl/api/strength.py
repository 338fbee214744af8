"""The Python function on strengths."""

from weibull_xl.api.population import Data
from weibull_xl.reading import read_life_data
from weibull_xl.stats.models.strength import Strength, fit_strength


def strength(data: Data, confidence: float = 0.95, size_ratio: float = 1.0) -> Strength:
    """The Weibull modulus, characteristic strength and basis values, for a part of `size_ratio` times the volume."""
    return fit_strength(read_life_data(data), confidence, size_ratio)
