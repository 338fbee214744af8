"""How a formula becomes a function that xlwings can register, on the desktop and in xlwings Lite."""

import atexit
import inspect
import sys
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from weibull_xl.formulas.declaration import Formula, Rows, Value

Function: TypeAlias = Callable[..., Value | Rows]


def load_xlwings() -> Any:
    """The only way in which we import xlwings.

    On Windows it registers an exit hook that kills every Excel in which it sees no workbook window, whoever
    started it. `App.quit`, `App.kill` and `with App()` do the same, so they must not be used either.
    """
    try:
        import xlwings
    finally:
        if engine := sys.modules.get("xlwings._xlwindows"):
            atexit.unregister(engine.cleanup)
    return xlwings


def as_function(formula: Formula, evaluate: Function, names: Sequence[str], module: str) -> Function:
    """`evaluate`, as if defined in `module` with the formula's name and help, and these names for its arguments."""
    signature = inspect.Signature(
        [
            inspect.Parameter(
                name,
                inspect.Parameter.POSITIONAL_OR_KEYWORD,
                default=None if argument.optional else inspect.Parameter.empty,
            )
            for name, argument in zip(names, formula.arguments, strict=True)
        ]
    )

    def function(*positional: Any, **named: Any) -> Value | Rows:
        call = signature.bind(*positional, **named)
        call.apply_defaults()
        return evaluate(*call.args)

    function.__name__ = function.__qualname__ = formula.name
    function.__module__ = module
    function.__doc__ = formula.help
    function.__signature__ = signature  # type: ignore[attr-defined]
    function.__annotations__ = {}  # xlwings would take them for converters
    return function


def with_arguments(formula: Formula, function: Function) -> Function:
    """Give xlwings each argument's help, and have it pass ranges as rows and error cells as text."""
    for name, argument in zip(inspect.signature(function).parameters, formula.arguments, strict=True):
        ndim = 2 if argument.takes_range else None
        function = load_xlwings().arg(name, doc=argument.help, ndim=ndim, err_to_str=True)(function)
    return function
