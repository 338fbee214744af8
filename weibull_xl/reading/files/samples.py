"""A sheet's grid to its named samples."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from weibull_xl.reading.cells import Kind, label, quoted
from weibull_xl.reading.context import Context
from weibull_xl.reading.decimals import settle_decimals
from weibull_xl.reading.files.choices import Choices
from weibull_xl.reading.files.sheet import MOST_COLUMNS, Sheet
from weibull_xl.reading.files.tables import find_column, find_tables, refuse_mixed_units
from weibull_xl.reading.files.trimming import (
    paste_area_if_template,
    turned_if_sideways,
    unnamed_rows,
    with_gaps_as_missing,
    without_bare_total,
    without_footer,
)
from weibull_xl.reading.grid import Grid, any_in_row
from weibull_xl.reading.headings import Role, role_of
from weibull_xl.reading.layout import Layout, find_layout
from weibull_xl.reading.roles import Columns
from weibull_xl.reading.table import Table, read_table
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.errors import DataError

MOST_SAMPLES = 20_000


@dataclass(frozen=True)
class NamedSample:
    """Either `data`, or the `reason` why there is none."""

    name: str
    source: str
    data: LifeData | None
    reason: str = ""
    context: Context = field(default_factory=Context)


def sheet_samples(sheet: Sheet, source: str, choices: Choices) -> list[NamedSample]:
    """A sample's name is "" if nothing in the sheet names it. The list is empty if no column holds life data."""
    grid = paste_area_if_template(sheet.read())
    if not (grid.numeric | (grid.kind == Kind.ERROR)).any():
        return []
    if choices.heading_row is None:
        grid = turned_if_sideways(grid)
    if grid.width > MOST_COLUMNS:
        raise DataError(f"it has {grid.width:,} columns, and the limit is {MOST_COLUMNS:,}")
    layout = without_footer(find_layout(grid, choices.heading_row))
    if sheet.separator == "," and not grid.turned and choices.separator is None:
        layout = _checked_for_spills(layout)
    columns = Columns(settle_decimals(layout.body, choices.decimal, sheet.separator), layout.headings)
    chosen = list(dict.fromkeys(find_column(columns, wanted) for wanted in choices.columns))
    by = None if choices.by is None else find_column(columns, choices.by)
    if by is not None:
        columns.set_aside(by)
    tables = find_tables(columns, chosen)
    used = {column for table in tables for column in table.columns}
    unused = [column for column in range(grid.width) if columns.present[column] and column not in used]
    refuse_mixed_units(columns, unused)
    has_status = any(table.status is not None for table in tables)
    notes = [*sheet.notes, *layout.notes, *columns.notes_on_unused(unused, has_status)]
    samples = []
    for group, body in _groups(columns, by, len(tables)):
        occupied, unnamed = any_in_row(body.filled), unnamed_rows(body)
        for table in tables:
            own = body.take(columns=table.columns)
            if by is not None and len(tables) > 1 and not own.filled.any():
                continue
            lead = table.columns[0]
            heading = columns.name(lead) if len(tables) > 1 else columns.headings[lead] if table.times else ""
            name = heading if by is None else f"{group} {heading}" if len(tables) > 1 else group
            origin = f"{source}, {_describe(columns, table)}"
            origin += "" if by is None else f", where {columns.name(by)} is {group}"
            try:
                if own.width == 1:
                    kept, totals = without_bare_total(own, unnamed)
                    own = with_gaps_as_missing(kept, occupied, alone=len(tables) == 1 and kept is own)
                    data = read_table(own, [heading], Table((0,)), [*notes, *totals])
                else:
                    data = read_table(body, columns.headings, table, notes)
                samples.append(NamedSample(name, origin, data))
            except DataError as error:
                samples.append(NamedSample(name, origin, None, str(error)))
    return samples


def _describe(columns: Columns, table: Table) -> str:
    def mention(column: int) -> str:
        heading, line = columns.headings[column], "row" if columns.body.turned else "column"
        return f"{line} {quoted(heading)}" if heading else columns.name(column)

    parts = {"lower end": table.lower, "upper end": table.upper, "status": table.status, "count": table.count}
    parts["suspensions"] = table.suspensions
    beside = [f"{part} in {mention(column)}" for part, column in parts.items() if column is not None]
    return ", ".join([*map(mention, table.times), *beside])


def _groups(columns: Columns, by: int | None, tables: int) -> Iterator[tuple[str, Grid]]:
    """The rows of each group, in the order of first appearance. Letter case and spaces do not make a new group."""
    body = columns.body
    if by is None:
        yield "", body
        return
    body.column(by).refuse(body.kind[:, by] == Kind.ERROR)
    rows: dict[str, list[int]] = {}
    names: dict[str, str] = {}
    for row, cell in enumerate(body.cells[:, by].tolist()):
        name = " ".join(label(cell).split()) or "(blank)"
        names.setdefault(name.casefold(), name)
        rows.setdefault(name.casefold(), []).append(row)
    if len(rows) * tables > MOST_SAMPLES:
        raise DataError(f"{columns.mention([by])} makes {len(rows) * tables:,} samples; the limit is {MOST_SAMPLES:,}")
    for key, group in rows.items():
        yield names[key], body.take(group)


def _checked_for_spills(layout: Layout) -> Layout:
    """An unquoted `1,234` or `12,5` between commas pushes the rest of its line past the last heading."""
    body, headed = layout.body, [column for column, heading in enumerate(layout.headings) if heading]
    if not headed or headed[-1] == body.width - 1 or body.columns[headed[-1] + 1] > body.columns[headed[-1]] + 1:
        return layout
    last = headed[-1]
    spills = body.filled[:, last + 1] & body.numeric[:, last] & (body.numeric[:, : last + 2].sum(axis=1) > 1)
    if not spills.any():
        return layout
    if headed == [0] and role_of(layout.headings[0]) is Role.UNKNOWN and np.mean(spills) > 0.2:
        notes = (*layout.notes, f"Left out {quoted(layout.headings[0])} above the data, as a title.")
        return replace(layout, headings=[""] * body.width, notes=notes)
    raise DataError(
        f"line {body.rows[spills.argmax()]} has more cells than there are headings, perhaps from a comma inside a "
        "number; put such numbers in quotes, or give --separator comma if the cells are right"
    )
