"""A stand-in for a long sample, for work that evaluates the likelihood thousands of times."""

from dataclasses import replace
from itertools import accumulate
from weakref import WeakKeyDictionary

import numpy as np

from weibull_xl.stats.data.sample import Sample
from weibull_xl.stats.numerics.arrays import Floats

_MOST_KEPT = 600
_BIN = 0.1  # in the log odds of the rank, so the values in both tails stay as they are

_stand_ins: WeakKeyDictionary[Sample, Sample] = WeakKeyDictionary()


def binned(sample: Sample) -> Sample:
    """Each bin of close values becomes two, with the same count and three moments: Gauss's rule for the sums."""
    if max(len(sample.exact), len(sample.suspended), len(sample.entry)) <= _MOST_KEPT:
        return sample
    if sample not in _stand_ins:
        _stand_ins[sample] = _stand_in(sample)
    return _stand_ins[sample]


def _stand_in(sample: Sample) -> Sample:
    exact, exact_count = _bin(sample.exact, sample.exact_count)
    suspended, suspended_count = _bin(sample.suspended, sample.suspended_count)
    entry, entry_count = _bin(sample.entry, sample.entry_count)
    short = replace(sample, exact=exact, exact_count=exact_count, suspended=suspended, suspended_count=suspended_count)
    return replace(short, entry=entry, entry_count=entry_count)


def _bin(times: Floats, count: Floats) -> tuple[Floats, Floats]:
    if len(times) <= _MOST_KEPT:
        return times, count
    starts = np.unique((len(times) / (1 + np.exp(-np.arange(-15, 15, _BIN)))).astype(np.intp))
    sizes = np.diff(starts, append=len(times))
    first, width = times[starts], times[starts + sizes - 1] - times[starts]
    place = (times - np.repeat(first, sizes)) / np.repeat(np.where(width > 0, width, 1.0), sizes)
    moments = accumulate([place] * 3, np.multiply, initial=count)
    weight, *sums = (np.add.reduceat(moment, starts) for moment in moments)
    mean, second, third = (each / weight for each in sums)
    wide = sizes > 1
    spread = np.sqrt(np.maximum(second - mean**2, 1e-30))
    lean = (third - 3 * mean * second + 2 * mean**3) / spread**3 / 2
    below, above = lean - np.hypot(1, lean), lean + np.hypot(1, lean)
    nodes = first[:, None] + width[:, None] * (mean[:, None] + spread[:, None] * np.column_stack([below, above])).clip(
        0, 1
    )
    share = np.where(wide, above / (above - below), 1.0)
    kept = np.column_stack([np.ones_like(wide), wide])
    return nodes[kept], (weight[:, None] * np.column_stack([share, 1 - share]))[kept]
