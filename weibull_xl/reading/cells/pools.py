"""Where a grid keeps its cells. The grid itself holds only their numbers in the pool."""

from collections.abc import Iterable, Sequence
from typing import Any, Protocol

import numpy as np

from weibull_xl.stats.numerics.arrays import Indices


class Pool(Protocol):
    def take(self, ids: Indices) -> list[Any]: ...

    def distinct(self, ids: Indices) -> tuple[list[Any], Indices]:
        """The different cells among these, and for each id the place of its cell in that list."""

    def may_hold(self, ids: Indices, fragments: Iterable[str]) -> bool:
        """False only if no cell from the first of these on holds any of the lower-case fragments, in either case."""


class ListedCells:
    def __init__(self, cells: Sequence[Any]) -> None:
        self._cells = cells

    def take(self, ids: Indices) -> list[Any]:
        return list(map(self._cells.__getitem__, ids.tolist()))

    def distinct(self, ids: Indices) -> tuple[list[Any], Indices]:
        cells = self.take(ids)
        # TRUE equals 1, and a stray list has no hash.
        keys = [cell if type(cell) in (str, float) else (type(cell), id(cell)) for cell in cells]
        found = dict(zip(keys, cells, strict=True))
        places = {key: place for place, key in enumerate(found)}
        return list(found.values()), np.fromiter(map(places.__getitem__, keys), np.intp, len(keys))

    def may_hold(self, ids: Indices, fragments: Iterable[str]) -> bool:
        return True
