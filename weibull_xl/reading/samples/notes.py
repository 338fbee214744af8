"""Sentences on how cells were read, and on what was left out."""

from collections.abc import Sequence

from weibull_xl.reading.cells.grid import Grid
from weibull_xl.reading.cells.kinds import Kind, quoted
from weibull_xl.reading.cells.numerals import Mark
from weibull_xl.reading.columns.plan import EMPTY, Plan, Role
from weibull_xl.reading.phrases import counted, listed
from weibull_xl.stats.numerics.arrays import Flags

_READINGS = {
    Mark.DURATION: "Read durations as hours",
    Mark.DAYS: "Read times as days",
    Mark.COMMA_OR_THOUSANDS: "Read commas as thousands separators",
    Mark.POINT_OR_THOUSANDS: "Read points as thousands separators",
    Mark.ASSUMED_COMMA: "Read commas as decimal commas",
}


def missing_note(grid: Grid, missing: Flags) -> list[str]:
    number = int(missing.sum())
    if not number:
        return []
    first = grid.where(*divmod(int(missing.argmax()), grid.width))
    return [f"Left out {counted(number, 'missing value')} ({'the first ' if number > 1 else ''}at {first})."]


def cell_notes(grid: Grid) -> list[str]:
    notes = []
    if not grid.all_text and (as_text := int((grid.kind == Kind.NUMERAL).sum())):
        notes.append(f"Read {counted(as_text, 'number')} stored as text.")
    if not grid.mark.any():
        return notes
    numeric = grid.numeric
    for mark, reading in _READINGS.items():
        if (cells := numeric & (grid.mark == mark)).any():
            at = divmod(int(cells.argmax()), grid.width)
            notes.append(f"{reading}: {quoted(grid.cell(*at))} is {grid.value[at]:.10g}.")
    return notes


def unused_note(plans: Sequence[Plan], headings: Sequence[str]) -> list[str]:
    """On the columns that hold something and that no sample has a use for."""
    uses = [use for plan in plans for use in plan.uses if use.detail != EMPTY]
    used = {use.column for use in uses if use.role not in (Role.FACTOR, Role.NONE)}
    idle = {use.column: use for use in uses if use.column not in used}
    names = [quoted(headings[column]) if headings[column] else f"column {idle[column].name}" for column in sorted(idle)]
    return [f"Did not use {listed(names)}."] if names else []
