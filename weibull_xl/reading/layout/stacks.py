"""Tables that stand one under another."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from weibull_xl.reading.cells.grid import Grid, any_in_row
from weibull_xl.reading.cells.headings import Hint, hint_of
from weibull_xl.reading.cells.kinds import Kind
from weibull_xl.reading.cells.words import main_words
from weibull_xl.reading.layout.heading_row import is_broken_record, rows_with_values
from weibull_xl.reading.layout.top import Layout, find_layout, first_text
from weibull_xl.reading.layout.totals import names_a_summary
from weibull_xl.reading.phrases import counted
from weibull_xl.reading.vocabulary import roles, times
from weibull_xl.stats.numerics.arrays import Flags

_MOST_BREAKS = 20_000


def stacked_tables(grid: Grid, heading_row: int | None) -> list[Layout]:
    """Only where there are several does a table keep its title."""
    whole = find_layout(grid, heading_row)
    if not whole.body.height:
        return [whole]
    has_value = rows_with_values(grid)
    wordy = any_in_row(grid.kind == Kind.TEXT) & ~has_value
    wordy[: np.searchsorted(grid.rows, whole.body.rows[0])] = False
    edges = np.flatnonzero(np.diff(wordy, prepend=False, append=False)).tolist()
    if not 0 < len(edges) <= 2 * _MOST_BREAKS:
        return [replace(whole, title="")]
    starts, repeats = _breaks(grid, whole, list(zip(edges[::2], edges[1::2], strict=True)), has_value)
    if not starts and not repeats.any():
        return [replace(whole, title="")]
    blocks = [
        grid.take(np.arange(start, stop)[~repeats[start:stop]]) for start, stop in pairwise([0, *starts, grid.height])
    ]
    first = find_layout(blocks[0], heading_row)
    if repeats.any():
        first = replace(first, notes=(*first.notes, f"Left out {counted(repeats.sum(), 'repeat')} of the headings."))
    if not starts:
        return [replace(first, title="")]
    tables = [table for table in (first, *(_next_table(block, first) for block in blocks[1:])) if table.body.height]
    return _as_one(grid, tables) or tables


def _breaks(grid: Grid, whole: Layout, runs: list[tuple[int, int]], has_value: Flags) -> tuple[list[int], Flags]:
    """The rows at which a new table starts, and those that only repeat the headings, as at the top of a page."""
    starts, repeats = [], np.zeros(grid.height, bool)
    is_spaced = bool((np.diff(whole.body.rows) > 1).all())
    # Groups that are named on lines of their own, from right under the headings.
    is_sectioned = grid.rows[runs[0][0]] == whole.body.rows[0] and len(runs) > 1 and grid.width > 1
    is_sectioned = is_sectioned and all(grid.filled[stop - 1].sum() == 1 for _, stop in runs)
    for start, stop in runs:
        if stop == grid.height or not has_value[stop] or is_broken_record(grid, stop - 1):
            continue
        has_headings = any(whole.headings) and any(grid.texts(row) == whole.headings for row in range(start, stop)[-3:])
        set_apart = start > 0 and grid.rows[start] > grid.rows[start - 1] + 1 and not is_spaced
        names = main_words(first_text(grid, start))
        is_long = has_value[stop : stop + 2].sum() == 2 or bool(names & roles.SUSPENDED)
        is_summary = any(names_a_summary(first_text(grid, row)) for row in (stop - 1, stop))
        is_second_list = grid.width == 1 and names & roles.SUSPENDED and names & (times.TIME | {"suspensions"})
        if has_headings and stop - start == 1 and not set_apart:
            repeats[start] = True
        elif has_headings or ((set_apart or is_sectioned or is_second_list) and is_long and not is_summary):
            starts.append(start)
    return starts, repeats


def _next_table(block: Grid, first: Layout) -> Layout:
    table = find_layout(block)
    named = list(filter(None, table.headings))
    if len(named) <= 1 < table.body.filled.any(axis=0).sum():  # a title, and no headings of its own
        table = replace(table, headings=first.headings, units=first.units, title=first_text(block, 0))
    return replace(table, as_of=table.as_of or first.as_of)


def _as_one(grid: Grid, tables: list[Layout]) -> list[Layout]:
    """A table of failures and one of suspensions are one sample."""
    names = [main_words(table.title or " ".join(table.headings)) for table in tables]
    suspended = [bool(name & roles.SUSPENDED) for name in names]
    failed = [bool(name & roles.FAILED) for name in names]
    if suspended.count(True) != 1 or len(tables) != 2 or not (any(failed) or not suspended[0]):
        return []
    main, running = tables if suspended[1] else tables[::-1]
    numeric = np.flatnonzero(running.body.numeric.any(axis=0)).tolist()
    column = next((column for column in numeric if hint_of(main.headings[column]) is Hint.TIME), None)
    if column is None and len(numeric) != 1:
        return []
    body = grid.take(np.isin(grid.rows, np.concatenate([table.body.rows for table in tables])))
    marked = np.isin(body.rows, running.body.rows)[:, None] & body.numeric
    marked &= np.arange(body.width) == (numeric[0] if column is None else column)
    note = f"Read the table from {running.body.where(0)} as suspensions."
    body = replace(body, kind=np.where(marked, np.uint8(Kind.SUSPENSION), body.kind))
    return [replace(main, body=body, notes=(*main.notes, note), title="")]
