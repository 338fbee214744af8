"""The probability plot, on Weibull paper.

No chart axis has Weibull's percent scale, so each gridline is a series whose name is its label. An axis's limits cannot
follow a formula either, so a live plot keeps both axes at 0 to 1 and moves the points, lines and labels instead.
"""

import math
from collections.abc import Callable
from typing import Literal

from openpyxl.chart import ScatterChart
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.layout import Layout, ManualLayout

from weibull_xl.workbooks.drawing import charts
from weibull_xl.workbooks.drawing.charts import Axis, Series
from weibull_xl.workbooks.drawing.number_formats import figure, magnitude, percent, round_figure
from weibull_xl.workbooks.drawing.terms import (
    Operand,
    Term,
    both,
    clamp,
    first_of,
    floor,
    greatest,
    if_error,
    join,
    least,
    ln,
    log10,
    term,
    when,
)
from weibull_xl.workbooks.results import Results, z_of

_OFF_PAPER = -1
_BAND_POINTS, _TIME_LINES, _TAIL_LINES = 25, 9, 4
_FRACTIONS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 0.9, 0.99)
_CROWDED_FRACTIONS = (0.3, 0.7, 0.999)  # left out where the paper is tall


class _Paper:
    """`u` runs across: log10 of the age, or in case C the time itself. `z` runs up."""

    def __init__(self, results: Results) -> None:
        keep, points, curve = results.work.keep, results.points, results.curve
        self.is_live, self.limit, self.keep = results.is_live, curve.limit, keep

        def fitted_u(fraction: float) -> Term:
            z = z_of(fraction)
            return when(curve.limit, curve.time_at(z), log10(curve.scale) + z / curve.shape / math.log(10))

        first = keep("Least u", if_error(least(self.u(points.age[0]), fitted_u(0.1)), if_error(fitted_u(0.1), 0)))
        last = keep("Greatest u", if_error(greatest(self.u(points.age[-1]), fitted_u(0.5)), first + 1))
        self.left = keep("Left edge", first - (last - first) * 0.08)
        self.right = keep("Right edge", last + (last - first) * 0.08)
        self.bottom = keep("Bottom edge", least(if_error(z_of(points.fraction[0]), 0), z_of(0.01)) - 0.2)
        self.top = keep("Top edge", greatest(if_error(z_of(points.fraction[-1]), 0), z_of(0.99)) + 0.2)
        # Over several decades, a fixed plot can leave the time scale to the chart's own log axis.
        self.draws_times = self.is_live or self.limit.value or not 2.5 < self.right.value - self.left.value < 10
        if not self.draws_times:
            self.left, self.right = floor(first), -floor(-last)

    def u(self, age: Term) -> Term:
        return when(self.limit, age, log10(age))

    def age(self, u: Term) -> Term:
        return when(self.limit, u, 10**u)

    def x(self, u: Term) -> Term:
        return if_error((u - self.left) / (self.right - self.left), _OFF_PAPER) if self.is_live else self.age(u)

    def y(self, z: Term) -> Term:
        return if_error((z - self.bottom) / (self.top - self.bottom), _OFF_PAPER) if self.is_live else z

    def time_lines(self) -> list[tuple[Term, Term]]:
        """The u and label of each: at powers of ten, or at 1, 2 and 5, or in even steps, as the width allows."""
        keep, left = self.keep, self.left
        width = keep("Width", self.right - left)
        even = keep("Even steps", when(self.limit, True, width < 0.8))
        low, high = (keep("Age at an edge", if_error(self.age(edge), 0)) for edge in (left, self.right))
        rough = keep("Rough step", if_error((high - low) / 7, 1))
        unit = keep("Step's power of ten", if_error(10 ** magnitude(rough), 1))
        step = keep("Step", unit * first_of((rough > unit * 5, 10), (rough > unit * 2, 5), otherwise=2))
        decades = keep("Decades in a step", floor(width / 7.5) + 1)
        lines = []
        for slot in range(_TIME_LINES):
            third = keep("Third of a decade", floor(left * 3) + slot)
            rest = third - floor(third / 3) * 3
            age = first_of(
                (even, (floor(low / step) + (slot + 1)) * step),
                (width < 2.6, 10 ** floor(third / 3) * (rest * rest + 1)),
                otherwise=10 ** ((floor(left / decades) + (slot + 1)) * decades),
            )
            age = keep("Age of a gridline", if_error(age, 0))
            places = if_error(when(even, magnitude(age) - magnitude(step), 0), 0)
            lines.append((keep("Its u", if_error(self.u(age), left)), round_figure(age, places)))
        return lines

    def fraction_lines(self) -> list[tuple[Term, Term]]:
        roomy = self.bottom > -8
        decades = self.keep("Decades in a tail step", floor((-self.bottom / math.log(10) - 2) / (_TAIL_LINES + 1)) + 1)
        tail = [10 ** (-2 - decades * slot) for slot in range(1, _TAIL_LINES + 1)]
        return [
            *((ln(fraction), join(round_figure(fraction * 100, 0), "%")) for fraction in tail),
            *((z_of(fraction), percent(term(fraction))) for fraction in _FRACTIONS),
            *((when(roomy, z_of(fraction), self.top), percent(term(fraction))) for fraction in _CROWDED_FRACTIONS),
        ]


def probability_plot(results: Results) -> ScatterChart:
    paper, work, points = _Paper(results), results.work, results.points
    series = _gridlines(results, paper, paper.fraction_lines(), "l")
    if paper.draws_times:
        series += _gridlines(results, paper, paper.time_lines(), "b")
    series += _fitted_lines(results, paper)
    across = work.column("Point x", [if_error(paper.x(paper.u(age)), paper.x(paper.left)) for age in points.age])
    up = work.column("Point y", [if_error(paper.y(z_of(part)), paper.y(paper.bottom - 9)) for part in points.fraction])
    series.append(Series("Failures", across, up, charts.DOTS))

    log = not (paper.is_live or paper.limit.value)
    x = Axis(
        _time_title(results), log, (paper.x(paper.left).value, paper.x(paper.right).value), drawn=paper.draws_times
    )
    y = Axis("Fraction failed", limits=(paper.y(paper.bottom).value, paper.y(paper.top).value), drawn=True)
    chart = charts.scatter("Weibull probability plot", x, y, series)
    # The labels are not the axes' own, so the chart would leave no room for them.
    chart.layout = Layout(ManualLayout("inner", "edge", "edge", x=0.135, y=0.095, w=0.815, h=0.7))
    if not paper.draws_times:
        chart.x_axis.minorGridlines = ChartLines(charts.line_of(charts.FINE_GRID))
    return chart


def _time_title(results: Results) -> str:
    if results.is_live:
        return "Time less the threshold (log scale); in case C, the time itself"
    if results.curve.limit.value:
        return "Time (even scale, as the case C limit needs)"
    threshold = results.curve.location
    if threshold.value == 0:
        return "Time (log scale)"
    return f"Time less the threshold of {figure(threshold, results.digits).value} (log scale)"


def _gridlines(
    results: Results, paper: _Paper, lines: list[tuple[Term, Term]], side: Literal["l", "b"]
) -> list[Series]:
    """A line beyond the paper lies on its edge, without a label."""
    place: Callable[[Term], Term]
    if side == "l":
        low, high, place, ends = paper.bottom, paper.top, paper.y, [paper.x(paper.left), paper.x(paper.right)]
    else:
        low, high, place, ends = paper.left, paper.right, paper.x, [paper.y(paper.bottom), paper.y(paper.top)]
    if paper.is_live:
        ends = [term(0), term(1)]
    else:
        lines = [(at, label) for at, label in lines if low.value < at.value < high.value]
    work = results.work
    labelled = results.fitted if side == "b" else True
    labels = work.column("Label", [when(both(labelled, at > low, at < high), label, " ") for at, label in lines])
    along = work.column("Gridline at", [place(clamp(at, low, high)) for at, _ in lines for _end in ends])
    between = work.column("Gridline ends", ends)
    series = []
    for line in range(len(lines)):
        at = along.part(2 * line, 2)
        x, y = (between, at) if side == "l" else (at, between)
        series.append(Series(labels.part(line, 1), x, y, charts.GRID, side))
    return series


def _fitted_lines(results: Results, paper: _Paper) -> list[Series]:
    work, curve = results.work, results.curve
    steps = [paper.left + (paper.right - paper.left) * (at / (_BAND_POINTS - 1)) for at in range(_BAND_POINTS)]
    steps = work.steps("Band u", steps)
    times = [if_error(when(curve.limit, u, curve.location + 10**u), 0) for u in steps]
    band = results.with_bounds("WEIBULL_RELIABILITY", results.as_range("Band time", times), length=_BAND_POINTS)
    across = work.column("Band x", list(map(paper.x, steps)))

    def line(name: str, heights: list[Operand], look: charts.Look) -> Series:
        # The chart clips what lies beyond the paper.
        shown = (clamp(if_error(z, paper.bottom - 9), paper.bottom - 9, paper.top + 9) for z in heights)
        return Series(name, across, work.column("Line y", list(map(paper.y, shown))), look)

    def bound(column: str) -> list[Operand]:
        reliabilities = (band.at(row, column) for row in range(_BAND_POINTS))
        return [when(chance.equals(0), 7, ln(-ln(chance))) for chance in reliabilities]

    straight = (
        when(curve.limit, curve.z(u), curve.shape * (u * math.log(10) - ln(curve.scale))) for u in steps
    )  # from u itself, because a time just above the threshold loses digits
    fitted = line("Fitted Weibull", list(straight), charts.LINE)
    if not paper.is_live and band.failed.value:
        return [fitted]
    name = "Confidence bounds" if paper.is_live else f"{percent(results.inputs.confidence).value} confidence bounds"
    return [fitted, line(name, bound("Lower"), charts.DASHES), line("", bound("Upper"), charts.DASHES)]
