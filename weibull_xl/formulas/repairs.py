"""Formulas on repairable systems."""

from dataclasses import replace
from typing import Any

import numpy as np

from weibull_xl.formulas.arguments import CONFIDENCE, example, option, optional_number
from weibull_xl.formulas.beside import DATA_CELLS, beside
from weibull_xl.formulas.bounds import interval_cells
from weibull_xl.formulas.declaration import ByLabel, Table, formula
from weibull_xl.formulas.labels import Labels
from weibull_xl.reading.histories import read_histories
from weibull_xl.stats.data.histories import AGES
from weibull_xl.stats.empirical.mean_cumulative import mean_cumulative
from weibull_xl.stats.models.repairs.trend import repair_trend

_HISTORIES = (
    replace(DATA_CELLS, help="The times of the failures, in order. A suspension ends the watch on its system."),
    beside("systems", "The system of each row, if there are several", optional=True),
    replace(option("ages", "Times between failures, or each system's age at them", AGES), default=None),
    CONFIDENCE,
)


@formula(
    "WEIBULL_TREND",
    "Does a repairable system fail more often as it ages? Tests for a trend, fits the power law (Crow-AMSAA), and "
    "gives the current MTBF and the failures to expect next.",
    *_HISTORIES,
    optional_number("horizon", "How far ahead to forecast. Up to a fifth of the oldest age if left out."),
    example=(example("aircraft_7909"),),
    table=Labels.pairs(
        *("Trend p-value", "Laplace p-value", "Shape", "Shape lower", "Shape upper", "Scale", "Current MTBF"),
        *("Failures", "Systems", "Note", "Trend", "Current age", "MTBF lower", "MTBF upper"),
        *("Horizon", "Expected failures", "Expected lower", "Expected upper", "Fit p-value"),
    ),
    details="Go by the trend p-value: Laplace's holds only for exponential times between failures. Shape and scale are "
    "the power law's, not those of a life distribution. The current MTBF is that of a system at the oldest age in the "
    "data. The expected failures are those of all systems together, if each runs for the horizon. Where the failures "
    "are too few for a test, its cell says `none`.",
)
def weibull_trend(data: Any, systems: Any, ages: str | None, confidence: float, horizon: float | None) -> ByLabel:
    result = repair_trend(read_histories(data, systems, ages), confidence, horizon)
    p_values = {
        "Trend p-value": result.p_value,
        "Laplace p-value": result.laplace_p_value,
        "Fit p-value": result.fit_p_value,
    }
    intervals = {
        ("Shape", "Shape lower", "Shape upper"): result.shape,
        ("Current MTBF", "MTBF lower", "MTBF upper"): result.current_mtbf,
        ("Expected failures", "Expected lower", "Expected upper"): result.expected_failures,
    }
    return {
        **{label: "none" if p_value is None else p_value for label, p_value in p_values.items()},
        **{row: cell for rows, each in intervals.items() for row, cell in zip(rows, interval_cells(each), strict=True)},
        "Scale": result.scale,
        "Failures": result.failures,
        "Systems": result.systems,
        "Note": result.note,
        "Trend": result.direction,
        "Current age": result.current_age,
        "Horizon": result.horizon,
    }


@formula(
    "WEIBULL_MCF",
    "The mean cumulative function of repairable systems: how many failures one has had by each age, with no model.",
    *_HISTORIES,
    example=(example("aircraft_7909"),),
    table=Labels(("Age", "Mean failures", "Lower", "Upper")),
    details="A row for each age at which a system failed. A curve that bends upwards means that failures come more "
    "often with age. End each system with a suspension at its present age, even one that has never failed.",
)
def weibull_mcf(data: Any, systems: Any, ages: str | None, confidence: float) -> Table:
    result = mean_cumulative(read_histories(data, systems, ages), confidence)
    return np.column_stack([result.age, result.mean_failures, result.lower, result.upper]).tolist()
