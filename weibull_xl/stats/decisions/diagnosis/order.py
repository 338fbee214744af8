"""Whether the values drift from the first row to the last."""

import math

import numpy as np
from numpy.typing import NDArray

from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.decisions.diagnosis.check import OK, ORDER, Check, not_checked, warning
from weibull_xl.stats.empirical.order import log_rank_scores, order_test
from weibull_xl.stats.numerics.arrays import Floats

_LEVEL = 0.01
_FEWEST_FAILURES = 6
_MOST_ROWS = 50_000  # of a longer list, evenly spaced rows show any drift that matters


def check_order(data: LifeData, grouped_by: str = "") -> Check:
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
    if is_grouped(failed) and not (failed[:-1].all() and len(failed) == len(data.lower)):
        grouped_by = "status"
    elif data.mode is not None and is_grouped(np.array([data.mode[row] for row in rows[failed].tolist()])):
        grouped_by = "failure mode"
    if grouped_by:
        return not_checked(ORDER, f"the rows are grouped by {grouped_by}, so they have no order to check")
    if _is_sorted(times[failed]):
        return not_checked(ORDER, "the values are sorted, so they have no order to check")
    test = order_test(log_rank_scores(times, failed), np.zeros(len(rows), dtype=np.intp))
    if test.p_value >= _LEVEL:
        return Check(ORDER, OK, test.p_value)
    problem = f"The values {'grow' if test.rises else 'shrink'} from the first row to the last, which one Weibull hides"
    way_out = "split them where something changed or, for repairs of one system, use"
    return warning(ORDER, test.p_value, problem, f"{way_out} WEIBULL_TREND", f"{way_out} --ages between")


def is_grouped(labels: NDArray[np.generic]) -> bool:
    """Whether there are several labels, and the rows of each lie together."""
    changes = int(np.count_nonzero(labels[1:] != labels[:-1]))
    return 0 < changes < len(labels) / 2 and changes == len(set(labels.tolist())) - 1


def _is_sorted(times: Floats) -> bool:
    """Throughout, or in blocks: a random order turns back at half its steps, with a variance of a twelfth of them."""
    steps = np.diff(times)
    moves = int(np.count_nonzero(steps))
    turns = min(int(np.count_nonzero(steps > 0)), int(np.count_nonzero(steps < 0)))
    return turns == 0 or (turns <= moves / 3 and moves / 2 - turns > 3 * math.sqrt((moves + 2) / 12))
