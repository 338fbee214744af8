"""What a host or a Python caller passes, as rows of cells."""

from collections.abc import Iterable, Mapping
from itertools import islice, zip_longest
from typing import Any

import numpy as np

from weibull_xl.reading.cells.grid import MOST_CELLS
from weibull_xl.reading.cells.kinds import Kind, classify, label
from weibull_xl.reading.cells.positions import ROW, ROW_AND_COLUMN, VALUE
from weibull_xl.stats.errors import DataError

_ROW_TYPES = (list, tuple, np.ndarray, range)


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
    if not first or classify(first[0])[0] not in (Kind.ERROR, Kind.NAN):  # Calc holds an error as a NaN
        return
    reason = label(first[0]).partition(" ")[2] if isinstance(first[0], str) else ""
    if len(first) > 1 and classify(first[1])[0] == Kind.TEXT:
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


def names_its_columns(cells: Any) -> bool:
    """A mapping or a data frame, which no spreadsheet passes."""
    return isinstance(cells, Mapping) or hasattr(cells, "columns")
