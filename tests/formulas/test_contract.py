"""What holds for every formula, present and future, and the names and rows that workbooks rely on."""

import datetime
import math

import pytest

from weibull_xl.formulas import FORMULAS
from weibull_xl.stats.numerics.cache import clear_caches

BOUNDS = "confidence parameters bounds sides method"
# Released signatures. Arguments may be added at the end, and nothing else may change.
SIGNATURES = {
    "WEIBULL3_FIT": "data method threshold positions",
    "WEIBULL2_FIT": "data method shape positions",
    "WEIBULL_PARAM": "data row parameters method",
    "WEIBULL_AD_PVALUE": "data parameters source",
    "WEIBULL_GOF": "data parameters method",
    "WEIBULL_PROFILE": "data",
    "WEIBULL_METHODS": "data parameters",
    "WEIBULL_BOUNDS": f"data {BOUNDS}",
    "WEIBULL_BLIFE": f"data fraction {BOUNDS}",
    "WEIBULL_RELIABILITY": f"data age {BOUNDS}",
    "WEIBULL_SHAPE_TEST": "data shape test confidence",
    "WEIBULL_PLOT_POINTS": "data parameters positions method",
    "WEIBULL3_DIST": "x shape scale threshold kind",
    "WEIBULL3_INV": "p shape scale threshold",
    "WEIBULL3_MOMENTS": "shape scale threshold",
    "WEIBULL_COMPARE": "data",
    "WEIBULL_GROUPS": "data_a data_b confidence",
    "WEIBULL_WEIBAYES": "data shape confidence",
    "WEIBULL_FORECAST": "data horizon confidence parameters",
    "WEIBULL_REPLACE": "shape scale threshold planned_cost failure_cost",
    "WEIBULL_TEST_PLAN": "reliability age shape confidence duration units failures",
    "WEIBULL_DATA": "times status counts upper",
    "WEIBULL_CHECK": "data",
}
FIT_ROWS = "Shape|Scale|Threshold|Case|Method|Units|Failures|Log-likelihood|EV location|EV scale|Note"
ROW_LABELS = {
    "WEIBULL3_FIT": FIT_ROWS,
    "WEIBULL2_FIT": FIT_ROWS,
    "WEIBULL_GOF": "Statistic|A2|W2|U2|D",
    "WEIBULL_METHODS": "Method|ml|dubey|drop-min|mps|qmpe|wmle|moments|mixed-ml|mixed-mps|mixed-wmle|hybrid|rrx|rry",
    "WEIBULL_BOUNDS": "Parameter|Shape|Scale|Threshold",
    "WEIBULL_SHAPE_TEST": "p-value|Lower|Upper|Test",
    "WEIBULL3_MOMENTS": "Mean|Standard deviation|Median|Mode|Skewness",
    "WEIBULL_GROUPS": "Equal shape p-value|Equal life p-value|Life ratio|Ratio lower|Ratio upper|Shape A|Shape B|"
    "Scale A|Scale B|Note",
    "WEIBULL_WEIBAYES": "Scale|Scale lower|B10|B10 lower|Shape|Units|Failures|Note",
    "WEIBULL_REPLACE": "Replacement age|Cost rate|Saving|Run-to-failure cost rate|Note",
    "WEIBULL_TEST_PLAN": "Units|Duration|Failures|Confidence",
}
HEADINGS = {
    "WEIBULL_GOF": "Statistic|Value|p-value|Table p-value",
    "WEIBULL_METHODS": "Method|Shape|Scale|Threshold|A2|B10|Note",
    "WEIBULL_PROFILE": "Threshold|Log-likelihood|m|m*",
    "WEIBULL_PLOT_POINTS": "Time|Fraction|Fitted fraction|Age|X|Y|Fitted Y",
    "WEIBULL_BOUNDS": "Parameter|Estimate|Lower|Upper|Bounds",
    "WEIBULL_COMPARE": "Distribution|Parameters|A2|AICc|Estimates|Note",
}
ODD_CELLS = [
    *(None, "", "text", "#DIV/0!", True, datetime.datetime(2020, 1, 1), math.nan, math.inf, -2146826243),
    *(0, -1, 1, 2, 10, 1e-4, 1e-300, 1e300, 0.999999999999, [[1, 2], [3, 4]], [[None]], [[5], [5]], [[-1], [2], [7]]),
]


def example_of(name):
    return FORMULAS[name](*FORMULAS[name].example)


def cells_of(result):
    return [cell for row in result for cell in row] if isinstance(result, list) else [result]


@pytest.mark.parametrize("name", SIGNATURES)
def test_released_signatures(name):
    released = SIGNATURES[name].split()
    assert [argument.name for argument in FORMULAS[name].arguments][: len(released)] == released


@pytest.mark.parametrize("name", ROW_LABELS)
def test_released_row_labels(name):
    released = ROW_LABELS[name].split("|")
    labels = FORMULAS[name].labels
    assert [*labels.columns[: labels.has_headings], *labels.rows][: len(released)] == released


@pytest.mark.parametrize("name", HEADINGS)
def test_released_headings(name):
    released = HEADINGS[name].split("|")
    labels = FORMULAS[name].labels
    assert labels.has_headings
    assert list(labels.columns[: len(released)]) == released


@pytest.mark.parametrize("name", [name for name, formula in FORMULAS.items() if formula.labels])
def test_a_result_has_the_declared_labels(name):
    labels, result = FORMULAS[name].labels, example_of(name)
    if labels.columns:
        assert {len(row) for row in result} == {len(labels.columns)}
    if labels.has_headings:
        assert result[0] == list(labels.columns)
    assert [result[labels.row(label)][0] for label in labels.rows] == list(labels.rows)


@pytest.mark.parametrize("name", FORMULAS)
def test_the_example_gives_plain_values_and_the_same_again(name):
    result = example_of(name)
    assert not any(str(cell).startswith("#") for cell in cells_of(result))
    clear_caches()
    assert example_of(name) == result


@pytest.mark.parametrize("name", FORMULAS)
def test_any_cell_in_any_argument_gives_values_or_our_own_sentence(name):
    formula = FORMULAS[name]
    usual = [*formula.example, *[None] * len(formula.arguments)][: len(formula.arguments)]
    for place in range(len(usual)):
        for odd in ODD_CELLS:
            result = formula(*usual[:place], odd, *usual[place + 1 :])
            assert "unexpected" not in str(result), (formula.arguments[place].name, odd)
            assert all(
                type(cell) in (str, int) or (type(cell) is float and math.isfinite(cell)) for cell in cells_of(result)
            )
            assert not isinstance(result, list) or len({len(row) for row in result}) == 1
            assert isinstance(result, list) or not formula.returns_table
