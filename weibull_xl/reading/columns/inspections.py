"""Numbers found failed at each age, beside the numbers inspected or found sound, under headings in other words."""

from weibull_xl.reading.cells.headings import Hint
from weibull_xl.reading.cells.words import words_of
from weibull_xl.reading.columns.column import Column
from weibull_xl.reading.columns.draft import Draft, answer, ask
from weibull_xl.reading.columns.plan import Answer, Role
from weibull_xl.reading.vocabulary import doubts, roles
from weibull_xl.reading.vocabulary import statuses as known

_FOUND_FAILED = roles.FAILED | doubts.DAMAGED | {"nok", "ng", "r"}
_TALLY_HINTS = (Hint.UNKNOWN, Hint.STATUS, Hint.FAILURES, Hint.COUNT, Hint.INSPECTED)
_IN_CELLS = 'give their total under "inspected" and the failures under "failed"'


def counts_sound_units(column: Column) -> bool:
    words = words_of(column.heading)
    is_denial = len(words) > 1 and words[0] in known.DENIALS - {"no"}
    is_passed = column.words & known.PASSED and column.words <= known.PASSED | roles.NUMBER | roles.COUNTED
    return is_denial or bool(is_passed)


def place_inspections(draft: Draft) -> bool:
    """Whether the table is one of inspections. Those with the usual headings are left to `place_tallies`."""
    timed = draft.having(Role.TIME) or draft.free(Hint.TIME)
    wholes = [c for c in draft.free() if c.numbers == c.size and c.hint in _TALLY_HINTS and c.is_whole]
    if len(timed) != 1 or len(wholes) != 2 or draft.having(Role.STATUS, Role.COUNT) or timed[0].repeats > 1.5:
        return False
    other, failed = sorted(wholes, key=lambda c: bool(c.words & _FOUND_FAILED) and not counts_sound_units(c))
    if Hint.UNKNOWN not in (other.hint, failed.hint) or not failed.words & _FOUND_FAILED or failed.values.max() < 2:
        return False
    is_total = failed.numbers == other.numbers and bool((other.values >= failed.values).all())
    if is_total and other.words & roles.INSPECTED:
        for column, role in ((timed[0], Role.TIME), (failed, Role.COUNT), (other, Role.INSPECTED)):
            draft.give(column, role)
        return True
    is_count = other.hint is Hint.COUNT or bool(other.words & {"total", "size", "fired"})
    is_count = is_count or (failed.hint is Hint.FAILURES and not other.words & doubts.QUANTITIES)
    if counts_sound_units(other) or (is_total and is_count):
        ask(
            f"{other} and {failed} look like numbers of units at each value of {timed[0]}",
            answer("if each unit was inspected once", _IN_CELLS, inspected=other, count=failed),
            answer(f"if only {failed} counts", columns=timed[0], count=failed, ignore=other),
            Answer("if they are not", (("columns", timed[0].name), ("ignore", other.name), ("ignore", failed.name))),
        )
    return False
