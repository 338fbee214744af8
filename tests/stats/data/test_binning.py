import numpy as np
import pytest

from weibull_xl import LifeData
from weibull_xl.stats.data.binning import binned


def test_a_binned_sample_keeps_its_sums():
    x = np.random.default_rng(18).weibull(0.5, 50_000)
    short = binned(LifeData.complete(x).sample)
    assert len(short.exact) < 500
    assert (short.units, short.exact[0], short.exact[-1]) == (50_000, x.min(), x.max())
    for function in (np.log, np.sqrt, np.square):
        assert np.dot(function(short.exact), short.exact_count) == pytest.approx(function(x).sum(), rel=1e-5)
