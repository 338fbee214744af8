import numpy as np
import pytest
from scipy import stats

from tests.field_data import RETURNS, SHIPPED
from weibull_xl import RangeError, warranty_forecast
from weibull_xl.stats.data.triangle import Triangle
from weibull_xl.stats.decisions.returns_so_far import worst_misfit
from weibull_xl.stats.weibull.fit import fit_life_data

LEFT, AGES = np.array([378, 504, 472, 606]), np.array([4, 3, 2, 1])


def estimates(forecast, part="returns"):
    return [getattr(row, part).estimate for row in forecast.periods]


def reliability(forecast):
    return stats.weibull_min(forecast.fit.shape, scale=forecast.fit.scale).sf


@pytest.mark.parametrize(
    ("ages", "expected"),
    [("interval", (1.70573617, 21.853378, -270.276074)), ("end", (2.54991723, 11.4890887, -253.653664))],
)
def test_each_convention_agrees_with_r(ages, expected):
    """R survival 3.5-3: survreg on the triangle's life table, with weights."""
    fit = warranty_forecast(SHIPPED, RETURNS, 1, ages=ages).fit
    assert (fit.shape, fit.scale, fit.log_likelihood) == pytest.approx(expected)


def test_returns_stop_with_the_warranty_and_carry_their_cost():
    forecast = warranty_forecast(SHIPPED, RETURNS, warranty=5, cost=80)
    lasts = reliability(forecast)
    totals = [(LEFT * (1 - lasts(np.minimum(AGES + ahead, 5)) / lasts(AGES))).sum() for ahead in (1, 2, 3, 4)]
    assert estimates(forecast, "total") == pytest.approx(totals)
    assert estimates(forecast) == pytest.approx(np.diff(totals, prepend=0))
    last = forecast.periods[-1]
    assert (last.cost.estimate, last.cost.upper) == pytest.approx((80 * totals[-1], 80 * last.total.upper))
    after = warranty_forecast(SHIPPED, RETURNS, 5, warranty=5).periods[-1].returns
    assert (after.estimate, after.lower, after.upper) == (0, 0, 0)


def test_a_shipment_to_come_adds_returns_from_its_own_first_period():
    now = warranty_forecast(SHIPPED, RETURNS, 3)
    more = warranty_forecast([*SHIPPED, 0, 1000], RETURNS, 3)
    added = np.subtract(estimates(more, "total"), estimates(now, "total"))
    assert added == pytest.approx(1000 * (1 - reliability(now)([0, 1, 2])))


def test_rows_that_stop_at_one_age_give_the_warranty():
    stopped = warranty_forecast(SHIPPED, [[2, 5, 6, None], *RETURNS[1:]])
    assert stopped.warranty == 3
    assert estimates(stopped) == pytest.approx(estimates(warranty_forecast(SHIPPED, RETURNS, warranty=3)))


def test_nothing_comes_back_once_every_warranty_has_ended():
    [row] = warranty_forecast([400, 520, 0], [[2, 5, 6], [None, 3, 6], [None] * 3], warranty=2).periods
    assert (row.total.estimate, row.total.upper) == (0, 0)


def test_the_interval_is_wider_than_the_count_alone_would_make_it():
    total = warranty_forecast(SHIPPED, RETURNS, 3).periods[-1].total
    lowest, highest = stats.poisson(total.estimate).interval(0.95)
    assert total.lower < lowest and highest < total.upper


def test_too_many_periods_are_refused():
    with pytest.raises(RangeError, match="up to 120 periods"):
        warranty_forecast(SHIPPED, RETURNS, 500)


@pytest.mark.parametrize(
    ("cells", "found"), [(np.s_[:0], None), (np.s_[2], ("shipment", 2)), (np.s_[:, 5], ("period", 5))]
)
def test_a_bad_batch_or_period_is_found(cells, found):
    returns = np.triu(np.random.default_rng(4).poisson(10, (8, 8)))
    returns[cells] *= 3
    triangle = Triangle(np.full(8, 2000), returns)
    misfit = worst_misfit(fit_life_data(triangle.life_data(), 2), triangle, None)
    assert (misfit and (misfit.kind, misfit.place)) == found
