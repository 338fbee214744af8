"""Columns that say which units failed."""

from collections import Counter

import numpy as np

from weibull_xl.reading.cells import Kind, label, quoted
from weibull_xl.reading.grid import Grid
from weibull_xl.reading.headings import Role
from weibull_xl.reading.numerals import tidy
from weibull_xl.stats.errors import DataError
from weibull_xl.stats.numerics.arrays import Flags, Indices

EMPTY, FAILED, SUSPENDED, TRUE, FALSE, OTHER = range(6)
_WORDS = {
    FAILED: "f,fail,failed,failure,dead,died,broken,exact,uncensored",
    SUSPENDED: "s,c,susp,suspend,suspended,suspension,cens,censored,right censored,running,survived,alive,working,"
    "unfailed,not failed,runout,run-out,run out,in service,still running,still working,no failure",
    TRUE: "true,yes,y,wahr,vrai,verdadero",
    FALSE: "false,no,n,falsch,faux,falso",
}
_CODES = {word: code for code, words in _WORDS.items() for word in words.split(",")}

# Beside "failed" these say that a unit had not, but they also grade a measured value against a limit.
_VERDICTS = ("pass", "passed", "ok", "good", "intact", "removed")


def code_of(text: str) -> int:
    return _CODES.get(tidy(text).casefold(), OTHER)


def status_codes(column: Grid) -> Indices:
    kind, value = column.kind[:, 0], column.value[:, 0]
    codes = np.where(kind <= Kind.MISSING, EMPTY, OTHER)
    logical = (kind == Kind.NUMBER) | (kind == Kind.NUMERAL) | (kind == Kind.TRUTH)
    codes[logical & (value == 1)] = TRUE
    codes[logical & (value == 0)] = FALSE
    texts = [cell if isinstance(cell, str) else label(cell) for cell in column.cells[kind == Kind.TEXT, 0]]
    known = {text: code_of(text) for text in set(texts)}
    codes[kind == Kind.TEXT] = [known[text] for text in texts]
    return codes


def codes_in(column: Grid) -> set[int]:
    return set(np.flatnonzero(np.bincount(status_codes(column))).tolist()) - {EMPTY}


def resembles_status(column: Grid) -> bool:
    """Whether three rows in four say that a unit failed or that it did not, and both occur."""
    written = Counter(map(str, column.cells[column.kind == Kind.TEXT].tolist()))
    if len(written) > column.height / 4 + 100:
        return False
    texts = [(tidy(text).casefold(), count) for text, count in written.items()]
    failed = sum(count for text, count in texts if code_of(text) == FAILED)
    others = sum(count for text, count in texts if code_of(text) == SUSPENDED or text in _VERDICTS)
    return failed > 0 and others > 0 and 4 * (failed + others) >= 3 * column.height


def read_suspended(column: Grid, heading: str, role: Role, needed: Flags) -> tuple[Flags, Flags]:
    """Which rows are suspended and which failed. The rows in `needed` must be one or the other."""
    codes = status_codes(column)
    column.refuse(column.kind == Kind.ERROR)
    if (codes == OTHER).any():
        row = int((codes == OTHER).argmax())
        raise DataError(
            f"{column.where(row)} has the status {quoted(column.cells[row, 0])}; "
            "use F for a failure and S for a suspension"
        )
    column.refuse(needed & (codes == EMPTY), "has no status; enter F for a failure or S for a suspension")
    if role not in (Role.STATUS, Role.FAILURES, Role.SUSPENDED) and (codes >= TRUE).any():
        name = f"the column {quoted(heading)}" if heading else f"the column that starts at {column.where(0)}"
        raise DataError(
            f"{name} looks like a status, but 0/1 and yes/no are used both ways; "
            'rename it "failed" if 1 or yes means failed, or "suspended" if it means suspended'
        )
    suspended = (codes == SUSPENDED) | (codes == (TRUE if role is Role.SUSPENDED else FALSE))
    return suspended, ~suspended & (codes != EMPTY)
