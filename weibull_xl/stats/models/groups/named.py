"""Life data split by the name beside each row."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.data.rows import subset
from weibull_xl.stats.models.regression.grouped import Grouped, not_above_zero, why_not_above_zero
from weibull_xl.stats.numerics.arrays import Floats, Indices


@dataclass(frozen=True, eq=False)
class NamedGroups:
    """In the order of their first rows. A group with a time that is not above zero has a `fault` and no rows."""

    names: list[str]
    grouped: Grouped
    units: Floats
    failures: Floats
    faults: dict[int, str]

    @classmethod
    def of(cls, data: LifeData, names: Sequence[str]) -> "NamedGroups":
        numbers = {name: number for number, name in enumerate(dict.fromkeys(names))}
        group = np.fromiter(map(numbers.__getitem__, names), np.intp, len(names))
        return cls.numbered(data, group, list(numbers))

    @classmethod
    def of_samples(cls, samples: Sequence[LifeData], names: Sequence[str]) -> "NamedGroups":
        """The names may repeat."""
        lengths = np.array([len(sample.lower) for sample in samples], np.intp)
        group = np.repeat(np.arange(len(samples)), lengths)
        entries = [np.zeros(len(sample.lower)) if sample.entry is None else sample.entry for sample in samples]
        columns = ([getattr(sample, part) for sample in samples] for part in ("lower", "upper", "count"))
        lower, upper, count = map(np.concatenate, columns)

        def locate(row: int) -> str:
            return samples[group[row]].locate(row - int(lengths[: group[row]].sum()))

        return cls.numbered(LifeData(lower, upper, count, (), locate, np.concatenate(entries)), group, list(names))

    @classmethod
    def numbered(cls, data: LifeData, group: Indices, names: list[str]) -> "NamedGroups":
        units, failures = (np.bincount(group, data.count * rows, len(names)) for rows in (True, data.upper < np.inf))
        wrong = np.flatnonzero(not_above_zero(data))
        faulty, first = np.unique(group[wrong], return_index=True)
        faults = {
            int(number): why_not_above_zero(data, int(row)) for number, row in zip(faulty, wrong[first], strict=True)
        }
        if faults:
            kept = ~np.isin(group, faulty)
            data, group = subset(data, kept), group[kept]
        return cls(
            names, Grouped.of(data, group, len(names)), units.astype(np.float64), failures.astype(np.float64), faults
        )
