import pytest

from weibull_xl import LifeData
from weibull_xl.reading import read_life_data
from weibull_xl.workbooks.listing import listing

ENTRY, MODE = [0, 2, 3.5, 0], ["Seal", "", "2", ""]


@pytest.mark.parametrize(
    ("data", "extra"),
    [
        (LifeData.from_status([5, 6, 7, 8], [1, 1, 1, 0], [1, 2, 1, 9], entry=ENTRY, mode=MODE), ["Entry", "Mode"]),
        (LifeData.intervals([0, 0, 4, 8], [5, 6, 7, None], entry=ENTRY, mode=MODE), ["Entry", "Mode"]),
        (LifeData.complete([5, 6, 7, 8], entry=ENTRY), ["Entry"]),
        (LifeData.complete([5, 6, 7, 8], mode=MODE), ["Mode"]),
    ],
)
def test_entry_ages_and_modes_read_back(data, extra):
    headings, rows = listing(data, 100)
    again = read_life_data([headings, *rows])
    assert headings[3:] == extra
    assert (again.sample.key, again.mode) == (data.sample.key, data.mode)


def test_a_thinned_list_keeps_each_rows_own_entry_and_mode():
    data = LifeData.complete([9, 5, 7], entry=[3, 1, 2], mode=["c", "a", "b"])
    assert listing(data, 2)[1] == [[5, "F", None, 1, "a"], [9, "F", None, 3, "c"]]


def test_entries_at_zero_and_blank_modes_add_no_column():
    assert listing(LifeData.complete([5, 6], entry=[0, 0], mode=["", ""]), 9)[0] == ["Time", "Status", "Count"]
