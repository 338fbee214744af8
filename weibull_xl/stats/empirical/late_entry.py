"""The chance of failing at each age, from the units that were under watch then."""

import numpy as np

from weibull_xl.stats.data.sample import Sample
from weibull_xl.stats.empirical.turnbull import innermost
from weibull_xl.stats.numerics.arrays import Floats, Indices, floats

_MOST_ROUNDS = 500


def failure_steps(sample: Sample) -> tuple[Floats, Floats, Floats]:
    """The ages by which failures happen, how many, and the share of those at risk that they are.

    Failures between inspections are shared out by Turnbull's self-consistency, with entries as ends too (Frydman 1994).
    """
    if not sample.has_intervals:
        at_risk = sample.at_risk(sample.exact)
        chance = _chance(sample.exact_count, at_risk)
        chance[-1] = sample.exact_count[-1] / at_risk[-1]  # no later step needs a survivor
        return sample.exact, sample.exact_count, chance
    lower = np.concatenate([np.nextafter(sample.exact, -np.inf), sample.lower])
    upper, count = np.append(sample.exact, sample.upper), np.append(sample.exact_count, sample.interval_count)
    starts, stops = innermost(np.append(lower, sample.suspended), np.append(upper, sample.entry))
    first, last = np.searchsorted(starts, lower), np.searchsorted(stops, upper, side="right")

    def running_sum(places: Indices, values: Floats) -> Floats:
        return floats(np.cumsum(np.bincount(places, values, len(stops) + 1))[:-1])

    watched = sample.units - sample.entry_count.sum()
    watched += running_sum(np.searchsorted(starts, sample.entry), sample.entry_count)
    watched -= running_sum(np.searchsorted(starts, sample.suspended), sample.suspended_count)
    chance = np.full(len(stops), 1 / (len(stops) + 1))
    for _ in range(_MOST_ROUNDS):
        left = np.cumprod(np.append(1.0, 1 - chance))
        weight = count / np.maximum(left[first] - left[last], 1e-200)
        failed = np.maximum(left[:-1] * chance * (running_sum(first, weight) - running_sum(last, weight)), 0.0)
        previous, chance = chance, _chance(failed, watched - np.cumsum(failed) + failed)
        if np.abs(chance - previous).max() < 1e-10:
            break
    return stops, failed, chance


def _chance(failed: Floats, at_risk: Floats) -> Floats:
    """Where all at risk fail, one survivor is supposed, or the estimate could say nothing about later ages."""
    at_risk = np.maximum(at_risk, 1e-9)
    return np.minimum(failed / at_risk, at_risk / (at_risk + 1))


def unwatched(sample: Sample) -> tuple[Floats, Floats]:
    """The stretches of age (start, stop] before the last entry in which no unit was under watch."""
    ages = np.concatenate([[-np.inf], sample.entry, sample.exact, sample.suspended, sample.upper])
    leaving = np.concatenate([sample.exact_count, sample.suspended_count, sample.interval_count])
    change = np.concatenate([[sample.units - sample.entry_count.sum()], sample.entry_count, -leaving])
    order = np.argsort(ages, kind="stable")
    empty = np.flatnonzero(np.cumsum(change[order])[:-1] < 0.5)
    return ages[order[empty]], ages[order[empty + 1]]
