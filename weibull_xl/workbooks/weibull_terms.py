"""The WEIBULL formulas as terms: each is calculated by the very function that the add-ins call."""

from typing import Any

from weibull_xl.formulas import FORMULAS
from weibull_xl.formulas.declaration import BAD_VALUE, NO_NUMBER, NOT_AVAILABLE
from weibull_xl.workbooks.drawing.terms import Error, Term, function


def _as_cell(value: Any) -> Any:
    code = value.partition(" ")[0] if isinstance(value, str) else None
    return Error(code) if code in (BAD_VALUE, NO_NUMBER, NOT_AVAILABLE) else value


def call(name: str, *arguments: Any) -> Term:
    """An argument of None is left out."""

    def calculate(*values: Any) -> Any:
        result = FORMULAS[name](*values)
        return [list(map(_as_cell, row)) for row in result] if isinstance(result, list) else _as_cell(result)

    return function(name, calculate)(*arguments)
