import numpy as np
import pytest
from scipy import stats

import weibull_xl
from tests.published import REFERENCE, values
from weibull_xl import LifeData

RANKS = np.arange(1, 11)


@pytest.mark.parametrize(
    ("positions", "expected"),
    [
        (None, (RANKS - 0.3) / 10.4),
        ("median", stats.beta.median(RANKS, 11 - RANKS)),
        ("mean", RANKS / 11),
        ("hazen", (RANKS - 0.5) / 10),
    ],
)
def test_positions_give_each_tied_unit_its_own_rank(positions, expected):
    fit = weibull_xl.fit(values("springs"))
    points = fit.plot_points(positions)
    assert list(points.time) == sorted(values("springs"))
    assert points.fraction == pytest.approx(expected)
    assert points.fitted_y == pytest.approx(fit.shape * (points.x - np.log(fit.scale)))


def test_adjusted_ranks_follow_johnsons_recursion():
    random = np.random.default_rng(17)
    times, failed = np.sort(random.integers(1, 15, 40)), random.random(40) < 0.6
    rank, ranks = 0, []
    for place, (_, suspended) in enumerate(sorted(zip(times, ~failed, strict=True))):
        if not suspended:
            rank += (41 - rank) / (41 - place)
            ranks.append(rank)
    points = weibull_xl.fit(LifeData.from_status(times, failed), 2).plot_points("mean")
    assert points.fraction * 41 == pytest.approx(ranks)
    assert list(points.time) == list(times[failed])


def test_case_c_is_straight_in_time():
    fit = weibull_xl.fit(REFERENCE["case_C"]["data"])
    points = fit.plot_points()
    assert points.fitted_y == pytest.approx((points.x - fit.ev_location) / fit.ev_scale)


def test_huge_counts_are_thinned():
    points = weibull_xl.fit(LifeData.complete([1, 2, 4], [1e9, 2e9, 1e9]), 2).plot_points()
    assert len(points.time) == 2000
    assert points.fraction[points.time == 2].mean() == pytest.approx(0.5)
