"""The order of failures among suspensions: Kaplan-Meier steps, Johnson's adjusted ranks and plotting positions."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from weibull_xl.stats.data.stack import Stack
from weibull_xl.stats.numerics.arrays import Floats, Indices, total


def _exact_median(rank: Floats, units: Floats) -> Floats:
    from scipy.special import betaincinv

    return betaincinv(rank, units + 1 - rank, 0.5)


POSITIONS: dict[str, Callable[[Floats, Floats], Floats]] = {
    "benard": lambda rank, units: (rank - 0.3) / (units + 0.4),
    "median": _exact_median,
    "mean": lambda rank, units: rank / (units + 1),
    "hazen": lambda rank, units: (rank - 0.5) / units,
}


@dataclass(frozen=True)
class Ranking:
    """A stack without intervals, in order of time. At equal times, failures come before suspensions.

    Each entry is a column too, without failures, and comes last at its time: at risk means entry < time <= exit.
    """

    time: Floats
    failed: Floats
    at_risk: Floats

    @classmethod
    def of(cls, stack: Stack, units: Floats | None = None) -> "Ranking":
        """`units` replaces the stack's own, to leave some of them out."""
        if units is not None:
            stack = replace(stack, units=units, failed=np.minimum(stack.failed, units))
        time, units, failed = stack.ledger
        if not stack.plain:
            order = np.argsort(time, axis=1, kind="stable")
            time, units, failed = (np.take_along_axis(part, order, axis=1) for part in (time, units, failed))
        return cls(time, failed, total(units)[:, None] - np.cumsum(units, axis=1) + units)

    @property
    def units(self) -> Floats:
        return self.at_risk[:, 0]

    @property
    def exposed(self) -> Floats:
        """The units at risk at the first failure. Those suspended before it leave the estimates below unchanged."""
        return (self.at_risk * (self.failed > 0)).max(axis=1)

    def survival(self) -> Floats:
        """The Kaplan-Meier estimate just after each column."""
        return np.cumprod(1 - self.failed / np.maximum(self.at_risk, 1), axis=1, dtype=np.float64)

    def positions(self, rule: str, most: int) -> tuple[Indices, Floats, Floats]:
        """For each failed unit: its flat column, its plotting position, and the number of units it stands for.

        That number is 1, unless there are over `most` failures: tied ones are then thinned evenly.
        """
        remaining = np.cumprod(1 - self.failed / (self.at_risk + 1), axis=1)
        before = np.concatenate([np.ones((len(remaining), 1)), remaining[:, :-1]], axis=1)
        column, within, share = each_failure(self.failed.ravel(), most)
        units = self.units[column // self.failed.shape[1]]
        passed = before.ravel()[column]
        rank = (units + 1) * (1 - passed + passed * within / (self.at_risk.ravel()[column] + 1))
        return column, POSITIONS[rule](rank, units), share


def each_failure(failed: Floats, most: int) -> tuple[Indices, Floats, Floats]:
    """About `most` points at most: each one's column, its rank among the ties there, and the units it stands for."""
    points = np.ceil(failed * min(1.0, most / failed.sum())).astype(np.intp)
    column = np.repeat(np.arange(len(failed)), points)
    share = failed[column] / points[column]
    return column, (np.arange(len(column)) - np.repeat(np.cumsum(points) - points, points) + 0.5) * share + 0.5, share
