"""Decide, from the headings and the cells, which columns belong together as a table."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from weibull_xl.reading.cells import Kind, quoted
from weibull_xl.reading.grid import Grid
from weibull_xl.reading.headings import Role, role_of, words_of
from weibull_xl.reading.phrases import listed
from weibull_xl.reading.positions import column_letters
from weibull_xl.reading.status import FAILED, FALSE, OTHER, SUSPENDED, TRUE, code_of, codes_in, resembles_status
from weibull_xl.reading.table import Table
from weibull_xl.stats.errors import DataError

STATUS_ROLES = (Role.STATUS, Role.FAILURES, Role.SUSPENDED, Role.CENSOR)


class Columns:
    """The columns under the headings, each with the role that it plays in this grid."""

    def __init__(self, body: Grid, headings: Sequence[str]) -> None:
        self.body, self.headings = body, headings
        self.numbers = body.numeric.sum(axis=0)
        self.present = (body.kind > Kind.MISSING).sum(axis=0)
        self.roles = [self._role(column) for column in range(body.width)]

    def _role(self, column: int) -> Role:
        role = role_of(self.headings[column])
        if not self.present[column]:
            return role
        dates = self.body.kind[:, column] == Kind.DATE
        if 2 * dates.sum() > self.present[column]:
            return Role.LABEL
        # These also head row numbers, tags and units of measure.
        vague = words_of(self.headings[column]) in (("n",), ("number",), ("units",))
        leads = Role.TIME not in map(role_of, self.headings[:column]) if vague else False
        if vague and (
            (leads and self.counts_up(column)) or (self.body.kind[:, column] == Kind.TEXT).sum() == self.present[column]
        ):
            return Role.LABEL
        return role

    def set_aside(self, column: int) -> None:
        """Keep a column, such as the one that names the groups, out of every table."""
        self.roles[column] = Role.LABEL
        self.present[column] = self.numbers[column] = 0

    def having(self, *roles: Role) -> list[int]:
        return [column for column, role in enumerate(self.roles) if role in roles and self.present[column]]

    def codes(self, column: int) -> set[int]:
        return codes_in(self.body.column(column))

    def counts_up(self, column: int) -> bool:
        """Whether the values are whole numbers that go up by one, as row numbers and serial numbers do."""
        values = self.body.value[self.body.numeric[:, column], column]
        return len(values) > 2 and float(values[0]).is_integer() and bool((values[1:] == values[:-1] + 1).all())

    def name(self, column: int) -> str:
        number = int(self.body.columns[column])
        if self.body.turned:
            return self.headings[column] or f"row {number}"
        lettered = self.body.from_file and not self.body.all_text
        return self.headings[column] or f"column {column_letters(number) if lettered else number}"

    def mention(self, columns: Sequence[int]) -> str:
        return listed([quoted(self.headings[c]) if self.headings[c] else self.name(c) for c in columns])

    def notes_on_unused(self, unused: Sequence[int], has_status: bool) -> list[str]:
        notes = [f"Did not use {self.mention(unused)}."] if unused else []
        for column in () if has_status else unused:
            rows = np.flatnonzero(self.body.kind[:, column] == Kind.TEXT)
            texts = list(map(str, self.body.cells[rows, column].tolist()))
            if words := {text for text in set(texts) if text.strip()[1:2].isalpha() and code_of(text) == SUSPENDED}:
                first = next(index for index, text in enumerate(texts) if text in words)
                notes.append(
                    f"{quoted(texts[first])} at {self.body.where(int(rows[first]), column)} was not read as a status; "
                    "to count suspensions, add a status column with F or S in every row."
                )
        return notes

    def unnamed_statuses(self, among: Sequence[int]) -> list[int]:
        """Columns that hold both kinds of status under a heading that does not say so."""
        columns = [column for column in among if self.roles[column] is Role.UNKNOWN and self.present[column]]
        return [column for column in columns if self._both_statuses(column)]

    def _both_statuses(self, column: int) -> bool:
        codes = self.codes(column)
        return OTHER not in codes and (codes >= {FAILED, SUSPENDED} or codes >= {TRUE, FALSE})

    def intervals(self) -> Table | None:
        lowers, uppers = ([c for c, role in enumerate(self.roles) if role is end] for end in (Role.LOWER, Role.UPPER))
        times = self.having(Role.TIME)
        if not lowers and len(times) == 1 and self.having(Role.UPPER):
            lowers, times = times, []
        if not (lowers and uppers and self.present[lowers + uppers].any()):
            return None
        filled = self.body.filled
        overlap = filled[:, times].any(axis=1) & filled[:, lowers + uppers].any(axis=1)
        if overlap.any() and "lower" not in self.headings[lowers[0]].lower():
            # Start, End, Duration: the first two are readings of a clock or a meter.
            for column in lowers + uppers:
                self.roles[column] = Role.LABEL
            return None
        return Table(tuple(times), lower=self._only(lowers, "lower ends"), upper=self._only(uppers, "upper ends"))

    def failures_and_suspensions(self) -> Table | None:
        """One column for the failures and one for the suspensions: their times, or their numbers at each time."""
        failures, suspensions = self.having(Role.STATUS, Role.FAILURES), self.having(Role.SUSPENDED)
        times = self.having(Role.TIME)
        named = [column for column in times if "suspen" in self.headings[column].lower()]
        named += [column for column in times if "censored" in self.headings[column].lower().split()]
        if len(times) == 2 and len(named) == 1 and not failures and not suspensions:
            return Table((times[1 - times.index(named[0])],), suspensions=named[0])
        if len(failures) != 1 or len(suspensions) != 1 or not self.numbers[failures + suspensions].all():
            return None
        if not times and OTHER in self.codes(failures[0]):
            return Table((failures[0],), suspensions=suspensions[0])
        if len(times) == 1 and not self.having(Role.COUNT) and "fail" in self.headings[failures[0]].lower():
            return Table((times[0],), count=failures[0], suspensions=suspensions[0])
        return None

    def completed(self, table: Table, among: Sequence[int], guess_status: bool = True) -> Table:
        """The table with the status and the count that stand among these columns."""
        among = [column for column in among if column not in table.columns]
        entry, mode = (next((c for c in self.having(r) if c in among), None) for r in (Role.ENTRY, Role.MODE))
        table = replace(table, entry=entry, mode=mode)
        statuses = [column for column in self.having(*STATUS_ROLES) if column in among]
        counts = [column for column in self.having(Role.COUNT) if column in among]
        tallies = [c for c in statuses if self.roles[c] is Role.FAILURES and self._is_tally(c, table)]
        statuses = [column for column in statuses if column not in tallies]
        if len(statuses) > 1:
            # "State" may also head Texas and Ohio.
            statuses = [column for column in statuses if OTHER not in self.codes(column)] or statuses
        if not statuses:
            statuses = [c for c in self.unnamed_statuses(among) if guess_status or FAILED in self.codes(c)]
        if not statuses and guess_status:
            # Fail and Pass, or F and S with a slip among them: to pass over it would turn every unit into a failure.
            spare = [column for column in self.having(Role.UNKNOWN, Role.LABEL) if column in among]
            statuses = [column for column in spare if resembles_status(self.body.column(column))][:1]
        if statuses:
            status = self._only(statuses, "statuses")
            table = replace(table, status=status, status_role=self.roles[status])
        return replace(table, count=self._only(counts + tallies, "counts")) if counts or tallies else table

    def _is_tally(self, column: int, table: Table) -> bool:
        values = self.body.value[self.body.numeric[:, column], column]
        return bool(np.any(values > 1)) or (table.upper is not None and len(values) > 0)

    def _only(self, columns: Sequence[int], what: str) -> int:
        if len(columns) > 1:
            raise DataError(f"{self.mention(columns)} all look like {what}; keep one, and rename or remove the rest")
        return columns[0]
