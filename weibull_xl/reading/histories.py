"""Cells to the histories of repairable systems."""

from typing import Any

from weibull_xl.reading import read_life_data
from weibull_xl.reading.beside import read_beside
from weibull_xl.stats.data.histories import Histories, histories_of


def read_histories(data: Any, systems: Any, ages: str | None) -> Histories:
    if systems is None:
        return histories_of(read_life_data(data), None, ages)
    lined_up = read_beside(data, systems, "systems")
    return histories_of(lined_up.data, lined_up.names(), ages)
