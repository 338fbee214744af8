from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.data.triangle import Triangle
from weibull_xl.stats.empirical.kaplan_meier import kaplan_meier
from weibull_xl.stats.errors import FitError


def test_late_entry_agrees_with_r():
    """Made up. R survival 3.5-3: survfit(Surv(entry, time, failed) ~ 1, conf.type="log-log", conf.int=0.9)."""
    data = LifeData.from_status([3, 5, 5, 8, 8, 9, 11, 12, 14, 15], [1, 1, 0, 1, 1, 0, 1, 0, 1, 0])
    steps = kaplan_meier(replace(data, entry=np.array([0.0, 0, 2, 3, 0, 5, 1, 4, 0, 6])), 0.9)
    assert steps.time.tolist() == [3, 5, 8, 11, 14]
    assert steps.at_risk.tolist() == [6, 7, 7, 4, 2]
    assert steps.failed.tolist() == [1, 1, 2, 1, 1]
    assert steps.reliability == pytest.approx([0.8333333, 0.7142857, 0.5102041, 0.3826531, 0.1913265], abs=1e-7)
    assert steps.lower == pytest.approx([0.3880479, 0.3387224, 0.2148973, 0.1278997, 0.0224738], abs=1e-7)
    assert steps.upper == pytest.approx([0.965494, 0.9007044, 0.7448882, 0.6384428, 0.4864603], abs=1e-7)


@pytest.mark.parametrize("seed", range(4))
def test_tied_and_counted_rows_agree_with_scipy(seed):
    random = np.random.default_rng(seed)
    times, failed, counts = random.integers(1, 15, 30), random.random(30) < 0.6, random.integers(0, 4, 30)
    steps = kaplan_meier(LifeData.from_status(times, failed, counts))
    peer = stats.ecdf(stats.CensoredData.right_censored(times.repeat(counts), ~failed.repeat(counts)))
    assert steps.reliability == pytest.approx(peer.sf.evaluate(steps.time))


def test_the_last_step_of_complete_data_has_no_bounds():
    steps = kaplan_meier(LifeData.complete([1, 2, 3, 4]))
    assert steps.reliability == pytest.approx([0.75, 0.5, 0.25, 0])
    assert np.isnan([steps.lower[-1], steps.upper[-1]]).all()


def test_inspections_on_one_schedule_give_the_life_table():
    steps = kaplan_meier(Triangle([100, 140, 150], [[3, 3, 5], [0, 2, 4], [0, 0, 4]]).life_data())
    assert steps.reliability == pytest.approx(np.cumprod([1 - 9 / 390, 1 - 7 / 235, 1 - 5 / 94]))


@pytest.mark.parametrize(
    ("data", "sentence"),
    [
        (LifeData.intervals([1, 2, 5], [2, 6, None]), "value 2 failed in an interval that holds other times"),
        (LifeData.from_status([1, 2], [0, 0]), "no unit has failed"),
        (replace(LifeData.complete([2, 5, 6]), entry=np.array([0.0, 3, 3])), "under watch at the age 2 failed"),
    ],
)
def test_data_without_an_estimate_is_refused(data, sentence):
    with pytest.raises(FitError, match=sentence):
        kaplan_meier(data)
