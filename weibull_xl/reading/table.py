"""Turn the chosen columns of a grid into life data."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from weibull_xl.reading.cells import Kind, label, quoted
from weibull_xl.reading.grid import Grid
from weibull_xl.reading.headings import Role
from weibull_xl.reading.numerals import Mark
from weibull_xl.reading.phrases import counted
from weibull_xl.reading.status import SUSPENDED, code_of, read_suspended
from weibull_xl.stats.data.life_data import LifeData, open_ends
from weibull_xl.stats.errors import DataError
from weibull_xl.stats.numerics.arrays import Flags, Floats

NO_NUMBERS = "the data holds no numbers"


@dataclass(frozen=True)
class Table:
    """The columns that make one sample, by their index in the grid."""

    times: tuple[int, ...] = ()  # several are pooled
    status: int | None = None
    status_role: Role = Role.STATUS
    count: int | None = None
    lower: int | None = None
    upper: int | None = None
    # The times of suspensions; or, where `count` counts the failures, the number of suspensions at each time.
    suspensions: int | None = None
    entry: int | None = None
    mode: int | None = None

    @property
    def columns(self) -> list[int]:
        others = self.lower, self.upper, self.status, self.count, self.suspensions, self.entry, self.mode
        return [*self.times, *(column for column in others if column is not None)]


def read_table(body: Grid, headings: Sequence[str], table: Table, notes: Sequence[str] = ()) -> LifeData:
    """`notes` are sentences on the layout, which go before those on the cells."""
    if table.suspensions is not None and table.count is not None:
        return _read_tallies(body, table, notes)
    if table.status is None and table.count is None and table.upper is None and table.entry is table.mode is None:
        return _read_pooled(body, table, notes)
    numbers = body.take(columns=[column for column in table.columns if column not in (table.status, table.mode)])
    lower, upper, suspended, anchor = _ends(body, table)
    used = ~np.isnan(lower) | ~np.isnan(upper)
    if table.status is not None:
        status = body.column(table.status)
        stopped, failed = read_suspended(status, headings[table.status], table.status_role, used & ~suspended)
        status.refuse(failed & suspended, "says failed, but the time beside it is marked as a suspension")
        status.refuse(stopped & used & np.isfinite(upper) & (upper != lower), "says suspended, but has an upper end")
        upper = np.where(failed & np.isnan(upper), lower, upper)
        suspended = suspended | stopped
    modes = [] if table.mode is None else [label(cell) for cell in body.cells[:, table.mode]]
    if any(modes) and table.status is None and table.upper is None:
        suspended = suspended | np.array([not mode or code_of(mode) == SUSPENDED for mode in modes])
    lower, upper = open_ends(lower, np.where(suspended, np.nan, upper))
    count = np.ones(body.height) if table.count is None else _counts(body.column(table.count), used)
    missing = ~used & body.take(columns=table.columns).filled.any(axis=1)
    remarks = *notes, *_cell_notes(numbers), *_missing_note(body.column(anchor), missing[:, None])
    data = _life_data(lower[used], upper[used], count[used], remarks, body, used, anchor)
    if table.entry is not None:
        data = replace(data, entry=np.nan_to_num(_times(body.column(table.entry))[0][used]))
    if any(modes):
        data = replace(data, mode=tuple("" if upper[row] == np.inf else modes[row] for row in np.flatnonzero(used)))
    return data


def _life_data(
    lower: Floats, upper: Floats, count: Floats, notes: tuple[str, ...], body: Grid, rows: Flags, column: int
) -> LifeData:
    if not len(lower):
        raise DataError(NO_NUMBERS)
    return LifeData(lower, upper, count, notes, body.positions(np.nonzero(rows)[-1], [column]))


def _read_pooled(body: Grid, table: Table, notes: Sequence[str]) -> LifeData:
    block = body.take(columns=table.columns)
    block.refuse(block.kind > Kind.SUSPENSION)
    rows, columns = np.nonzero(block.numeric)
    if not len(rows):
        raise DataError(NO_NUMBERS)
    times = block.value[rows, columns]
    suspended = (block.kind[rows, columns] == Kind.SUSPENSION) | (columns >= len(table.times))
    remarks = *notes, *_cell_notes(block), *_missing_note(block, block.kind == Kind.MISSING)
    locate = block.positions(rows, columns if block.width > 1 else [0])
    return LifeData(times, np.where(suspended, np.inf, times), np.ones(len(times)), remarks, locate)


def _read_tallies(body: Grid, table: Table, notes: Sequence[str]) -> LifeData:
    """A time in each row, with the number that failed and the number suspended then."""
    block = body.take(columns=table.columns)
    block.refuse(block.kind > Kind.NUMERAL)
    times, used = block.value[:, 0], block.numeric[:, 0]
    counts = np.where(block.numeric[:, 1:], block.value[:, 1:], 0).T
    rows = used & (counts != 0)
    lower, upper = np.stack([times, times]), np.stack([times, np.full(len(times), np.inf)])
    missing = ~used & block.filled.any(axis=1)
    remarks = *notes, *_cell_notes(block), *_missing_note(block.column(0), missing[:, None])
    return _life_data(lower[rows], upper[rows], counts[rows], remarks, block, rows, 0)


def _ends(body: Grid, table: Table) -> tuple[Floats, Floats, Flags, int]:
    """Each row's ends (NaN where there is none), whether it is marked as a suspension, and the column to point at."""
    if table.lower is None or table.upper is None:
        times, suspended = _times(body.column(table.times[0]))
        return times, times, suspended, table.times[0]
    lower, suspended = _times(body.column(table.lower))
    ends = body.column(table.upper)
    ends = ends.blanked(ends.value == np.inf)
    ends.refuse(ends.kind > Kind.NUMERAL)
    ends.refuse(ends.numeric[:, 0] & suspended, "is an upper end, but the lower end is marked as a suspension")
    upper = _times(ends)[0]
    for column in table.times:
        times, marked = _times(body.column(column))
        given = ~np.isnan(times)
        body.column(column).refuse(
            given & ~(np.isnan(lower) & np.isnan(upper)),
            "has a time beside a lower or upper end; keep either the times or the intervals",
        )
        lower, upper, suspended = np.where(given, times, lower), np.where(given, times, upper), suspended | marked
    return lower, upper, suspended, table.lower


def _times(column: Grid) -> tuple[Floats, Flags]:
    column.refuse(column.kind > Kind.SUSPENSION)
    return np.where(column.numeric, column.value, np.nan)[:, 0], column.kind[:, 0] == Kind.SUSPENSION


def _counts(column: Grid, needed: Flags) -> Floats:
    column.refuse(column.kind > Kind.NUMERAL)
    column.refuse(needed & ~column.numeric[:, 0], "has no count; enter 1 for a single unit")
    return column.value[:, 0]


def _missing_note(grid: Grid, missing: Flags) -> list[str]:
    number = int(missing.sum())
    if not number:
        return []
    first = grid.where(*divmod(int(missing.argmax()), grid.width))
    return [f"Left out {counted(number, 'missing value')} ({'the first ' if number > 1 else ''}at {first})."]


def _cell_notes(grid: Grid) -> list[str]:
    notes = []
    if not grid.all_text and (as_text := int((grid.kind == Kind.NUMERAL).sum())):
        notes.append(f"Read {counted(as_text, 'number')} stored as text.")
    if not grid.mark.any():
        return notes
    readings = {
        Mark.DURATION: "Read durations as hours",
        Mark.COMMA_OR_THOUSANDS: "Read commas as thousands separators",
        Mark.POINT_OR_THOUSANDS: "Read points as thousands separators",
        Mark.ASSUMED_COMMA: "Read commas as decimal commas",
    }
    for mark, reading in readings.items():
        if (cells := grid.numeric & (grid.mark == mark)).any():
            at = divmod(int(cells.argmax()), grid.width)
            notes.append(f"{reading}: {quoted(grid.cells[at])} is {grid.value[at]:.10g}.")
    return notes
