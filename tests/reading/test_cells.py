import datetime as dt
import math
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from weibull_xl.reading import read_number
from weibull_xl.reading.cells.grid import Grid
from weibull_xl.reading.cells.kinds import Kind, classify
from weibull_xl.reading.cells.numerals import Mark, parse_numeral, tidy
from weibull_xl.reading.cells.positions import ROW_AND_COLUMN
from weibull_xl.stats.errors import DataError

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=300)
numberlike = st.text("0123456789.,:+->eE% '\u00a0", max_size=12)


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        *[(3, 3), (2.5, 2.5), (np.float32(0.5), 0.5), (Decimal("1.25"), 1.25), ([[7]], 7), (" 12 ", 12), ("'12", 12)],
        *[("10%", 0.1), ("97,5 %", 0.975), ("1.234", 1.234), ("0,125", 0.125), ("1e3", 1000), ("1,5E-3", 0.0015)],
        *[("1,234.5", 1234.5), ("1.234,5", 1234.5), ("1\u202f234,5", 1234.5), ("1'234.5", 1234.5)],
        *[("1,234,567", 1234567), ("12,34,567", 1234567), ("\u22125", -5), ("\uff11\uff12", 12)],
        *[("37:30", 37.5), ("1:00:36", 1.01), (dt.time(1, 30), 1.5), (dt.timedelta(days=2), 48)],
        *[(None, None), ("", None), ("  ", None), ([[None]], None)],
    ],
)
def test_one_cell(cell, value):
    assert read_number(cell) == value


@pytest.mark.parametrize(
    ("cell", "reason"),
    [
        *[("abc", "text"), ("1_000", "text"), ("10²", "text"), ("1,2,3", "text"), ("500+", "text"), ("NA", "text")],
        *[("1,234", "ambiguous"), (True, "TRUE"), (dt.date(2024, 1, 5), "date"), ("5 Jan 2024", "date")],
        *[("#DIV/0!", "#DIV/0!"), (-2146826243, "#SPILL!"), (-2146826238, "an error"), ([[1], [2]], "one cell")],
        *[(math.nan, "NaN"), (math.inf, "infinite"), ("1e999", "infinite"), (10**400, "infinite")],
    ],
    ids=lambda value: str(value)[:12],
)
def test_what_is_not_a_number_says_why(cell, reason):
    with pytest.raises(DataError, match=reason):
        read_number(cell)


@seeded
@given(st.one_of(numberlike, st.text(), st.floats(), st.integers(), st.decimals(), st.binary(), st.timedeltas()))
def test_any_cell_gives_a_finite_number_a_blank_or_a_printable_error(cell):
    try:
        value = read_number(cell)
    except DataError as error:
        assert str(error).isprintable()
    else:
        assert math.isfinite(value) if value is not None else not tidy(cell)


@seeded
@given(st.floats(allow_nan=False, allow_infinity=False))
def test_a_written_float_is_read_back_exactly(value):
    assert read_number(repr(value)) == value


@seeded
@given(st.integers(0, 10**12), st.sampled_from([",.", ".,", " ,", "\u00a0,", "'."]))
def test_every_convention_gives_the_same_number(hundredths, signs):
    text = f"{hundredths / 100:,.2f}".translate(str.maketrans(",.", signs))
    assert classify(text)[:2] == (Kind.NUMERAL, hundredths / 100)


@seeded
@given(numberlike)
def test_only_a_lone_group_of_three_digits_is_in_doubt(text):
    _, mark = parse_numeral(tidy(text)) or (None, None)
    digits = tidy(text).lstrip("+-")
    in_doubt = 5 <= len(digits) <= 7 and digits[-4] in ".," and (digits[:-4] + digits[-3:]).isdigit()
    assert (mark in (Mark.POINT_OR_THOUSANDS, Mark.COMMA_OR_THOUSANDS)) == (in_doubt and digits[0] != "0")


@seeded
@given(
    st.lists(st.one_of(st.from_regex(r"[0-9]{1,4}(\.[0-9]{1,4})?", fullmatch=True), numberlike), min_size=1, max_size=5)
)
def test_a_long_column_is_classified_like_its_cells_one_by_one(texts):
    grid = Grid.of([["x", text] for text in texts] * 201, ROW_AND_COLUMN)
    if grid.width > 1:
        found = np.column_stack([grid.kind[:, 1], grid.value[:, 1], grid.mark[:, 1]])
        np.testing.assert_array_equal(found, [classify(text) for text in texts] * 201)
