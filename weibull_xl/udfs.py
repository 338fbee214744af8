"""The worksheet functions as Python functions, registered through xlwings under their worksheet names.

They can be called on any system with what xlwings would pass: a range as a list of rows, a blank as None.
"""

import sys
from typing import TYPE_CHECKING

from weibull_xl.formulas import FORMULAS
from weibull_xl.formulas.declaration import Formula, Rows, Value
from weibull_xl.registration import Function, as_function, load_xlwings, with_arguments

__all__ = list(FORMULAS)

# One longer text in an array from VBA turns the whole array into #VALUE!.
_LONGEST_TEXT_IN_ARRAY = 255


def _shortened(value: Value) -> Value:
    if isinstance(value, str) and len(value) > _LONGEST_TEXT_IN_ARRAY:
        return value[: _LONGEST_TEXT_IN_ARRAY - 3] + "..."
    return value


def _register(formula: Formula, function: Function) -> Function:
    xlwings = load_xlwings()
    from xlwings.conversion import Converter

    class ForExcel(Converter):
        @staticmethod
        def write_value(result: Value | Rows, options: object) -> Value | Rows:
            return [[_shortened(value) for value in row] for row in result] if isinstance(result, list) else result

    function = xlwings.ret(ForExcel)(with_arguments(formula, function))
    # Last, because each of the other decorators resets the category.
    return xlwings.func(category="Weibull")(function)


# Off Windows xlwings' decorators do nothing, and importing it also loads pandas and matplotlib where they exist.
_HOSTED = sys.platform == "win32" or "xlwings" in sys.modules


def _function(formula: Formula) -> Function:
    function = as_function(formula, formula, [argument.identifier for argument in formula.arguments], __name__)
    return _register(formula, function) if _HOSTED else function


globals().update({name: _function(formula) for name, formula in FORMULAS.items()})

if TYPE_CHECKING:

    def __getattr__(name: str) -> Function: ...
