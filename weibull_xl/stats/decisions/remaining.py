"""How much life is left in a unit that has reached an age?"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from weibull_xl.stats import checks
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.errors import RangeError
from weibull_xl.stats.models.modes.competing import fit_modes
from weibull_xl.stats.models.modes.series import Series
from weibull_xl.stats.models.modes.split import has_several_modes
from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.stats.weibull.bounds import Interval
from weibull_xl.stats.weibull.fit import fit_life_data


@dataclass(frozen=True)
class RemainingLife:
    """`reliability` is the chance of lasting the horizon more. `mean` and `median` are counted from `age`."""

    age: float
    reliability: Interval
    mean: float
    median: float


def life_model(data: LifeData, parameters: int | str) -> Series:
    """With "auto", the curve of the failure modes together, where the data has several. Otherwise one Weibull."""
    if checks.parameter_count(parameters) == checks.AUTO and has_several_modes(data):
        return fit_modes(data)._series
    return Series((fit_life_data(data, parameters),))


def remaining_life(model: Series, age: ArrayLike, horizon: float, confidence: float = 0.95) -> list[RemainingLife]:
    ages = not_negative(age, "age")
    ahead = float(not_negative(checks.number(horizon, "horizon"), "horizon")[0])
    lasting = np.exp(-model.hazards(ages, ahead).sum(axis=0))
    upper, lower = np.exp(-model.hazard_bounds(ages, ahead, confidence))
    median = model.time_to(ages, np.full(len(ages), math.log(2)))
    rows = np.column_stack([ages, lasting, lower, upper, model.mean_time_left(ages), median]).tolist()
    return [
        RemainingLife(reached, Interval(chance, least, most, "likelihood", model.note), mean, half)
        for reached, chance, least, most, mean, half in rows
    ]


def not_negative(values: ArrayLike, name: str) -> Floats:
    checked = checks.numbers(values, name).ravel()
    if (checked < 0).any():
        raise RangeError(f"{name} must be 0 or more, not {checked.min():g}")
    return checked
