"""Formulas for data with several failure modes."""

from dataclasses import replace
from typing import Any

from weibull_xl.formulas.arguments import CONFIDENCE, DATA, one_text
from weibull_xl.formulas.bounds import interval_cells
from weibull_xl.formulas.data import data_table
from weibull_xl.formulas.declaration import Argument, Table, formula
from weibull_xl.formulas.labels import DATA_TABLE, NOTE, Labels
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.models.modes.competing import Mode, fit_modes
from weibull_xl.stats.models.modes.split import only_mode

ALL_MODES = "All modes"
MODES = Labels(("Mode", "Failures", "Shape", "Scale", "B10", "Lower", "Upper", "Share", NOTE))
B10 = 0.1

_WITH_MODES = replace(DATA, help="A table with the headings Time and Mode, and perhaps Status, Count and Entry.")
# Made up
_PUMPS: list[list[Any]] = [
    ["Hours", "Status", "Mode"],
    *([hours, "F", "Seal"] for hours in (35, 140, 390, 820, 1480)),
    *([hours, "F", "Bearing"] for hours in (1130, 1420, 1610, 1790, 1950)),
    *([hours, "S", None] for hours in (600, 1250, 2000)),
]


@formula(
    "WEIBULL_MODES",
    "Which failure mode matters? A two-parameter fit and B10 life for each mode, and the B10 life of the whole unit.",
    _WITH_MODES,
    CONFIDENCE,
    example=(_PUMPS,),
    table=MODES,
    details="A row for each mode, the commonest first, then `All modes`. Lower and Upper are the bounds of B10. Share "
    "is the fraction of all units that the mode will end, if they run to failure. The modes are taken to be "
    "independent. A mode with fewer than 3 failures gets no fit, but still counts in `All modes`.",
)
def weibull_modes(data: LifeData, confidence: float) -> Table:
    modes = fit_modes(data)
    life = modes.quantile_bounds(B10, confidence)
    together = [ALL_MODES, modes.failures, None, None, *interval_cells(life), 1.0, f"{life.note} {modes.note}".strip()]
    return [*(_row(mode, confidence) for mode in modes.modes), together]


def _row(mode: Mode, confidence: float) -> list[Any]:
    if mode.fit is None:
        return [mode.name, mode.failures, *[None] * 5, mode.share, mode.note]
    life = mode.fit.quantile_bounds(B10, confidence)
    note = f"{life.note} {mode.note}".strip()
    return [mode.name, mode.failures, mode.fit.shape, mode.fit.scale, *interval_cells(life), mode.share, note]


def _mode_name(cells: Any, name: str) -> str:
    """A host passes the code 2 as 2.0."""
    text = one_text(cells, name)
    return text.removesuffix(".0") if text.removesuffix(".0").isdigit() else text


@formula(
    "WEIBULL_MODE",
    "One failure mode's data, for any data argument: its failures, with every other unit suspended.",
    _WITH_MODES,
    Argument("mode", "The mode's name, in any case.", _mode_name),
    example=(_PUMPS, "Seal"),
    table=DATA_TABLE,
    details='`=WEIBULL_BLIFE(WEIBULL_MODE(A:C, "Seal"), 10%, , 2)` is the B10 life that seals alone would give. '
    'Failures with a blank mode are the mode "Not stated".',
)
def weibull_mode(data: LifeData, mode: str) -> Table:
    return data_table(only_mode(data, mode))
