from itertools import groupby

import numpy as np
import pytest
from scipy import stats

import weibull_xl
from tests.published import REFERENCE, values


def test_each_row_is_scipys_two_parameter_fit_and_solves_eq_6():
    x, profile = np.array(values("aircraft_7910")), weibull_xl.profile(values("aircraft_7910"))
    assert (np.diff(profile.threshold) > 0).all()
    for row in (10, 30, 55):
        age, m = x - profile.threshold[row], profile.m_star[row]
        shape, _, scale = stats.weibull_min.fit(age, floc=0)
        assert profile.m[row] == pytest.approx(shape, rel=1e-4)
        assert profile.log_likelihood[row] == pytest.approx(stats.weibull_min.logpdf(age, shape, 0, scale).sum())
        assert (m - 1) / m * np.mean(1 / age) == pytest.approx(np.sum(age ** (m - 1)) / np.sum(age**m))


@pytest.mark.parametrize(
    ("data", "pattern"),
    [(values("springs"), "-+-"), (values("aircraft_7910"), "-"), (REFERENCE["case_C"]["data"], "+")],
)
def test_m_lies_above_m_star_where_the_likelihood_rises_away_from_the_data(data, pattern):
    """As in Lockhart & Stephens' Fig. 1, for cases A, B and C."""
    profile = weibull_xl.profile(data)
    assert "".join("+" if above else "-" for above, _ in groupby(profile.m > profile.m_star)) == pattern


def test_the_estimate_is_among_the_thresholds():
    profile, fit = weibull_xl.profile(values("springs")), weibull_xl.fit(values("springs"))
    row = np.abs(profile.threshold - fit.threshold).argmin()
    assert (profile.m[row], profile.m_star[row]) == pytest.approx((fit.shape, fit.shape))
