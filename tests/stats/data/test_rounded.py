import numpy as np
import pytest

from weibull_xl import ArgumentError, DataError, LifeData
from weibull_xl.api.rounding import rounded
from weibull_xl.stats.errors import RangeError


@pytest.mark.parametrize(("rounding", "ends"), [("up", (2, 3)), ("nearest", (2.5, 3.5)), ("down", (3, 4))])
def test_a_failure_becomes_its_step_and_the_rest_stays(rounding, ends):
    data = LifeData.intervals([3, 5, 6], [3, None, 9], [2, 4, 1], entry=[1, 0, 0], mode=["Seal", "", "Shaft"])
    result = rounded(data, 1, rounding)
    assert list(zip(result.lower, result.upper, strict=True)) == [ends, (5, np.inf), (6, 9)]
    assert (list(result.count), list(result.entry), result.mode) == ([2, 4, 1], [1, 0, 0], data.mode)


def test_no_interval_reaches_below_zero_unless_a_time_does():
    assert list(rounded([0, 1], 1, "nearest").lower) == [-np.inf, 0.5]
    assert list(rounded([-1, 0], 1, "nearest").lower) == [-1.5, -0.5]


@pytest.mark.parametrize("rounding", ["up", "nearest", "down"])
@pytest.mark.parametrize("times", [np.arange(1, 30) / 10, np.arange(1, 30) / 12, np.array([31.0, 59, 90, 120])])
def test_neighbours_neither_overlap_nor_leave_a_gap(times, rounding):
    result = rounded(times, np.diff(times).mean(), rounding)
    assert list(result.lower[1:]) == list(result.upper[:-1])


def test_an_end_meets_a_suspension_exactly():
    assert rounded(LifeData.right_censored([5 / 12], [4 / 12]), 1 / 12).lower[0] == 4 / 12


def test_bad_input_gets_a_sentence():
    with pytest.raises(DataError, match=r"value 2 is 0, so the times were not rounded up"):
        rounded(LifeData.complete([3, 0, 1]), 1)
    with pytest.raises(RangeError, match="step must be above 0"):
        rounded([1, 2], 0)
    with pytest.raises(RangeError, match="too small to show"):
        rounded([1, 2], 1e-20)
    with pytest.raises(ArgumentError, match='"up", "nearest", "down"'):
        rounded([1, 2], 1, "floor")
