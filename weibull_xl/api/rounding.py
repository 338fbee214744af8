"""The Python function on rounded times."""

from dataclasses import replace

from weibull_xl.api.population import Data
from weibull_xl.reading import read_life_data
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.data.rounded import as_intervals


def rounded(data: Data, step: float, rounding: str = "up") -> LifeData:
    """Each failure as the interval of its step. With a step of 1, 3 is (2, 3] if rounded "up", (2.5, 3.5] if to the
    "nearest", and (3, 4] if "down". Suspensions stay as they are.
    """
    return as_intervals(read_life_data(data), step, rounding)


def unrounded(data: Data) -> LifeData:
    """The same data, with your word that its times are exact, however round they look: no note warns of rounding."""
    return replace(read_life_data(data), unrounded=True)
