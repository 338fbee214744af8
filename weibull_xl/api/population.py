"""The Python functions on one population."""

from collections.abc import Iterable
from typing import Any, TypeAlias

from weibull_xl.reading import read_life_data
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.decisions import compare
from weibull_xl.stats.decisions import weibayes as assumed_shape
from weibull_xl.stats.models.groups import two_samples
from weibull_xl.stats.weibull import methods_table, shape_tests, threshold_profile
from weibull_xl.stats.weibull.fit import Fit, fit_life_data

Data: TypeAlias = LifeData | Iterable[Any]


def fit(
    data: Data,
    parameters: int | str = 3,
    method: str = "ml",
    *,
    threshold: float | None = None,
    shape: float | None = None,
    positions: str = "benard",
) -> Fit:
    """Fit a Weibull. A `threshold` or `shape` that is given is held fixed; `positions` serves rank regression."""
    return fit_life_data(read_life_data(data), parameters, method, threshold, shape, positions)


def profile(data: Data) -> threshold_profile.ThresholdProfile:
    """The profile likelihood over the threshold, which shows why the data is case A, B or C."""
    return threshold_profile.threshold_profile(read_life_data(data))


def compare_methods(data: Data, parameters: int | str = 3) -> list[methods_table.MethodResult]:
    """Every estimator on the same data. One that fails gives its reason and does not stop the rest."""
    return methods_table.compare_methods(read_life_data(data), parameters)


def shape_test(data: Data, shape: float, test: str = "pivot", confidence: float = 0.95) -> shape_tests.ShapeTest:
    """Test the shape of a two-parameter Weibull. A shape of 1 is a constant failure rate."""
    return shape_tests.shape_test(read_life_data(data), shape, test, confidence)


def compare_distributions(data: Data) -> list[compare.Candidate]:
    """Seven distributions, best first by BIC, which charges for each parameter."""
    return compare.compare_distributions(read_life_data(data))


def compare_groups(data_a: Data, data_b: Data, confidence: float = 0.95) -> two_samples.GroupComparison:
    """Two-parameter tests of equal shape and equal life, and the ratio of b's life to a's."""
    return two_samples.compare_groups(read_life_data(data_a), read_life_data(data_b), confidence)


def weibayes(data: Data, shape: float, confidence: float = 0.95) -> assumed_shape.Weibayes:
    """The scale and B10 under an assumed shape, with lower bounds that hold for few failures or none."""
    return assumed_shape.weibayes(read_life_data(data), shape, confidence)
