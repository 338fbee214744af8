import numpy as np
import pytest
from scipy import stats

import weibull_xl
from tests.published import REFERENCE, SAMPLES, assert_estimates, to_its_digits, values
from weibull_xl import DataError, FitError, LifeData
from weibull_xl.stats.data.stack import Stack
from weibull_xl.stats.numerics.cache import clear_caches
from weibull_xl.stats.weibull.estimators import estimate
from weibull_xl.stats.weibull.estimators.estimates import Model, Route
from weibull_xl.stats.weibull.estimators.profile import Likelihood


@pytest.mark.parametrize("name", SAMPLES)
def test_published_samples(name):
    fit = weibull_xl.fit(values(name))
    assert fit.case == REFERENCE[name]["case"]
    assert_estimates(fit, REFERENCE[name]["ml"])
    assert_estimates(weibull_xl.fit(values(name), 2), REFERENCE[name]["two_parameter_ml"])


def test_scholz_sample():
    assert_estimates(weibull_xl.fit(values("scholz"), 2), REFERENCE["scholz"]["ml"])


def test_case_c_gives_the_extreme_value_limit():
    expected = REFERENCE["case_C"]
    fit = weibull_xl.fit(expected["data"])
    assert (fit.case, fit.shape, fit.scale, fit.threshold) == ("C", None, None, None)
    assert fit.ev_location == to_its_digits(expected["ev_location"])
    assert fit.ev_scale == to_its_digits(expected["ev_scale"])
    assert fit.ad_statistic() == to_its_digits(expected["A2"])
    limit = stats.gumbel_l(fit.ev_location, fit.ev_scale)
    assert fit.log_likelihood == pytest.approx(limit.logpdf(expected["data"]).sum(), rel=1e-12)
    assert fit.quantile([1e-9, 0.1, 0.9]) == pytest.approx(limit.ppf([1e-9, 0.1, 0.9]), rel=1e-12)
    assert fit.pdf([60, 95]) == pytest.approx(limit.pdf([60, 95]), rel=1e-12)
    assert fit.mean == pytest.approx(limit.mean(), rel=1e-12)


def test_case_b_without_a_fixed_point_takes_one_step_and_says_so():
    expected = REFERENCE["case_B_without_fixed_point"]
    fit = weibull_xl.fit(expected["data"])
    assert fit.case == "B"
    assert "no fixed point" in fit.note
    assert_estimates(fit, expected["ml"])


def test_case_c_is_decided_by_the_sign_of_delta():
    """Lockhart & Stephens' eq. 10, in its form on the standardised values of scipy's extreme value fit."""
    random, cases = np.random.default_rng(1), []
    for _ in range(150):
        x = random.weibull(12, 12)
        location, scale = stats.gumbel_l.fit(x)
        t = (x - location) / scale
        cases.append(weibull_xl.fit(x).case == "C")
        assert cases[-1] == (np.mean(t**2 * np.exp(t) / 2 - t**2 / 2 - t) < 0)
    assert 30 < sum(cases) < 120


@pytest.mark.parametrize(("units", "shape"), [(5, 2.0), (10, 1.5), (30, 1.1)])
def test_the_search_misses_nothing_that_a_dense_grid_finds(units, shape):
    rows, grid = 400, np.exp(np.arange(-12, 7, 0.02))
    stack = Stack.complete(np.sort(np.random.default_rng(units).weibull(shape, (rows, units))))
    dense = Likelihood(stack).points(np.repeat(np.arange(rows), len(grid)), np.tile(grid, rows))
    rising = np.diff(dense.merit.reshape(rows, -1)) > 0
    has_maximum = (rising[:, :-1] & ~rising[:, 1:]).any(axis=1)
    above = dense.offset.reshape(rows, -1) < -np.log(units)
    has_fixed_point = (above[:, :-1] & ~above[:, 1:]).any(axis=1)
    route = estimate(stack, Model()).route
    assert 50 < has_maximum.sum() < 350
    assert (route[has_maximum] == Route.SOLVED).all()
    assert (route[has_fixed_point] != Route.NO_FIXED_POINT).all()


def test_ties_at_the_minimum_take_the_single_step():
    later = [11, 11, 12, 12, 13, 14, 15, 17, 18, 21, 24, 29, 35, 44]
    fit = weibull_xl.fit([10] * 6 + later)
    shape, _, scale = stats.weibull_min.fit(np.subtract(later, 10), floc=0)
    assert fit.threshold == pytest.approx(10 - scale / 20 ** (1 / shape), abs=1e-4)
    assert "as intervals" in fit.note


@pytest.mark.parametrize("times", [[150, 400, 700, 1100, 2600], [86, 114, 153, 187, 206, 291, 330, 384]])
def test_a_fixed_point_far_below_the_data_gives_way_to_the_single_step(times):
    fit = weibull_xl.fit(times)
    shape, _, scale = stats.weibull_min.fit(np.subtract(times[1:], times[0]), floc=0)
    assert times[0] - fit.threshold == pytest.approx(scale / len(times) ** (1 / shape), rel=1e-5)
    assert (fit.case, "far below the data here" in fit.note) == ("B", True)


def test_with_few_failed_a_far_fixed_point_stays_and_is_called_doubtful():
    fit = weibull_xl.fit(
        weibull_xl.LifeData.from_status([150, 400, 700, 1100, 2600, 2600], [1, 1, 1, 1, 1, 0], [1, 1, 1, 1, 1, 20])
    )
    assert 150 - fit.threshold == pytest.approx(fit.scale / 25 ** (1 / fit.shape))
    assert 150 - fit.threshold < 2600 - 150
    assert "doubtful" in fit.note
    assert "doubtful" not in weibull_xl.fit(values("aircraft_7910")).note


def test_a_gap_too_small_to_show_leaves_the_threshold_below_the_data():
    ages = np.random.default_rng(2).weibull(0.2, 500)
    ages = np.round(ages * 2**20) / 2**20 + np.arange(500) / 2**20
    near, far = weibull_xl.fit(ages), weibull_xl.fit(ages + 2**30)
    assert far.threshold < (ages + 2**30).min()
    assert far.shape == pytest.approx(near.shape, rel=1e-9)
    assert far.ad_statistic() == pytest.approx(near.ad_statistic(), rel=1e-6)


@pytest.mark.parametrize("shape", [0.4, 0.95, 1.05, 2.5, 30])
@pytest.mark.parametrize("censored", [False, True])
def test_a_long_sample_loses_no_accuracy_to_its_sketch(shape, censored, monkeypatch):
    random = np.random.default_rng(26)
    x = random.weibull(shape, 6000) * np.repeat([1, 1.2], 3000)
    watched = 1.1 * random.weibull(shape, 6000) if censored else np.inf
    data = LifeData.from_status(np.minimum(x, watched), x <= watched)
    quick = weibull_xl.fit(data)
    monkeypatch.setattr(Likelihood, "sketch", lambda profile: profile)
    clear_caches()
    exact = weibull_xl.fit(data)
    assert quick.case == exact.case
    assert (quick.shape, quick.scale) == pytest.approx((exact.shape, exact.scale), rel=1e-8)


def test_a_fixed_threshold_is_subtracted():
    fixed, shifted = (
        weibull_xl.fit(values("pipeline"), threshold=49),
        weibull_xl.fit(np.subtract(values("pipeline"), 49), 2),
    )
    assert (fixed.shape, fixed.scale, fixed.threshold) == pytest.approx((shifted.shape, shifted.scale, 49), rel=1e-12)


def test_a_fixed_shape_has_a_closed_form():
    x = np.array(values("springs"))
    fit = weibull_xl.fit(x, 2, shape=4)
    assert (fit.shape, fit.scale) == pytest.approx((4, np.mean(x**4) ** 0.25), rel=1e-12)


@pytest.mark.parametrize(
    ("data", "options", "error", "message"),
    [
        ([1, 2], {}, FitError, r"at least 3 different values; found only 2 \(value 1 to value 2\)"),
        ([5, 5, 5, 5], {}, FitError, r"all 4 are equal, at 5 \(value 1 to value 4\)"),
        ([1, 2, "broken", 4], {}, DataError, "value 3 .*broken"),
        ([1, 2, 3, np.inf], {}, DataError, "value 4 is infinite"),
        ([1, np.nan, 3, 4], {}, DataError, "value 2 is not a number"),
        ([1, 2, 3, 1e200], {}, DataError, "value 4 is beyond 1e100"),
        ([3, 0, 1, 4], {"parameters": 2}, FitError, "value 2 is 0, but two parameters need times above zero"),
        ([3, 1, -4], {"parameters": 2}, FitError, "value 3 is -4"),
        ([60, 50, 90], {"threshold": 50}, FitError, "value 2 is 50, equal to the threshold.*a little lower"),
        ([60, 50, 90], {"threshold": 55}, FitError, "value 2 is 50, not above the threshold 55"),
    ],
)
def test_bad_data_names_the_cause_and_the_position(data, options, error, message):
    with pytest.raises(error, match=message):
        weibull_xl.fit(data, **options)
