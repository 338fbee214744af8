"""Weibull analysis inside the spreadsheet. `__all__` is the public Python API; docs/python.md describes it."""

from weibull_xl.api.population import (
    compare_distributions,
    compare_groups,
    compare_methods,
    fit,
    profile,
    shape_test,
    weibayes,
)
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.decisions.compare import Candidate
from weibull_xl.stats.decisions.demonstration import DemonstrationPlan, demonstration_plan
from weibull_xl.stats.decisions.forecast import forecast
from weibull_xl.stats.decisions.replacement import Replacement, replacement_age
from weibull_xl.stats.decisions.weibayes import Weibayes
from weibull_xl.stats.errors import ArgumentError, DataError, FitError, OutputError, RangeError, WeibullError
from weibull_xl.stats.models.groups.two_samples import GroupComparison
from weibull_xl.stats.weibull.bounds import Interval, ParameterBounds
from weibull_xl.stats.weibull.fit import Fit
from weibull_xl.stats.weibull.goodness import FitTest, GoodnessOfFit
from weibull_xl.stats.weibull.methods_table import MethodResult
from weibull_xl.stats.weibull.plotting import PlotPoints
from weibull_xl.stats.weibull.shape_tests import ShapeTest
from weibull_xl.stats.weibull.threshold_profile import ThresholdProfile

__version__ = "0.1.0"

__all__ = [
    "ArgumentError",
    "Candidate",
    "DataError",
    "DemonstrationPlan",
    "Fit",
    "FitError",
    "FitTest",
    "GoodnessOfFit",
    "GroupComparison",
    "Interval",
    "LifeData",
    "MethodResult",
    "OutputError",
    "ParameterBounds",
    "PlotPoints",
    "RangeError",
    "Replacement",
    "ShapeTest",
    "ThresholdProfile",
    "Weibayes",
    "WeibullError",
    "compare_distributions",
    "compare_groups",
    "compare_methods",
    "demonstration_plan",
    "fit",
    "forecast",
    "profile",
    "replacement_age",
    "shape_test",
    "weibayes",
]
