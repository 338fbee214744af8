import pytest

from weibull_xl import DataError, LifeData
from weibull_xl.reading.beside import read_beside

DATA = [["Hours", "Status"], [10, "F"], [None, None], [20, "S"], [30, "F"], [None, None]]
GROUPS = [["Lot"], ["a"], [None], [7.0], [" b "], [None], [None]]


def test_headings_and_blank_rows_keep_their_places():
    beside = read_beside(DATA, GROUPS, "groups")
    assert (beside.names(), beside.headings) == (["a", "7", "b"], ("Lot",))
    assert beside.data.lower.tolist() == [10, 20, 30]


@pytest.mark.parametrize(
    ("data", "cells"),
    [
        ([10, 20, 30], [1, 2, 3]),
        ([[10, 20, 30]], [[1, 2, 3]]),
        ([[10], [20], [30]], [[1, 2, "3"]]),
        (LifeData.complete([10, 20, 30]), {"Volts": [1, 2, 3]}),
        ({"Hours": [10, 20, 30]}, [1, 2, 3]),
        ({"Hours": [10, 20, 30]}, {"Volts": [1, 2, 3]}),
        ([10, "n/a", 20, 30], [1, 9, 2, 3]),
    ],
)
def test_ways_to_give_numbers(data, cells):
    (column,) = read_beside(data, cells, "stresses").numbers()
    assert column.tolist() == [1, 2, 3]


def test_several_columns():
    beside = read_beside([10, 20], [[1, 5], [2, 6]], "groups")
    assert beside.names() == ["1, 5", "2, 6"]
    assert [column.tolist() for column in beside.numbers()] == [[1, 2], [5, 6]]


@pytest.mark.parametrize(
    ("data", "cells", "sentence"),
    [
        (DATA, GROUPS[1:], "groups has 4 rows and the data has 5.*heading in both"),
        (DATA[1:], GROUPS, "groups has 5 rows and the data has 4.*heading in both"),
        (DATA, GROUPS[:2], "groups has 2 rows and the data has 5.*same rows"),
        (DATA, [[1], [1], [1], [2], [2]], "starts with a heading and groups does not"),
        (DATA, [["Lot"], [None], [None], ["a"], ["b"]], "groups, in row 2, is blank"),
        (DATA, [["Lot"], ["a"], [None], ["#REF!"], ["b"]], "groups, in row 4, holds the error #REF!"),
        (DATA, [[None]], "groups is missing"),
    ],
)
def test_what_does_not_line_up_gets_a_sentence(data, cells, sentence):
    with pytest.raises(DataError, match=sentence):
        read_beside(data, cells, "groups").names()


def test_text_among_numbers_is_named():
    with pytest.raises(DataError, match='stresses, in row 2, column 2, is text \\("hot"\\)'):
        read_beside([10, 20], [[1, 5], [2, "hot"]], "stresses").numbers()
