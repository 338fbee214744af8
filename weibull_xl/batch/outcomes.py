"""What a run hands back."""

from dataclasses import dataclass
from pathlib import Path

from weibull_xl.reading.files import NamedSample


@dataclass(frozen=True)
class Outcome:
    """One sample. `notes` say how it was read; `error` is None, or why it could not be analysed or saved."""

    name: str
    source: str
    units: int
    notes: tuple[str, ...]
    report: Path | None
    error: str | None


@dataclass(frozen=True)
class Written:
    """`path` is the report, or a batch's summary. It is None only for a report on a file with no usable sample."""

    path: Path | None
    samples: tuple[Outcome, ...]
    remarks: tuple[str, ...]


def outcome_of(sample: NamedSample, report: Path | None, error: str | None) -> Outcome:
    units, notes = (sample.data.units, sample.data.notes) if sample.data else (0, ())
    return Outcome(sample.name, sample.source, units, notes, None if error else report, error)
