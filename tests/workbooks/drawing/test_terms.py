import pytest

from weibull_xl.workbooks.drawing.number_formats import figure, number_format, p_equals, round_figure
from weibull_xl.workbooks.drawing.terms import Error, Term, fixed, if_error, join, ln, rounded, when

A, B = Term(6.0, "A1"), Term(2.0, "B1")


@pytest.mark.parametrize(
    ("built", "formula", "value"),
    [
        (A - (B - 1), "A1-(B1-1)", 5),
        ((A + B) * 2, "(A1+B1)*2", 16),
        (A / (B * 3), "A1/(B1*3)", 1),
        (-(B**2), "0-B1^2", -4),  # a spreadsheet reads -B1^2 as 4
        (A * -1.5, "A1*(-1.5)", -9),
        (join('say "', A + 1), '"say """&A1+1', 'say "7'),
        (when(A > B, "yes", 1e-20), 'IF(A1>B1,"yes",1E-20)', "yes"),
        (if_error(ln(B - A), 0), "IFERROR(LN(B1-A1),0)", 0),
    ],
)
def test_a_formula_and_its_value(built, formula, value):
    assert (built.formula, built.value) == (formula, value)


def test_constants_leave_no_formula():
    built = when(Term(2) > 1, join("n = ", Term(3) * 4), A)
    assert (built.formula, built.value) == (None, "n = 12")


def test_a_spreadsheets_rules_for_text_blanks_errors_and_halves():
    assert (Term("unbounded") > 1e300).value is True
    assert (Term("") + 1).value == Error("#VALUE!")
    assert (Term(None) + 1).value == 1
    assert join("x", Term(1) / 0).value == Error("#DIV/0!")
    assert (rounded(2.5, 0).value, fixed(1234.565, 2).value) == (3, "1,234.57")


def test_a_long_text_is_split_for_excel():
    assert max(map(len, join(A, "x" * 600).formula.split('"'))) <= 255


def test_a_term_is_no_python_condition():
    with pytest.raises(TypeError):
        bool(A > 1)


@pytest.mark.parametrize(
    ("value", "text", "code"),
    [
        (0.46342, "0.4634", "#,##0.0000"),
        (-60.7391, "-60.74", "#,##0.00"),
        (22533.4, "22,533", "#,##0"),
        (3.41349e-10, "3.413E-10", "0.000E+00"),
        (1.2e14, "1.200E14", "0.000E+00"),
        (0.0, "0", "General"),
        ("unbounded", "unbounded", "General"),
    ],
)
def test_figures_at_any_magnitude(value, text, code):
    assert (figure(Term(value)).value, number_format(value)) == (text, code)


def test_round_figures_and_p_values():
    assert [round_figure(Term(value), 0).value for value in (0.002, 5000, 2e-9)] == ["0.002", "5,000", "2E-9"]
    assert [p_equals(Term(p)).value for p in (0.0004, 0.0491, 0.66)] == ["p < 0.001", "p = 0.049", "p = 0.66"]
