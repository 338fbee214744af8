import math

import pytest

from weibull_xl.reading import Context
from weibull_xl.workbooks.quantity import Quantity, quantity_of


@pytest.mark.parametrize(
    ("heading", "unit", "kind", "written_unit"),
    [
        ("", "", "life", ""),
        ("Hours", "", "life", "hours"),
        ("Value", "Cycles", "life", "cycles"),
        ("wind turbine hours", "", "life", "hours"),
        ("Time to breakdown", "", "life", ""),
        ("Gallons pumped before failure", "", "life", "gallons"),
        ("Widget", "furlongs", "life", "furlongs"),
        ("Load to failure", "N", "strength", "N"),
        ("sigma_mpa", "", "strength", "MPa"),
        ("Breakdown voltage", "", "strength", ""),
        ("pipeline barrels", "", "size", "barrels"),
        ("Daily maximum", "km/h", "size", "km/h"),
        ("Wave height", "m", "size", "m"),
    ],
)
def test_the_heading_and_the_unit_tell_the_quantity(heading, unit, kind, written_unit):
    assert quantity_of(Context(heading, unit)) == Quantity(kind, written_unit)


def test_the_option_overrules_the_heading_and_keeps_its_unit():
    assert quantity_of(Context("Barrels"), "life") == Quantity("life", "barrels")


def test_an_amount_carries_its_unit():
    assert Quantity("life", "hours").amount(1234.56) == "1,235 hours"
    assert Quantity().amount(0.012345, 3) == "0.0123"
    assert Quantity().amount(math.inf) == "unbounded"
    assert Quantity("strength", "MPa").axis_title(log=True) == "Strength (MPa, log scale)"
