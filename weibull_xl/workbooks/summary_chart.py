"""The chart that compares samples by their B10 lives."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from openpyxl.chart import LineChart
from openpyxl.chart.data_source import AxDataSource, NumDataSource, NumRef, StrRef
from openpyxl.chart.error_bar import ErrorBars
from openpyxl.chart.series import Series, SeriesLabel

from weibull_xl.workbooks.drawing import charts, styles
from weibull_xl.workbooks.drawing.book import Sheet
from weibull_xl.workbooks.drawing.charts import Axis
from weibull_xl.workbooks.drawing.page import WIDTH, Page
from weibull_xl.workbooks.drawing.workings import Workings

MOST_COMPARED = 40
_LONGEST_NAME, _CHART_ROWS = 28, 24


class Life(NamedTuple):
    name: str
    estimate: float
    lower: float | None
    upper: float | None


def add_comparison(sheet: Sheet, hidden: Sheet, lives: Sequence[Life], level: str, are_lives: bool) -> None:
    shown = sorted(lives, key=lambda life: life.estimate)[:MOST_COMPARED]
    page, order = Page(sheet), "shortest" if are_lives else "least"
    page.title("B10 lives compared" if are_lives else "B10 values compared")
    mark = "age by which 10% of a sample fail" if are_lives else "value that 10% of a sample lie below"
    cut = f" These are the {len(shown)} {order} of {len(lives):,}." if len(lives) > len(shown) else ""
    page.text(
        f"Each mark is the {mark}, and its bar spans the {level} bounds; a side without a "
        f"bound has no bar, and a very long bar is cut off. "
        f"Compare only samples that are measured in the same unit.{cut}",
        styles.SMALL,
    )
    page.row += 1
    page.chart(_chart(Workings(hidden), shown, "B10 life" if are_lives else "B10", order), 0, WIDTH, _CHART_ROWS)
    page.row += _CHART_ROWS
    page.finish()


def _limits(estimates: list[float], low: float, high: float) -> tuple[float, float]:
    """Round limits that hold the bars, unless a very long one would flatten all the rest."""
    reach = 2 * max(map(abs, estimates)) or 1.0
    low, high = min(0, max(low, min(estimates) - reach)), max(0, min(high, max(estimates) + reach))
    step = charts.round_step((high - low) / 8 or 1)
    return step * math.floor(low / step), step * (math.floor(high / step) + 1)


def _chart(work: Workings, lives: Sequence[Life], name: str, order: str) -> LineChart:
    def numbers(title: str, values: list[float]) -> NumDataSource:
        return NumDataSource(NumRef(work.column(title, values).charted()))

    def end(life: Life, bound: float | None) -> float:
        return life.estimate if bound is None or math.isinf(bound) else bound

    lows, highs = [end(life, life.lower) for life in lives], [end(life, life.upper) for life in lives]
    names = [life.name if len(life.name) <= _LONGEST_NAME else life.name[: _LONGEST_NAME - 1] + "…" for life in lives]
    bars = ErrorBars(
        errDir="y",
        errBarType="both",
        errValType="cust",
        noEndCap=False,
        plus=numbers("Above", [high - life.estimate for life, high in zip(lives, highs, strict=True)]),
        minus=numbers("Below", [life.estimate - low for life, low in zip(lives, lows, strict=True)]),
        spPr=charts.line_of(charts.Look(styles.ORANGE, 1.5)),
    )
    # The schema's order: openpyxl would write minus before plus.
    vars(bars)["__elements__"] = ("errDir", "errBarType", "errValType", "noEndCap", "plus", "minus", "spPr")
    estimates = work.column("B10", [life.estimate for life in lives])
    series = Series(
        tx=SeriesLabel(v="B10"),
        cat=AxDataSource(strRef=StrRef(work.column("Sample", names).charted())),
        val=NumDataSource(NumRef(estimates.charted())),
        errBars=bars,
    )
    charts.give_look(series, charts.MARK)
    y = Axis(name, limits=_limits(estimates.values, min(lows), max(highs)), format=charts.labels_for(estimates))
    if min(lows) > 0 and max(highs) > 100 * min(lows):
        y = Axis(f"{name} (log scale)", True, charts.whole_decades(min(lows), max(highs)))
    chart = LineChart(varyColors=False)
    charts.dress(chart, f"{name} with its bounds, {order} first", Axis("Sample"), y)
    chart.y_axis.crossBetween = "between"
    chart.series, chart.legend = [series], None
    return chart
