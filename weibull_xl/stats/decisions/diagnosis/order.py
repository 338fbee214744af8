"""Whether the values drift from the first row to the last."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.decisions.diagnosis.check import OK, ORDER, Check, not_checked, warning
from weibull_xl.stats.empirical.order import log_rank_scores, order_test
from weibull_xl.stats.numerics.arrays import Flags, Floats, Indices

_LEVEL = 0.01
_FEWEST_FAILURES = 6
_MOST_ROWS = 50_000  # of a longer list, evenly spaced rows show any drift that matters


class Grouping(NamedTuple):
    """A column by which the rows are grouped, with a label for each row."""

    heading: str
    labels: Sequence[str]
    option: str  # that makes it the column of systems


def check_order(data: LifeData, grouping: Grouping | None = None) -> Check:
    if data.sample.has_late_entry:
        return not_checked(ORDER, "this check cannot take late entry")
    if (data.count > 1).any():
        return not_checked(ORDER, "rows with counts have no order")
    every = np.flatnonzero(data.count)
    rows = every[:: -(-len(every) // _MOST_ROWS)]
    failed = np.isfinite(data.upper[rows])
    times = np.where(failed, data.upper[rows], data.lower[rows])
    if np.count_nonzero(failed) < _FEWEST_FAILURES:
        return not_checked(ORDER, f"this check needs {_FEWEST_FAILURES} failures")
    grouped_by = ""
    if is_grouped(failed) and not (failed[:-1].all() and len(failed) == len(data.lower)):
        grouped_by = "status"
    elif data.mode is not None and is_grouped(np.array([data.mode[row] for row in rows[failed].tolist()])):
        grouped_by = "failure mode"
    if grouped_by:
        return _grouped(grouped_by)
    if grouping:
        return _check_within(grouping, rows, times, failed)
    if _is_sorted(np.diff(times[failed])):
        return not_checked(ORDER, "the values are sorted, so they have no order to check")
    test = order_test(log_rank_scores(times, failed), np.zeros(len(rows), dtype=np.intp))
    if test.p_value >= _LEVEL:
        return Check(ORDER, OK, test.p_value)
    problem = f"The values {'grow' if test.rises else 'shrink'} from the first row to the last, which one Weibull hides"
    way_out = "split them where something changed or, for repairs of one system, use"
    return warning(ORDER, test.p_value, problem, f"{way_out} WEIBULL_TREND", f"{way_out} --ages between")


def _grouped(by: str) -> Check:
    return not_checked(ORDER, f"the rows are grouped by {by}, so they have no order to check")


def _check_within(grouping: Grouping, rows: Indices, times: Floats, failed: Flags) -> Check:
    """Each group may be the history of one system, in which only the last row can be a suspension."""
    labels, heading = np.array([grouping.labels[row] for row in rows.tolist()]), f'"{grouping.heading}"'
    is_last = np.append(labels[1:] != labels[:-1], True)
    run, times = (np.cumsum(is_last) - is_last)[failed], times[failed]
    steps = np.diff(times)[np.diff(run) == 0]
    if (~failed & ~is_last).any() or _is_sorted(steps):
        return _grouped(heading)
    test = order_test(log_rank_scores(times, failed[failed]), run)
    if test.p_value >= _LEVEL:
        return Check(ORDER, OK, test.p_value)
    problem = f"Within each {heading}, the values {'grow' if test.rises else 'shrink'} from the first row to the last"
    way_out = "if they are the times between its repairs, use"
    return warning(ORDER, test.p_value, problem, f"{way_out} WEIBULL_TREND", f"{way_out} {grouping.option}")


def is_grouped(labels: NDArray[np.generic]) -> bool:
    """Whether there are several labels, and the rows of each lie together."""
    changes = int(np.count_nonzero(labels[1:] != labels[:-1]))
    return 0 < changes < len(labels) / 2 and changes == len(set(labels.tolist())) - 1


def _is_sorted(steps: Floats) -> bool:
    """Throughout, or in blocks: a random order turns back at half its steps, with a variance of a twelfth of them."""
    moves = int(np.count_nonzero(steps))
    turns = min(int(np.count_nonzero(steps > 0)), int(np.count_nonzero(steps < 0)))
    return turns == 0 or (turns <= moves / 3 and moves / 2 - turns > 3 * math.sqrt((moves + 2) / 12))
