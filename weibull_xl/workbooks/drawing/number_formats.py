"""Numbers for people to read, at any magnitude: as number formats for cells, and as text for sentences.

The sentences avoid TEXT(), whose format codes depend on the reader's language.
"""

import math

from weibull_xl.workbooks.drawing.terms import (
    Operand,
    Term,
    absolute,
    either,
    first_of,
    fixed,
    floor,
    greatest,
    is_number,
    join,
    log10,
    middle,
    rounded,
    term,
    upper,
    when,
)

DIGITS = 4
MOST_PLACES = 9
SMALLEST_PLAIN, LARGEST_PLAIN = 1e-4, 1e10
SCIENTIFIC = "0.000E+00"
P_VALUE = '[<0.001]"< 0.001";0.000'
CHANCE = "[>0.9999]0.0000%;[<0.0001]0.0000%;0.00%"


def with_places(places: int) -> str:
    return "#,##0" + ("." + "0" * places if places else "")


def number_format(value: object, digits: int = DIGITS) -> str:
    if not isinstance(value, int | float) or value == 0:
        return "General"
    if not SMALLEST_PLAIN <= abs(value) < LARGEST_PLAIN:
        return f"0.{'0' * (digits - 1)}E+00"
    return with_places(min(max(digits - 1 - math.floor(math.log10(abs(value))), 0), MOST_PLACES))


def magnitude(value: Term) -> Term:
    return floor(log10(absolute(value)) + 1e-9)


def figure(value: Term, digits: Operand = DIGITS) -> Term:
    """A number to `digits` significant digits. Text, such as "unbounded", stays as it is."""
    places = term(digits) - 1
    return when(is_number(value), _figure(value, fixed(value / 10 ** magnitude(value), places), places), value)


def round_figure(value: Term, places: Operand) -> Term:
    """A round number, such as an axis label, whose last digit is `places` after its first."""
    return _figure(value, rounded(value / 10 ** magnitude(value), places), places)


def _figure(value: Term, mantissa: Term, places: Operand) -> Term:
    extreme = either(absolute(value) < SMALLEST_PLAIN * 0.999, absolute(value) > LARGEST_PLAIN)
    return first_of(
        (value.equals(0), "0"),
        (extreme, join(mantissa, "E", magnitude(value))),
        otherwise=fixed(value, greatest(0, places - magnitude(value))),
    )


def percent(fraction: Term, places: int = 4) -> Term:
    return join(rounded(fraction * 100, places), "%")


def p_equals(p_value: Term) -> Term:
    return when(p_value < 0.001, "p < 0.001", join("p = ", fixed(p_value, when(p_value < 0.1, 3, 2))))


def as_sentence(reason: Term) -> Term:
    """An error's reason starts in lower case and has no stop."""
    return join(upper(middle(reason, 1, 1)), middle(reason, 2, 2000), ".")
