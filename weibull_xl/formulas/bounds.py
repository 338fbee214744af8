"""Formulas for confidence bounds, and for tests of the shape."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from weibull_xl.formulas.arguments import (
    BOUNDS,
    CONFIDENCE,
    DATA,
    METHOD,
    PARAMETERS,
    SIDE,
    SPRINGS,
    Block,
    example,
    for_each,
    number,
    numbers,
    option,
)
from weibull_xl.formulas.declaration import NO_NUMBER, ByLabel, Table, formula
from weibull_xl.formulas.labels import ESTIMATE_AND_BOUNDS, Labels
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.weibull.bounds import Interval
from weibull_xl.stats.weibull.fit import fit_life_data
from weibull_xl.stats.weibull.shape_tests import TESTS, shape_test

UNBOUNDED = "unbounded"
_OPTIONS = CONFIDENCE, PARAMETERS, BOUNDS, SIDE, METHOD
_SEE_BOUNDS = "WEIBULL_BOUNDS, with the same options, names the kind of bounds used and gives any warning about them."


def _bound(value: float | None) -> float | str | None:
    return UNBOUNDED if value is not None and math.isinf(value) else value


def interval_cells(interval: Interval) -> list[Any]:
    return [
        NO_NUMBER if interval.estimate is None else interval.estimate,
        _bound(interval.lower),
        _bound(interval.upper),
    ]


def interval_rows(block: Block, answer: Callable[[list[float]], list[Interval]]) -> Table:
    """Estimate, lower and upper for each cell of the block."""
    return [interval_cells(interval) if interval else [None] * 3 for row in for_each(block, answer) for interval in row]


@formula(
    "WEIBULL_BOUNDS",
    "Confidence bounds for the shape, scale and threshold, and the kind of bounds used.",
    DATA,
    *_OPTIONS,
    example=(SPRINGS, 0.95, 2),
    table=Labels(
        ("Parameter", "Estimate", "Lower", "Upper", "Bounds"), ("Shape", "Scale", "Threshold"), may_end_in_note=True
    ),
    details="A side that was not asked for is blank; one that the data leaves open says `unbounded`. A last row, Note, "
    "appears where the bounds are known to cover less often than stated.",
)
def weibull_bounds(
    data: LifeData, confidence: float, parameters: int | str, bounds: str, sides: str, method: str
) -> ByLabel:
    result = fit_life_data(data, parameters, method).bounds(confidence, bounds, sides)
    intervals = {"Shape": result.shape, "Scale": result.scale, "Threshold": result.threshold}
    rows = {label: [*interval_cells(interval), interval.kind] for label, interval in intervals.items()}
    return {**rows, "Note": result.scale.note}


@formula(
    "WEIBULL_BLIFE",
    "The age by which a fraction has failed (10% gives the B10 life), with its lower and upper bounds.",
    DATA,
    numbers("fraction", "The fraction failed, such as 10%, or a range of them."),
    *_OPTIONS,
    example=(SPRINGS, [[0.1], [0.5]]),
    table=ESTIMATE_AND_BOUNDS,
    details=f"A row for each fraction. {_SEE_BOUNDS}",
)
def weibull_blife(
    data: LifeData, fraction: Block, confidence: float, parameters: int | str, bounds: str, sides: str, method: str
) -> Table:
    fit = fit_life_data(data, parameters, method)
    return interval_rows(fraction, lambda fractions: fit.quantile_bounds(fractions, confidence, bounds, sides))


@formula(
    "WEIBULL_RELIABILITY",
    "The fraction that survives to an age, with its lower and upper bounds.",
    DATA,
    numbers("age", "An age, or a range of them."),
    *_OPTIONS,
    example=(SPRINGS, [[120], [180]], 0.9, 2, None, "lower"),
    table=ESTIMATE_AND_BOUNDS,
    details=f"A row for each age. {_SEE_BOUNDS}",
)
def weibull_reliability(
    data: LifeData, age: Block, confidence: float, parameters: int | str, bounds: str, sides: str, method: str
) -> Table:
    fit = fit_life_data(data, parameters, method)
    return interval_rows(age, lambda ages: fit.reliability_bounds(ages, confidence, bounds, sides))


@formula(
    "WEIBULL_SHAPE_TEST",
    "Tests the shape of a two-parameter Weibull, and gives its interval. A shape of 1 is a constant failure rate.",
    DATA,
    number("shape", "The shape to test."),
    option("test", "The test", TESTS),
    CONFIDENCE,
    example=(example("aircraft_7909"), 1),
    table=replace(Labels.pairs("p-value", "Lower", "Upper", "Test"), may_end_in_note=True),
    details='The p-value is two-sided. "likelihood" takes any data; "pivot" also a test stopped at a failure; '
    '"vertex" and "edge" only complete data. A last row, Note, appears where the result needs a warning.',
)
def weibull_shape_test(data: LifeData, shape: float, test: str, confidence: float) -> ByLabel:
    result = shape_test(data, shape, test, confidence)
    lower, upper = ("no shape fits" if end is None else _bound(end) for end in (result.lower, result.upper))
    return {"p-value": result.p_value, "Lower": lower, "Upper": upper, "Test": result.test, "Note": result.note}
