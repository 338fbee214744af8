"""Formulas that put data together and say how it is read."""

import math
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

import numpy as np

from weibull_xl.formulas.arguments import DATA, option
from weibull_xl.formulas.declaration import Argument, formula
from weibull_xl.formulas.labels import DATA_TABLE
from weibull_xl.reading.argument import as_rows, pass_on_error, read_range
from weibull_xl.reading.cells import Kind, classify, label
from weibull_xl.reading.grid import Grid
from weibull_xl.reading.headings import Role, role_of
from weibull_xl.reading.phrases import make_up
from weibull_xl.reading.positions import ROW_AND_COLUMN
from weibull_xl.reading.status import SUSPENDED, code_of
from weibull_xl.stats import checks
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.errors import DataError

Line = list[Any]
_CHECK_PARTS = ("all", "counts", "notes")


def _line(cells: Any, name: str) -> Line:
    rows, _ = as_rows(cells)
    pass_on_error(rows)
    if len(rows) > 1 and max(map(len, rows)) > 1:
        raise DataError(f"{name} must be one column or one row")
    return [cell for row in rows for cell in row]


@formula(
    "WEIBULL_DATA",
    "Joins separate ranges of times, statuses, counts and upper ends into one table, for any data argument.",
    Argument("times", "The times, or the lower ends of the intervals.", _line, takes_range=True),
    Argument("status", "F or 1 for a failure, S or 0 for a suspension.", _line, optional=True, takes_range=True),
    Argument("counts", "The number of units in each row.", _line, optional=True, takes_range=True),
    Argument("upper", "The upper ends, for failures between inspections.", _line, optional=True, takes_range=True),
    Argument("entry", "The age at which each unit came under watch.", _line, optional=True, takes_range=True),
    Argument("mode", "How each unit failed.", _line, optional=True, takes_range=True),
    example=([[120], [340], [410], [500]], [["F"], ["F"], ["F"], ["S"]], [[1], [2], [1], [6]]),
    table=DATA_TABLE,
    details="The ranges are matched row by row, so include the heading in all of them or in none. "
    "If the status range has the heading `suspended` or `censored`, 1 means suspended.",
)
def weibull_data(
    times: Line, status: Line | None, counts: Line | None, upper: Line | None, entry: Line | None, mode: Line | None
) -> list[Line]:
    named = {"time" if upper is None else "lower": times, "status": status, "count": counts, "upper": upper}
    named |= {"entry": entry, "mode": mode}
    lines = {heading: line for heading, line in named.items() if line is not None}
    lengths = {heading: _length(line) for heading, line in lines.items()}
    headings, rows = list(lines), list(zip_longest(*(line[: lengths[heading]] for heading, line in lines.items())))
    start = next((i for i, row in enumerate(rows) if any(classify(cell)[0] for cell in row)), 0)
    if rows and classify(rows[start][0])[0] == Kind.TEXT:
        valued = any(classify(cell)[0] not in (Kind.TEXT, Kind.BLANK) for cell in rows[start])
        if valued or (status is not None and label(rows[start][1]).upper() in ("F", "S", "C")):
            raise DataError("only some of the ranges start with a heading; include it in all of them or in none")
        if status is not None and role_of(label(rows[start][1])) in (Role.SUSPENDED, Role.CENSOR):
            headings[1] = label(rows[start][1])
        elif status is not None and code_of(label(rows[start][1])) == SUSPENDED:
            headings[1] = "suspended"
        start += 1
    _refuse_uneven_ends(lengths)
    table = [headings, *([_as_value(cell) for cell in row] for row in rows[start:])]
    # Checked here, where a message can give the row of the user's own ranges.
    read_range(Grid.of([headings, *rows[start:]], ROW_AND_COLUMN, range(start, len(rows) + 1)))
    return table


def _length(line: Line) -> int:
    return next((i + 1 for i in reversed(range(len(line))) if classify(line[i])[0] != Kind.BLANK), 0)


def _refuse_uneven_ends(lengths: dict[str, int]) -> None:
    last_time = max(lengths.get(end, 0) for end in ("time", "lower", "upper"))
    for name in ("status", "count"):
        if lengths.get(name, 0) > last_time:
            raise DataError(f"the {name} range is longer than the times, so their rows do not match")


def _as_value(cell: Any) -> Any:
    kind, value, _ = classify(cell)
    return None if kind in (Kind.BLANK, Kind.INFINITE) else value if kind in (Kind.NUMBER, Kind.TRUTH) else cell


@formula(
    "WEIBULL_CHECK",
    "Says how the data is read: the units, failures and suspensions, and anything left out. Or says why it cannot be.",
    Argument(DATA.name, DATA.help, lambda cells, name: cells, takes_range=True),
    option("part", "Which part to give", _CHECK_PARTS),
    example=([["Hours"], [120], [340], ["n/a"], [410], ["500+"]],),
    details="Where the data cannot be read, the result is the reason as plain text, not an error value. "
    "Use it to find out why another formula shows `#VALUE!`. "
    'The parts "counts" and "notes" are then blank.',
)
def weibull_check(cells: Any, part: str) -> str:
    part = checks.choice(part, "part", _CHECK_PARTS)
    try:
        data: LifeData = DATA.value(cells)
    except DataError as error:
        return f"Cannot read the data: {error}." if part == "all" else ""
    counts = f"Read {make_up(data)}."
    return " ".join({"all": (counts, *data.notes), "counts": (counts,), "notes": data.notes}[part])


def data_table(data: LifeData) -> list[Line]:
    """Life data as a table that every data argument reads back."""
    running = data.upper == np.inf
    columns: dict[str, Sequence[Any]]
    if (running | (data.lower == data.upper)).all():
        columns = {"Time": data.lower.tolist(), "Status": np.where(running, "S", "F").tolist()}
    else:
        ends = {"Lower": data.lower.tolist(), "Upper": data.upper.tolist()}
        columns = {name: [end if math.isfinite(end) else None for end in side] for name, side in ends.items()}
    columns["Count"] = data.count.tolist()
    if data.entry is not None:
        columns["Entry"] = data.entry.tolist()
    if data.mode is not None and any(data.mode):
        columns["Mode"] = data.mode
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]
