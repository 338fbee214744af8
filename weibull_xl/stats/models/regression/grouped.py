"""Life data in numbered groups, on the log scale. A group is a stress level, a supplier, or a simulated copy of one."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.data.sample import Sample
from weibull_xl.stats.errors import FitError
from weibull_xl.stats.numerics.arrays import Flags, Floats, Indices


@dataclass(frozen=True, eq=False)
class Grouped:
    """Rows in order of `group`, with ends as in LifeData. Every time is a logarithm, so minus infinity is new."""

    size: int  # the number of groups; one may have no rows
    group: Indices
    lower: Floats
    upper: Floats
    count: Floats
    entry: Floats | None = None

    @classmethod
    def of(cls, data: LifeData, group: Indices, size: int) -> "Grouped":
        """Sorted by time within each group and with equal rows merged, so that order and repetition leave no trace."""
        if (wrong := not_above_zero(data)).any():
            raise FitError(why_not_above_zero(data, int(wrong.argmax())))
        entry = data.entry if data.entry is not None and data.entry.any() else None
        lower = np.maximum(data.lower, 0.0 if entry is None else entry)
        kept = np.flatnonzero((data.count > 0) & ((data.upper < np.inf) | (lower > (0 if entry is None else entry))))
        seen = np.where(data.upper < np.inf, data.upper, lower)
        keys = [key[kept] for key in (*(() if entry is None else (entry,)), lower, data.upper, seen, group)]
        order = np.lexsort(keys)
        is_new = np.ones(len(kept), np.bool_)
        is_new[1:] = np.any([key[order][1:] != key[order][:-1] for key in keys], axis=0)
        rows = kept[order[is_new]]
        count = np.bincount(np.cumsum(is_new, dtype=np.intp) - 1, data.count[kept[order]]).astype(np.float64)
        with np.errstate(divide="ignore"):
            logs = np.log(lower[rows]), np.log(data.upper[rows])
            return cls(size, group[rows], *logs, count, None if entry is None else np.log(entry[rows]))

    def rows(self, kept: Flags) -> "Grouped":
        entry = None if self.entry is None else self.entry[kept]
        return Grouped(self.size, self.group[kept], self.lower[kept], self.upper[kept], self.count[kept], entry)

    def renumbered(self, groups: Indices) -> "Grouped":
        """Only those groups, numbered in that order."""
        number = np.full(self.size, -1, np.intp)
        number[groups] = np.arange(len(groups))
        kept = np.flatnonzero(number[self.group] >= 0)
        rows = kept[np.argsort(number[self.group[kept]], kind="stable")]
        entry = None if self.entry is None else self.entry[rows]
        return Grouped(
            len(groups), number[self.group[rows]], self.lower[rows], self.upper[rows], self.count[rows], entry
        )

    def stretched(self, logs: Floats) -> "Grouped":
        """With each group's times multiplied by the exponential of its number."""
        by = logs[self.group]
        return replace(
            self, lower=self.lower + by, upper=self.upper + by, entry=None if self.entry is None else self.entry + by
        )

    def sample(self, group: int | None = None) -> Sample:
        """Of one group or of all, in times again."""
        rows = self if group is None else self.rows(self.group == group)
        lower = np.where(rows.lower > -np.inf, np.exp(rows.lower), -np.inf)
        return Sample.from_rows(
            lower, np.exp(rows.upper), rows.count, None if rows.entry is None else np.exp(rows.entry)
        )

    def total(self, values: Floats) -> Floats:
        """For each group, the sum over its rows."""
        return np.bincount(self.group, values, self.size).astype(np.float64, copy=False)

    def highest(self, values: Floats) -> Floats:
        highest = np.full(self.size, -np.inf)
        np.maximum.at(highest, self.group, values)
        return highest

    @cached_property
    def failed(self) -> Flags:
        return self.upper < np.inf

    @cached_property
    def is_interval(self) -> Flags:
        return self.failed & (self.lower < self.upper)

    @cached_property
    def seen(self) -> Floats:
        """When each row was last looked at."""
        return np.where(self.failed, self.upper, self.lower)

    @cached_property
    def units(self) -> Floats:
        return self.total(self.count)

    @cached_property
    def failures(self) -> Floats:
        return self.total(self.count * self.failed)

    @cached_property
    def top(self) -> Floats:
        """Each group's latest time."""
        return np.nan_to_num(self.highest(self.seen), neginf=0.0)

    @cached_property
    def _last_alive(self) -> Floats:
        return self.highest(
            self.lower if self.entry is None else np.where(self.lower > self.entry, self.lower, -np.inf)
        )

    @cached_property
    def has_scale(self) -> Flags:
        """Given a shape, a group has a best scale if a unit failed and a unit is known to have lasted a while."""
        return (self.failures > 0) & (self._last_alive > -np.inf)

    @cached_property
    def has_shape(self) -> Flags:
        """A group has no best shape unless a unit outlived its first failure."""
        return self._last_alive > -self.highest(-self.upper)

    @cached_property
    def stopped_at_failure(self) -> Flags:
        """Groups that are complete, or whose suspensions all came with the last failure."""
        last = self.highest(np.where(self.failed, self.upper, -np.inf))[self.group]
        is_other = self.is_interval | (~self.failed & (self.lower != last))
        if self.entry is not None:
            is_other |= self.entry > -np.inf
        return (self.total(self.count * is_other) == 0) & (self.failures > 0)

    def exposure(self, shape: Floats) -> Floats:
        """Each group's sum of (time / latest time) ** shape under watch; an interval counts to its end."""
        top, power = self.top[self.group], shape[self.group]
        before = 0.0 if self.entry is None else np.exp(power * (self.entry - top))
        return self.total(self.count * (np.exp(power * (self.seen - top)) - before))


def not_above_zero(data: LifeData) -> Flags:
    """The rows that no two-parameter Weibull can have given."""
    return (data.count > 0) & ((data.upper <= 0) | ((data.lower < 0) & np.isfinite(data.lower)))


def why_not_above_zero(data: LifeData, row: int) -> str:
    value = data.upper[row] if data.upper[row] <= 0 else data.lower[row]
    return f"{data.locate(row)} is {value:.10g}, but this model needs times above zero; correct it or leave it out"
