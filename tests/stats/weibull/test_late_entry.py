"""Late entry, on made-up data. Expected values are from lifelines, closed forms, and scipy's densities."""

import numpy as np
import pytest
from scipy import optimize, stats

import weibull_xl
from weibull_xl import FitError, LifeData
from weibull_xl.stats.decisions.forecast import forecast

ENTRY = np.array([
    0.0, 56.6, 36.1, 20.0, 0.0, 26.8, 28.6, 3.2, 0.0, 69.9, 45.7, 16.4, 0.0, 68.2, 62.8,
    59.1, 0.0, 34.5, 47.4, 4.3, 0.0, 19.0, 61.6, 4.5,
])  # fmt: skip
TIME = np.array([
    39.4, 106.5, 70.3, 86.4, 80.0, 34.6, 108.6, 5.9, 80.0, 115.9, 71.9, 85.9, 80.0, 97.6,
    89.9, 116.4, 80.0, 70.3, 77.4, 58.6, 80.0, 99.0, 62.6, 77.3,
])  # fmt: skip
FAILED = np.array([1, 1, 1, 1, 0, 1, 0, 1, 0, 1, 1, 1, 0, 1, 1, 1, 0, 1, 1, 1, 0, 0, 1, 1]) == 1
FLEET = LifeData.from_status(TIME, FAILED, entry=ENTRY)
SMALL_SAMPLE = 1 + 1.5 / 17  # the factor on the chi-square that docs/methods.md gives, for its 17 failures
# The failure rate falls faster than any Weibull's can.
STEEPLY_FALLING = LifeData.from_status([101, 102, 104, 109, 900], [1, 1, 1, 1, 0], [1, 1, 1, 1, 5], entry=[100] * 5)


def made_up(seed, shape, earliest=0.0, threshold=0.0, step=None, units=60):
    random = np.random.default_rng(seed)
    entry = random.uniform(earliest, 90, units)
    lives = threshold + 100 * ((np.maximum(entry - threshold, 0) / 100) ** shape + random.exponential(size=units)) ** (
        1 / shape
    )
    if step is None:
        return LifeData.from_status(np.minimum(lives, entry + 120), lives <= entry + 120, entry=entry)
    lower = entry + np.minimum((lives - entry) // step * step, 120)
    return LifeData.intervals(lower, np.where(lives <= entry + 120, lower + step, np.nan), entry=entry)


def log_likelihood(data, life):
    exact = data.lower == data.upper
    before, after = life.logsf(data.lower[~exact]), life.logsf(data.upper[~exact])
    censored = before + np.log(-np.expm1(after - before))
    return life.logpdf(data.lower[exact]).sum() + censored.sum() - life.logsf(data.entry[data.entry > 0]).sum()


def highest(data, family, start):
    options = {"xatol": 1e-5, "fatol": 1e-9}
    return -optimize.minimize(
        lambda p: -log_likelihood(data, family(*p)), start, method="Nelder-Mead", options=options
    ).fun


def weibull(shape, scale, threshold=0.0):
    return stats.weibull_min(shape, threshold, scale)


def test_the_fit_and_its_standard_error_are_lifelines():
    fit = weibull_xl.fit(FLEET, 2)
    assert (fit.shape, fit.scale, fit.log_likelihood) == pytest.approx((2.297483, 88.44200, -86.0040874), rel=2e-6)
    upper = fit.bounds(bounds="fisher").shape.upper
    assert fit.shape * np.log(upper / fit.shape) / 1.959964 == pytest.approx(0.600143, rel=1e-4)


@pytest.mark.parametrize(("parameters", "step"), [(2, None), (2, 30), (3, None), (3, 30)])
def test_no_nearby_weibull_is_more_likely(parameters, step):
    data = made_up(1, 2.5, threshold=30 * (parameters == 3), step=step)
    fit = weibull_xl.fit(data, parameters)
    found = [fit.shape, fit.scale, fit.threshold][:parameters]
    assert fit.log_likelihood == pytest.approx(log_likelihood(data, weibull(*found)))
    assert fit.log_likelihood == pytest.approx(highest(data, weibull, found), abs=1e-6)


@pytest.mark.parametrize("parameters", [2, 3])
def test_a_life_cut_into_two_watches_is_the_same_life(parameters):
    lives = 20 + 100 * np.random.default_rng(2).weibull(2, 30)
    cut = LifeData.right_censored(lives, lives * 0.6, entry=[*lives * 0.6, *lives * 0])
    whole, parts = (weibull_xl.fit(data, parameters) for data in (lives, cut))
    assert (parts.shape, parts.scale, parts.log_likelihood) == pytest.approx(
        (whole.shape, whole.scale, whole.log_likelihood)
    )
    assert parts.quantile_bounds(0.1).lower == pytest.approx(whole.quantile_bounds(0.1, bounds="likelihood").lower)


def test_a_ripple_at_a_far_threshold_does_not_hide_case_b():
    for seed in range(12):
        fit = weibull_xl.fit(made_up(seed, 0.7, threshold=50))
        assert (fit.case, fit.threshold) == ("B", pytest.approx(50, abs=10))


def test_entry_at_zero_or_before_a_fixed_threshold_changes_nothing():
    plain = weibull_xl.fit(TIME + 10, threshold=10)
    for entry in (0, 10):
        fit = weibull_xl.fit(LifeData.complete(TIME + 10, entry=[entry] * 24), threshold=10)
        assert fit.quantile_bounds(0.1) == plain.quantile_bounds(0.1)


def test_with_a_fixed_shape_the_scale_comes_from_the_exposure():
    scale = np.sqrt((TIME**2 - ENTRY**2).sum() / 17)
    assert weibull_xl.fit(FLEET, 2, shape=2).scale == pytest.approx(scale)
    result = weibull_xl.weibayes(FLEET, 2)
    assert (result.scale, result.scale_lower) == pytest.approx((scale, scale * np.sqrt(34 / stats.chi2.ppf(0.95, 36))))


@pytest.mark.parametrize("data", [FLEET, made_up(3, 1.5, 60), made_up(4, 2, step=30)])
def test_likelihood_bounds_are_where_the_profile_has_fallen_by_half_a_chi_square(data):
    fit = weibull_xl.fit(data, 2)
    life, factor = fit.quantile_bounds(0.5), SMALL_SAMPLE if data is FLEET else 1
    for end in (life.lower, life.upper):
        best = highest(data, lambda shape, end=end: weibull(shape, end / np.log(2) ** (1 / shape)), [fit.shape])
        assert 2 * (fit.log_likelihood - best) == pytest.approx(factor * stats.chi2.ppf(0.95, 1), abs=0.01)


def test_the_shape_test_is_the_likelihood_ratio():
    constant = 17 * np.log(17 / (TIME - ENTRY).sum()) - 17
    p_value = stats.chi2.sf(2 * (-86.0040874 - constant) / SMALL_SAMPLE, 1)
    assert weibull_xl.shape_test(FLEET, 1, "likelihood").p_value == pytest.approx(p_value, rel=1e-5)
    lower = weibull_xl.shape_test(FLEET, 1, "likelihood").lower
    assert weibull_xl.shape_test(FLEET, lower, "likelihood").p_value == pytest.approx(0.05, abs=1e-4)


def test_where_shape_zero_cannot_be_ruled_out_early_life_has_no_lower_bound():
    fit = weibull_xl.fit(made_up(2, 1, 80, units=15), 2)
    assert fit.bounds().shape.lower < 0.001
    assert fit.quantile_bounds(0.1).lower < 1e-9
    assert "No unit was watched before age 80." in fit.note


@pytest.mark.parametrize(
    ("data", "sentence"),
    [
        (STEEPLY_FALLING, "the best shape is 0"),
        (LifeData.intervals([100, 110, 900], [110, 120, None], [6, 1, 5], entry=[100] * 3), "the best shape is 0"),
        (LifeData.intervals([0, 10, 50], [10, None, None], [1, 2, 7], entry=[0, 0, 40]), "the best shape is 0"),
        (LifeData.intervals([1, 5], [3, 7], entry=[1, 5]), "no unit was seen to work"),
        (LifeData.from_status([5, 9], [1, 0], entry=[1, 9]), "the only failure is the latest time"),
    ],
)
def test_no_maximum_is_a_sentence(data, sentence):
    with pytest.raises(FitError, match=sentence):
        weibull_xl.fit(data, 2)


def test_a_unit_that_has_only_just_entered_adds_to_the_forecast_and_not_to_the_fit():
    more = LifeData.from_status([*TIME, 1e9], [*FAILED, 0], entry=[*ENTRY, 1e9])
    before, after = (weibull_xl.fit(data, 2) for data in (FLEET, more))
    assert (after.shape, after.log_likelihood) == pytest.approx((before.shape, before.log_likelihood))
    life, ages = weibull(2.297483, 88.442), TIME[~FAILED]
    expected = (1 - life.sf(ages + 20) / life.sf(ages)).sum()
    (first,), (second,) = (forecast(fit, 20) for fit in (before, after))
    assert (first.estimate, second.estimate) == pytest.approx((expected, expected + 1), rel=1e-5)
    assert first.lower < expected < first.upper


def test_the_plot_is_at_the_middle_of_lifelines_kaplan_meier_steps():
    left = np.array([1, 0.888889, 0.825397, 0.76644, 0.718537, 0.676271])
    points = weibull_xl.fit(FLEET, 2).plot_points()
    assert points.fraction[:5] == pytest.approx(1 - (left[:-1] + left[1:]) / 2, abs=1e-6)
    assert points.fraction[-1] == pytest.approx(1 - 0.103813 / 2, abs=1e-6)


@pytest.mark.parametrize("step", [None, 30])
def test_the_plot_follows_the_truth_when_no_unit_was_watched_from_new(step):
    data = made_up(6, 2, 60, units=3000)
    if step:  # on a common schedule, where the fraction failed is known at each inspection
        ages = np.ceil(data.upper / step) * step
        data = LifeData.intervals(np.where(ages < np.inf, ages - step, data.lower), ages, entry=data.entry)
    points = weibull_xl.fit(data, 2).plot_points()
    assert points.fraction == pytest.approx(weibull(2, 100).cdf(points.time), abs=0.05)


def test_inspections_after_a_burn_in_plot_as_a_life_table():
    data = LifeData.intervals([0, 10, 20, 30], [10, 20, 30, None], [4, 9, 12, 75], entry=[0, 0, 10, 0])
    left = np.cumprod([1 - 4 / 88, 1 - 9 / 96, 1 - 12 / 87])
    assert weibull_xl.fit(data, 2).plot_points().fraction == pytest.approx(1 - left, rel=1e-5)


def test_the_plot_goes_on_after_all_at_risk_have_failed():
    points = weibull_xl.fit(LifeData.complete([3, 11, 14, 19], entry=[0, 8, 9, 9]), 2).plot_points()
    assert (np.diff(points.fraction) > 0).all()
    assert np.isfinite(points.y).all()


def test_the_profile_is_the_likelihood_at_each_threshold():
    data = made_up(1, 2.5, threshold=30)
    profile = weibull_xl.profile(data)
    for place in (5, 25, 45):
        fit = weibull_xl.fit(data, threshold=profile.threshold[place])
        assert profile.log_likelihood[place] == pytest.approx(
            log_likelihood(data, weibull(fit.shape, fit.scale, fit.threshold))
        )


def test_the_other_distributions_allow_for_it():
    found = {each.name: each for each in weibull_xl.compare_distributions(FLEET)}
    assert list(found["Lognormal 2"].estimates.values()) == pytest.approx([4.154275, 0.812116], rel=1e-4)  # lifelines
    for name, family in (("Normal", stats.norm), ("Smallest extreme value", stats.gumbel_l)):
        assert found[name].bic == pytest.approx(2 * np.log(17) - 2 * highest(FLEET, family, [80, 30]))


def test_a_distribution_without_a_maximum_is_not_ranked():
    ranked = [each.name for each in weibull_xl.compare_distributions(STEEPLY_FALLING) if each.bic is not None]
    assert "Exponential" in ranked
    assert not {"Weibull 2", "Lognormal 2", "Normal", "Smallest extreme value"} & set(ranked)
