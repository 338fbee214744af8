"""Times with a mark or a unit in the same cell: 1100*, (1100), 1100 S, 5 h."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

import numpy as np

from weibull_xl.reading.cells.grid import Grid
from weibull_xl.reading.cells.kinds import Kind, classify, label, quoted
from weibull_xl.reading.cells.numerals import tidy
from weibull_xl.reading.vocabulary import folded, times
from weibull_xl.stats.errors import DataError

_AFFIXED = re.compile(r"([*(]?)(\d[\d.,]{0,20}) ?([*†)]|\([FS]\)|[^\W\d_]{1,12}|)(\+?)")
_MARKS = {"*", "†", "()", "F", "S"}
_BARE = "blank"  # as --failed and --running name it
_MOST_OTHER_TEXTS = 20  # headings, titles and footers


@dataclass(frozen=True)
class Affixed:
    """A column's cells with an affix: for each row, the affix and the cell without it."""

    index: int
    cells: dict[int, tuple[str, str]]
    quotes: frozenset[str]  # as a message shows them
    has_bare: bool

    @property
    def affixes(self) -> set[str]:
        return {affix for affix, _ in self.cells.values()}

    @property
    def unit(self) -> str:
        first, *others = self.affixes
        return first if not (others or self.has_bare or first in _MARKS) and folded(first) in times.UNITS else ""


def is_affixed(text: str) -> bool:
    found = _AFFIXED.fullmatch(tidy(text))
    return bool(found and (found[3] in _MARKS or folded(found[3]) in times.UNITS))


def affixed_columns(grid: Grid) -> Iterator[Affixed]:
    """Those with one unit throughout, or with marks."""
    for index in range(grid.width):
        cells, quotes = {}, set()
        for seen, row in enumerate(np.flatnonzero(grid.kind[:, index] == Kind.TEXT).tolist()):
            cell = grid.cell(row, index)
            found = _AFFIXED.fullmatch(tidy(label(cell)))
            if found and classify(found[2])[0] == Kind.NUMERAL:
                affix = found[1] + found[3]
                cells[row] = affix.strip("()") or affix, found[2] + found[4]
                quotes.add(quoted(cell))
            elif seen - len(cells) > _MOST_OTHER_TEXTS:
                break
        if cells:
            column = Affixed(index, cells, frozenset(quotes), bool(grid.numeric[:, index].any()))
            if column.unit or column.affixes <= _MARKS:
                yield column


def _running_marks(grid: Grid, column: Affixed, failed: Collection[str], running: Collection[str]) -> set[str]:
    present = column.affixes | ({_BARE} if column.has_bare else set())
    if named := present & set(running):
        return named
    if named := present & set(failed):
        return present - named
    if present in ({"F", "S"}, {_BARE, "S"}):
        return {"S"}
    row, (mark, _) = next(iter(column.cells.items()))
    every = " ".join(f'--failed "{each}"' for each in sorted(present))
    raise DataError(
        f"{grid.where(row, column.index)} is {quoted(grid.cell(row, column.index))}, a number with a mark; "
        f'if the mark means not failed, give --running "{mark}"; if only those failed, give --failed "{mark}"; '
        f"if all failed, give {every}"
    )


def without_affixes(
    grid: Grid, columns: Collection[Affixed], failed: Collection[str], running: Collection[str]
) -> tuple[Grid, list[str]]:
    """The grid with those cells as numbers or suspensions, and notes that say so. Raises where a mark is in doubt."""
    kind, value, mark = grid.kind.copy("F"), grid.value.copy("F"), grid.mark.copy("F")
    if len(units := sorted({column.unit for column in columns} - {""})) > 1:
        raise DataError(f"its columns are in different units ({', '.join(units)}); convert the times to one of them")
    notes = [f"Every value has the unit {quoted(unit)} in its cell." for unit in units]
    for column in columns:
        stopped = set() if column.unit else _running_marks(grid, column, failed, running)
        if _BARE in stopped:
            kind[grid.numeric[:, column.index], column.index] = Kind.SUSPENSION
        for row, (affix, text) in column.cells.items():
            at = row, column.index
            kind[at], value[at], mark[at] = classify(text.rstrip("+") + "+" if affix in stopped else text)
        for each in sorted(stopped):
            notes.append(f"A value {'with no mark' if each == _BARE else 'marked ' + each} is a suspension.")
    return replace(grid, kind=kind, value=value, mark=mark), list(dict.fromkeys(notes))
