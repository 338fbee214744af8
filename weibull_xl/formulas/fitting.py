"""Formulas that fit, and that show what a fit rests on."""

from typing import Any

from weibull_xl.formulas.arguments import (
    DATA,
    METHOD,
    PARAMETERS,
    PLOTTING_POSITIONS,
    SPRINGS,
    example,
    one_text,
    optional_number,
)
from weibull_xl.formulas.declaration import NO_NUMBER, Argument, ByLabel, Table, formula
from weibull_xl.formulas.labels import Labels
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.errors import ArgumentError, FitError
from weibull_xl.stats.weibull.estimators import METHODS
from weibull_xl.stats.weibull.fit import Fit, fit_life_data
from weibull_xl.stats.weibull.methods_table import compare_methods
from weibull_xl.stats.weibull.threshold_profile import threshold_profile

FIT_ROWS = {
    "Shape": "shape",
    "Scale": "scale",
    "Threshold": "threshold",
    "Case": "case",
    "Method": "method",
    "Units": "units",
    "Failures": "failures",
    "Log-likelihood": "log_likelihood",
    "EV location": "ev_location",
    "EV scale": "ev_scale",
    "Note": "note",
}
_ESTIMATES = ("Shape", "Scale", "Threshold")


def _value(fit: Fit, row: str) -> Any:
    return NO_NUMBER if fit.case == "C" and row in _ESTIMATES else getattr(fit, FIT_ROWS[row])


def _rows(fit: Fit) -> ByLabel:
    return {row: _value(fit, row) for row in FIT_ROWS}


@formula(
    "WEIBULL3_FIT",
    "Fits the three-parameter Weibull. Returns shape, scale, threshold, the case (A, B or C), the method and a note.",
    DATA,
    METHOD,
    optional_number("threshold", "A threshold to hold fixed. Estimated if left out."),
    PLOTTING_POSITIONS,
    example=(SPRINGS,),
    table=Labels.pairs(*FIT_ROWS),
    details="The rows are always these. In case C there is no finite Weibull: Shape, Scale and Threshold are `#NUM!`, "
    "and the two EV rows, otherwise blank, hold the limiting smallest extreme value distribution.",
)
def weibull3_fit(data: LifeData, method: str, threshold: float | None, positions: str) -> ByLabel:
    return _rows(fit_life_data(data, 3, method, threshold, None, positions))


@formula(
    "WEIBULL2_FIT",
    "Fits the two-parameter Weibull, whose threshold is zero. Returns the same rows as WEIBULL3_FIT.",
    DATA,
    METHOD,
    optional_number("shape", "A shape to hold fixed. Estimated if left out."),
    PLOTTING_POSITIONS,
    example=(SPRINGS,),
    table=Labels.pairs(*FIT_ROWS),
)
def weibull2_fit(data: LifeData, method: str, shape: float | None, positions: str) -> ByLabel:
    return _rows(fit_life_data(data, 2, method, None, shape, positions))


@formula(
    "WEIBULL_PARAM",
    'One value of a fit, in one cell: "Shape", "Scale", "Threshold" or any other row of WEIBULL3_FIT.',
    DATA,
    Argument("row", 'The label of a row of WEIBULL3_FIT, such as "Shape".', one_text),
    PARAMETERS,
    METHOD,
    example=(SPRINGS, "Shape"),
)
def weibull_param(data: LifeData, row: str, parameters: int | str, method: str) -> Any:
    def letters(text: str) -> str:
        return "".join(filter(str.isalnum, text.lower()))

    label = next((label for label in FIT_ROWS if letters(label) == letters(row)), None)
    if label is None:
        raise ArgumentError(f"row must be one of {', '.join(FIT_ROWS)}; not {row[:40]!r}")
    fit = fit_life_data(data, parameters, method)
    if fit.case == "C" and label in _ESTIMATES:
        raise FitError('case C has no finite Weibull; ask for "EV location" and "EV scale", or fit two parameters')
    return _value(fit, label)


@formula(
    "WEIBULL_METHODS",
    "Every estimator side by side, with its A2 and B10 life. One that cannot fit the data says why.",
    DATA,
    PARAMETERS,
    example=(SPRINGS,),
    table=Labels(("Method", *_ESTIMATES, "A2", "B10", "Note"), tuple(METHODS)),
)
def weibull_methods(data: LifeData, parameters: int | str) -> ByLabel:
    table = {}
    for result in compare_methods(data, parameters):
        fit = result.fit
        values = [*(_value(fit, row) for row in _ESTIMATES), result.a2, fit.quantile(0.1)] if fit else [NO_NUMBER] * 5
        table[result.method] = [*values, result.note]
    return table


@formula(
    "WEIBULL_PROFILE",
    "The profile log-likelihood over the threshold, with m and m*. It shows why the data is case A, B or C.",
    DATA,
    example=(example("aircraft_7910"),),
    table=Labels(("Threshold", "Log-likelihood", "m", "m*")),
    details="There are 60 thresholds, evenly spaced in the logarithm of their distance below the first failure. m is "
    "the best shape at each; the likelihood turns where m* crosses it. m* is blank for failures between inspections.",
)
def weibull_profile(data: LifeData) -> Table:
    profile = threshold_profile(data)
    m_star = [None] * len(profile.m) if profile.m_star is None else profile.m_star
    rows = zip(profile.threshold, profile.log_likelihood, profile.m, m_star, strict=True)
    return list(map(list, rows))


@formula(
    "WEIBULL_PLOT_POINTS",
    "The points of a Weibull probability plot, and the fitted line at each.",
    DATA,
    PARAMETERS,
    PLOTTING_POSITIONS,
    METHOD,
    example=(SPRINGS,),
    table=Labels(("Time", "Fraction", "Fitted fraction", "Age", "X", "Y", "Fitted Y")),
    details="Plot Y and Fitted Y against Age on a log axis, or against X. Age is the time less the threshold, X is its "
    "logarithm and Y is ln(-ln(1 - Fraction)); in case C, Age and X are the time itself. Suspensions adjust the ranks, "
    "and intervals get Turnbull's estimate. Above 2,000 failures, tied points are thinned.",
)
def weibull_plot_points(data: LifeData, parameters: int | str, positions: str, method: str) -> Table:
    points = fit_life_data(data, parameters, method, positions=positions).plot_points()
    columns = points.time, points.fraction, points.fitted_fraction, points.age, points.x, points.y, points.fitted_y
    rows = zip(*(column.tolist() for column in columns), strict=True)
    return list(map(list, rows))
