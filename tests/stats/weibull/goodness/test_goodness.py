import math

import numpy as np
import pytest
from scipy import integrate, stats

import weibull_xl
from tests.published import REFERENCE, SAMPLES, to_its_digits, values
from weibull_xl import FitError, LifeData
from weibull_xl.stats.data.stack import Stack
from weibull_xl.stats.weibull.estimators import estimate
from weibull_xl.stats.weibull.estimators.estimates import Model
from weibull_xl.stats.weibull.goodness import calibrated
from weibull_xl.stats.weibull.goodness.statistics import statistics


@pytest.mark.parametrize("name", SAMPLES)
def test_reference_statistics(name):
    fit = weibull_xl.fit(values(name))
    result = fit.goodness_of_fit()
    for test in result.tests[:3]:
        assert test.value == to_its_digits(REFERENCE[name][test.statistic])
    assert result.d.value == pytest.approx(stats.kstest(values(name), fit.cdf).statistic)
    assert all(0 < test.p_value < 1 and 0 < test.table_p_value < 1 for test in result.tests)


@pytest.mark.parametrize(("name", "expected"), [("springs", 0.66), ("aircraft_7910", 0.077), ("pipeline", 0.26)])
def test_calibrated_p_values_match_an_independent_simulation(name, expected):
    assert weibull_xl.fit(values(name)).ad_pvalue() == pytest.approx(expected, rel=0.08)


def test_a_long_sample_gives_the_textbook_sums():
    x = np.sort(np.random.default_rng(25).weibull(2, 80_000))
    fit, odd = weibull_xl.fit(x), 2 * np.arange(80_000) + 1
    result, z = fit.goodness_of_fit(), fit.cdf(x)
    assert result.a2.value == pytest.approx(-80_000 - np.mean(odd * (np.log(z) + np.log1p(-z[::-1]))), rel=1e-5)
    assert result.w2.value == pytest.approx(stats.cramervonmises(x, fit.cdf).statistic)
    assert result.d.value == pytest.approx(stats.kstest(x, fit.cdf).statistic)


def test_harpers_verdicts_and_the_table():
    assert weibull_xl.fit(values("platform")).ad_pvalue() < 0.001
    # A2 = 0.572 lies between Table 1's points for 15% (0.563) and 10% (0.635).
    assert weibull_xl.fit(values("aircraft_7910")).ad_pvalue("table") == pytest.approx(0.14, abs=0.005)


@pytest.mark.parametrize(
    ("units", "shape", "parameters"),
    [(5, 0.9, 3), (11, 1.3, 3), (17, 7, 3), (35, 1.05, 3), (80, 0.4, 3), (140, 2.2, 3), (2500, 1.4, 3), (13, 1, 2)],
)
def test_the_shipped_table_agrees_with_a_direct_simulation(units, shape, parameters):
    """At sizes and shapes between the table's own, and beyond its largest size."""
    count = min(6000, 2_000_000 // units)
    stack = Stack.complete(np.sort(np.random.default_rng(units).weibull(shape, (count, units))))
    simulated = statistics(stack, estimate(stack, Model(threshold=0.0 if parameters == 2 else None)).curves)
    table = calibrated.calibrated_quantiles(units, 1 / shape if parameters == 3 else None)
    for tail in (0.5, 0.1, 0.02):
        for point, quantiles in zip(np.quantile(simulated, 1 - tail, axis=0), table, strict=True):
            assert calibrated.tail(point, quantiles) == pytest.approx(
                tail, abs=4 * math.sqrt(tail * (1 - tail) / count)
            )


def test_two_parameters_agree_with_stephens_points():
    """Stephens (1986) at n = 40. His points hold to about 3% there."""
    points = [[0.474, 0.637, 0.757, 0.877, 1.038], [0.073, 0.102, 0.124, 0.146, 0.175]]
    for row, quantiles in zip(points, calibrated.calibrated_quantiles(40, None), strict=False):
        for point, tail in zip(np.divide(row, 1 + 0.2 / 40**0.5), [0.25, 0.1, 0.05, 0.025, 0.01], strict=True):
            assert calibrated.tail(point * 1.04, quantiles) < tail < calibrated.tail(point / 1.04, quantiles)


def test_two_parameters_agree_with_scipy_in_small_samples():
    """Quantiles of scipy.stats.anderson(x, "gumbel_l") over 20,000 samples of 10. Stephens' first is 4.5% lower."""
    quantiles = calibrated.calibrated_quantiles(10, None)[0]
    tails = [calibrated.tail(point, quantiles) for point in (0.4658, 0.6165, 0.7293)]
    assert tails == pytest.approx([0.25, 0.1, 0.05], abs=0.005)


def test_censored_statistics_are_integrals_against_kaplan_meier():
    failures, suspensions = [3, 5, 5, 8, 12, 14, 21], [4, 5, 10, 25]
    fit = weibull_xl.fit(LifeData.right_censored(failures, suspensions), 2)
    empirical = stats.ecdf(stats.CensoredData(uncensored=failures, right=suspensions)).cdf.evaluate
    top = fit.cdf(25)

    def integral(function):
        return (
            11
            * integrate.quad(lambda z: function(empirical(fit.quantile(z)) - z, z), 0, top, points=fit.cdf(failures))[0]
        )

    cramer = integral(lambda miss, z: miss**2)
    expected = [
        integral(lambda miss, z: miss**2 / z / (1 - z)),
        cramer,
        cramer - integral(lambda miss, z: miss) ** 2 / 11 / top,
    ]
    result = fit.goodness_of_fit()
    assert [test.value for test in result.tests[:3]] == pytest.approx(expected)
    assert result.a2.table_p_value is None


@pytest.mark.parametrize("scheme", ["fixed time", "random"])
def test_censored_p_values_are_uniform_under_a_true_weibull(scheme):
    random, p_values = np.random.default_rng(9), []
    for _ in range(150):
        x = random.weibull(1.5, 30)
        watched = 0.9 if scheme == "fixed time" else random.uniform(0, 2.2, 30)
        p_values.append(weibull_xl.fit(LifeData.from_status(np.minimum(x, watched), x <= watched), 2).ad_pvalue())
    assert stats.kstest(p_values, "uniform").pvalue > 0.01


def test_a_censored_mixture_is_rejected():
    random = np.random.default_rng(10)
    x = np.concatenate([random.normal(10, 1, 40), random.normal(30, 3, 60)])
    assert weibull_xl.fit(LifeData.from_status(np.minimum(x, 30), x <= 30)).ad_pvalue() < 0.01


@pytest.mark.parametrize("method", ["drop-min", "mps", "moments", "rrx"])
def test_other_methods_are_simulated(method):
    assert weibull_xl.fit(values("springs"), 3, method).ad_pvalue() > 0.2
    assert weibull_xl.fit([*range(10, 30), *range(100, 110)], 3, method).ad_pvalue() < 0.02


def test_where_no_p_value_is_valid_none_is_given():
    with pytest.raises(FitError, match="no valid test of fit"):
        weibull_xl.fit(LifeData.intervals([0, 1, 1.5, 3], [1, 2, 3, None], [3, 5, 4, 6]), 2).ad_pvalue()
    with pytest.raises(FitError, match="only for complete samples"):
        weibull_xl.fit(LifeData.right_censored([1, 2, 3, 5, 8], [9]), 2).ad_pvalue("table")
    small = weibull_xl.fit([1, 2, 4, 9]).goodness_of_fit()
    assert small.a2.p_value is None
    assert "at least 5 failures" in small.note


@pytest.mark.parametrize("shape", [0.75, 3, 5])
def test_looked_up_at_the_fitted_shape_the_table_holds_its_level(shape):
    """Without the second calibration, shapes 3 and 5 are rejected 3.7% of the time. The standard error is 0.2."""
    stack = Stack.complete(np.sort(np.random.default_rng(11).weibull(shape, (12_000, 10))))
    curves = estimate(stack, Model()).curves
    a2 = statistics(stack, curves)[:, 0]
    p_values = [calibrated.p_value(0, a, 10, 1 / b) if a > 0.3 else 1 for a, b in zip(a2, curves.shape, strict=True)]
    assert 0.042 < np.mean(np.less(p_values, 0.05)) < 0.058
