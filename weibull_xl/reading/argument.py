"""The `data` argument: whatever a host or a Python caller passes, read as one sample."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import chain, islice, zip_longest
from typing import Any, cast

import numpy as np

from weibull_xl.reading.cells import COM_ERRORS, Kind, classify, label
from weibull_xl.reading.context import Context
from weibull_xl.reading.decimals import settle_decimals
from weibull_xl.reading.grid import MOST_CELLS, Grid
from weibull_xl.reading.headings import Role, role_of
from weibull_xl.reading.layout import find_layout
from weibull_xl.reading.positions import ROW, ROW_AND_COLUMN, VALUE, Positions, nth_row, nth_row_under_heading
from weibull_xl.reading.roles import STATUS_ROLES, Columns
from weibull_xl.reading.status import FAILED, OTHER, codes_in
from weibull_xl.reading.table import NO_NUMBERS, Table, read_table
from weibull_xl.stats.data.life_data import LifeData, nth_value
from weibull_xl.stats.errors import DataError
from weibull_xl.stats.numerics.arrays import Indices

_ROW_TYPES = (list, tuple, np.ndarray, range)


@dataclass(frozen=True, eq=False)
class Reading:
    """A sample, and where it lay in the cells that were given."""

    data: LifeData
    # For each row of `data`, its row in the range, from 0 and counting the heading and blank rows; or its column, where
    # the range is a single row. Rows repeat where a block is pooled, or one row counts failures and suspensions.
    rows: Indices
    has_heading: bool
    context: Context


def read_cells(cells: Any) -> Reading:
    """As `read_life_data`, for a caller that must line other ranges up with the data, or name its unit."""
    if isinstance(cells, LifeData):
        return Reading(cells, np.arange(len(cells.lower)), False, Context())
    rows, style = as_rows(cells)
    pass_on_error(rows)
    grid = Grid.of(rows, style)
    data, turned = read_range(grid), grid.height == 1 and grid.width > 1
    places = cast(Positions, data.locate)
    lines = np.broadcast_to(places.columns if turned else places.rows, data.lower.shape) - 1
    headings = find_layout(grid.turn() if turned else grid).headings
    heading = next((text for text in headings if role_of(text) is Role.TIME), headings[0])
    name, _, unit = heading.partition("(")
    return Reading(data, lines, any(headings), Context(name.strip(), unit.strip(") ")))


def read_life_data(cells: Any) -> LifeData:
    """One sample from a range, a table with headings, or any sequence of numbers. Raises DataError."""
    if isinstance(cells, LifeData):
        return cells
    if (plain := _plain_numbers(cells)) is not None:
        return plain
    rows, style = as_rows(cells)
    pass_on_error(rows)
    return read_range(Grid.of(rows, style))


def read_range(grid: Grid) -> LifeData:
    if grid.height == 1 and grid.numeric.any():
        grid = grid.turn()
    if not grid.height:
        raise DataError(NO_NUMBERS)
    layout = find_layout(grid)
    columns = Columns(settle_decimals(layout.body), layout.headings)
    table = _one_table(columns)
    unused = [c for c in range(grid.width) if columns.present[c] and c not in table.columns]
    notes = [*layout.notes, *columns.notes_on_unused(unused, table.status is not None)]
    if table.status is not None and table.status_role not in STATUS_ROLES:
        notes.append(f"Read {columns.mention([table.status])} as the status.")
    return read_table(columns.body, layout.headings, table, notes)


def _plain_numbers(cells: Any) -> LifeData | None:
    """The usual case, at little cost: nothing but numbers, in one column, perhaps under a heading."""
    locate: Callable[[int], str] = nth_value
    if type(cells) in (list, tuple) and cells:
        types = set(map(type, cells))
        if types <= {list, tuple} and set(map(len, cells)) == {1}:
            cells, locate = list(chain.from_iterable(cells)), nth_row
            if len(cells) > 1 and type(cells[0]) is str and cells[0][:1].isalpha() and _is_text(cells[0]):
                cells, locate = cells[1:], nth_row_under_heading
            types = set(map(type, cells))
        if not types <= {float, int, np.float64}:
            return None
        if int in types and not COM_ERRORS + 100 <= min(cells) <= max(cells) < 1e300:
            return None
    elif not (type(cells) is np.ndarray and cells.ndim == 1 and cells.dtype.kind in "fiu" and len(cells)):
        return None
    times = np.asarray(cells, np.float64)
    return LifeData(times, times, np.ones(len(times)), (), locate)


def _is_text(cell: Any) -> bool:
    return classify(cell)[0] == Kind.TEXT


def as_rows(cells: Any) -> tuple[list[Any], str]:
    """The cells as a list of rows, and the way to name a position in them."""
    if hasattr(cells, "columns") and hasattr(cells, "to_numpy"):
        cells = [list(cells.columns), *cells.to_numpy().tolist()]
    elif isinstance(cells, Mapping):
        cells = [list(cells), *zip_longest(*map(_items, cells.values()))]
    items = _items(cells)
    nested = [issubclass(kind, _ROW_TYPES) for kind in set(map(type, items))]
    if not any(nested):
        return [(item,) for item in items], VALUE
    rows = items if set(map(type, items)) <= {list, tuple} else [_items(item) for item in items]
    return rows, ROW if max(map(len, rows)) == 1 else ROW_AND_COLUMN


def pass_on_error(rows: list[Any]) -> None:
    """Raise the reason that a nested formula gave, as its row [error, reason] or as one text."""
    first = list(rows[0]) if rows else []
    if len(rows) == 2 and len(first) == len(rows[1]) == 1:
        first, rows = [*first, *rows[1]], rows[:1]
    if not first or classify(first[0])[0] != Kind.ERROR:
        return
    reason = label(first[0]).partition(" ")[2] if isinstance(first[0], str) else ""
    if len(first) > 1 and _is_text(first[1]):
        reason = label(first[1])
    if " " in reason and (len(rows) == 1 or list(rows[1])[1:2] == first[1:2]):
        raise DataError(reason)


def _items(cells: Any) -> list[Any]:
    if isinstance(cells, list):
        return cells
    if isinstance(cells, np.ndarray):
        # As plain Python values, fine dates and durations would turn into integers.
        return list(np.atleast_1d(cells)) if cells.dtype.kind in "mM" else np.atleast_1d(cells).tolist()
    if isinstance(cells, str | bytes) or not isinstance(cells, Iterable):
        return [cells]
    return list(islice(cells, MOST_CELLS + 1))


def _one_table(columns: Columns) -> Table:
    everything = range(columns.body.width)
    present = [column for column in everything if columns.present[column]]
    if not present:
        raise DataError(NO_NUMBERS)
    if table := columns.intervals():
        return columns.completed(table, everything)
    if len(present) == 1 and not any(role is Role.TIME for role in columns.roles):
        return Table((present[0],))
    if table := columns.failures_and_suspensions():
        return table
    times = [column for column, role in enumerate(columns.roles) if role is Role.TIME]
    headings = {columns.headings[column].casefold() for column in present} - {""}
    companions = columns.having(*STATUS_ROLES, Role.COUNT) or columns.unnamed_statuses(everything)
    if len(headings) <= 1 and not companions:
        _refuse_hidden_status(columns, present)
        _refuse_row_numbers(columns, present)
        return Table(tuple(present))
    if len(times) > 1:
        times = columns.having(Role.TIME)
    if not times:
        times = [c for c in columns.having(Role.UNKNOWN) if columns.numbers[c] and c not in companions]
    if len(times) == 1:
        return columns.completed(Table((times[0],)), everything)
    if not headings:
        raise DataError(
            f"{columns.mention(companions[:1])} looks like a status, so the block is not one sample; "
            "add the headings time, status and count"
        )
    raise DataError(
        f"the columns have different headings ({columns.mention(present)}), so they are not one sample; "
        "select one column, or head them time, status and count"
    )


def _refuse_hidden_status(columns: Columns, present: list[int]) -> None:
    """A block is not pooled if a column, or the second of two rows, holds nothing but statuses."""
    body = columns.body
    if len(present) < 2 or body.height < 2:
        return
    lines = [(columns.mention([c]), body.column(c)) for c in present if columns.present[c] > 1]
    if body.height <= 3 < body.width:
        lines = [(f"row {body.rows[row]}", body.take([row]).turn()) for row in range(body.height)]
    for name, line in lines:
        codes = codes_in(line)
        if codes and OTHER not in codes:
            heading = "status" if FAILED in codes else "failed (or suspended)"
            raise DataError(
                f"{name} looks like a status, so the block is not one sample; "
                f"put the data in columns headed time and {heading}"
            )


def _refuse_row_numbers(columns: Columns, present: list[int]) -> None:
    """1, 2, 3, 4, 5 down the side of a block is no part of the sample."""
    first, *others = present
    numbered = columns.numbers[first] >= 5 and columns.body.value[0, first] in (0, 1) and columns.counts_up(first)
    if numbered and not all(map(columns.counts_up, others)):
        raise DataError(
            f"{columns.mention([first])} looks like row numbers, so the block is not one sample; select only the times"
        )
