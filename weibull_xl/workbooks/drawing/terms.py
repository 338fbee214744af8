"""Spreadsheet expressions that know their own value.

A term built from constants alone is a constant, so one layout gives a report its plain values and a template its
formulas, each with the value that a spreadsheet would calculate.
"""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any, TypeAlias

Operand: TypeAlias = "Term | float | str"

_LONGEST_LITERAL = 250  # Excel refuses a formula with a text of over 255 characters
_COMPARE, _JOIN, _ADD, _MULTIPLY, _POWER, _ATOM = range(6)


@dataclass(frozen=True)
class Error:
    code: str


NOT_AVAILABLE, NO_NUMBER, BAD_VALUE = Error("#N/A"), Error("#NUM!"), Error("#VALUE!")


class Term:
    """`formula` is None for a constant. A blank cell's `value` is None, and a range's is a list."""

    __slots__ = ("binding", "formula", "value")

    def __init__(self, value: Any, formula: str | None = None, binding: int = _ATOM) -> None:
        self.value, self.formula, self.binding = value, formula, binding

    def __bool__(self) -> bool:
        raise TypeError("a term can change with the data; use when()")

    def __add__(self, other: Operand) -> "Term":
        return _infix("+", _ADD, _add, self, other)

    def __radd__(self, other: Operand) -> "Term":
        return _infix("+", _ADD, _add, other, self)

    def __sub__(self, other: Operand) -> "Term":
        return _infix("-", _ADD, _subtract, self, other)

    def __rsub__(self, other: Operand) -> "Term":
        return _infix("-", _ADD, _subtract, other, self)

    def __mul__(self, other: Operand) -> "Term":
        return _infix("*", _MULTIPLY, _multiply, self, other)

    def __rmul__(self, other: Operand) -> "Term":
        return _infix("*", _MULTIPLY, _multiply, other, self)

    def __truediv__(self, other: Operand) -> "Term":
        return _infix("/", _MULTIPLY, _divide, self, other)

    def __rtruediv__(self, other: Operand) -> "Term":
        return _infix("/", _MULTIPLY, _divide, other, self)

    def __pow__(self, other: Operand) -> "Term":
        return _infix("^", _POWER, _power, self, other)

    def __rpow__(self, other: Operand) -> "Term":
        return _infix("^", _POWER, _power, other, self)

    def __neg__(self) -> "Term":
        return 0 - self

    def __lt__(self, other: Operand) -> "Term":
        return _infix("<", _COMPARE, _less, self, other)

    def __gt__(self, other: Operand) -> "Term":
        return _infix(">", _COMPARE, _greater, self, other)

    def equals(self, other: Operand) -> "Term":
        return _infix("=", _COMPARE, _equal, self, other)


def term(operand: Any) -> Term:
    return operand if isinstance(operand, Term) else Term(operand)


def _written(part: Term, binding: int = _COMPARE) -> str:
    if part.formula is not None:
        return part.formula if part.binding >= binding else f"({part.formula})"
    value = part.value
    if isinstance(value, str):
        pieces = [value[start : start + _LONGEST_LITERAL] for start in range(0, len(value) or 1, _LONGEST_LITERAL)]
        return "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces)
    if isinstance(value, Error):
        return value.code
    written = "" if value is None else str(value).upper().removesuffix(".0")
    return f"({written})" if written.startswith("-") and binding > _COMPARE else written


def _infix(sign: str, binding: int, compute: Callable[..., Any], left: Operand, right: Operand) -> Term:
    a, b = term(left), term(right)
    value = compute(a.value, b.value)
    if a.formula is None and b.formula is None:
        return Term(value)
    return Term(value, _written(a, binding) + sign + _written(b, binding + 1), binding)


def function(name: str, compute: Callable[..., Any]) -> Callable[..., Term]:
    """The worksheet function `name`, which `compute` mirrors."""

    def call(*operands: Any) -> Term:
        parts = [term(operand) for operand in operands]
        value = compute(*[part.value for part in parts])
        if all(part.formula is None for part in parts):
            return Term(value)
        return Term(value, f"{name}({','.join(map(_written, parts))})")

    return call


def numeric(compute: Callable[..., Any]) -> Callable[..., Any]:
    """With a spreadsheet's rules: an error passes through, text is an error, and a blank is zero."""

    def guarded(*values: Any) -> Any:
        for value in values:
            if isinstance(value, Error | str):
                return value if isinstance(value, Error) else BAD_VALUE
        try:
            result = compute(*[value or 0 for value in values])
        except ZeroDivisionError:
            return Error("#DIV/0!")
        except (ValueError, OverflowError):
            return NO_NUMBER
        return NO_NUMBER if isinstance(result, float) and not math.isfinite(result) else result

    return guarded


def _passing_errors(compute: Callable[..., Any]) -> Callable[..., Any]:
    return lambda *values: next((value for value in values if isinstance(value, Error)), None) or compute(*values)


def _comparison(compare: Callable[[Any, Any], bool]) -> Callable[..., Any]:
    def ordered(value: Any, other: Any) -> tuple[bool, Any]:
        """Any text is above any number, and letter case does not count."""
        if value is None:
            value = "" if isinstance(other, str) else 0
        return (True, value.lower()) if isinstance(value, str) else (False, value)

    return _passing_errors(lambda a, b: compare(ordered(a, b), ordered(b, a)))


def _as_text(value: Any) -> str:
    return value if isinstance(value, str) else "" if value is None else f"{value:.15g}".upper()


def _textual(compute: Callable[..., Any]) -> Callable[..., Any]:
    return _passing_errors(lambda first, *others: compute(_as_text(first), *others))


def _round(value: float, places: float) -> Decimal:
    return Decimal(f"{value:.15g}").quantize(Decimal(1).scaleb(-int(places)), ROUND_HALF_UP, Context(prec=500)) + 0


def _if_error(value: Any, fallback: Any) -> Any:
    if isinstance(value, list):
        return [_if_error(item, fallback) for item in value]
    return fallback if isinstance(value, Error) else value


def _gamma_cdf(x: float, shape: float, scale: float, _cumulative: bool) -> float:
    from scipy.special import gammainc

    return float(gammainc(shape, x / scale))


_add, _subtract, _multiply, _divide, _power = map(
    numeric, (operator.add, operator.sub, operator.mul, operator.truediv, math.pow)
)
_less, _greater, _equal = map(_comparison, (operator.lt, operator.gt, operator.eq))
_concatenate = _textual(lambda a, b: a + _as_text(b))
_if = function("IF", lambda test, yes, no: test if isinstance(test, Error) else yes if test else no)

absolute = function("ABS", numeric(abs))
exp = function("EXP", numeric(math.exp))
ln = function("LN", numeric(math.log))
log10 = function("LOG10", numeric(math.log10))
floor = function("INT", numeric(math.floor))
rounded = function("ROUND", numeric(lambda value, places: float(_round(value, places))))
fixed = function("FIXED", numeric(lambda value, places: f"{_round(value, places):,f}"))
least = function("MIN", numeric(min))
greatest = function("MAX", numeric(max))
log_gamma = function("GAMMALN", numeric(math.lgamma))
gamma_cdf = function("GAMMADIST", numeric(_gamma_cdf))
both = function("AND", numeric(lambda *tests: all(tests)))
either = function("OR", numeric(lambda *tests: any(tests)))
is_error = function("ISERROR", lambda value: isinstance(value, Error))
is_number = function("ISNUMBER", lambda value: isinstance(value, int | float) and not isinstance(value, bool))
if_error = function("IFERROR", _if_error)
trim = function("TRIM", _textual(lambda text: " ".join(filter(None, text.split(" ")))))
lower = function("LOWER", _textual(str.lower))
upper = function("UPPER", _textual(str.upper))
middle = function("MID", _textual(lambda text, start, length: text[start - 1 : start - 1 + length]))
largest = function("MAX", lambda values: max((v for v in values if isinstance(v, int | float)), default=0))
smallest = function("MIN", lambda values: min((v for v in values if isinstance(v, int | float)), default=0))
count = function("COUNT", lambda values: sum(isinstance(value, int | float) for value in values))
count_filled = function("COUNTA", lambda rows: sum(cell is not None for row in rows for cell in row))
position = function(
    "MATCH", lambda wanted, values, _exact: values.index(wanted) + 1 if wanted in values else NOT_AVAILABLE
)
index = function("INDEX", _passing_errors(lambda values, at: values[int(at) - 1] if 0 < at <= len(values) else ""))


def when(test: Term, yes: Any, no: Any = "") -> Term:
    if test.formula is None and not isinstance(test.value, Error):
        return term(yes if test.value else no)
    return _if(test, yes, no)


def first_of(*cases: tuple[Term, Any], otherwise: Any = "") -> Term:
    """The result of the first case whose test holds."""
    result = term(otherwise)
    for test, outcome in reversed(cases):
        result = when(test, outcome, result)
    return result


def join(first: Operand, *others: Operand) -> Term:
    result = term(first)
    for other in others:
        result = _infix("&", _JOIN, _concatenate, result, other)
    return result


def lines(first: Term, *others: Term) -> Term:
    """After the first, an empty one takes no line."""
    is_constant = all(line.formula is None for line in (first, *others))
    new_line = Term("\n", None if is_constant else "CHAR(10)")
    return join(first, *(when(line.equals(""), "", join(new_line, line)) for line in others))


def clamp(value: Term, low: Operand, high: Operand) -> Term:
    return greatest(low, least(high, value))
