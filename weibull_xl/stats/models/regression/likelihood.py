"""The Weibull likelihood of each group at its own shape and level. Every model here is a linear map onto those."""

import numpy as np

from weibull_xl.stats.models.regression.grouped import Grouped
from weibull_xl.stats.numerics.arrays import Floats, Indices, dot, total
from weibull_xl.stats.numerics.newton import Derivatives
from weibull_xl.stats.weibull.likelihood import LogAges, LogIntervals


class GroupLikelihood:
    """z = level + shape * (ln time - the group's `top`).

    Groups are cut into pieces of one width, so that a few long ones do not make thousands of short ones as long.
    """

    def __init__(self, grouped: Grouped, top: Floats | None = None) -> None:
        top = grouped.top if top is None else top
        lengths = np.bincount(grouped.group, minlength=grouped.size)
        longest, usual = max(int(lengths.max()), 1), len(grouped.group) // grouped.size + 1
        width = longest if longest <= 2 * usual else usual
        self._pieces = np.maximum(-(-lengths // width), 1)
        self._first = np.cumsum(self._pieces) - self._pieces
        self._is_cut, height = width < longest, int(self._pieces.sum())
        place = np.arange(len(grouped.group)) + (self._first * width - np.cumsum(lengths) + lengths)[grouped.group]

        def packed(values: Floats) -> Floats:
            table = np.zeros(height * width)
            table[place] = values
            return table.reshape(height, width)

        def survival(times: Floats) -> tuple[Floats, Floats]:
            is_known = times > -np.inf
            return packed(np.where(is_known, times - top[grouped.group], 0.0)), packed(grouped.count * is_known)

        y, units = survival(grouped.lower)
        failed = packed(grouped.count * (grouped.lower == grouped.upper))
        exact, exact_sum, unused, between = total(failed), dot(y, failed), np.empty((height, 0)), None
        if grouped.entry is not None:  # the hazard before its entry is taken off each unit's
            entered, entering = survival(grouped.entry)
            y, units = np.hstack([y, entered]), np.hstack([units, -entering])
        if grouped.is_interval.any():
            closed = grouped.is_interval & (grouped.lower > -np.inf)
            between = LogIntervals(
                lower=unused,
                upper=unused,
                y=packed(grouped.seen - top[grouped.group]),
                width=packed(np.where(closed, grouped.seen - grouped.lower, 0.0)),
                closed=packed(closed.astype(np.float64)),
                count=packed(grouped.count * grouped.is_interval),
            )
        self._ages = LogAges(
            gap=np.ones(height),
            top=np.repeat(top, self._pieces),
            ratio=unused,
            y=y,
            units=units,
            failed=unused,
            exact=exact,
            exact_sum=exact_sum,
            between=between,
        )
        self._every = np.arange(grouped.size)

    def derivatives(self, groups: Indices, shape: Floats, level: Floats) -> Derivatives:
        """Of those groups, which may repeat."""
        is_all = len(groups) == len(self._every) and (groups == self._every).all()
        if not self._is_cut:
            return (self._ages if is_all else self._ages[groups]).derivatives(shape, level)
        pieces = self._pieces[groups]
        starts = np.cumsum(pieces) - pieces
        rows = np.arange(pieces.sum()) + np.repeat(self._first[groups] - starts, pieces)
        each = (self._ages if is_all else self._ages[rows]).derivatives(*np.repeat([shape, level], pieces, axis=1))
        return Derivatives(*np.add.reduceat(each, starts, axis=1))
