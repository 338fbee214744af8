"""Formulas that question one Weibull: two populations, and the diagnosis."""

from dataclasses import replace
from typing import Any

from weibull_xl.formulas.arguments import (
    AUTO_PARAMETERS,
    CONFIDENCE,
    DATA,
    Block,
    example,
    numbers,
    option,
)
from weibull_xl.formulas.bounds import interval_cells, interval_rows
from weibull_xl.formulas.declaration import ByLabel, Table, formula
from weibull_xl.formulas.labels import ESTIMATE_AND_BOUNDS, Labels
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.decisions.diagnosis import diagnose
from weibull_xl.stats.decisions.diagnosis.check import NAMES
from weibull_xl.stats.decisions.diagnosis.populations import judged_mixture
from weibull_xl.stats.models.mixture.evidence import KINDS
from weibull_xl.stats.models.mixture.fit import fit_mixture

_KIND = option("kind", "Two populations, or one of which only a fraction can fail", KINDS)
_PARAMETER_ROWS = ("Fraction 1", "Shape 1", "Scale 1", "Shape 2", "Scale 2")
# Made up: six early failures, and ten from wear
_TWO_POPULATIONS: list[list[Any]] = [
    [hours] for hours in (14, 31, 47, 58, 83, 112, 641, 727, 792, 838, 871, 915, 953, 1004, 1062, 1139)
]


@formula(
    "WEIBULL_MIXTURE",
    "Fits two Weibull populations, or a defective fraction, with bounds and a test against one Weibull.",
    DATA,
    _KIND,
    CONFIDENCE,
    example=(_TWO_POPULATIONS,),
    table=Labels(("Parameter", "Estimate", "Lower", "Upper"), (*_PARAMETER_ROWS, "Log-likelihood", "p-value", "Note")),
    details="Population 1 has the smaller scale. Read the Note first: with a p-value of 5% or more the data cannot "
    "tell two populations from one, and their bounds are open. Population 2 is blank where it never fails.",
)
def weibull_mixture(data: LifeData, kind: str, confidence: float) -> ByLabel:
    result = judged_mixture(data, kind)
    intervals = vars(result.bounds(confidence)).values()
    rows = {label: each and interval_cells(each) for label, each in zip(_PARAMETER_ROWS, intervals, strict=True)}
    return {**rows, "Log-likelihood": result.log_likelihood, "p-value": result.p_value, "Note": result.note}


@formula(
    "WEIBULL_MIXTURE_RELIABILITY",
    "The chance of lasting to an age under two populations or a defective fraction, with confidence bounds.",
    DATA,
    numbers("age", "An age, or a range of them."),
    _KIND,
    CONFIDENCE,
    example=(_TWO_POPULATIONS, 500),
    table=ESTIMATE_AND_BOUNDS,
    details="A row for each age. WEIBULL_MIXTURE says whether the data support the model.",
)
def weibull_mixture_reliability(data: LifeData, age: Block, kind: str, confidence: float) -> Table:
    result = fit_mixture(data, kind)
    return interval_rows(age, lambda ages: result.reliability_bounds(ages, confidence))


@formula(
    "WEIBULL_DIAGNOSE",
    "Checks what an expert would before trusting a Weibull: the fit, a threshold, rounding, a drift in the order, two "
    "populations, an outlier and extrapolation.",
    DATA,
    replace(AUTO_PARAMETERS, help="2 or 3, if you have chosen. With 3, a threshold brings no warning."),
    example=(example("aircraft_7909"),),
    table=Labels(("Check", "Finding", "p-value", "Advice"), NAMES),
    details="A finding is `ok`, `warning` or `not checked`. A warning's advice names the formula to use next. Apart "
    "from extrapolation, at most one true Weibull sample in ten gets any warning. Nothing is dropped from the data.",
)
def weibull_diagnose(data: LifeData, parameters: int | str) -> ByLabel:
    return {check.name: [check.finding, check.p_value, check.advice] for check in diagnose(data, parameters).checks}
