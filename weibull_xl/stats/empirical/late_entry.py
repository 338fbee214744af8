"""The chance of failing at each age, from the units that were under watch then."""

from collections.abc import Callable

import numpy as np

from weibull_xl.stats.data.sample import Sample
from weibull_xl.stats.empirical.ranks import each_failure
from weibull_xl.stats.numerics.arrays import Floats, floats

_MOST_PIECES = 30
_MOST_ROUNDS = 300


def kaplan_meier_hazard(sample: Sample, most: int) -> tuple[Floats, Floats]:
    """Each failure's time, and minus the log of the Kaplan-Meier estimate at the middle of its step."""
    failed, at_risk = sample.exact_count, sample.at_risk(sample.exact)
    # Where all at risk fail, one survivor is supposed, or the estimate could say nothing about later ages.
    at_risk[:-1] = np.maximum(at_risk[:-1], failed[:-1] + 1)
    before = np.cumsum(np.append(0.0, np.log1p(-failed[:-1] / at_risk[:-1])))
    step, within, _ = each_failure(failed, most)
    return sample.exact[step], -before[step] - np.log1p((0.5 - within) / at_risk[step])


def life_table_hazard(sample: Sample) -> tuple[Floats, Floats]:
    """Inspection ages, and the hazard gathered under watch by each, at the likeliest constant rates between them.

    Turnbull's estimate is no use with late entry: it piles failures on the first ages, where few units are watched.
    """
    ages = np.union1d(sample.exact, sample.upper)
    pieces = len(ages) if len(ages) <= _MOST_PIECES // 2 else min(_MOST_PIECES, round(sample.failures**0.5))
    ages = ages[np.ceil(np.arange(1, pieces + 1) * len(ages) / pieces).astype(np.intp) - 1]
    knots = np.append(0.0 if sample.first_failure > 0 else 2 * sample.first_failure - sample.last_time, ages)
    to_lower, to_upper = _time_in_pieces(knots, sample.lower), _time_in_pieces(knots, sample.upper)
    survived = (
        _time_in_pieces(knots, sample.exact)(sample.exact_count)
        + _time_in_pieces(knots, sample.suspended)(sample.suspended_count)
        + to_lower(sample.interval_count)
        - _time_in_pieces(knots, sample.entry)(sample.entry_count)
    )
    starts, stops = (_time_in_pieces(knots, ends)(np.ones(len(ends))) for ends in unwatched(sample))
    watched = np.diff(knots) - (stops - starts)
    # Half a survivor at least, as in `kaplan_meier_hazard`
    exposure = np.maximum(survived, watched / 2) + to_upper(sample.interval_count) - to_lower(sample.interval_count)
    exact = np.bincount(np.searchsorted(ages, sample.exact), sample.exact_count, pieces)
    rate = np.full(pieces, sample.failures / exposure.sum())
    for _ in range(_MOST_ROUNDS):  # EM, with an interval's failure as at least one event of a Poisson process
        hazard = np.cumsum(np.append(0.0, rate * np.diff(knots)))
        within = np.interp(sample.upper, knots, hazard) - np.interp(sample.lower, knots, hazard)
        events = sample.interval_count / -np.expm1(-np.maximum(within, 1e-15))
        previous, rate = rate, (exact + rate * np.maximum(to_upper(events) - to_lower(events), 0.0)) / exposure
        if np.abs(rate - previous).max() < 1e-7 * rate.max():
            break
    return ages, np.cumsum(rate * watched)


def _time_in_pieces(knots: Floats, ages: Floats) -> Callable[[Floats], Floats]:
    """A function from a count for each age to the time that those units have lived between each pair of knots."""
    ages = ages.clip(knots[0], knots[-1])
    piece, size = np.searchsorted(knots[1:], ages), len(knots) - 1
    into = ages - knots[piece]

    def lived(count: Floats) -> Floats:
        ending = floats(np.bincount(piece, count, size))
        return (ending.sum() - np.cumsum(ending)) * np.diff(knots) + np.bincount(piece, count * into, size)

    return lived


def unwatched(sample: Sample) -> tuple[Floats, Floats]:
    """The stretches of age (start, stop] before the last entry in which no unit was under watch."""
    ages = np.concatenate([[-np.inf], sample.entry, sample.exact, sample.suspended, sample.upper])
    leaving = np.concatenate([sample.exact_count, sample.suspended_count, sample.interval_count])
    change = np.concatenate([[sample.units - sample.entry_count.sum()], sample.entry_count, -leaving])
    order = np.argsort(ages, kind="stable")
    empty = np.flatnonzero(np.cumsum(change[order])[:-1] < 0.5)
    return ages[order[empty]], ages[order[empty + 1]]
