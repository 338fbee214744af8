"""Formulas that compare groups."""

from typing import Any

from weibull_xl.formulas.arguments import CONFIDENCE, example, named_data
from weibull_xl.formulas.beside import DATA_CELLS, beside
from weibull_xl.formulas.bounds import interval_cells
from weibull_xl.formulas.declaration import NOT_AVAILABLE, Argument, ByLabel, Table, formula
from weibull_xl.formulas.labels import Labels
from weibull_xl.reading.beside import read_beside
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.models.groups.differences import NO_RANKS, compare_many
from weibull_xl.stats.models.groups.table import fit_groups
from weibull_xl.stats.models.groups.two_samples import compare_groups
from weibull_xl.stats.models.regression.chi_square import ChiSquareTest

_GROUPS = beside("groups", "The group of each row")
_AIRCRAFT = {number: example(f"aircraft_{number}") for number in (7909, 7910)}
_EXAMPLE = (
    [row for rows in _AIRCRAFT.values() for row in rows],
    [[number] for number, rows in _AIRCRAFT.items() for _ in rows],
)


def p_value_cell(test: ChiSquareTest | None) -> float | str:
    return NOT_AVAILABLE if test is None else test.p_value


def _or_not_available(value: float | None) -> float | str:
    return NOT_AVAILABLE if value is None else value


@formula(
    "WEIBULL_GROUPS",
    "Did the new design last longer? Tests two samples for equal shape and equal life, and gives the ratio of lives.",
    Argument("data_a", "The first sample, such as the old design.", named_data, takes_range=True),
    Argument("data_b", "The second sample, such as the new design.", named_data, takes_range=True),
    CONFIDENCE,
    example=tuple(_AIRCRAFT.values()),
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
        "Log-rank p-value",
        "Common shape p-value",
        "Common shape ratio",
        "Common ratio lower",
        "Common ratio upper",
    ),
    details="Both samples get two parameters. The life ratio is B's scale over A's: above 1, B lasts longer. "
    "The common shape rows assume one shape, and are the ones to go by unless the shapes differ; above all where most "
    "units have not failed. The log-rank test assumes no distribution.",
)
def weibull_groups(data_a: LifeData, data_b: LifeData, confidence: float) -> ByLabel:
    result = compare_groups(data_a, data_b, confidence)
    common = result.common_shape_ratio
    ratio, lower, upper = interval_cells(common) if common else [NOT_AVAILABLE] * 3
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
        "Note": f"{result.note} {NO_RANKS}".strip() if result.log_rank_p_value is None else result.note,
        "Log-rank p-value": _or_not_available(result.log_rank_p_value),
        "Common shape p-value": _or_not_available(result.common_shape_p_value),
        "Common shape ratio": ratio,
        "Common ratio lower": lower,
        "Common ratio upper": upper,
    }


@formula(
    "WEIBULL_GROUP_TABLE",
    "A two-parameter fit and a B10 life with its bounds for each group, from two groups to thousands.",
    *(DATA_CELLS, _GROUPS, CONFIDENCE),
    example=_EXAMPLE,
    table=Labels(("Group", "Units", "Failures", "Shape", "Scale", "B10", "Lower", "Upper", "Note")),
    details="A row for each group, in the order of the data. One that cannot be fitted has its reason as its note. The "
    "bounds are adjusted likelihood bounds, and differ a little from WEIBULL_BLIFE's simulated ones.",
)
def weibull_group_table(data: Any, groups: Any, confidence: float) -> Table:
    read = read_beside(data, groups, "groups")
    return [
        [
            *(row.name, row.units, row.failures, row.shape, row.scale),
            *(interval_cells(row.b10) if row.b10 else [None] * 3),
            row.note,
        ]
        for row in fit_groups(read.data, read.names(), confidence)
    ]


@formula(
    "WEIBULL_GROUP_TEST",
    "Do the groups differ? Tests for one shape, for equal life given one shape, and by ranks.",
    *(DATA_CELLS, _GROUPS),
    example=_EXAMPLE,
    table=Labels.pairs(
        *("Equal shape p-value", "Equal life p-value", "Log-rank p-value", "Common shape", "Note"),
        *("Equal shape chi-square", "Equal life chi-square", "Log-rank chi-square"),
    ),
    details="A p-value under 0.05 says that they differ. With few failures in a group the p-values allow for that, so "
    "they differ from those of programs that take the chi-square statistics at face value.",
)
def weibull_group_test(data: Any, groups: Any) -> ByLabel:
    read = read_beside(data, groups, "groups")
    result = compare_many(read.data, read.names())
    tests = {"Equal shape": result.equal_shape, "Equal life": result.equal_life, "Log-rank": result.log_rank}
    return {
        **{f"{name} p-value": p_value_cell(test) for name, test in tests.items()},
        **{f"{name} chi-square": test.statistic if test else NOT_AVAILABLE for name, test in tests.items()},
        "Common shape": _or_not_available(result.common_shape),
        "Note": result.note,
    }
