"""A template of an earlier release, filled in, is still read as data."""

import json
from pathlib import Path

import openpyxl
import pytest

import weibull_xl
from weibull_xl.cli import main

FORMAT_1 = Path(__file__).parent / "format_1"


def fitted(path, capsys):
    assert main(["fit", str(path), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_a_filled_in_my_data_gives_the_fit_of_its_rows(tmp_path, capsys):
    rows = [(410, "F", 1), (620, "F", 2), (730, "S", 4), (880, "F", 1), (1040, "F", 1), (1390, "F", 1)]
    workbook = openpyxl.load_workbook(FORMAT_1 / "my_data.xlsx", data_only=True)
    for number, row in enumerate(rows, 11):
        for letter, value in zip("ABC", row, strict=True):
            workbook["My data"][f"{letter}{number}"] = value
    workbook.save(tmp_path / "mine.xlsx")
    [result] = fitted(tmp_path / "mine.xlsx", capsys)
    assert (result["units"], result["failures"]) == (10, 6)
    assert result["shape"] == pytest.approx(weibull_xl.fit([("Time", "Status", "Count"), *rows]).shape)


@pytest.mark.parametrize(
    ("name", "units"), [("springs.xlsx", [10]), ("oil_spills.xlsx", [36, 78]), ("proschan.xlsx", [15, 29, 29])]
)
def test_each_example_sheet_is_one_sample(name, units, capsys):
    assert [result["units"] for result in fitted(FORMAT_1 / name, capsys)] == units
