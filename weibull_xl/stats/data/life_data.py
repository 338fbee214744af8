"""Life data as the user gave it: checked, in the user's order, and able to name a row's position."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from weibull_xl.stats.data.sample import Sample
from weibull_xl.stats.errors import DataError
from weibull_xl.stats.numerics.arrays import Flags, Floats, frozen

MOST_ROWS = 1_048_576
MOST_UNITS = 1e12
LARGEST_TIME = 1e100  # far beyond any measurement, and leaves room for the arithmetic


def nth_value(index: int) -> str:
    return f"value {index + 1}"


@dataclass(frozen=True, eq=False)
class LifeData:
    """Rows of `count` units that failed in (`lower`, `upper`]. Build it with a named constructor.

    Equal ends are an exact failure, an infinite `upper` is a suspension, and a `lower` of minus infinity is a failure
    before `upper`. `notes` are whole sentences on how the data was read; `locate` names a row in error messages.
    `entry` is the age at which each row came under watch, and `mode` how it failed ("" for a suspension).
    """

    lower: Floats
    upper: Floats
    count: Floats
    notes: tuple[str, ...] = ()
    locate: Callable[[int], str] = field(default=nth_value, repr=False)
    entry: Floats | None = None
    mode: tuple[str, ...] | None = None

    def __post_init__(self) -> None:
        lower, count = _column(self.lower, "lower"), _column(self.count, "count")
        upper = lower if self.upper is self.lower else _column(self.upper, "upper")
        vars(self).update(lower=lower, upper=upper, count=count)
        if not len(lower) == len(upper) == len(count):
            raise DataError("the columns of the data differ in length")
        if len(lower) > MOST_ROWS:
            raise DataError(f"a sample can hold {MOST_ROWS:,} rows and this has {len(lower):,}; use a count column")
        is_plain = upper is lower and (count == 1).all()
        if not (is_plain and np.abs(lower).max(initial=0) <= LARGEST_TIME):
            self._check_rows()

    def _check_rows(self) -> None:
        lower, upper, count = self.lower, self.upper, self.count
        known = np.where(upper == np.inf, lower, upper)
        in_range = (np.abs(known) <= LARGEST_TIME) & ((lower >= -LARGEST_TIME) | (lower == -np.inf))
        whole = (count >= 0) & (count <= MOST_UNITS) & (count == np.floor(count))
        if not (in_range & whole & (lower <= upper)).all():
            self._refuse(np.isnan(lower) | np.isnan(upper), "is not a number (NaN)")
            self._refuse(np.isinf(lower) & np.isinf(upper), "is infinite; a unit that has not failed is a suspension")
            self._refuse(lower > upper, "has a lower end above its upper end")
            self._refuse(~in_range, "is beyond 1e100, which is too large to be a measurement")
            self._refuse(~whole, "needs a count that is a whole number from 0 to 1e12")

    def _refuse(self, rows: Flags, reason: str) -> None:
        if rows.any():
            raise DataError(f"{self.locate(int(rows.argmax()))} {reason}")

    @classmethod
    def complete(cls, times: ArrayLike, counts: ArrayLike | None = None) -> "LifeData":
        """Every unit failed, at a known time."""
        values = _column(times, "times")
        return cls(values, values, _counts(counts, values))

    @classmethod
    def from_status(cls, times: ArrayLike, failed: ArrayLike, counts: ArrayLike | None = None) -> "LifeData":
        """Units that failed at their time where `failed` is true, and were suspended there otherwise."""
        values, status = _column(times, "times"), _column(failed, "failed")
        if len(values) != len(status):
            raise DataError("the times and their statuses differ in length")
        unclear = (status != 0) & (status != 1)
        if unclear.any():
            raise DataError(f"the status of {nth_value(int(unclear.argmax()))} is neither true (1) nor false (0)")
        return cls(values, np.where(status == 1, values, np.inf), _counts(counts, values))

    @classmethod
    def right_censored(cls, failures: ArrayLike, suspensions: ArrayLike) -> "LifeData":
        """The times of the failures, and the ages of the units that have not failed."""
        failed, running = _column(failures, "failures"), _column(suspensions, "suspensions")
        times = np.concatenate([failed, running])
        return cls.from_status(times, np.arange(len(times)) < len(failed))

    @classmethod
    def intervals(cls, lower: ArrayLike, upper: ArrayLike, counts: ArrayLike | None = None) -> "LifeData":
        """Failures between inspections. No `upper` (None): suspended. No `lower`, or 0: failed before `upper`."""
        starts, ends = _column(lower, "lower"), _column(upper, "upper")
        if len(starts) != len(ends):
            raise DataError("the lower and upper ends differ in length")
        return cls(*open_ends(starts, ends), _counts(counts, starts))

    @cached_property
    def sample(self) -> Sample:
        """Private: the sorted form, with equal rows merged, that the mathematics works on."""
        if self.entry is not None and self.entry.any():
            raise DataError("these units came under watch at an entry age, and late entry cannot be fitted")
        return Sample.from_rows(self.lower, self.upper, self.count)

    @property
    def units(self) -> int:
        return self.sample.units

    @property
    def failures(self) -> int:
        return self.sample.failures


def open_ends(lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    """Interval ends with the missing ones (NaN) made infinite."""
    upper = np.where(np.isnan(upper), np.inf, upper)
    # Among negative times, 0 is a time like any other.
    starts_at_zero = not ((lower < 0) & np.isfinite(lower)).any() and not (upper < 0).any()
    unknown = np.isnan(lower) | ((lower == 0) & (upper > 0) & np.isfinite(upper) & starts_at_zero)
    return np.where(unknown, -np.inf, lower), upper


def _counts(counts: ArrayLike | None, times: Floats) -> Floats:
    return np.ones(len(times)) if counts is None else _column(counts, "counts")


def _column(values: ArrayLike, name: str) -> Floats:
    try:
        column = frozen(values)
    except (TypeError, ValueError, OverflowError):
        raise DataError(f"{name} must be a sequence of numbers{_first_text(values)}") from None
    if column.ndim != 1:
        raise DataError(f"{name} must be a flat sequence of numbers")
    return column


def _first_text(values: object) -> str:
    items = values if isinstance(values, list | tuple) else ()
    texts = (f", and {nth_value(i)} is text" for i, item in enumerate(items) if isinstance(item, str))
    return next(texts, "")
