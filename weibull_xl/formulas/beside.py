"""Arguments for ranges that lie row by row beside `data`. The body lines them up with `read_beside`."""

from dataclasses import replace
from typing import Any

from weibull_xl.formulas.arguments import DATA
from weibull_xl.formulas.declaration import Argument


def _as_given(cells: Any, name: str) -> Any:
    return cells


DATA_CELLS = replace(DATA, read=_as_given)


def beside(name: str, holds: str, optional: bool = False) -> Argument:
    help = f"{holds}, row by row beside the data. Include the heading in both ranges or in neither."
    return Argument(name, help, _as_given, optional=optional, takes_range=True)
