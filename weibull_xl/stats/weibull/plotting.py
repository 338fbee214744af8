"""The points of a probability plot."""

from dataclasses import dataclass

import numpy as np

from weibull_xl.stats import checks
from weibull_xl.stats.data.sample import Sample
from weibull_xl.stats.data.stack import Stack
from weibull_xl.stats.empirical.late_entry import kaplan_meier_hazard, life_table_hazard, unwatched
from weibull_xl.stats.empirical.ranks import POSITIONS, Ranking
from weibull_xl.stats.empirical.turnbull import turnbull
from weibull_xl.stats.numerics.arrays import Floats, frozen
from weibull_xl.stats.weibull.curves import Curves, z_of

_MOST_TIED_POINTS = 2000
_LAST_HAZARD = 36.0  # beyond it the fraction failed rounds to 1, which has no height on the paper


@dataclass(frozen=True, eq=False)
class PlotPoints:
    """A point for each failure, in order of time. The fit is the straight line through (`x`, `fitted_y`).

    `age` is the time less the threshold and `x` its logarithm; in case C both are the time itself. `y` is
    ln(-ln(1 - fraction)). A point at or below the threshold has an `x` of minus infinity.
    """

    time: Floats
    fraction: Floats
    fitted_fraction: Floats
    age: Floats
    x: Floats
    y: Floats
    fitted_y: Floats


def plot_points(sample: Sample, curve: Curves, positions: str) -> PlotPoints:
    rule = checks.choice(positions, "positions", POSITIONS)
    if sample.has_late_entry:
        time, fraction = _late_entry_points(sample, curve)
    else:
        time, fraction = _turnbull_points(sample) if sample.has_intervals else _ranked_points(sample, rule)
    x = time if curve.is_limit[0] else curve.log_age(time)[0] + np.log(curve.gap)
    age = time if curve.is_limit[0] else np.exp(x)
    return PlotPoints(*map(frozen, (time, fraction, curve.cdf(time)[0], age, x, z_of(fraction), curve.z(time)[0])))


def _ranked_points(sample: Sample, rule: str) -> tuple[Floats, Floats]:
    ranking = Ranking.of(Stack.of(sample))
    column, fraction, _ = ranking.positions(rule, max(_MOST_TIED_POINTS, 2 * len(sample.exact)))
    return sample.exact[np.cumsum(ranking.failed[0] > 0)[column] - 1], fraction


def _late_entry_points(sample: Sample, curve: Curves) -> tuple[Floats, Floats]:
    """Over ages at which no unit was watched, the points can only follow the fit."""
    most = max(_MOST_TIED_POINTS, 2 * len(sample.exact))
    time, seen = life_table_hazard(sample) if sample.has_intervals else kaplan_meier_hazard(sample, most)
    starts, stops = unwatched(sample)
    missed = np.cumsum(np.append(0.0, curve.cumulative_hazard(stops) - curve.cumulative_hazard(starts)))
    return time, -np.expm1(-np.minimum(seen + missed[np.searchsorted(stops, time)], _LAST_HAZARD))


def _turnbull_points(sample: Sample) -> tuple[Floats, Floats]:
    """An interval is plotted at its upper end, where its fraction is known; an exact time at the middle of its step."""
    lower, upper, mass = turnbull(sample)
    fraction = np.cumsum(mass) - np.where(lower == upper, mass / 2, 0.0)
    shown = np.isfinite(upper) & (mass * sample.units > 1e-4) & (fraction < 1 - 1e-4 / sample.units)
    return upper[shown], fraction[shown]
