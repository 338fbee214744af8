"""The worksheet functions as a plugin for xlwings Lite, which runs them in Excel for Mac, the web and Windows.

Lite finds this module through the entry point `xlwings_lite`, and brings its own xlwings.
"""

from typing import Any

from weibull_xl.formulas import FORMULAS
from weibull_xl.formulas.declaration import BAD_VALUE, NO_NUMBER, NOT_AVAILABLE, Formula, Rows, Value
from weibull_xl.registration import Function, as_function, load_xlwings, with_arguments

__all__ = list(FORMULAS)


def _as_on_the_desktop(cells: Any) -> Any:
    """JavaScript's whole numbers arrive as int, and its null as Pyodide's JsNull in older versions of xlwings."""
    if isinstance(cells, list):
        return [_as_on_the_desktop(cell) for cell in cells]
    if type(cells) is int:
        return float(cells)
    return None if type(cells).__name__ == "JsNull" else cells


def _for_lite(value: Value) -> Value:
    """Only an error's exact text becomes a real error, so a reason after it must go."""
    code = value.partition(" ")[0] if isinstance(value, str) else ""
    return code if code in (NO_NUMBER, BAD_VALUE, NOT_AVAILABLE) else value


def _register(formula: Formula) -> Function:
    def evaluate(*cells: Any) -> Value | Rows:
        result = formula(*map(_as_on_the_desktop, cells))
        return (
            [[_for_lite(value) for value in row] for row in result] if isinstance(result, list) else _for_lite(result)
        )

    function = as_function(formula, evaluate, [argument.name for argument in formula.arguments], __name__)
    return load_xlwings().func(with_arguments(formula, function))


globals().update({name: _register(formula) for name, formula in FORMULAS.items()})
