"""Topics that meet in one table. The data is made up, from known Weibulls."""

import csv
import json
from pathlib import Path

import numpy as np
import openpyxl
import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"
COMPRESSORS, WARRANTY = EXAMPLES / "compressors.csv", EXAMPLES / "warranty.csv"
ACCELERATED = EXAMPLES / "accelerated_test.csv", "--stress", "Temperature"


def table(headings, *columns):
    with Path("data.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([headings, *zip(*columns, strict=True)])
    return "data.csv"


def two_modes(seal, bearing, end):
    """The times, statuses and modes of units that are watched up to `end`."""
    first = np.minimum(seal, bearing)
    failed = first <= end
    modes = np.where(failed, np.where(seal < bearing, "Seal", "Bearing"), "")
    return np.minimum(first, end).round(2), np.where(failed, "F", "S"), modes


def pumps_with_modes():
    random = np.random.default_rng(5)
    columns = two_modes(4000 * random.weibull(0.7, 150), 1000 * random.weibull(4, 150), 1100)
    return table(["Hours", "Status", "Failure mode"], *columns)


def result(run, *arguments):
    return json.loads(run("fit", *arguments, "--json").out)[0]


def texts(path):
    book = openpyxl.load_workbook(path, read_only=True)
    return [cell for sheet in book for row in sheet.values for cell in row if isinstance(cell, str)]


def test_bounds_of_rounded_modes_hold_however_they_were_rounded(run):
    random = np.random.default_rng(1)
    months, *rest = two_modes(40 * random.weibull(0.8, 600), 12 * random.weibull(3, 600), 12)
    file = table(["Months", "Status", "Failure mode"], np.ceil(months), *rest)
    unsaid = result(run, file, "--horizon", 3)
    for rounding in ("up", "down"):
        said = result(run, file, "--rounding", rounding)["findings"]["modes"]
        assert unsaid["findings"]["modes"]["b10_lower"] <= said["b10_lower"]
        assert unsaid["findings"]["modes"]["b10_upper"] >= said["b10_upper"]
    assert "fleet" not in unsaid["findings"]
    assert "There is no forecast of the running units until --rounding is given." in unsaid["warnings"]


def test_modes_and_a_mixture_give_one_b10(run):
    printed = run("fit", pumps_with_modes(), "--mixture", "two").out
    assert "The named failure modes say more" in printed
    assert printed.count("(the B10 life)") == 1


@pytest.mark.parametrize(
    ("arguments", "unused"),
    [
        ((*ACCELERATED, "--parameters", 3, "--horizon", 9), "--parameters 3 and --horizon are"),
        ((*ACCELERATED, "--method", "mps", "--ages", "between"), "--method mps and --ages between are"),
        ((COMPRESSORS, "--system", "Compressor", "--mixture", "two"), "--mixture is"),
        ((COMPRESSORS, "--system", "Compressor", "--cost", 5), "--cost is"),
        ((EXAMPLES / "pumps.csv", "--ages", "end"), "--ages end is"),
        ((EXAMPLES / "maintenance.csv", "--method", "rrx"), "--method rrx is"),
    ],
)
def test_an_option_that_does_not_apply_is_named(run, arguments, unused):
    assert f"so {unused} not used." in run("fit", *arguments).out


def test_repairs_without_the_option_get_advice_that_works(run):
    random = np.random.default_rng(2)
    gaps = np.diff(300 * np.cumsum(random.exponential(size=(4, 16)), axis=1) ** 0.4, prepend=0)
    file = table(["Pump set", "Hours"], np.repeat(["North", "South", "East", "West"], 16), gaps.ravel().round(1))
    assert 'if they are the times between its repairs, use --system "Pump set".' in run("fit", file).out
    repaired = result(run, file, "--system", "Pump set")
    assert (repaired["findings"]["repairs"]["direction"], repaired["units"]) == ("worsening", 4)


def test_a_report_on_repairs_counts_systems(run):
    assert "units" not in run("report", COMPRESSORS, "--system", "Compressor", "-o", "r.xlsx").out
    cells = texts("r.xlsx")
    assert "System" in cells
    assert any("Read 4 repairable systems" in cell for cell in cells)


def test_json_of_a_triangle_describes_the_fit_behind_its_forecast(run):
    assert result(run, WARRANTY) == result(run, WARRANTY, "--parameters", 2)


def test_a_triangle_says_how_far_it_extrapolates_without_a_warning(run):
    printed = run("fit", WARRANTY).out
    assert "takes the fit on to an age of" in printed
    assert "are extrapolated" in printed
    assert "Warning" not in printed


def test_a_triangle_is_not_rounded_twice(run):
    assert "leave out --rounding" in run("fit", WARRANTY, "--ages", "end", "--rounding", "down").err


def test_live_does_not_drop_a_forecast(run):
    assert run("batch", WARRANTY, "--live", "-o", "out", "-j", 1).status == 0
    (report,) = (path for path in Path("out").glob("*.xlsx") if path.name != "summary.xlsx")
    assert any("more returns in the next" in cell for cell in texts(report))


def test_a_poor_fit_is_said_once_in_the_verdict(run):
    file = table(["Hours"], np.append(1000 * np.random.default_rng(3).weibull(3, 29), 9800).round(1))
    assert "): a poor fit" in run("fit", file).out
    run("report", file)
    (verdict,) = (cell for cell in texts("data_report.xlsx") if "does not fit these data well" in cell)
    assert "stray from" not in verdict
    assert "far above the rest" in verdict


def test_a_statistic_is_not_taken_for_the_source_of_its_p_value(run):
    assert "by a test that allows for the suspensions" in run("fit", EXAMPLES / "pumps.csv").out
    run("report", EXAMPLES / "pumps.csv", "-o", "r.xlsx")
    assert any("go by the p-value alone" in cell for cell in texts("r.xlsx"))


def test_json_takes_two_parameters_where_late_entry_leaves_no_fit_with_three(run):
    hours = (100 + 900 * np.random.default_rng(1).weibull(0.9, 50)).round(1)
    file = table(["Hours", "Entry"], hours, [100] * 50)
    assert "late entry" in result(run, file, "--parameters", 3)["error"]
    assert result(run, file) == result(run, file, "--parameters", 2)
