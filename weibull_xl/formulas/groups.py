"""Formulas that compare groups."""

from weibull_xl.formulas.arguments import (
    CONFIDENCE,
    example,
    named_data,
)
from weibull_xl.formulas.declaration import Argument, ByLabel, formula
from weibull_xl.formulas.labels import Labels
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.models.groups.two_samples import compare_groups


@formula(
    "WEIBULL_GROUPS",
    "Did the new design last longer? Tests two samples for equal shape and equal life, and gives the ratio of lives.",
    Argument("data_a", "The first sample, such as the old design.", named_data, takes_range=True),
    Argument("data_b", "The second sample, such as the new design.", named_data, takes_range=True),
    CONFIDENCE,
    example=(example("aircraft_7909"), example("aircraft_7910")),
    table=Labels.pairs(
        "Equal shape p-value",
        "Equal life p-value",
        "Life ratio",
        "Ratio lower",
        "Ratio upper",
        "Shape A",
        "Shape B",
        "Scale A",
        "Scale B",
        "Note",
    ),
    details="Both samples get two parameters. The life ratio is B's scale over A's: above 1, B lasts longer.",
)
def weibull_groups(data_a: LifeData, data_b: LifeData, confidence: float) -> ByLabel:
    result = compare_groups(data_a, data_b, confidence)
    return {
        "Equal shape p-value": result.shape_p_value,
        "Equal life p-value": result.life_p_value,
        "Life ratio": result.life_ratio.estimate,
        "Ratio lower": result.life_ratio.lower,
        "Ratio upper": result.life_ratio.upper,
        "Shape A": result.a.shape,
        "Shape B": result.b.shape,
        "Scale A": result.a.scale,
        "Scale B": result.b.scale,
        "Note": result.note,
    }
