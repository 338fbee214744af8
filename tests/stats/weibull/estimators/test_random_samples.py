"""10,000 seeded samples of every size, shape, unit and origin. A numpy warning fails the test."""

import numpy as np
import pytest

import weibull_xl


def draw(random):
    units, shape = np.exp(random.uniform(np.log([3, 0.3]), np.log([1001, 50])))
    x = random.weibull(shape, int(units))
    if random.random() < 0.3:
        step = x.std() * random.choice([0.02, 0.2, 0.5])
        x = (np.round(x / step) + 1) * step
    return x


def fit_as_exact(x):
    """Tied values too, so that the p-value is the table's and needs no simulation of their rounding."""
    return weibull_xl.fit(weibull_xl.LifeData(x, x, np.ones(len(x)), unrounded=True))


def relative_score(x, fit):
    """Lockhart & Stephens' eqs. 5 to 7, each as a ratio less 1."""
    age, m = (x - fit.threshold) / fit.scale, fit.shape
    power = age**m
    return (
        m * (np.mean(power * np.log(age)) - np.mean(np.log(age))) - 1,
        (m - 1) / m * np.mean(1 / age) / np.mean(power / age) - 1,
        np.mean(power) - 1,
    )


@pytest.mark.parametrize("seed", range(10))
def test_every_sample_gets_a_fit_that_follows_unit_origin_and_order(seed):
    random, cases = np.random.default_rng(seed), set()
    for _ in range(1000):
        x = draw(random)
        unit, origin = 10 ** random.uniform(-9, 9), random.choice([-1, 1]) * 10 ** random.uniform(0, 6)
        # On a binary lattice, the move to a far origin loses no digit of the data.
        x, origin = np.round(x * 2**30) / 2**30, np.round(origin)
        if len(set(x)) < 3:
            with pytest.raises(weibull_xl.FitError, match="at least 3 different values"):
                weibull_xl.fit(x)
            continue
        fit = fit_as_exact(x)
        moved, stretch = (x + origin, 1.0) if random.random() < 0.5 else (x * unit, unit)
        other = fit_as_exact(random.permutation(moved))
        cases.add(fit.case)
        # The warning of failures before age zero rightly depends on the origin.
        assert (other.case, other._solution.notes) == (fit.case, fit._solution.notes)
        assert other.log_likelihood + len(x) * np.log(stretch) == pytest.approx(fit.log_likelihood, abs=1e-5)
        assert other.ad_statistic() == pytest.approx(fit.ad_statistic(), rel=1e-5)
        assert len(x) < 5 or 0 <= other.ad_pvalue() <= 1
        if fit.case == "C":
            assert other.ev_scale / stretch == pytest.approx(fit.ev_scale, rel=1e-9)
            continue
        assert (other.shape, other.scale / stretch) == pytest.approx((fit.shape, fit.scale), rel=1e-5)
        assert other.threshold < moved.min()
        assert (moved.min() - other.threshold) / stretch == pytest.approx(x.min() - fit.threshold, rel=1e-5, abs=1e-9)
        if fit.case == "A":
            assert relative_score(x, fit) == pytest.approx((0, 0, 0), abs=1e-8)
    assert cases == {"A", "B", "C"}
