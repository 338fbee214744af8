import pytest

from tests.workbooks.support import charts as charts_in
from tests.workbooks.support import height_on_paper, named_series
from weibull_xl.workbooks.drawing import charts
from weibull_xl.workbooks.drawing.book import Book
from weibull_xl.workbooks.drawing.page import Page
from weibull_xl.workbooks.drawing.traces import Trace, steps
from weibull_xl.workbooks.drawing.weibull_paper import weibull_paper
from weibull_xl.workbooks.drawing.workings import Workings


def test_points_lie_at_their_values_and_heights_and_those_without_a_place_are_left_out():
    book = Book("Paper")
    page, work = Page(book.sheet("Page")), Workings(book.sheet("Hidden"))
    dots = Trace("Seal", [0, 10, 40, 90, 120], [0.01, 0.1, 0.5, 0.9, 1], charts.looks(0).dots)
    ticks = Trace("Suspensions", [200], 0, charts.SUSPENSIONS)
    page.chart(weibull_paper(work, "Modes", "Age", [dots], ticks=ticks), 0, 6, 16)
    lines = named_series(charts_in(book.to_bytes())["Modes"])
    assert lines["Seal"][0] == pytest.approx([10, 40, 90])
    assert lines["Seal"][1] == pytest.approx(height_on_paper([0.1, 0.5, 0.9]))
    assert [lines["50%"][1][0], lines["200"][0][0]] == pytest.approx([lines["Seal"][1][1], 200])
    assert lines["Suspensions"][1] < height_on_paper(0.01)


def test_a_staircase_steps_at_each_value():
    stairs = steps("", [2, 5], [0.6, 0.1], charts.LINE, start=(0, 1))
    assert list(zip(stairs.x, stairs.y, strict=True)) == [(0, 1), (2, 1), (2, 0.6), (5, 0.6), (5, 0.1)]
