import numpy as np
import pytest
from scipy import optimize, stats

import weibull_xl
from tests.published import REFERENCE, assert_estimates, to_its_digits, values
from weibull_xl import FitError, LifeData


def mixed_data(seed, shape=2.5, units=60):
    """Exact, suspended, left- and interval-censored rows with counts, as (lower, upper, count)."""
    random = np.random.default_rng(seed)
    x, kind = 20 + 10 * random.weibull(shape, units), random.integers(0, 4, units)
    watched = 20 + 12 * random.weibull(shape, units)
    lower = np.select(
        [kind == 1, kind == 2, kind == 3],
        [np.minimum(x, watched), np.floor(x), np.where(x < watched, -np.inf, watched)],
        x,
    )
    upper = np.select(
        [kind == 1, kind == 2, kind == 3],
        [np.where(x < watched, x, np.inf), np.floor(x) + 1, np.where(x < watched, watched, np.inf)],
        x,
    )
    return lower, upper, random.integers(1, 4, units)


def scipy_log_likelihood(data, shape, scale, threshold):
    fitted, exact = stats.weibull_min(shape, threshold, scale), data.lower == data.upper
    with np.errstate(all="ignore"):
        terms = np.where(exact, fitted.logpdf(data.lower), np.log(fitted.sf(data.lower) - fitted.sf(data.upper)))
    return np.dot(terms, data.count)


def test_nist_handbook_example():
    example = REFERENCE["nist_handbook_8.4.1.3"]
    fit = weibull_xl.fit(LifeData.right_censored(example["failures"], example["suspensions"]), 2)
    assert_estimates(fit, example["two_parameter_ml"])
    assert fit.log_likelihood == to_its_digits(example["log_likelihood"])
    assert (fit.units, fit.failures) == (20, 10)


def test_heavy_censoring_with_counts():
    example = REFERENCE["heavy_censoring"]
    data = LifeData.from_status(
        [*example["failures"], example["suspended_at"]], [1] * 5 + [0], [1] * 5 + [example["suspensions"]]
    )
    assert_estimates(weibull_xl.fit(data, 2), example["two_parameter_ml"])


def test_scholz_type_two():
    first = values("scholz")[:5]
    fit = weibull_xl.fit(LifeData.right_censored(first, first[-1:] * 5), 2)
    assert_estimates(fit, REFERENCE["scholz"]["ml_type_II_first_5_of_10"])


def test_two_inspections_have_a_closed_form_even_with_an_enormous_scale():
    fit = weibull_xl.fit(LifeData.intervals([0, 1, 1000], [1, 1000, None], [10, 20, 9970]), 2)
    assert fit.cdf([1, 1000]) == pytest.approx([0.001, 0.003], rel=1e-9)
    assert fit.scale > 1e14


@pytest.mark.parametrize("parameters", [2, 3])
@pytest.mark.parametrize("seed", range(4))
def test_any_mix_is_at_the_maximum_of_scipys_likelihood(seed, parameters):
    data = LifeData(*mixed_data(seed))
    fit = weibull_xl.fit(data, parameters)
    found = [fit.shape, fit.scale, fit.threshold]
    assert fit.case == "A"
    assert fit.log_likelihood == pytest.approx(scipy_log_likelihood(data, *found), rel=1e-11)
    best = optimize.minimize(
        lambda p: -scipy_log_likelihood(data, *p, *found[parameters:]),
        np.multiply(found[:parameters], 0.97),
        method="Nelder-Mead",
        options={"xatol": 1e-7, "fatol": 1e-11},
    )
    assert found[:parameters] == pytest.approx(best.x, rel=1e-5)


@pytest.mark.parametrize(("seed", "shape"), [(0, 0.6), (1, 1.2), (2, 3), (3, 30), (4, 0.8)])
def test_counts_unit_and_origin(seed, shape):
    lower, upper, count = mixed_data(seed, shape, 30)
    fit = weibull_xl.fit(LifeData(lower, upper, count))
    ends = (np.repeat((end - 1000) * 1e-6, count) for end in (lower, upper))
    moved = weibull_xl.fit(LifeData(*ends, np.ones(count.sum())))
    assert moved.case == fit.case
    assert moved.quantile([0.1, 0.9]) * 1e6 + 1000 == pytest.approx(fit.quantile([0.1, 0.9]), rel=1e-6)


def test_case_b_counts_the_units_still_running_at_the_first_failure():
    fit = weibull_xl.fit(LifeData.right_censored(values("aircraft_7910"), [2, 100, 200, 600]))
    assert fit.case == "B"
    assert 12 - fit.threshold == pytest.approx(fit.scale / 18 ** (1 / fit.shape), rel=1e-8)


def test_case_c_is_scipys_censored_extreme_value_fit():
    failures, suspensions = REFERENCE["case_C"]["data"], [70, 90, 99]
    fit = weibull_xl.fit(LifeData.right_censored(failures, suspensions))
    assert fit.case == "C"
    expected = stats.gumbel_l.fit(stats.CensoredData(uncensored=failures, right=suspensions))
    assert (fit.ev_location, fit.ev_scale) == pytest.approx(expected, rel=1e-4)


def test_rounded_values_as_intervals_find_the_highest_cusp():
    rounded = np.round(10 + 4 * np.random.default_rng(8).weibull(0.6, 80))
    data = LifeData.intervals(rounded - 0.5, rounded + 0.5)
    fit = weibull_xl.fit(data)
    others = [weibull_xl.fit(data, threshold=t).log_likelihood for t in np.linspace(8, 10.49, 100)]
    assert fit.log_likelihood >= max(others) - 1e-9


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (LifeData.right_censored([], [5, 6]), "no unit has failed"),
        (
            LifeData.right_censored(REFERENCE["no_maximum"]["failures"], REFERENCE["no_maximum"]["suspensions"]),
            "the only failure is the latest time",
        ),
        (LifeData.intervals([1, 2, 3], [4, 5, 6]), "overlap in one point"),
        (LifeData.intervals([0, 1, 1], [1, 2, None]), "overlap in one point"),
    ],
)
@pytest.mark.parametrize("parameters", [2, 3])
def test_no_maximum_is_explained(data, message, parameters):
    with pytest.raises(FitError, match=f"{message}.*no maximum.*WEIBULL_WEIBAYES"):
        weibull_xl.fit(data, parameters)


def test_failures_younger_than_survivors_have_no_maximum():
    with pytest.raises(FitError, match="no older than the others"):
        weibull_xl.fit(LifeData.intervals([0, 0, 5, 9], [2, 6, None, None]), 2)


@pytest.mark.parametrize("lower", [[0, 2, 3], [1, 2, 3]])
def test_two_inspections_cannot_settle_a_threshold(lower):
    with pytest.raises(FitError, match="cannot settle a threshold"):
        weibull_xl.fit(LifeData.intervals(lower, [2, 3, None], [4, 7, 9]))


def test_a_fixed_shape_fits_where_a_free_one_cannot():
    fit = weibull_xl.fit(LifeData.right_censored([900], [870, 760]), 2, shape=2)
    assert fit.scale == pytest.approx(np.linalg.norm([900, 870, 760]))
    assert weibull_xl.fit(LifeData.intervals([0, 5], [5, None], [1, 3]), 2, shape=2).cdf(5) == pytest.approx(0.25)
