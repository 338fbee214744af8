import numpy as np
import pytest

from weibull_xl import LifeData, WeibullError
from weibull_xl.stats.data.histories import histories_of


def test_gaps_keep_their_order_and_a_system_without_a_failure_is_kept():
    data = LifeData.from_status([5, 7, 2, 9, 1, 4], [1, 1, 1, 0, 0, 1])
    histories = histories_of(data, ["a", "b", "a", "c", "a", "b"])
    assert histories.names == ("a", "b", "c")
    assert histories.age.tolist() == [5, 7, 7, 11]
    assert histories.end.tolist() == [8, 11, 9]
    assert histories.failures.tolist() == [2, 2, 0]
    assert histories.is_free.tolist() == [True, True, True, False]


def test_cumulative_ages_in_any_order_give_the_same_gaps():
    data = LifeData.from_status([7, 7, 2, 5], [0, 1, 1, 1], [1, 1, 2, 1])
    histories = histories_of(data, ages="cumulative")
    assert histories.gap.tolist() == [2, 0, 3, 2]
    assert not histories.ends_at_failure[0]
    assert "were sorted" in histories.note


def test_times_that_only_rise_are_not_taken_for_gaps_unasked():
    totals = LifeData.complete(np.arange(1.0, 11) ** 2)
    with pytest.raises(WeibullError, match=r'only rise.*"cumulative"'):
        histories_of(totals)
    assert "neither sorted nor cumulative" in histories_of(totals, ages="between").note
    assert histories_of(totals, ages="cumulative").note == ""


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (LifeData.from_status([5, 3, 4], [1, 0, 1]), "value 2 is a suspension"),
        (LifeData.complete([0, 3, 1]), "value 1 is a failure at an age of zero"),
        (LifeData.complete([4, -3, 1]), "value 2 is below zero"),
        (LifeData.complete([4, 3, 8], [1, 1, 2]), "value 3 counts several failures"),
        (LifeData.from_status([4, 3], [1, 0], [1, 2]), "value 2 counts several suspensions"),
        (LifeData.intervals([1, 2], [1, 3]), "value 2 failed between inspections"),
        (LifeData.complete([4, 3, 8], entry=[1, 0, 0]), "late entry"),
        (LifeData.from_status([4], [0]), "no system has failed"),
    ],
)
def test_what_cannot_be_a_history_is_refused_with_its_place(data, said):
    with pytest.raises(WeibullError, match=said):
        histories_of(data)
