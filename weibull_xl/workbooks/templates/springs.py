"""springs.xlsx: Lockhart & Stephens' first example, which is case A."""

from weibull_xl.workbooks.drawing.book import Book
from weibull_xl.workbooks.templates.formula_sheet import add_formula_sheet
from weibull_xl.workbooks.templates.published import add_example, lockhart_comparison

_FLAT_PEAK = "Differs by one in the last printed digit. The peak is very flat, and ours is the exact maximum."


def build() -> Book:
    book = Book("Weibull analysis of springs", is_output=False)
    printed = ("2.38", "78.23", "99.02", "0.260", "0.041", "0.040")
    add_example(
        book, "Springs", "springs", [lockhart_comparison(printed, {"Scale": _FLAT_PEAK, "Threshold": _FLAT_PEAK})]
    )
    add_formula_sheet(book, "springs", "Life", (0.1, "The B10 life"), (120, "Reliability at 120"))
    return book
