"""With no status placed, every unit is a failure. Stop if a column suggests that some are not."""

from weibull_xl.reading.cells.headings import Hint
from weibull_xl.reading.cells.statuses import Says, remarks_on_suspension, spelled
from weibull_xl.reading.cells.words import without_unit
from weibull_xl.reading.columns.column import Column
from weibull_xl.reading.columns.draft import Draft, answer, ask
from weibull_xl.reading.columns.meanings import (
    BLANK,
    FAILING,
    each_as_failed,
    naming,
)
from weibull_xl.reading.columns.plan import Role
from weibull_xl.reading.columns.status import is_told_otherwise
from weibull_xl.reading.vocabulary import roles, times
from weibull_xl.reading.vocabulary import statuses as known

_MOST_VALUES = 4


def ask_about_hidden_status(draft: Draft) -> None:
    if draft.having(Role.STATUS, Role.MODE) or is_told_otherwise(draft):
        return
    for column in draft.free(Hint.UNKNOWN, Hint.REMARK, Hint.LABEL, Hint.CAUSE):
        if _holds_names_or_numbers(column):
            continue
        levels = column.levels
        if words := [key for key, says in zip(levels.keys, levels.says, strict=True) if _is_suspension(key, says)]:
            place, value = column.first(words[0])
            way = naming("if the other units failed", column, "running", [levels.name(key) for key in words[:5]])
            ask(f"{value} at {place} looks like a suspension", way, answer("if all failed", ignore=column))
        if column.hint is Hint.UNKNOWN and _splits_like_a_status(draft, column):
            names = [levels.name(key) or BLANK for key in sorted(levels.among(draft.rows))]
            problem = f"{column} looks like a status, but its values are not known"
            ask(problem, *each_as_failed(column, names), answer("if it is no status", ignore=column))


def _holds_names_or_numbers(column: Column) -> bool:
    if column.variety <= 20 or column.hint is Hint.REMARK:
        return False
    return column.is_numeric or (column.repeats < 1.2 and not any(" " in text for text in column.texts(50)))


def _is_suspension(key: str, says: Says) -> bool:
    return (says is Says.SUSPENDED and len(key) > 2) or (says is Says.OTHER and remarks_on_suspension(key))


def _splits_like_a_status(draft: Draft, column: Column) -> bool:
    keys, time = column.levels.among(draft.rows), draft.one(Role.TIME)
    if not 2 <= len(keys) <= _MOST_VALUES or time is None or not time.numbers:
        return False
    meanings = dict(zip(column.levels.keys, column.levels.says, strict=True))
    if any(key[1:] and meanings[key] in FAILING for key in keys) or (
        column.words & roles.OUTCOME and not column.numbers
    ):
        return True
    if len(keys) > 2:
        return False
    if "" in keys:  # a mark, or none
        return len(max(keys)) == 1 and max(keys) not in "23456789"
    is_denial = any(spelled(key).partition(" ")[0] in known.DENIALS and " " in key for key in keys)
    at_end = time.numeric & (time.value == time.values.max())
    ends_test = at_end.sum() > 1 and len(column.levels.among(at_end)) == 1 and time.repeats < 3
    # A life in hours under a heading in an unknown language: its status will be in that language too.
    is_foreign = time.hint is Hint.UNKNOWN and without_unit(time.heading)[1].casefold() in times.UNITS
    return bool(is_denial or ends_test or (is_foreign and not column.numbers))
