"""Weibull analysis inside the spreadsheet. `__all__` is the public Python API; docs/python.md describes it."""

from weibull_xl.api.field_data import (
    fit_modes,
    fleet_outlook,
    kaplan_meier,
    only_mode,
    remaining_life,
    warranty_data,
    warranty_forecast,
)
from weibull_xl.api.population import (
    compare_distributions,
    compare_groups,
    compare_methods,
    fit,
    profile,
    shape_test,
    weibayes,
)
from weibull_xl.api.rounding import rounded, unrounded
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.decisions.compare import Candidate
from weibull_xl.stats.decisions.demonstration import DemonstrationPlan, demonstration_plan
from weibull_xl.stats.decisions.fleet import FleetOutlook, RunningUnit
from weibull_xl.stats.decisions.forecast import forecast
from weibull_xl.stats.decisions.remaining import RemainingLife
from weibull_xl.stats.decisions.replacement import Replacement, replacement_age
from weibull_xl.stats.decisions.warranty import PeriodReturns, WarrantyForecast
from weibull_xl.stats.decisions.weibayes import Weibayes
from weibull_xl.stats.empirical.kaplan_meier import KaplanMeier
from weibull_xl.stats.errors import ArgumentError, DataError, FitError, OutputError, RangeError, WeibullError
from weibull_xl.stats.models.groups.two_samples import GroupComparison
from weibull_xl.stats.models.modes.competing import CompetingModes, Mode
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
    "CompetingModes",
    "DataError",
    "DemonstrationPlan",
    "Fit",
    "FitError",
    "FitTest",
    "FleetOutlook",
    "GoodnessOfFit",
    "GroupComparison",
    "Interval",
    "KaplanMeier",
    "LifeData",
    "MethodResult",
    "Mode",
    "OutputError",
    "ParameterBounds",
    "PeriodReturns",
    "PlotPoints",
    "RangeError",
    "RemainingLife",
    "Replacement",
    "RunningUnit",
    "ShapeTest",
    "ThresholdProfile",
    "WarrantyForecast",
    "Weibayes",
    "WeibullError",
    "compare_distributions",
    "compare_groups",
    "compare_methods",
    "demonstration_plan",
    "fit",
    "fit_modes",
    "fleet_outlook",
    "forecast",
    "kaplan_meier",
    "only_mode",
    "profile",
    "remaining_life",
    "replacement_age",
    "rounded",
    "shape_test",
    "unrounded",
    "warranty_data",
    "warranty_forecast",
    "weibayes",
]
