"""The report on cells that are selected in a spreadsheet."""

from dataclasses import replace
from typing import Any

from weibull_xl.reading import Caller, read_cells
from weibull_xl.reading.files import Choices, NamedSample, samples_in
from weibull_xl.stats.checks import AUTO
from weibull_xl.stats.errors import DataError, FitError
from weibull_xl.workbooks.analysis import Refusal
from weibull_xl.workbooks.options import Options
from weibull_xl.workbooks.report import report_bytes
from weibull_xl.workbooks.topics import analyse


def selection_report(cells: Any, source: str) -> bytes:
    """The cells are one sample where a formula would take them so; otherwise each column is one, as in a file."""
    samples = [
        analyse(replace(sample, name=sample.name or "Selection"), Options(AUTO)) for sample in _samples(cells, source)
    ]
    refusals = [sample for sample in samples if isinstance(sample, Refusal)]
    if len(refusals) == len(samples):
        raise FitError(refusals[0].reason)
    return report_bytes(samples)


def _samples(cells: Any, source: str) -> list[NamedSample]:
    try:
        columns = samples_in(cells, source, Choices(), Caller.FORMULA)
    except DataError:
        columns = []
    try:
        reading = read_cells(cells)
    except DataError:
        if len(columns) > 1 or any(sample.context.triangle for sample in columns):
            return columns
        raise
    return [NamedSample(columns[0].name if len(columns) == 1 else "", source, reading.data, "", reading.context)]
