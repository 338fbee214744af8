"""The Python functions that read tables, with the command line's options as keywords."""

import datetime as dt
from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any, Unpack

from weibull_xl.reading import Caller, ChoiceKeywords, Choices, NamedSample, ages_between, listed, one_line
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.errors import DataError


def read_samples(source: str | PathLike[str] | Iterable[Any], **choices: Unpack[ChoiceKeywords]) -> list[NamedSample]:
    """Every sample in a file, or in rows, a mapping of columns or a data frame. One without `data` has a `reason`."""
    from weibull_xl.reading.files import read_file, samples_in

    if isinstance(source, str | PathLike):
        return read_file(Path(source), Choices(**choices), caller=Caller.PYTHON).samples
    samples = samples_in(source, "the table", Choices(**choices), Caller.PYTHON)
    if not samples:
        raise DataError("the table has no column of numbers that looks like life data; name one with columns=")
    return samples


def read(source: str | PathLike[str] | Iterable[Any], **choices: Unpack[ChoiceKeywords]) -> LifeData:
    """The one sample in a file or a table."""
    first, *others = read_samples(source, **choices)
    if others:
        names = listed([repr(sample.name) for sample in (first, *others)])
        raise DataError(f"there are several samples ({names}); name one with columns=, or use read_samples")
    if first.data is None:
        raise DataError(first.reason)
    return first.data


def ages(
    started: Iterable[Any],
    failed_on: Iterable[Any],
    as_of: dt.date | str | float | None = None,
    unit: str = "days",
    mode: Iterable[Any] | None = None,
) -> LifeData:
    """Ages from dates. A unit with no date of failure (None) is running on the day `as_of`."""
    modes = None if mode is None else one_line(mode, "mode")
    dates = one_line(started, "started"), one_line(failed_on, "failed_on")
    return ages_between(*dates, as_of, unit, modes, Caller.PYTHON)[0]
