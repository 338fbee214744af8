"""Two parameters or three? Two, unless the data show a threshold. benchmarks/parameter_choice.py measures the rule."""

from dataclasses import dataclass

import numpy as np

from weibull_xl.stats import checks
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.data.rounded import as_intervals
from weibull_xl.stats.data.sample import Sample
from weibull_xl.stats.errors import FitError
from weibull_xl.stats.numerics.cache import Cache
from weibull_xl.stats.weibull.bounds import Bounds
from weibull_xl.stats.weibull.curves import Curves
from weibull_xl.stats.weibull.estimators import METHODS
from weibull_xl.stats.weibull.estimators.estimates import Model
from weibull_xl.stats.weibull.estimators.requirements import check_above_threshold, check_fit_exists
from weibull_xl.stats.weibull.estimators.solution import solution_of
from weibull_xl.stats.weibull.rounding import coarse_step

_CONFIDENCE = 0.95
_THRESHOLD = "a threshold (a floor under all values)"
_LEAST_SHOWN_SHARE = 1e-4


@dataclass(frozen=True)
class ParameterChoice:
    parameters: int
    why: str


_choices: Cache[ParameterChoice] = Cache(256)


def choose_parameters(data: LifeData, method: str = "ml") -> ParameterChoice:
    """The likelihood judges the threshold, whatever the method. Where two are possible, three keep lives positive."""
    method = checks.choice(method, "method", METHODS)
    return _choices.get((data.sample.key, data.unrounded, method), lambda: _choose(data, method))


def _choose(data: LifeData, method: str) -> ParameterChoice:
    if METHODS[method].reduces_to:
        return _three(f'the method "{method}" is a way to find {_THRESHOLD}')
    try:
        check_above_threshold(data, 0.0)
    except FitError:
        return _three("two cannot take a value of zero or less")
    try:
        if not _shows_threshold(data):
            return _two(f"the data do not show {_THRESHOLD}")
        # Rounded up, month 1 holds failures from age zero on.
        if (step := coarse_step(data)) and not _shows_threshold(as_intervals(data, step, "up")):
            return _two(f"rounding alone could explain what looks like {_THRESHOLD}")
        if not _threshold(data, Model(method)) > 0:
            return _two(f'the method "{method}" does not find {_THRESHOLD} above zero')
    except FitError:
        return _two(f"the data cannot settle {_THRESHOLD}")
    return _three(f"the data show {_THRESHOLD}")


def _two(reason: str) -> ParameterChoice:
    return ParameterChoice(2, f"Two parameters, because {reason}.")


def _three(reason: str) -> ParameterChoice:
    return ParameterChoice(3, f"Three parameters, because {reason}.")


def _threshold(data: LifeData, model: Model) -> float:
    check_fit_exists(data, model)
    return float(solution_of(data.sample, model).curve.threshold[0])


def _shows_threshold(data: LifeData) -> bool:
    """Its lower bound is above zero. The bounds hold the estimate, which is far cheaper, so that is tried first."""
    sample, model = data.sample, Model()
    if not _threshold(data, model) > 0:
        return False
    lowest = Bounds(sample, model, solution_of(sample, model), _CONFIDENCE, "auto", "two").parameters().threshold.lower
    return lowest is not None and lowest > 0


def before_zero_notes(sample: Sample, curve: Curves) -> tuple[str, ...]:
    """For a fit that lets units fail before age zero, although every failure in the data came after it."""
    if not curve.threshold[0] < 0 < sample.first_failure:
        return ()
    share = float(curve.cdf(np.zeros(1))[0, 0])
    how_many = f"{share * 100:.2g}% of" if share >= _LEAST_SHOWN_SHARE else "a few"
    return (f'This fit puts {how_many} failures before age zero; use two parameters, or "auto".',)
