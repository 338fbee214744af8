import math
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import weibull_xl
from tests.published import REFERENCE, values
from weibull_xl import LifeData
from weibull_xl.stats.numerics.cache import clear_caches
from weibull_xl.stats.weibull.bounds import simulated

LEVELS = (0.995, 0.99, 0.975, 0.95, 0.9, 0.8)
LINES = (Path(__file__).parent / "scholz_outputs.txt").read_text().splitlines()
OUTPUTS = [line.split() for line in LINES if line[0] != "#"]


@pytest.fixture(scope="module")
def like_scholz():
    """His outputs depend on the sample only through n and the estimates."""
    fit = weibull_xl.fit(values("scholz"), 2)
    return weibull_xl.fit(8976.2 * (np.array(values("scholz")) / fit.scale) ** (fit.shape / 1.95), 2)


def ends(fit, what, at, level):
    confidence = 2 * level - 1
    if what == "failed":
        interval = fit.reliability_bounds(at, confidence)
        return 1 - interval.upper, 1 - interval.lower
    interval = fit.quantile_bounds(at, confidence) if what == "life" else getattr(fit.bounds(confidence), what)
    return interval.lower, interval.upper


@pytest.mark.parametrize("row", OUTPUTS, ids=lambda row: f"{row[0]}-{row[1]}")
def test_scholz_outputs_to_simulation_error(like_scholz, row):
    """Each printed bound is ours at a level within 3.5 standard errors of the two simulations."""
    what, (at, *printed) = row[0], map(float, row[1:])
    for level, lower, upper in zip(LEVELS, printed[:6], printed[6:], strict=True):
        error = 3.5 * math.sqrt(level * (1 - level) * (1 / 10_000 + 1 / 40_000))
        wide, narrow = (ends(like_scholz, what, at, level + shift) for shift in (error, -error))
        assert wide[0] < lower < narrow[0]
        assert narrow[1] < upper < wide[1]


def test_reference_bounds():
    fit, expected = weibull_xl.fit(values("scholz"), 2), REFERENCE["scholz"]["pivot_95_two_sided"]
    found = {"shape": fit.bounds().shape, "scale": fit.bounds().scale, "B10": fit.quantile_bounds(0.1)}
    for name, interval in found.items():
        assert interval.kind == "pivot"
        assert [interval.lower, interval.upper] == pytest.approx(expected[name], rel=0.02)


def test_a_fixed_shape_gives_the_chi_square_bounds():
    fit = weibull_xl.fit(values("springs"), 2, shape=5)
    interval = fit.bounds().scale
    assert [interval.lower, interval.upper] == pytest.approx(
        fit.scale * (20 / stats.chi2.ppf([0.975, 0.025], 20)) ** 0.2, rel=0.003
    )


@pytest.mark.parametrize(("units", "failures", "method"), [(3, 3, "ml"), (12, 4, "ml"), (8, 8, "rrx")])
def test_coverage(units, failures, method):
    random, covered = np.random.default_rng(11), 0
    for _ in range(600):
        x = np.sort(100 * random.weibull(2, units))[:failures]
        interval = weibull_xl.fit(LifeData.right_censored(x, [x[-1]] * (units - failures)), 2, method).quantile_bounds(
            0.1, 0.8
        )
        covered += interval.lower < 100 * math.sqrt(-math.log(0.9)) < interval.upper
    assert stats.binomtest(covered, 600, 0.8).pvalue > 0.005


def test_a_large_sample_is_bounded_in_memory_and_meets_the_likelihood_bounds():
    fit = weibull_xl.fit(np.random.default_rng(12).weibull(2, 200_000), 2)
    tracemalloc.start()
    pivot = fit.quantile_bounds(0.1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    ratio = fit.quantile_bounds(0.1, bounds="likelihood")
    assert peak < 50e6
    assert [pivot.lower, pivot.upper] == pytest.approx(
        [ratio.lower, ratio.upper], abs=0.03 * (ratio.upper - ratio.lower)
    )


def test_samples_of_one_size_share_a_seeded_simulation():
    clear_caches()
    first = weibull_xl.fit(values("springs"), 2).quantile_bounds(0.1)
    weibull_xl.fit(values("scholz"), 2).reliability_bounds(10, 0.9)
    weibull_xl.shape_test(values("scholz"), 1)
    assert len(simulated._simulations) == 1
    clear_caches()
    assert weibull_xl.fit(values("springs"), 2).quantile_bounds(0.1) == first
