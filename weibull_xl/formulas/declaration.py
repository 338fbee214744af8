"""How a worksheet function is declared. The add-ins, their help and the formula reference are built from this."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from numbers import Real
from typing import Any, TypeAlias

import numpy as np

from weibull_xl.formulas.labels import Labels
from weibull_xl.stats.errors import FitError, RangeError, WeibullError

Value: TypeAlias = float | int | str
Rows: TypeAlias = list[list[Value]]
Table: TypeAlias = list[list[Any]]  # what a body returns, before its values are made fit for cells
ByLabel: TypeAlias = dict[str, Any]  # what a body returns where the rows have declared labels

NO_NUMBER = "#NUM!"
BAD_VALUE = "#VALUE!"
NOT_AVAILABLE = "#N/A"

_BASIC_KEYWORDS = ("scale", "step")  # those among the names of arguments


@dataclass(frozen=True)
class Argument:
    name: str
    help: str
    read: Callable[[Any, str], Any]  # (what the host passed, the argument's name) -> what the body takes
    optional: bool = False
    default: Any = None
    takes_range: bool = False

    @property
    def identifier(self) -> str:
        """The name in generated code."""
        return f"{self.name}_" if self.name in _BASIC_KEYWORDS else self.name

    def value(self, cells: Any) -> Any:
        if self.optional and _is_blank(cells):
            return self.default
        return self.read(cells, self.name)


@dataclass(frozen=True)
class Formula:
    name: str
    help: str  # at most 255 characters: Excel's limit in Insert Function
    arguments: tuple[Argument, ...]
    body: Callable[..., Any]
    example: tuple[Any, ...]  # arguments as a host would pass them; the docs and the add-in tests evaluate it
    labels: Labels | None  # None: it returns one value, or a range shaped like one of its arguments
    details: str

    @property
    def returns_table(self) -> bool:
        return self.labels is not None

    def __call__(self, *cells: Any) -> Value | Rows:
        """Evaluate on what a host passes. Never raises: an error comes back as text."""
        padded = cells + (None,) * (len(self.arguments) - len(cells))
        try:
            values = [argument.value(given) for argument, given in zip(self.arguments, padded, strict=True)]
            result = self.body(*values)
            if self.labels is not None:
                result = self.labels.lay_out(result)
            return [[_cell(item) for item in row] for row in result] if isinstance(result, list) else _cell(result)
        except WeibullError as error:
            code, reason = error_code(error), str(error)
        except Exception as error:  # a traceback in a cell helps nobody
            code, reason = BAD_VALUE, f"weibull_xl met an unexpected problem; please report it: {error!r}"
        return [[code, reason]] if self.returns_table else f"{code} {reason}"


FORMULAS: dict[str, Formula] = {}


def formula(
    name: str, help: str, *arguments: Argument, example: tuple[Any, ...], table: Labels | None = None, details: str = ""
) -> Callable[[Callable[..., Any]], Formula]:
    """Declare the decorated function as the body of a worksheet function."""

    def declare(body: Callable[..., Any]) -> Formula:
        FORMULAS[name] = Formula(name, help, arguments, body, example, table, details)
        return FORMULAS[name]

    return declare


def error_code(error: WeibullError) -> str:
    return NO_NUMBER if isinstance(error, FitError | RangeError) else BAD_VALUE


def _is_blank(cells: Any) -> bool:
    if isinstance(cells, list | tuple):
        return all(_is_blank(item) for item in cells)
    return cells is None or (isinstance(cells, str) and not cells.strip())


def _cell(value: Any) -> Value:
    """A value that every host can show: None is a blank, and no numpy type, NaN or infinity gets out."""
    if value is None:
        return ""
    if not isinstance(value, Real):
        return str(value)
    if isinstance(value, int | np.integer):
        return int(value)
    return float(value) if math.isfinite(value) else NO_NUMBER
