import numpy as np
import pytest
from scipy import optimize, stats

from weibull_xl import FitError, LifeData, datasets
from weibull_xl.api.repairs import trend
from weibull_xl.formulas import FORMULAS

GAPS = datasets.load("aircraft_7909").values


def watched_until(ages, end):
    return LifeData.right_censored(ages, [end])


def fleet(histories, ends):
    times = [time for ages, end in zip(histories, ends, strict=True) for time in (*ages, end)]
    failed = [place < len(ages) for ages in histories for place in range(len(ages) + 1)]
    names = [f"unit {number}" for number, ages in enumerate(histories) for _ in range(len(ages) + 1)]
    return LifeData.from_status(times, failed), names, "cumulative"


def test_one_system_stopped_at_a_failure_has_the_closed_forms():
    # Closed forms: shape = n / sum ln(end / age), whose pivot is a chi-square on 2n - 2 degrees
    ages, n = np.cumsum(GAPS), len(GAPS)
    shape, end = n / np.log(ages[-1] / ages).sum(), ages[-1]
    result = trend(GAPS, confidence=0.9)
    assert result.shape.estimate == pytest.approx(shape)
    assert [result.shape.lower, result.shape.upper] == pytest.approx(
        shape * stats.chi2.ppf([0.05, 0.95], 2 * n - 2) / (2 * n)
    )
    assert result.scale == pytest.approx(end / n ** (1 / shape))
    assert result.current_mtbf.estimate == pytest.approx(end / n / shape)
    assert result.laplace_score == pytest.approx((ages[:-1].mean() / end - 0.5) * np.sqrt(12 * (n - 1)))
    assert result.expected_failures.estimate == pytest.approx(n * ((1 + result.horizon / end) ** shape - 1))
    assert result.direction == "none shown"
    assert trend(ages, ages="cumulative", confidence=0.9) == result


def test_its_mtbf_and_forecast_bounds_are_those_of_the_exact_pivots():
    n, random = len(GAPS), np.random.default_rng(2)
    shapes, counts = random.gamma(n - 1, size=200_000) / n, random.gamma(n, size=200_000)
    result = trend(GAPS, horizon=1000)
    mtbf, due = result.current_mtbf, result.expected_failures
    factors = np.quantile(n / (shapes * counts), [0.025, 0.975])
    assert [mtbf.lower, mtbf.upper] == pytest.approx(mtbf.estimate * factors, rel=0.005)
    seen = random.poisson(counts * ((1 + 1000 / sum(GAPS)) ** (shapes * result.shape.estimate) - 1))
    assert [due.lower, due.upper] == np.quantile(seen, [0.025, 0.975]).tolist()


def test_a_watch_stopped_at_a_set_age_has_crows_factors():
    # MIL-HDBK-189's factors for 27 failures at 90%, quoted second-hand
    mtbf = trend(watched_until(np.cumsum(GAPS[:27]), 2500), ages="cumulative", confidence=0.9).current_mtbf
    assert [mtbf.lower / mtbf.estimate, mtbf.upper / mtbf.estimate] == pytest.approx([0.636, 1.682], abs=5e-4)


def test_a_fleet_of_unequal_ages_has_the_maximum_that_scipy_finds():
    histories, ends = [[3, 8, 9, 9.5], [2, 6], [], [4, 11, 13, 14, 14.2]], np.array([10, 7, 5, 15])
    ages = np.concatenate(histories)

    def loss(point):
        shape, scale = np.exp(point)
        return ((ends / scale) ** shape).sum() - np.log(shape / ages * (ages / scale) ** shape).sum()

    best = optimize.minimize(loss, [0, 1], method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-12})
    result = trend(*fleet(histories, ends))
    assert [result.shape.estimate, result.scale] == pytest.approx(np.exp(best.x))
    assert result.log_likelihood == pytest.approx(-best.fun)
    assert (result.systems, result.failures, result.current_age) == (4, 11, 15)


def test_nearly_equal_ends_give_nearly_the_exact_shape_bounds():
    histories = [[3, 8, 9, 9.5], [2, 6, 7.5]]
    exact, near = (trend(*fleet(histories, [10, end])).shape for end in (10, 10.00001))
    assert (exact.kind, near.kind) == ("exact", "approximate")
    assert [near.lower, near.upper] == pytest.approx([exact.lower, exact.upper], rel=1e-3)


def test_bunched_failures_fool_laplace_but_not_the_trend_test():
    results = [trend(gaps) for gaps in np.random.default_rng(3).weibull(0.5, (100, 50))]
    assert np.mean([result.laplace_p_value < 0.05 for result in results]) > 0.25
    assert np.mean([result.p_value < 0.05 for result in results]) < 0.1
    assert np.mean(["bunches" in result.note for result in results]) > 0.7


@pytest.mark.parametrize(("shape", "direction"), [(2.5, "worsening"), (0.4, "improving")])
def test_a_power_law_shows_its_trend(shape, direction):
    ages = np.cumsum(np.random.default_rng(4).exponential(size=40)) ** (1 / shape)
    result = trend(ages, ages="cumulative")
    assert (result.direction, result.warnings) == (direction, ())
    assert result.shape.lower < shape < result.shape.upper


def test_a_sudden_change_and_a_bad_system_are_warned_of():
    random = np.random.default_rng(5)
    assert "fits poorly" in trend(random.exponential(np.repeat([1, 0.1, 1], 20))).note
    histories = [np.sort(random.uniform(0, 10, count)) for count in (4, 5, 30, 3)]
    assert "unit 2 had 30 failures where 10.5 were due" in trend(*fleet(histories, [10] * 4)).note


def test_few_failures():
    assert trend([5, 9, 2]).p_value is None
    with pytest.raises(FitError, match="at least 3 failures"):
        trend([5, 9])


def test_the_formulas_take_a_fleet_under_headings():
    rows = [["Hours", "Status"], [5, "F"], [9, "F"], [2, "F"], [3, "S"], [4, "F"], [8, "S"]]
    systems = [["Truck"], [1], [1], [1], [1], [2], [2]]
    result = dict(FORMULAS["WEIBULL_TREND"](rows, systems))
    assert list(result)[:10] == [
        *("Trend p-value", "Laplace p-value", "Shape", "Shape lower", "Shape upper", "Scale", "Current MTBF"),
        *("Failures", "Systems", "Note"),
    ]
    assert (result["Failures"], result["Systems"], result["Trend p-value"]) == (4, 2, "none")
    table = FORMULAS["WEIBULL_MCF"](rows, systems)
    assert [row[:2] for row in table] == [["Age", "Mean failures"], [4, 0.5], [5, 1], [14, 2], [16, 3]]
