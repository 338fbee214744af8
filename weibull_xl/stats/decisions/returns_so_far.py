"""The returns in a warranty triangle against those that the fit expects: by shipment, by period and by age."""

from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from weibull_xl.stats.data.triangle import Triangle, cell_places
from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.stats.weibull.fit import Fit

SHIPMENT, PERIOD, AGE = "shipment", "period", "age"
_FALSE_ALARMS = 0.01  # in all the comparisons of one triangle together
_SMALLEST_GAP = 0.2  # with thousands of returns, chance explains no gap, and a smaller one changes no decision


@dataclass(frozen=True)
class Misfit:
    kind: str
    place: int  # among the shipments, periods or ages, from 0
    returned: int
    expected: float


def returns_by(fit: Fit, triangle: Triangle, warranty: int | None) -> dict[str, tuple[Floats, Floats]]:
    """For each way of adding the cells up: the returns, and the fit's, given the units left at each period's start."""
    returned = triangle.by_age[:, :warranty]
    shipment, age = cell_places(returned)
    watched = age < triangle.ages[:, None]
    hazard = np.append(0.0, fit._curve.cumulative_hazard(age[0] + 1.0)[0])
    left = triangle.shipped[:, None] - returned.cumsum(axis=1) + returned
    fitted = left * -np.expm1(-np.diff(hazard))
    sums = {}
    for kind, place in {SHIPMENT: shipment, PERIOD: shipment + age, AGE: age}.items():
        size = int(triangle.ages[0]) if kind == PERIOD else 0
        ours, theirs = (np.bincount(place[watched], cells[watched], size) for cells in (returned, fitted))
        sums[kind] = ours.astype(np.float64), theirs.astype(np.float64)
    return sums


def worst_misfit(fit: Fit, triangle: Triangle, warranty: int | None) -> Misfit | None:
    """The sum that is furthest from the fit's by its Poisson deviance, if chance is no explanation for it."""
    sums = returns_by(fit, triangle, warranty)
    comparisons = sum(len(returned) for returned, _ in sums.values())
    worst, found = NormalDist().inv_cdf(_FALSE_ALARMS / 2 / comparisons) ** 2, None
    for kind, (returned, fitted) in sums.items():
        expected = np.maximum(fitted, 1e-100)
        deviance = 2 * (returned * np.log(np.maximum(returned, 1) / expected) - returned + expected)
        deviance *= np.abs(returned - expected) > _SMALLEST_GAP * expected
        place = int(deviance.argmax())
        if deviance[place] > worst:
            worst, found = deviance[place], Misfit(kind, place, round(returned[place]), float(fitted[place]))
    return found


def misfit_note(fit: Fit, triangle: Triangle, warranty: int | None) -> str:
    """A sentence on the worst misfit, or nothing."""
    misfit = worst_misfit(fit, triangle, warranty)
    if misfit is None:
        return ""
    may_have_ended = warranty is None and misfit.place > 0 and misfit.returned < misfit.expected
    on_age = "if the warranty ends sooner, give its length" if may_have_ended else "one Weibull may not describe them"
    place, advice = {
        SHIPMENT: (f"of shipment {triangle.shipment_name(misfit.place)}", "that batch may differ from the rest"),
        PERIOD: (f"in period {triangle.period_name(misfit.place)}", "look for a recall, a season or late reports"),
        AGE: (f"at the age {misfit.place + 1}", on_age),
    }[misfit.kind]
    return (
        f"The returns {place} are {misfit.returned:,} where the fit expects {misfit.expected:,.1f}, "
        f"so use the forecast with care: {advice}."
    )
