"""Weibull paper for constant data: named points, lines and bounds, against the values themselves."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike
from openpyxl.chart import ScatterChart

from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.stats.weibull.curves import z_of
from weibull_xl.workbooks.drawing.paper import MARGIN, OFF_PAPER, Paper
from weibull_xl.workbooks.drawing.terms import Term
from weibull_xl.workbooks.drawing.traces import Trace, series_of
from weibull_xl.workbooks.drawing.workings import Workings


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
    marks = [] if ticks is None else [_on_paper(replace(ticks, y=np.full(np.size(ticks.x), 0.5)), log)]
    heights = np.concatenate([_height(fraction_range), *(np.asarray(t.y) for t in traces if not t.look.width)])
    values = np.concatenate([np.asarray(trace.x) for trace in (*traces, *marks)])
    left, right = x_range or padded(float(values.min()), float(values.max()), log)
    lowest, highest = Term(float(heights.min())), Term(float(heights.max()))
    paper = Paper(work, Term(not log), (Term(float(left)), Term(float(right))), (lowest, highest), margin=0)
    drawn = [replace(t, y=np.clip(t.y, lowest.value - OFF_PAPER, highest.value + OFF_PAPER)) for t in traces]
    drawn += [replace(mark, y=np.full(np.size(mark.x), paper.along_the_bottom.value)) for mark in marks]
    return paper.chart(title, x_title, y_title, series_of(work, drawn))


def padded(low: float, high: float, log: bool = True) -> tuple[float, float]:
    """A range with a margin on each side."""
    if log:
        factor = (high / low) ** MARGIN if high > low else 2.0
        return low / factor, high * factor
    margin = (high - low) * MARGIN or abs(high) or 1.0
    return low - margin, high + margin


def _height(fractions: ArrayLike) -> Floats:
    return z_of(np.asarray(fractions, dtype=float))


def _on_paper(trace: Trace, log: bool) -> Trace:
    """With heights for its fractions. A line may run off the paper, but a point at 0% or 100% has no place on it."""
    x, z = np.asarray(trace.x, dtype=float), _height(trace.y)
    kept = np.isfinite(x) & ((x > 0) | (not log)) & (~np.isnan(z) if trace.look.width else np.isfinite(z))
    return Trace(trace.name, x[kept], z[kept], trace.look)
