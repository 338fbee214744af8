"""How findings on test data state a bound, a test and a JSON value."""

import math
from typing import Any

from weibull_xl.stats.models.regression.chi_square import ChiSquareTest
from weibull_xl.stats.weibull.bounds import Interval
from weibull_xl.workbooks.drawing.number_formats import DIGITS, p_equals
from weibull_xl.workbooks.drawing.terms import Term
from weibull_xl.workbooks.quantity import written


def shown(value: float | None, digits: int = DIGITS) -> str:
    return "" if value is None else written(value, digits)


def span(interval: Interval, confidence: float, digits: int = DIGITS) -> str:
    return f"{confidence * 100:g}% bounds {shown(interval.lower, digits)} to {shown(interval.upper, digits)}"


def with_span(interval: Interval, confidence: float, suffix: str = "", digits: int = DIGITS) -> str:
    return f"{shown(interval.estimate, digits)}{suffix} ({span(interval, confidence, digits)})"


def p_of(test: ChiSquareTest | None) -> str:
    return str(p_equals(Term(test.p_value)).value) if test else "cannot be tested"


def finite(value: float | None) -> float | None:
    return value if value is not None and math.isfinite(value) else None


def as_values(name: str, interval: Interval | None) -> dict[str, Any]:
    ends = (interval.estimate, interval.lower, interval.upper) if interval else (None, None, None)
    return dict(zip((name, f"{name}_lower", f"{name}_upper"), map(finite, ends), strict=True))
