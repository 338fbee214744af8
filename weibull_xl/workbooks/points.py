"""The data as the charts draw it. Spare slots repeat the last point: a blank would break a whole series in Excel."""

from dataclasses import dataclass

from weibull_xl.workbooks.drawing.terms import Term, count, greatest, index, least, when
from weibull_xl.workbooks.drawing.workings import Table, Workings


@dataclass(frozen=True)
class Points:
    """The failures: all of them, unless there are more than `most`."""

    time: list[Term]
    fraction: list[Term]
    most: int
    is_thinned: Term

    @classmethod
    def of(cls, table: Table, work: Workings, failures: Term) -> "Points":
        """From WEIBULL_PLOT_POINTS."""
        total, (time, fraction) = slots(table, work, "Time", "Fraction")
        most = table.height - 1
        return cls(work.steps("Point's time", time), fraction, most, when(total < most, False, failures > most))

    @property
    def first(self) -> Term:
        return self.time[0]


def slots(table: Table, work: Workings, *headings: str) -> tuple[Term, list[list[Term]]]:
    """The number of rows in use, and those columns."""
    total = work.keep("Points", table.watched(count(table.below_heading(headings[0]))))
    last = work.keep("Last point", greatest(total, 1))
    rows = range(1, table.height if table.sheet else last.value + 1)
    return total, [[index(column, least(row, last)) for row in rows] for column in map(table.below_heading, headings)]
