"""Which columns of a file are samples, and which belong together."""

import re
from collections.abc import Sequence

import numpy as np

from weibull_xl.reading.cells import Kind, label, quoted
from weibull_xl.reading.headings import Role, is_unit, names_a_thing, role_of, words_of
from weibull_xl.reading.numerals import Mark
from weibull_xl.reading.positions import column_letters
from weibull_xl.reading.roles import STATUS_ROLES, Columns
from weibull_xl.reading.status import OTHER, resembles_status
from weibull_xl.reading.table import Table
from weibull_xl.stats.errors import ArgumentError, DataError
from weibull_xl.stats.numerics.arrays import Floats


def find_column(columns: Columns, wanted: str) -> int:
    """By its heading; failing that, by its letter or its number."""
    numbers = columns.body.columns.tolist()
    keys = (
        (wanted, columns.headings),
        (" ".join(wanted.casefold().split()), [" ".join(text.casefold().split()) for text in columns.headings]),
        (" ".join(wanted.casefold().split()), [" ".join(words_of(text)) for text in columns.headings]),
        (wanted.upper(), [column_letters(number) for number in numbers]),
        (wanted, [str(number) for number in numbers]),
    )
    for key, names in keys:
        matches = [column for column, name in enumerate(names) if name == key and key]
        if len(matches) > 1:
            raise ArgumentError(f"{len(matches)} columns are headed {quoted(wanted)}; give the letter or the number")
        if matches:
            return matches[0]
    raise ArgumentError(f"there is no column {quoted(wanted)}, only {columns.mention(range(len(numbers)))}")


def find_tables(columns: Columns, chosen: Sequence[int]) -> list[Table]:
    """A table for each sample. `chosen` are the columns that the user named, if any."""
    everything = range(columns.body.width)
    for column in chosen:
        if columns.roles[column] not in (Role.LOWER, Role.UPPER) and not _is_companion(columns, column, chosen):
            columns.roles[column] = Role.TIME
    ends_chosen = any(columns.roles[column] in (Role.LOWER, Role.UPPER) for column in chosen)
    if (not chosen or (ends_chosen and len(chosen) > 1)) and (table := columns.intervals()):
        exact = tuple(column for column in table.times if not chosen or column in chosen)
        return [columns.completed(Table(exact, lower=table.lower, upper=table.upper), everything, not chosen)]
    if (table := columns.failures_and_suspensions()) and set(chosen) <= set(table.columns):
        return [table] if not chosen or table.count is not None or len(chosen) > 1 else [Table((chosen[0],))]
    picked = [column for column in chosen if not _is_companion(columns, column, chosen)]
    times = sorted({*picked, *_sample_columns(columns)})
    return [
        columns.completed(Table((column,)), _companions(columns, column, times), guess_status=not chosen)
        for column in picked or times
    ]


def _is_companion(columns: Columns, column: int, chosen: Sequence[int]) -> bool:
    """A status or a count that was named along with its times."""
    roles = (*STATUS_ROLES, Role.COUNT)
    return columns.roles[column] in roles and any(columns.roles[other] not in roles for other in chosen)


def _sample_columns(columns: Columns) -> list[int]:
    kind = columns.body.kind
    errors = ((kind >= Kind.INFINITE) & (kind <= Kind.ERROR)).sum(axis=0)
    numeric = [c for c, count in enumerate(columns.numbers + errors) if count and 2 * count >= columns.present[c]]
    # A heading such as "hours" makes a sample even of text, so that its first bad cell is named.
    named = [column for column in columns.having(Role.TIME) if not numeric or _has_digits(columns, column)]
    flags = columns.unnamed_statuses(numeric)
    others = [c for c in numeric if _may_be_life(columns, c) and c not in flags]
    candidates = sorted({*named, *others})
    candidates = (
        [column for column in candidates if not _is_bookkeeping(columns, column)] or candidates[1:] or candidates
    )
    if columns.having(*STATUS_ROLES, Role.COUNT):
        candidates = [column for column in candidates if column in named] or candidates
    # Last come lives under a heading such as "Failures", with no times beside them.
    loose = [c for c in numeric if columns.roles[c] is not Role.LABEL or names_a_thing(columns.headings[c])]
    loose = [c for c in loose if OTHER in columns.codes(c) and not columns.counts_up(c)]
    if Role.TIME in map(role_of, columns.headings) or (kind == Kind.DATE).any():
        return candidates
    if not all(columns.counts_up(column) for column in candidates):
        return candidates
    for roles in ((Role.STATUS, Role.FAILURES), (Role.COUNT, Role.LABEL)):
        if found := [column for column in loose if columns.roles[column] in roles]:
            return found
    return candidates or flags[:1]


def _has_digits(columns: Columns, column: int) -> bool:
    return bool(columns.numbers[column]) or any(re.search(r"\d", label(c)) for c in columns.body.cells[:100, column])


def _may_be_life(columns: Columns, column: int) -> bool:
    role = columns.roles[column]
    if role is not Role.LABEL or not names_a_thing(columns.headings[column]):
        return role in (Role.UNKNOWN, Role.TIME, Role.LOWER, Role.UPPER)
    # "Test" and "Sample" head lives as well as labels; labels are whole, and repeat, rise slowly or are equally long.
    values = _values(columns, column)
    if not len(values) or (values != np.floor(values)).any():
        return True
    lengths = np.floor(np.log10(np.maximum(np.abs(values), 1)))
    distinct = len(np.unique(values))
    return bool(lengths.min() < lengths.max() and 2 * distinct > len(values) and np.ptp(values) > 3 * distinct)


def _values(columns: Columns, column: int) -> Floats:
    return columns.body.value[columns.body.numeric[:, column], column]


def _is_bookkeeping(columns: Columns, column: int) -> bool:
    """Row numbers, serial numbers and times of day, whatever their heading."""
    body, values = columns.body.column(column), _values(columns, column)
    if len(values) < 3:
        return False
    heading, named = columns.headings[column], columns.roles[column] is Role.TIME
    if (body.mark[body.numeric] == Mark.DURATION).all():
        dated = (columns.body.kind == Kind.DATE).any()
        clock = words_of(heading) in ((), ("time",)) if dated else heading and not named
        clock = clock or (words_of(heading) == ("time",) and len(columns.having(Role.TIME)) > 1)
        return bool(values.max() < 24 and clock)
    if (values != np.floor(values)).any():
        return False
    if named:
        return len(values) >= 5 and columns.counts_up(column) and not columns.having(*STATUS_ROLES, Role.COUNT)
    shuffled = len(values) >= 5 and np.ptp(values) == len(values) - 1 and len(np.unique(values)) == len(values)
    padded = any(re.fullmatch(r"0\d+", label(cell)) for cell in body.cells[:100, 0])
    alike = values.min() >= 100_000 and np.ptp(values) < 0.01 * values.min()
    # 1, 1, 1, 2, 2, 2 beside a column of times numbers the groups.
    runs = np.isin(np.diff(values), (0, 1)).all() and 0 < 3 * np.ptp(values) < len(values) and columns.having(Role.TIME)
    return bool(columns.counts_up(column) or shuffled or padded or alike or runs)


def _companions(columns: Columns, column: int, times: Sequence[int]) -> list[int]:
    """The columns in which to look for this sample's status and count."""
    others = [other for other in range(columns.body.width) if other not in times]
    beside = [other for other in columns.having(*STATUS_ROLES, Role.COUNT) if other not in times]
    beside += columns.unnamed_statuses(others)
    if len(times) == 1:
        return others
    beside = beside or [other for other in others if resembles_status(columns.body.column(other))]
    if not beside:
        return []
    # Tables side by side: each status goes with the times before it, or after it if a status comes first.
    position = times.index(column)
    edges = [-1, *times, columns.body.width]
    start, stop = edges[position : position + 2] if min(beside) < times[0] else edges[position + 1 : position + 3]
    near = [other for other in beside if start < other < stop]
    filled = columns.body.filled
    roles = [columns.roles[other] is not Role.COUNT for other in beside]
    shared = [
        other
        for other, is_status in zip(beside, roles, strict=True)
        if roles.count(is_status) == 1 and (filled[:, other] == filled[:, column]).all()
    ]
    return sorted({*near, *shared})


def refuse_mixed_units(columns: Columns, unused: Sequence[int]) -> None:
    """`12, hours` above `3, days` is not a sample of 12 and 3."""
    for column in unused:
        cells = columns.body.cells[columns.body.kind[:, column] == Kind.TEXT, column]
        if len(cells) == columns.present[column] > 0 and is_unit(label(cells[0])):
            units = sorted({label(cell).casefold() for cell in cells})
            if all(unit.isalpha() and is_unit(unit) for unit in units) and len({unit[0] for unit in units}) > 1:
                raise DataError(
                    f"{columns.mention([column])} mixes units ({', '.join(units)}); convert the times to one of them"
                )
