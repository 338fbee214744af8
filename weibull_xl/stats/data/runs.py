"""Long columns of times, shortened to the means of their runs."""

import numpy as np

from weibull_xl.stats.numerics.arrays import Floats, Indices


def means_of_runs(times: Floats, counts: Floats, starts: Indices) -> tuple[Floats, Floats]:
    """The mean time and the total count of each run. A run begins at the first time, and at each of the `starts`."""
    if not len(times):
        return times, counts
    starts = np.unique(np.append(starts[starts < len(times)], 0))
    totals = np.add.reduceat(counts, starts)
    means = np.add.reduceat(counts * times, starts) / totals
    return np.clip(means, times[starts], times[np.append(starts[1:], len(times)) - 1]), totals
