"""Weibull paper for constant data: named points, lines and bounds, against the values themselves.

No chart axis has Weibull's percent scale, so each gridline is a series whose name is its label.
"""

import math
from collections.abc import Sequence
from typing import Literal

import numpy as np
from openpyxl.chart import ScatterChart

from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.workbooks.drawing import charts
from weibull_xl.workbooks.drawing.charts import Axis, Series
from weibull_xl.workbooks.drawing.number_formats import round_figure
from weibull_xl.workbooks.drawing.terms import Term
from weibull_xl.workbooks.drawing.traces import Trace, series_of
from weibull_xl.workbooks.drawing.workings import Workings

_MARGIN = 0.06  # of the width, on each side
_OFF_PAPER = 9  # the chart clips a line that runs this far beyond the paper
_MOST_LINES = 9
_FRACTIONS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 0.9, 0.99)
_TAIL_LINES = 4


def weibull_paper(
    work: Workings,
    title: str,
    x_title: str,
    traces: Sequence[Trace],
    *,
    y_title: str = "Fraction failed",
    x_range: tuple[float, float] | None = None,
    fraction_range: tuple[float, float] = (0.01, 0.99),
    ticks: Trace | None = None,
    log: bool = True,
) -> ScatterChart:
    """Each trace's `y` is a fraction failed. The paper holds every point, and at least `fraction_range`.

    Without `x_range` it is as wide as all the traces. `ticks`, such as suspensions, lie along the bottom edge.
    """
    traces = [_on_paper(trace, log) for trace in traces]
    marks = [] if ticks is None else [Trace(ticks.name, ticks.x, np.full(np.size(ticks.x), 0.5), ticks.look)]
    marks = [_on_paper(mark, log) for mark in marks]
    heights = np.concatenate([_height(fraction_range), *(np.asarray(t.y) for t in traces if not t.look.width)])
    bottom, top = float(heights.min()) - 0.3, float(heights.max()) + 0.2
    values = np.concatenate([np.asarray(trace.x) for trace in (*traces, *marks)])
    left, right = x_range or padded(float(values.min()), float(values.max()), log)

    rows = [(float(_height(part)), _percent(part)) for part in _fractions(bottom)]
    series = _gridlines(work, [row for row in rows if bottom < row[0] < top], (left, right), "l")
    series += _gridlines(work, _value_lines(left, right, log), (bottom, top), "b")
    drawn = [Trace(t.name, t.x, np.clip(t.y, bottom - _OFF_PAPER, top + _OFF_PAPER), t.look) for t in traces]
    drawn += [Trace(m.name, m.x, np.full(np.size(m.x), bottom + (top - bottom) / 50), m.look) for m in marks]
    series += series_of(work, drawn)
    x, y = Axis(x_title, log, (left, right), drawn=True), Axis(y_title, limits=(bottom, top), drawn=True)
    chart = charts.scatter(title, x, y, series)
    charts.leave_room_for_labels(chart, [trace.name for trace in drawn if np.size(trace.x)])
    return chart


def padded(low: float, high: float, log: bool = True) -> tuple[float, float]:
    """A range with a margin on each side."""
    if log:
        factor = (high / low) ** _MARGIN if high > low else 2.0
        return low / factor, high * factor
    margin = (high - low) * _MARGIN or abs(high) or 1.0
    return low - margin, high + margin


def _height(fraction: object) -> Floats:
    with np.errstate(divide="ignore"):
        return np.log(-np.log1p(-np.asarray(fraction, dtype=float)))


def _on_paper(trace: Trace, log: bool) -> Trace:
    """With heights for its fractions. A line may run off the paper, but a point at 0% or 100% has no place on it."""
    x, z = np.asarray(trace.x, dtype=float), _height(trace.y)
    kept = np.isfinite(x) & ((x > 0) | (not log)) & (~np.isnan(z) if trace.look.width else np.isfinite(z))
    return Trace(trace.name, x[kept], z[kept], trace.look)


def _fractions(bottom: float) -> list[float]:
    decades = math.floor((-bottom / math.log(10) - 2) / (_TAIL_LINES + 1)) + 1
    tail = [10.0 ** (-2 - max(decades, 1) * line) for line in range(1, _TAIL_LINES + 1)]
    return [*tail, *_FRACTIONS, *((0.3, 0.7, 0.999) if bottom > -8 else ())]


def _percent(fraction: float) -> str:
    return f"{round_figure(Term(fraction * 100), 0).value}%" if fraction < 0.01 else f"{fraction * 100:g}%"


def _value_lines(left: float, right: float, log: bool) -> list[tuple[float, str]]:
    """At powers of ten, or at 1, 2 and 5, or in even steps, as the width allows."""
    decades = math.log10(right) - math.log10(left) if log else 0
    if decades < 0.8:
        rough = (right - left) / (_MOST_LINES - 2)
        power = math.floor(math.log10(rough))
        step = 10.0**power * next(factor for factor in (1, 2, 5, 10) if factor * 10.0**power >= rough)
        values = [step * (math.floor(left / step) + line) for line in range(1, _MOST_LINES + 1)]
        last_digit = math.floor(math.log10(step) + 1e-9)
        places = [math.floor(math.log10(abs(value)) + 1e-9) - last_digit if value else 0 for value in values]
    else:
        stride, factors = math.floor(decades / 7.5) + 1, (1, 2, 5) if decades < 2.9 else (1,)
        powers = range(math.floor(math.log10(left) / stride) * stride, math.floor(math.log10(right)) + 1, stride)
        values = [factor * 10.0**power for power in powers for factor in factors]
        places = [0] * len(values)
    lines = zip(values, places, strict=True)
    return [(value, round_figure(Term(value), place).value) for value, place in lines if left < value < right]


def _gridlines(
    work: Workings, lines: Sequence[tuple[float, str]], ends: tuple[float, float], side: Literal["l", "b"]
) -> list[Series]:
    labels = work.column("Label", [label for _, label in lines])
    return charts.gridlines(
        labels, work.column("Gridline at", [at for at, _ in lines for _end in ends]), work.column("Ends", ends), side
    )
