"""The expected values are scipy's."""

import numpy as np
import pytest
from scipy import special

from weibull_xl.stats.numerics.special import binomial_at_most, log_ndtr


@pytest.mark.parametrize("size", [500, 5000])
def test_log_ndtr(size):
    z = np.concatenate([np.linspace(-45, 30, size), [-np.inf, -1e8, -30, 0, 1e8, np.inf, np.nan]])[None]
    assert log_ndtr(z) == pytest.approx(special.log_ndtr(z), rel=1e-12, abs=0, nan_ok=True)


@pytest.mark.parametrize("most", [[0, 3], [12, 60], [5, 400]])
def test_binomial_at_most(most):
    random, most = np.random.default_rng(0), np.array(most, dtype=float)
    trials = np.append(10 ** random.uniform(0, 4, 200), [1, 12, 20])
    chance = np.append(10 ** random.uniform(-4, 0, 200), [1e-100, 1, 1])
    spare = trials - most[:, None]
    expected = np.where(spare > 0, 1 - special.betainc(most[:, None] + 1, np.abs(spare), chance), 1)
    assert binomial_at_most(most, trials, chance) == pytest.approx(expected, abs=1e-11)
