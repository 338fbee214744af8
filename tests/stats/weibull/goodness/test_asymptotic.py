from pathlib import Path

import numpy as np
import pytest

from weibull_xl.stats.weibull.goodness import calibrated
from weibull_xl.stats.weibull.goodness.asymptotic import asymptotic_tail

LEVELS = (0.5, 0.75, 0.85, 0.9, 0.95, 0.975, 0.99, 0.995)
ROWS = [line.split() for line in (Path(__file__).parent / "table_1.txt").read_text().splitlines() if line[0] != "#"]
# Printed as 0.469 and 0.636. The other 262 entries agree with the kernel to their rounding.
MISPRINTS = {("A2", "0.45", 0.75): 0.459, ("A2", "0.50", 0.9): 0.635}


def test_the_table_is_whole():
    assert len(ROWS) == 33


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row[0]}-{row[1]}")
def test_lockhart_and_stephens_table_1(row):
    statistic, c, *points = row
    for level, printed in zip(LEVELS, points, strict=True):
        point = MISPRINTS.get((statistic, c, level), float(printed))
        above, below = (asymptotic_tail(statistic, point + margin, float(c)) for margin in (0.0006, -0.0006))
        assert above < 1 - level < below


@pytest.mark.parametrize("statistic", ["A2", "W2", "U2"])
def test_the_tail_runs_smoothly_from_1_to_0(statistic):
    tails = np.array([asymptotic_tail(statistic, value, 0.3) for value in np.geomspace(1e-3, 8, 150)])
    assert tails[0] == 1
    assert 0 < tails[-1] < 1e-15
    assert (np.diff(tails) <= 1e-7 * tails[:-1]).all()


def test_the_kolmogorov_limit_is_where_large_samples_end_up():
    """Two separate simulations: the Gaussian process, and refits at n = 1,000 with the usual 1 / (6 root n) added."""
    quantiles = calibrated.limiting_kolmogorov_quantiles(0.5)
    large = calibrated.calibrated_quantiles(1000, None)[3] + 1 / (6 * 1000**0.5)
    assert quantiles[3:-2] == pytest.approx(large[3:-2], rel=0.015)
