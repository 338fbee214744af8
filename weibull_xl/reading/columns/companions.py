"""Which columns belong with which lives, in one table or in several side by side."""

from collections import Counter
from collections.abc import Sequence

from weibull_xl.reading.cells.headings import STATUS_HINTS, Hint
from weibull_xl.reading.cells.statuses import Says
from weibull_xl.reading.cells.words import words_of
from weibull_xl.reading.columns import evidence
from weibull_xl.reading.columns.column import Column
from weibull_xl.reading.columns.draft import Draft
from weibull_xl.reading.columns.plan import Role
from weibull_xl.reading.columns.status import could_be_status
from weibull_xl.reading.vocabulary import roles

_BOUND = {Hint.COUNT: Role.COUNT, Hint.MODE: Role.MODE, Hint.ENTRY: Role.ENTRY}  # each belongs to one table


def tellers(draft: Draft) -> list[Column]:
    """The columns that may say which units failed. Bare zeros and ones count only where nothing else does."""
    found = draft.having(Role.STATUS, Role.END) or list(filter(_may_tell, draft.free()))
    return [column for column in found if column.hint in STATUS_HINTS or not evidence.is_binary(column)] or found


def _may_tell(column: Column) -> bool:
    if column.hint is Hint.DATE:
        return bool(column.words & roles.FAILED) and column.size < column.height
    is_mode = column.hint in (Hint.UNKNOWN, Hint.MODE) and not column.numbers and Says.SUSPENDED in column.says
    return could_be_status(column) or (is_mode and any(key[2:] for key in column.levels.keys))


def is_one_table(draft: Draft, lives: Sequence[Column]) -> bool:
    """Tables side by side differ in length, or each has a status of its own."""
    longest = max(lives, key=_last_row)
    if not all(_lines_up(longest, life) for life in lives):
        return False
    for own in (tellers(draft), draft.free(Hint.COUNT)):
        alternate = len(own) == len(lives) and all(len(near) == 1 for near in _zones(draft, lives, own))
        are_alike = len({words_of(column.heading)[:1] for column in own}) == 1
        if alternate and (are_alike or all(c.hint is not Hint.UNKNOWN or not c.numbers for c in own)):
            return False
    return True


def companions(draft: Draft, lives: Sequence[Column]) -> dict[Column, list[Column]]:
    """For each life, the columns that may belong with it."""
    taken = set(lives)
    others = [column for column in draft.columns if column not in taken]
    if len(lives) == 1 or is_one_table(draft, lives):
        return dict.fromkeys(lives, others)
    kinds = {column: _kind_of(draft, column) for column in others}
    bound, tally, beside = [column for column in others if kinds[column]], Counter(kinds.values()), {}
    for life, near in zip(lives, _zones(draft, lives, bound), strict=True):
        shared = [c for c in bound if tally[kinds[c]] == 1 and (c in draft.chosen or _lines_up(c, life))]
        beside[life] = [column for column in others if not kinds[column] or column in near or column in shared]
    return beside


def _zones(draft: Draft, lives: Sequence[Column], columns: Sequence[Column]) -> list[list[Column]]:
    """A status goes with the times before it, or with those after it if a status comes first."""
    edges = [-1, *(life.index for life in lives), len(draft.columns)]
    shift = 0 if columns and columns[0].index < lives[0].index else 1
    spans = zip(edges[shift:], edges[shift + 1 : shift + 1 + len(lives)], strict=False)
    return [[column for column in columns if start < column.index < stop] for start, stop in spans]


def _last_row(column: Column) -> int:
    return column.height - int(column.present[::-1].argmax())


def _lines_up(other: Column, time: Column) -> bool:
    """Whether the two end in the same row, or the times end earlier only by having gaps or lacking a last value."""
    end, own = _last_row(other), _last_row(time)
    return end == own or (end > own and (time.size < own or (own > 5 and end - own == 1)))


def _kind_of(draft: Draft, column: Column) -> Role | None:
    role = draft.roles.get(column)
    if role is Role.STATUS or (role is None and column.size and could_be_status(column)):
        return Role.STATUS
    role = role or _BOUND.get(column.hint)
    return role if role in _BOUND.values() else None
