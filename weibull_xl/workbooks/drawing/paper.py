"""A sheet of Weibull paper, in terms.

No chart axis has Weibull's percent scale, so each gridline is a series whose name is its label. An axis's limits cannot
follow a formula either, so a live plot keeps both axes at 0 to 1 and moves the points, lines and labels instead.
"""

import math
from collections.abc import Callable, Sequence
from typing import Literal

from openpyxl.chart import ScatterChart
from openpyxl.chart.layout import Layout, ManualLayout

from weibull_xl.workbooks.drawing import charts
from weibull_xl.workbooks.drawing.charts import Axis, Series
from weibull_xl.workbooks.drawing.number_formats import magnitude, percent, round_figure
from weibull_xl.workbooks.drawing.terms import (
    Operand,
    Term,
    absolute,
    both,
    clamp,
    first_of,
    floor,
    greatest,
    if_error,
    is_number,
    join,
    ln,
    log10,
    term,
    when,
)
from weibull_xl.workbooks.drawing.workings import Column, Workings

LEFT, RIGHT = -1, 2  # places off the paper, in its widths; the chart clips what lies there
OFF_PAPER = 9  # likewise in height
MARGIN = 0.06
_TAIL_LINES = 4
_FRACTIONS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 0.9, 0.99)
_CROWDED_FRACTIONS = (0.3, 0.7, 0.999)  # left out where the paper is tall
_LEGEND_LETTERS = 105  # in a row of the legend of a chart that is half a page wide, or a little more
_SMALL_FRACTIONS = (0.0002, 0.0005, 0.002, 0.005)  # added where few have failed
_HAIR = 1e-5
_ALWAYS = Term(True)


def z_of(fraction: Operand) -> Term:
    """The height of a fraction failed on Weibull paper."""
    return ln(-ln(1 - term(fraction)))


class Paper:
    """`u` runs across: log10 of the value, or on an `even` scale the value itself. `z` runs up."""

    def __init__(
        self,
        work: Workings,
        even: Term,
        values: tuple[Term, Term],
        heights: tuple[Term, Term],
        shown: Term = _ALWAYS,
        margin: float = MARGIN,
    ) -> None:
        """It holds those `values` and `heights`. Unless it is `shown`, the values have no labels."""
        self.work, self.even, self.shown, keep = work, even, shown, work.keep
        self.is_live = shown.formula is not None
        first = keep("Least u", if_error(self._u(values[0]) + 0, 0))
        last = keep("Greatest u", if_error(self._u(values[1]) + 0, first))
        room = keep(
            "Margin", when(last > first, (last - first) * margin, when(even, greatest(absolute(first), 1), 0.3))
        )
        self.left, self.right = keep("Left edge", first - room), keep("Right edge", last + room)
        self.width = keep("Width", self.right - self.left)
        self.bottom, self.top = keep("Bottom edge", heights[0] - 0.3), keep("Top edge", heights[1] + 0.2)

    def _u(self, value: Term) -> Term:
        return when(self.even, value, log10(value))

    def value(self, u: Term) -> Term:
        return when(self.even, u, 10**u)

    def _x(self, u: Term) -> Term:
        return (u - self.left) / self.width if self.is_live else self.value(u)

    def _y(self, z: Term) -> Term:
        return (z - self.bottom) / (self.top - self.bottom) if self.is_live else z

    def across(self, values: Sequence[Term], otherwise: int = LEFT, clamped: bool = True) -> Column:
        """A text goes off the paper on that side, and a value without a logarithm on the left."""
        low, high = (self.work.keep("Off the paper", self.left + self.width * side) for side in (LEFT, RIGHT))

        def place(value: Term) -> Term:
            u = self._u(value) + 0  # an error for a text, which MIN and MAX would pass over
            u = clamp(u, low, high) if clamped else u
            return self._x(if_error(u if otherwise == LEFT else when(is_number(value), u, high), low))

        return self.work.column("x", list(map(place, values)))

    def up(self, heights: Sequence[Term]) -> Column:
        beneath = LEFT if self.is_live else self.bottom - OFF_PAPER
        return self.work.column("y", [if_error(self._y(z), beneath) for z in heights])

    @property
    def along_the_bottom(self) -> Term:
        return self.work.keep("Just above the bottom edge", self.bottom + (self.top - self.bottom) / 50)

    def chart(
        self, title: str, x_title: str, y_title: str, series: Sequence[Series], narrow: bool = False
    ) -> ScatterChart:
        across, up = (self._x(self.left), self._x(self.right)), (self._y(self.bottom), self._y(self.top))
        if self.is_live:
            across = up = term(0), term(1)
        # A hair inside: LibreOffice drops the label of a point that rounding puts off the paper.
        inside = term(0) if self.is_live else self._x(self.left + self.width * _HAIR)
        grid = self._gridlines(self._fraction_lines(), "l", (inside, across[1]))
        grid += self._gridlines(self._value_lines(narrow), "b", (up[0] + (up[1] - up[0]) * _HAIR, up[1]))
        x = Axis(x_title, not (self.is_live or self.even.value), (across[0].value, across[1].value), drawn=True)
        y = Axis(y_title, limits=(up[0].value, up[1].value), drawn=True)
        chart = charts.scatter(title, x, y, [*grid, *series])
        # The labels are not the axes' own, so the chart would leave no room for them.
        names = [one.name for one in series if one.name]
        longest = max((len(name) if isinstance(name, str) else 20 for name in names), default=0)
        legend_rows = min(math.ceil(len(names) / max(1, _LEGEND_LETTERS // (longest + 8))), 5)
        indent, height = (0.2, 0.62) if narrow else (0.135, 0.75 - 0.05 * legend_rows)
        chart.layout = Layout(
            ManualLayout("inner", "edge", "edge", x=indent, y=0.11, w=0.95 - indent, h=height - 0.015)
        )
        return chart

    def _value_lines(self, narrow: bool) -> list[tuple[Term, Term]]:
        """The u and label of each: at powers of ten, or at 1, 2 and 5, or in even steps, as the width allows."""
        keep, left, width = self.work.keep, self.left, self.width
        steps, thirds = (4.5, 2) if narrow else (7.5, 3.6)  # the most steps, and the widest paper with 1, 2 and 5
        even = keep("Even steps", when(self.even, True, width < 0.8))
        low, high = (keep("Value at an edge", if_error(self.value(edge), 0)) for edge in (left, self.right))
        rough = keep("Rough step", if_error((high - low) / steps, 1))
        unit = keep("Step's power of ten", if_error(10 ** magnitude(rough), 1))
        step = keep("Step", unit * first_of((rough > unit * 5, 10), (rough > unit * 2, 5), otherwise=2))
        decades = keep("Decades in a step", floor(width / steps) + 1)
        lines = []
        for slot in range(math.ceil(3 * thirds) + 1):
            third = keep("Third of a decade", floor(left * 3) + slot)
            rest = third - floor(third / 3) * 3
            value = first_of(
                (even, (floor(low / step) + (slot + 1)) * step),
                (width < thirds, 10 ** floor(third / 3) * (rest * rest + 1)),
                otherwise=10 ** ((floor(left / decades) + (slot + 1)) * decades),
            )
            value = keep("Value of a gridline", if_error(value, 0))
            places = if_error(when(even, magnitude(value) - magnitude(step), 0), 0)
            lines.append((keep("Its u", if_error(self._u(value), left)), round_figure(value, places)))
        return lines

    def _fraction_lines(self) -> list[tuple[Term, Term]]:
        roomy = self.bottom > -8
        tail_steps = floor(greatest(-self.bottom / math.log(10) - 2, 0) / (_TAIL_LINES + 1)) + 1
        decades = self.work.keep("Decades in a tail step", tail_steps)
        tail = [10 ** (-2 - decades * slot) for slot in range(1, _TAIL_LINES + 1)]
        small = _SMALL_FRACTIONS if not self.is_live and self.top.value < 0 and self.bottom.value > -11 else ()
        return [
            *((ln(fraction), join(round_figure(fraction * 100, 0), "%")) for fraction in tail),
            *((z_of(fraction), percent(term(fraction))) for fraction in (*small, *_FRACTIONS)),
            *((when(roomy, z_of(fraction), self.top), percent(term(fraction))) for fraction in _CROWDED_FRACTIONS),
        ]

    def _gridlines(
        self, lines: list[tuple[Term, Term]], side: Literal["l", "b"], ends: tuple[Term, Term]
    ) -> list[Series]:
        """A line beyond the paper lies on its edge, without a label."""
        place: Callable[[Term], Term]
        low, high, place = (self.bottom, self.top, self._y) if side == "l" else (self.left, self.right, self._x)
        if not self.is_live:
            lines = [(at, label) for at, label in lines if low.value < at.value < high.value]
        work, labelled = self.work, self.shown if side == "b" else True
        labels = work.column("Label", [when(both(labelled, at > low, at < high), label, " ") for at, label in lines])
        along = work.column("Gridline at", [place(clamp(at, low, high)) for at, _ in lines for _end in ends])
        between = work.column("Gridline ends", ends)
        places = [along.part(2 * line, 2) for line in range(len(lines))]
        pairs = [(between, at) if side == "l" else (at, between) for at in places]
        return [Series(labels.part(line, 1), x, y, charts.GRID, side) for line, (x, y) in enumerate(pairs)]
