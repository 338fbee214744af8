"""Life data as rows of cells, under headings that the readers understand."""

import math
from typing import Any

import numpy as np

from weibull_xl.stats.data.life_data import LifeData


def listing(data: LifeData, most: int) -> tuple[list[str], list[list[Any]]]:
    """Three headings, and the rows in the user's order. Above `most` rows, an even choice of them in order of time.

    A status or count that would be the same for all is left blank.
    """
    rows = np.arange(len(data.lower))
    if len(rows) > most:
        in_order = np.argsort(np.where(np.isfinite(data.upper), data.upper, data.lower), kind="stable")
        rows = in_order[np.linspace(0, len(rows) - 1, most).round().astype(np.intp)]
    lower, upper = data.lower[rows].tolist(), data.upper[rows].tolist()
    counts = data.count[rows].tolist() if (data.count != 1).any() else [None] * len(rows)
    suspended = data.upper == np.inf
    if ((data.lower != data.upper) & ~suspended).any():
        ends = ([end if math.isfinite(end) else None for end in side] for side in (lower, upper))
        return ["Lower", "Upper", "Count"], list(map(list, zip(*ends, counts, strict=True)))
    status = ["S" if end == math.inf else "F" for end in upper] if suspended.any() else [None] * len(rows)
    return ["Time", "Status", "Count"], list(map(list, zip(lower, status, counts, strict=True)))
