"""Samples stacked one to a row, so that the same solver fits one sample or 10,000 replicates."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from weibull_xl.stats.data.sample import Sample
from weibull_xl.stats.numerics.arrays import Floats, Indices, pick, total

# ln(gap / span) at which a Weibull equals its extreme value limit to the last bit.
LIMIT = 40.0


@dataclass(frozen=True)
class Intervals:
    lower: Floats
    upper: Floats
    count: Floats


@dataclass(frozen=True)
class Entries:
    """`count` of a stack's units came under watch only at `time`. Both have a row for each sample, or one for all."""

    time: Floats
    count: Floats


class Ledger(NamedTuple):
    """A stack's columns, then its entries as negative units: a sum over these counts only the time under watch."""

    time: Floats
    units: Floats
    failed: Floats


@dataclass(frozen=True)
class Stack:
    """Times are measured from each row's first failure (`anchor`), in units of its `span`.

    `units` were last seen alive at `time`, and `failed` of them failed exactly then. A unit that failed in an interval
    is among the `units` at its lower end. A weight array with one row serves every row.
    """

    anchor: Floats
    span: Floats
    time: Floats
    units: Floats
    failed: Floats
    intervals: Intervals | None = None
    plain: bool = False  # every weight is 1, so the solvers can skip them
    sample: Sample | None = None  # where the one row came from
    entries: Entries | None = None

    @classmethod
    def complete(cls, times: Floats, counts: Floats | None = None) -> "Stack":
        """From rows of failure times in rising order; `counts` is shared by all rows."""
        anchor = times[:, 0]
        span = times[:, -1] - anchor
        span[span == 0] = 1.0
        weights = np.ones((1, times.shape[1])) if counts is None else counts[None]
        return cls(anchor, span, (times - anchor[:, None]) / span[:, None], weights, weights, plain=counts is None)

    @classmethod
    def censored(
        cls,
        times: Floats,
        units: Floats,
        failed: Floats,
        intervals: Intervals | None = None,
        entries: Entries | None = None,
    ) -> "Stack":
        """From times in any order. A column without units is padding."""
        anchor = np.where(failed > 0, times, np.inf).min(axis=1, initial=np.inf)
        if intervals is not None:
            anchor = np.minimum(anchor, np.where(intervals.count > 0, intervals.upper, np.inf).min(axis=1))
        elapsed = np.where(units > 0, times - anchor[:, None], 0.0)
        span = elapsed.max(axis=1, initial=0.0)
        span[span <= 0] = 1.0
        if intervals is not None:
            ends = ((end - anchor[:, None]) / span[:, None] for end in (intervals.lower, intervals.upper))
            lower, upper = ends
            intervals = Intervals(lower, np.maximum(upper, 0.0), intervals.count)
        if entries is not None:
            waited = np.where(entries.count > 0, entries.time - anchor[:, None], 0.0)
            entries = Entries(waited / span[:, None], entries.count)
        return cls(anchor, span, elapsed / span[:, None], units, failed, intervals, entries=entries)

    @classmethod
    def of(cls, sample: Sample) -> "Stack":
        return replace(cls._of(sample.netted()), sample=sample)

    @classmethod
    def _of(cls, sample: Sample) -> "Stack":
        if sample.is_complete:
            return cls.complete(sample.exact[None], None if (sample.exact_count == 1).all() else sample.exact_count)
        seen = np.isfinite(sample.lower)
        times = np.concatenate([sample.exact, sample.suspended, sample.lower[seen]])
        units = np.concatenate([sample.exact_count, sample.suspended_count, sample.interval_count[seen]])
        failed = np.zeros_like(units)
        failed[: len(sample.exact)] = sample.exact_count
        intervals = Intervals(sample.lower[None], sample.upper[None], sample.interval_count[None])
        return cls.censored(
            *(times[None], units[None], failed[None]),
            intervals if sample.has_intervals else None,
            Entries(sample.entry[None], sample.entry_count[None]) if sample.has_late_entry else None,
        )

    def __len__(self) -> int:
        return len(self.anchor)

    def __getitem__(self, rows: Indices) -> "Stack":
        between = self.intervals
        if between is not None:
            between = Intervals(between.lower[rows], between.upper[rows], pick(between.count, rows))
        weights = pick(self.units, rows), pick(self.failed, rows)
        late = self.entries and Entries(self.entries.time[rows], pick(self.entries.count, rows))
        return Stack(self.anchor[rows], self.span[rows], self.time[rows], *weights, between, self.plain, entries=late)

    @property
    def width(self) -> int:
        return self.ledger.time.shape[1] + (0 if self.intervals is None else self.intervals.upper.shape[1])

    @cached_property
    def ledger(self) -> Ledger:
        if self.entries is None:
            return Ledger(self.time, self.units, self.failed)
        late = self.entries
        return Ledger(
            _beside(self.time, late.time), _beside(self.units, -late.count), _beside(self.failed, 0 * late.count)
        )

    @cached_property
    def exact_failures(self) -> Floats:
        return total(self.failed)

    @cached_property
    def failures(self) -> Floats:
        return self.exact_failures + (0 if self.intervals is None else total(self.intervals.count))

    @cached_property
    def latest(self) -> Floats:
        return self.time.max(axis=1, initial=0.0)

    @cached_property
    def has_early_times(self) -> bool:
        """Whether a threshold could pass some unit's time, or its entry."""
        return not self.plain and bool((self.ledger.time < 0).any())

    @cached_property
    def first_ties(self) -> Floats:
        """How many units failed exactly at the first failure time."""
        return total(self.failed * (self.time == 0))

    @cached_property
    def first_step(self) -> Floats:
        """The distance from the first failure to the next time at which one is known."""
        step = np.where((self.failed > 0) & (self.time > 0), self.time, 1.0).min(axis=1, initial=1.0)
        if self.intervals is None:
            return step
        return np.minimum(step, np.where(self.intervals.upper > 0, self.intervals.upper, 1.0).min(axis=1))

    @cached_property
    def at_risk(self) -> Floats:
        """Units under watch at the first failure."""
        time, units, failed = self.ledger
        return self.failures + total((units - failed) * (time >= 0)) - self._started_intervals()

    def _started_intervals(self) -> Floats | float:
        return 0.0 if self.intervals is None else total(self.intervals.count * (self.intervals.lower >= 0))

    def after_first_failure(self) -> "Stack":
        """What happened after each row's first failure time, with that time as the origin and `span` as the unit."""
        later = self.time > 0
        between = self.intervals
        if between is not None:
            between = Intervals(between.lower, between.upper, between.count * (between.upper > 0))
        late = self.entries and Entries(self.entries.time, self.entries.count * (self.entries.time > 0))
        return Stack.censored(self.time, self.units * later, self.failed * later, between, late)


def _beside(left: Floats, right: Floats) -> Floats:
    rows = max(len(left), len(right))
    return np.concatenate([np.broadcast_to(part, (rows, part.shape[1])) for part in (left, right)], axis=1)
