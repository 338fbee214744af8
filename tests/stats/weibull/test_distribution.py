import math

import numpy as np
import pytest
from scipy import special, stats

from weibull_xl.stats.weibull.curves import Curves, z_of
from weibull_xl.stats.weibull.distribution import moments


@pytest.mark.parametrize("shape", [0.3, 1, 2.5, 40, 150])
def test_functions_and_moments_are_scipys(shape):
    curve, expected = Curves.weibull(shape, 7, -2), stats.weibull_min(shape, -2, 7)
    fractions = np.array([1e-3, 0.1, 0.5, 0.99, 1 - 1e-9])
    x = np.append(expected.ppf(fractions), -3)
    assert curve.time_at(z_of(fractions))[0] == pytest.approx(x[:-1], rel=1e-12)
    assert curve.cdf(x)[0] == pytest.approx(expected.cdf(x), rel=1e-10, abs=0)
    assert curve.reliability(x)[0] == pytest.approx(expected.sf(x), rel=1e-10, abs=0)
    assert curve.pdf(x)[0] == pytest.approx(expected.pdf(x), rel=1e-10, abs=0)
    assert curve.hazard(x)[0] == pytest.approx(expected.pdf(x) / expected.sf(x), rel=1e-10, abs=0)
    found = moments(shape, 7, -2)
    assert (found.mean, found.standard_deviation**2, found.skewness) == pytest.approx(expected.stats("mvs"), rel=1e-7)
    assert found.median == pytest.approx(expected.median())


def test_a_tiny_fraction_keeps_its_digits():
    curve = Curves.weibull(0.5, 1)
    assert curve.time_at(z_of(np.array([1e-20])))[0, 0] == pytest.approx(1e-40, rel=1e-12, abs=0)
    assert curve.cdf(np.array([1e-40]))[0, 0] == pytest.approx(1e-20, rel=1e-12, abs=0)


def test_moments_reach_the_extreme_value_limit():
    found = moments(1e12, 1e12)
    assert found.standard_deviation == pytest.approx(math.pi / math.sqrt(6))
    assert found.skewness == pytest.approx(-12 * math.sqrt(6) * special.zeta(3) / math.pi**3)


def test_the_mode_is_the_peak_of_the_density():
    x = np.linspace(1, 9, 80_001)
    assert moments(2.5, 4, 1).mode == pytest.approx(x[stats.weibull_min.pdf(x, 2.5, 1, 4).argmax()], abs=1e-4)
    assert moments(0.5, 4, 1).mode == 1
