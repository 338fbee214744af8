"""The failures of repairable systems, each system's in the order in which they happened."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from weibull_xl.stats import checks
from weibull_xl.stats.data.life_data import MOST_ROWS, LifeData
from weibull_xl.stats.errors import ArgumentError, DataError, FitError
from weibull_xl.stats.numerics.arrays import Flags, Floats, Indices

AGES = ("between", "cumulative")
# The chances, under a random order, at which times that only rise or only fall get a note, and a question.
_ODD, _ALL_BUT_IMPOSSIBLE = 1e-2, 1e-4


@dataclass(frozen=True, eq=False)
class Histories:
    """`system`, `age` and `gap` have an item for each failure, by system and then by age; the rest, for each system."""

    system: Indices
    age: Floats
    gap: Floats  # since the system's previous failure
    end: Floats  # the age to which it was watched
    ends_at_failure: Flags
    names: tuple[str, ...]
    note: str = ""

    @cached_property
    def failures(self) -> Indices:
        return np.bincount(self.system, minlength=len(self.end))

    @cached_property
    def is_free(self) -> Flags:
        """Whether each failure could have come at another age. One that ends the watch could not."""
        is_last = np.diff(self.system, append=len(self.end)) > 0
        return ~(is_last & self.ends_at_failure[self.system])


def histories_of(data: LifeData, systems: Sequence[str] | None = None, ages: str | None = None) -> Histories:
    """`ages` of None means "between", unless the times look sorted or cumulative."""
    cumulative = ages is not None and checks.choice(ages, "ages", AGES) == "cumulative"
    if systems is not None and len(systems) != len(data.lower):
        raise ArgumentError(f"systems has {len(systems):,} values, but the data has {len(data.lower):,} rows")
    _check_rows(data, cumulative)
    rows = np.repeat(np.arange(len(data.lower)), data.count.astype(np.intp))
    numbers: dict[str, int] = {}
    labels = [""] * len(rows) if systems is None else [systems[row] for row in rows.tolist()]
    system = np.array([numbers.setdefault(label, len(numbers)) for label in labels], dtype=np.intp)
    order = np.argsort(system, kind="stable")
    rows, system = rows[order], system[order]
    failed = np.isfinite(data.upper[rows])
    note = _on_order(data.lower[rows[failed]], system[failed], cumulative, is_stated=ages is not None)
    if cumulative:
        rows = rows[np.lexsort((data.upper[rows] == np.inf, data.lower[rows], system))]
        failed = np.isfinite(data.upper[rows])
    is_last = np.diff(system, append=len(numbers)) > 0
    found = "is a suspension, which ends the watch on a system, but that system goes on"
    _refuse(data, rows[~failed & ~is_last], found, "name each row's system, or remove this row")
    age, gap = _ages_and_gaps(data.lower[rows], is_last, cumulative)
    _refuse(data, rows[failed & (age <= 0)], "is a failure at an age of zero", "correct it, or remove this row")
    return Histories(system[failed], age[failed], gap[failed], age[is_last], failed[is_last], tuple(numbers), note)


def _refuse(data: LifeData, rows: Indices, found: str, way_out: str) -> None:
    if len(rows):
        raise DataError(f"{data.locate(int(rows.min()))} {found}; {way_out}")


def _check_rows(data: LifeData, cumulative: bool) -> None:
    if data.entry is not None and data.entry.any():
        raise FitError("late entry cannot be used for repairable systems: each must be watched from new")
    used, failed = data.count > 0, np.isfinite(data.upper)
    if not (used & failed).any():
        raise FitError("no system has failed, so there is no rate of failures to follow")
    problems = (
        (failed & (data.lower != data.upper), "failed between inspections", "give the time of each repair"),
        (data.lower < 0, "is below zero", "correct it, or remove this row"),
        ((data.count > 1) & ~failed, "counts several suspensions", "give each system its own row and name"),
        ((data.count > 1) & (not cumulative), "counts several failures, which loses their order", "give each a row"),
    )
    for wrong, found, way_out in problems:
        _refuse(data, np.flatnonzero(used & wrong), found, way_out)
    if data.count.sum() > MOST_ROWS:
        raise DataError(f"repairable systems can have at most {MOST_ROWS:,} failures in all; take fewer systems")


def _ages_and_gaps(times: Floats, is_last: Flags, cumulative: bool) -> tuple[Floats, Floats]:
    if cumulative:
        return times, times - np.where(np.roll(is_last, 1), 0.0, np.roll(times, 1))
    # One running sum for all systems would lose a short history's digits to the long ones before it.
    return np.concatenate([part.cumsum() for part in np.split(times, np.flatnonzero(is_last)[:-1] + 1)]), times


def _on_order(times: Floats, system: Indices, cumulative: bool, is_stated: bool) -> str:
    """Cumulative ages or sorted gaps, taken for gaps in their true order, would show a strong and false trend."""
    steps = np.diff(times)[np.diff(system) == 0]
    rises, falls = bool((steps > 0).any()), bool((steps < 0).any())
    if cumulative:
        return "The ages were not in order, and were sorted; check that they are cumulative." * (rises and falls)
    chance = math.exp(-sum(math.lgamma(count + 1) for count in np.bincount(system).tolist()))
    if rises == falls or chance > _ODD:
        return ""
    found = f"the times only {'rise' if rises else 'fall'} from row to row"
    if chance < _ALL_BUT_IMPOSSIBLE and not is_stated:
        raise DataError(
            f'{found}; set ages to "cumulative" if they are running totals, or to "between" if they are times between '
            "failures in their true order; sorted times cannot show a trend"
        )
    return f"Check that they are neither sorted nor cumulative: {found}."
