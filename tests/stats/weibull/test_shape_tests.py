import numpy as np
import pytest
from scipy import stats

import weibull_xl
from tests.published import REFERENCE, to_its_digits, values
from weibull_xl import FitError, LifeData
from weibull_xl.stats.weibull.shape_tests import TESTS

TOTALS = values("aircraft_7909_running_total")


@pytest.mark.parametrize(("name", "expected"), REFERENCE["aircraft_7909_running_total"].items())
def test_zhaos_intervals(name, expected):
    test, percent = name.split("_")
    result = weibull_xl.shape_test(TOTALS, 1, test, int(percent) / 100)
    assert [result.lower, result.upper] == [to_its_digits(end) for end in expected]


@pytest.mark.parametrize("test", ["vertex", "edge"])
@pytest.mark.parametrize("level", [0.01, 0.05, 0.1])
def test_zhaos_table_3(test, level):
    rejected = [weibull_xl.shape_test(TOTALS, shape, test).p_value < level for shape in (0.5, 2, 4)]
    assert rejected == [True, False, (test, level) != ("vertex", 0.01)]


@pytest.mark.parametrize("test", TESTS)
def test_the_interval_ends_where_the_p_value_meets_the_level(test):
    result = weibull_xl.shape_test(values("aircraft_7909"), 1, test, 0.9)
    at_ends = [
        weibull_xl.shape_test(values("aircraft_7909"), end, test).p_value for end in (result.lower, result.upper)
    ]
    assert at_ends == pytest.approx([0.1, 0.1], abs=5e-4)


@pytest.mark.parametrize("test", ["pivot", "vertex", "edge"])
def test_the_true_shape_is_rejected_at_the_nominal_rate(test):
    random = np.random.default_rng(16)
    rejected = sum(weibull_xl.shape_test(random.weibull(1.5, 7), 1.5, test).p_value < 0.1 for _ in range(500))
    assert stats.binomtest(rejected, 500, 0.1).pvalue > 0.01


def test_ties_can_make_the_vertex_test_reject_every_shape():
    result = weibull_xl.shape_test(LifeData.complete([1, 2, 9], [30, 3, 1]), 1, "vertex")
    assert (result.lower, result.upper) == (None, None)


@pytest.mark.parametrize("test", ["pivot", "vertex", "edge"])
def test_random_censoring_is_sent_to_the_likelihood_test(test):
    data = LifeData.right_censored([1, 3, 4, 8], [2, 9])
    with pytest.raises(FitError, match='use "likelihood"'):
        weibull_xl.shape_test(data, 1, test)
    assert weibull_xl.shape_test(data, 20, "likelihood").p_value < 1e-6
