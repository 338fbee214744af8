"""Which columns hold lives, and which other columns belong with each."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from weibull_xl.reading.cells.headings import Hint, is_unit, without_unit, words_of
from weibull_xl.reading.cells.numerals import Mark
from weibull_xl.reading.cells.statuses import Says
from weibull_xl.reading.columns import evidence
from weibull_xl.reading.columns.column import Column, mention
from weibull_xl.reading.columns.draft import Draft, answer, ask
from weibull_xl.reading.columns.plan import Role
from weibull_xl.reading.columns.status import could_be_status
from weibull_xl.reading.vocabulary import roles, times
from weibull_xl.stats.errors import DataError

_MAY_BE_LIFE = (Hint.UNKNOWN, Hint.TIME, Hint.LOWER, Hint.UPPER, Hint.THING)
_SECOND_CHOICE = (Hint.LOAD, Hint.OTHER_TIME, Hint.CONDITION)
_FEW_COLUMNS = 6  # that may be lives; among more, none is taken for another's count or interval end


def life_columns(draft: Draft) -> list[Column]:
    """The free columns that could each be a sample."""
    free = draft.free()
    numeric = [column for column in free if column.is_numeric]
    # A heading such as "hours" makes a sample even of text, so that its first bad cell is named.
    named = [c for c in draft.free(Hint.TIME) if not numeric or c.numbers or re.search(r"\d", "".join(c.texts(100)))]
    is_table = _has_fates(draft)
    hints = _MAY_BE_LIFE if is_table else (*_MAY_BE_LIFE, *_SECOND_CHOICE)
    found = [c for c in free if c in named or (c in numeric and c.hint in hints and _may_be_life(c))]
    found = [column for column in found if not _is_bookkeeping(draft, column, is_table)] or found[1:] or found
    if timed := [column for column in found if column.hint is Hint.TIME]:
        others = [c for c in found if c.hint not in (Hint.LOAD, Hint.CONDITION) and not _is_setting(c)]
        found = timed if is_table else [column for column in found if column in timed or column in others]
    else:
        loads = [column for column in numeric if column.hint is Hint.LOAD and is_table and not _is_setting(column)]
        found = [column for column in (*found, *loads) if not _is_setting(column)] or found
    if not all(column.counts_up for column in found) or any(c.hint is Hint.TIME for c in draft.columns):
        return found
    # Last come lives under a heading such as "Failures", with no times beside them.
    loose = [column for column in numeric if Says.OTHER in column.says and not column.counts_up]
    last_resorts = [(Hint.LOAD, Hint.OTHER_TIME), (Hint.STATUS, Hint.FAILURES), (Hint.COUNT, Hint.THING)]
    if any(column.hint is Hint.DATE for column in draft.columns):
        last_resorts = last_resorts[:1]
    elif len(numeric) == 1:
        last_resorts.append((Hint.MODE, Hint.CAUSE, Hint.ENTRY, Hint.INSPECTED, Hint.SHARE, Hint.METER))
    for group in last_resorts:
        if resort := [column for column in loose if column.hint in group]:
            return resort
    return found or [column for column in numeric if column.hint is Hint.UNKNOWN][:1]


def _has_fates(draft: Draft) -> bool:
    """Whether a status or a count makes the rows units of one table."""
    if draft.having(Role.STATUS, Role.COUNT, Role.END, Role.MODE, Role.ENTRY, Role.STRESS, Role.SYSTEM):
        return True
    return bool(draft.free(Hint.COUNT, Hint.MODE) or _tellers(draft))


def _tellers(draft: Draft) -> list[Column]:
    """The columns that may say which units failed."""
    return draft.having(Role.STATUS, Role.END) or [column for column in draft.free() if _may_tell(column)]


def _may_tell(column: Column) -> bool:
    if column.hint is Hint.DATE:
        return bool(column.words & roles.FAILED) and column.size < column.height
    is_mode = column.hint in (Hint.UNKNOWN, Hint.MODE) and not column.numbers and Says.SUSPENDED in column.says
    return could_be_status(column) or (is_mode and any(key[2:] for key in column.levels.keys))


def _may_be_life(column: Column) -> bool:
    if column.hint is Hint.UNKNOWN and evidence.is_binary(column):
        return False
    if column.hint is not Hint.THING or not column.is_whole:
        return True
    # Labels are whole, and repeat, rise slowly or are equally long.
    lengths = np.floor(np.log10(np.maximum(np.abs(column.values), 1)))
    return bool(lengths.min() < lengths.max() and column.repeats < 2 and np.ptp(column.values) > 3 * column.variety)


def _is_setting(column: Column) -> bool:
    """A few values, each many times over, as of a test's temperatures."""
    if column.hint in _SECOND_CHOICE:
        return column.numbers >= 4 and column.variety <= 12 and column.repeats >= 2
    return column.numbers == column.size and 2 <= column.variety <= 5 and column.repeats >= 3


def _is_bookkeeping(draft: Draft, column: Column, is_table: bool) -> bool:
    """Row numbers, serial numbers and times of day, whatever their heading."""
    if column.numbers < 3:
        return False
    named, words = column.hint is Hint.TIME, words_of(column.heading)
    if column.grid.mark[0, 0] == Mark.DURATION and (column.grid.mark[column.numeric] == Mark.DURATION).all():
        dated = any(other.hint is Hint.DATE for other in draft.columns)
        clock = words in ((), ("time",), ("hour",)) if dated else bool(column.heading) and not named
        return bool(column.values.max() <= 24 and (clock or (words == ("time",) and len(draft.free(Hint.TIME)) > 1)))
    if named:
        is_calendar = words in (("hour",), ("day",), ("month",), ("week",), ("minute",)) and column.repeats >= 2
        is_calendar = is_calendar and any(
            other.words & times.YEAR or other.hint is Hint.DATE for other in draft.columns
        )
        return is_calendar or (column.numbers >= 5 and column.counts_up and not is_table)
    is_year = column.words <= times.YEAR and bool(column.words) and column.values.min() > 1800
    return is_year or evidence.is_serial_number(column) or (evidence.numbers_groups(column) and len(draft.columns) > 1)


def choose_lives(draft: Draft, found: Sequence[Column]) -> list[Column]:
    """Those that are samples in their own right. What only describes another is left to be placed, or asked about."""
    if 1 < len(found) <= _FEW_COLUMNS:
        kept = [column for column in found if not _describes_another(column, found)]
        if 0 < len(kept) < len(found):  # then it is one table, and its conditions are no samples
            found = [column for column in kept if column.hint not in _SECOND_CHOICE] or kept
    statuses = _tellers(draft)
    if len(found) == 1 and statuses:
        _ask_if_weak(draft, found[0], statuses[0])
    sharers = [column for column in found if 0 < len(statuses) < len(found) and _lines_up(statuses[0], column)]
    units = {without_unit(column.heading)[1].casefold() for column in sharers}
    if len(sharers) < 2 or (len(units - {""}) == len(sharers) and all(map(is_unit, units))):
        return list(found)  # one life in several units, such as hours and cycles, is a sample in each
    sure = [column for column in sharers if not column.words & times.AGE or column.words & roles.FAILED]
    if len(sure) == 1 and sure[0].hint is Hint.TIME and not _is_weak(sure[0]) and not _has_entries(sharers, sure[0]):
        return sure
    _ask_which(sharers)
    return []


def _has_entries(columns: Sequence[Column], time: Column) -> bool:
    return any(column is not time and evidence.lies_below(column, time) for column in columns)


def _ask_which(rivals: Sequence[Column]) -> None:
    ask(f"{mention(rivals)} could each be the life", *(answer("", columns=column) for column in rivals[:4]))


def _is_weak(column: Column) -> bool:
    """An age, or the time of something unknown: "Soak hours"."""
    if column.hint is not Hint.TIME or column.words & (times.LIFE | roles.FAILED | times.SINCE):
        return False
    return bool(column.words & times.AGE or column.words - times.TIME - times.IN_SERVICE - roles.THINGS)


def _ask_if_weak(draft: Draft, time: Column, status: Column) -> None:
    """A life stands next to its status, so a measure that is nearer may be the life."""
    if not _is_weak(time):
        return
    is_others_age = time.words & times.AGE and time.words - times.TIME - times.IN_SERVICE
    rivals = [
        column
        for column in draft.free(Hint.UNKNOWN)
        if column.numbers == column.size >= time.numbers and column.repeats < 3 and column.values.min() >= 0
        if is_others_age or abs(column.index - status.index) < abs(time.index - status.index)
        if not evidence.is_serial_number(column)
    ]
    if rivals:
        _ask_which([time, *rivals])


def _describes_another(column: Column, found: Sequence[Column]) -> bool:
    if column.hint is Hint.TIME:
        return False
    for other in found:
        if other is column or _are_siblings(column, other) or column.hint in _SECOND_CHOICE:
            continue
        same_rows = bool((column.present == other.present).all())
        if same_rows and evidence.is_curve(column, other):
            return True
        if same_rows and evidence.looks_like_counts(column, other.numeric, other.value, None):
            return True
        if evidence.looks_like_upper_ends(column, other) and not evidence.looks_like_counts(
            other, column.numeric, column.value, None
        ):
            return True
        takes_turns = (column.numeric != other.numeric).all()
        if other.hint is Hint.TIME and (takes_turns or evidence.looks_like_entries(column, other)):
            return True
    return False


def _are_siblings(one: Column, other: Column) -> bool:
    """As "Design A" and "Design B" are, or 2023 and 2024."""
    first, second = words_of(one.heading), words_of(other.heading)
    if not first or not second or Hint.UNKNOWN is not one.hint is not other.hint:
        return False
    endings = first[-1] + second[-1]
    return first[:-1] == second[:-1] and (endings.isdigit() or endings in ("ab", "ba", "bc", "cb", "ac", "ca"))


def _lines_up(other: Column, time: Column) -> bool:
    """Whether the two end in the same row, or the times end earlier only by having gaps."""
    ends = [len(column.present) - int(column.present[::-1].argmax()) for column in (other, time)]
    return ends[0] == ends[1] or (ends[0] > ends[1] and time.size < ends[1])


def companions(draft: Draft, lives: Sequence[Column]) -> dict[Column, list[Column]]:
    """For each life, the columns that may belong with it."""
    taken = set(lives)
    others = [column for column in draft.columns if column not in taken]
    if len(lives) == 1:
        return {lives[0]: others}
    kinds = {column: _kind_of(draft, column) for column in others}
    bound = [column for column in others if kinds[column]]
    tally = Counter(kinds.values())
    # Tables side by side: each status goes with the times before it, or after it if a status comes first.
    edges = [-1, *(column.index for column in lives), len(draft.columns)]
    shift = 0 if bound and bound[0].index < lives[0].index else 1
    one_table = all(_lines_up(lives[0], life) for life in lives)
    beside = {}
    for place, life in enumerate(lives):
        near = [column for column in bound if edges[place + shift] < column.index < edges[place + shift + 1]]
        # One table may hold several lives. What the life has no column of its own for, it shares.
        shared = [
            column
            for column in bound
            if one_table or column in draft.chosen or _lines_up(column, life)
            if tally[kinds[column]] < len(lives) and (one_table or kinds[column] not in map(kinds.get, near))
        ]
        beside[life] = [column for column in others if not kinds[column] or column in near or column in shared]
    return beside


def _kind_of(draft: Draft, column: Column) -> str:
    """Of a column that can belong to one table only; "" for the others."""
    role = draft.roles.get(column)
    if role is Role.STATUS or (role is None and column.size and could_be_status(column)):
        return "status"
    hints = {Hint.COUNT: Role.COUNT, Hint.MODE: Role.MODE, Hint.ENTRY: Role.ENTRY}
    role = role or hints.get(column.hint)
    return role.value if role and role in hints.values() else ""


def refuse_mixed_units(draft: Draft) -> None:
    """`12, hours` above `3, days` is not a sample of 12 and 3."""
    for column in draft.free():
        if column.numbers or column.variety > 10:
            continue
        units = sorted(column.levels.filled)
        if all(unit in times.UNITS for unit in units) and len({unit[0] for unit in units}) > 1:
            raise DataError(f"{column} mixes units ({', '.join(units)}); convert the times to one of them")
