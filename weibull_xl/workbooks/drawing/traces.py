"""Charts of constant data, straight from arrays."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from openpyxl.chart import ScatterChart

from weibull_xl.stats.numerics.thinning import MOST_POINTS, thinned
from weibull_xl.workbooks.drawing import charts
from weibull_xl.workbooks.drawing.charts import Axis, Look, Series
from weibull_xl.workbooks.drawing.workings import Workings


@dataclass(frozen=True, eq=False)
class Trace:
    """Points or a line, as its look says, in order of `x`. One without a name stays out of the legend."""

    name: str
    x: ArrayLike
    y: ArrayLike
    look: Look


def steps(name: str, x: ArrayLike, y: ArrayLike, look: Look, start: tuple[float, float] | None = None) -> Trace:
    """A staircase from `start`, which goes to each `y` at its `x`."""
    rows = thinned(np.size(x), MOST_POINTS // 2 - 1)
    across, up = np.asarray(x, dtype=float)[rows], np.asarray(y, dtype=float)[rows]
    if start is not None:
        across, up = np.append(start[0], across), np.append(start[1], up)
    return Trace(name, np.repeat(across, 2)[1:], np.repeat(up, 2)[:-1], look)


def plot(work: Workings, title: str, x: Axis, y: Axis, traces: Sequence[Trace]) -> ScatterChart:
    return charts.scatter(title, x, y, series_of(work, traces))


def series_of(work: Workings, traces: Sequence[Trace]) -> list[Series]:
    """What is not a finite number is left out, and a long trace is thinned."""
    series = []
    for trace in traces:
        pairs = np.column_stack([np.asarray(trace.x, dtype=float), np.asarray(trace.y, dtype=float)])
        pairs = pairs[np.isfinite(pairs).all(axis=1)]
        if len(pairs):
            x, y = pairs[thinned(len(pairs))].T.tolist()
            series.append(Series(trace.name, work.column("x", x), work.column(trace.name or "y", y), trace.look))
    return series
