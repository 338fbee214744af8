"""Columns that count units: in a row, failed, suspended, inspected or at risk."""

import numpy as np

from weibull_xl.reading.cells.headings import STATUS_HINTS, Hint, words_of
from weibull_xl.reading.columns import evidence
from weibull_xl.reading.columns.column import Column, mention
from weibull_xl.reading.columns.draft import Draft, answer, ask, or_ignore
from weibull_xl.reading.columns.plan import TALLIES, Role
from weibull_xl.reading.columns.status import could_be_status, suspended_rows
from weibull_xl.reading.vocabulary import roles
from weibull_xl.stats.numerics.arrays import Floats


def place_tallies(draft: Draft) -> None:
    """Rows that each hold a number of failures, with or without the number that did not fail."""
    if others := draft.one(Role.SUSPENSIONS, Role.INSPECTED):
        _follow_choice(draft, others)
        return
    failures = [
        c
        for c in draft.free(Hint.FAILURES, Hint.STATUS)
        if c.numbers and (c.words & roles.FAILED or c.hint is Hint.FAILURES)
    ]
    if len(failures) != 1 or draft.having(Role.STATUS, Role.COUNT):
        return
    [failed] = failures
    if any(could_be_status(column) and not column.is_numeric for column in draft.free()):
        return
    suspended = [c for c in draft.free(Hint.SUSPENDED) if c.numbers] or [
        c for c in draft.free(Hint.CENSOR) if c.numbers and max(c.values.max(), failed.values.max()) > 2
    ]
    totals = [c for c in draft.free(Hint.INSPECTED, Hint.AT_RISK, Hint.COUNT) if _holds(c, failed)]
    is_tally = failed.values.max() > 1
    if len(suspended) == 1 and (is_tally or suspended[0].values.max() > 1 or not draft.free(Hint.COUNT)):
        draft.give(failed, Role.COUNT)
        draft.give(suspended[0], Role.SUSPENSIONS)
        _settle_totals(draft, totals, failed, suspended[0])
    elif totals and (is_tally or totals[0].hint is not Hint.COUNT) and draft.one(Role.TIME, Role.LOWER):
        draft.give(failed, Role.COUNT)
        _place_total(draft, totals[0], failed)
    elif _is_lone_tally(draft, failed):
        draft.give(failed, Role.COUNT)


def _follow_choice(draft: Draft, others: Column) -> None:
    """--suspensions holds numbers of units beside a count of failures, and times without one."""
    named = [c for c in draft.free(Hint.FAILURES, Hint.STATUS, Hint.COUNT) if c.is_whole]
    if not draft.one(Role.COUNT) and len(named) == 1 and (named[0].hint is not Hint.COUNT or draft.one(Role.INSPECTED)):
        draft.give(named[0], Role.COUNT)
    if draft.one(Role.COUNT):
        return
    if draft.roles[others] is Role.INSPECTED:
        ask(f"{others} needs the number that had failed beside it", answer("", count="COLUMN"))
    draft.give(others, Role.SUSPENSION_TIME)


def _holds(total: Column, failed: Column) -> bool:
    both = total.numeric & failed.numeric
    return total.is_whole and not total.counts_up and bool((total.value[both] >= failed.value[both]).all())


def _left_after(total: Column, *gone: Column) -> tuple[Floats, Floats]:
    """What each row but the last leaves, and what the next row has."""
    left = total.values - sum(np.nan_to_num(column.value[total.numeric]) for column in gone)
    return left[:-1], total.values[1:]


def _settle_totals(draft: Draft, totals: list[Column], failed: Column, suspended: Column) -> None:
    """Beside the failed and the suspended, a total may show that they are all there are, or that they are not."""
    for total in totals:
        left, following = _left_after(total, failed, suspended)
        if not left.any() and len(left):  # each row is a set of units of its own
            draft.give(suspended, Role.NONE, "it is the rest of the number inspected")
            _place_total(draft, total, failed)
        elif (left == following).all() and total.hint is not Hint.COUNT:
            draft.give(total, Role.AT_RISK)
        elif (_left_after(total, failed)[0] == suspended.value[total.numeric][:-1]).all():
            draft.give(suspended, Role.NONE, "it is the rest of the number at risk")
            _place_total(draft, total, failed)
        else:
            draft.give(total, Role.NONE, "the failed and the suspended are counted")


def _place_total(draft: Draft, total: Column, failed: Column) -> None:
    left, following = _left_after(total, failed)
    is_one_set = len(left) > (total.hint is not Hint.AT_RISK) and (left >= following).all()
    if is_one_set and (total.hint is Hint.AT_RISK or draft.one(Role.UPPER)):
        draft.give(total, Role.AT_RISK)
    elif is_one_set and np.mean(left == following) > 0.5:
        draft.give(total, Role.ON_TEST)
    elif total.hint is Hint.INSPECTED and draft.one(Role.TIME):
        draft.give(total, Role.INSPECTED)
    else:
        ask(
            f"{total} and {failed} look like the numbers of units inspected and found failed",
            answer("if each unit was inspected once", 'head it "inspected"', inspected=total, count=failed),
            answer(f"if only {failed} counts", count=failed, ignore=total),
        )


def _is_lone_tally(draft: Draft, failed: Column) -> bool:
    if draft.having(Role.UPPER, Role.CLASS):
        return failed.hint is Hint.FAILURES or failed.values.max() > 2
    if failed.values.max() <= (1 if failed.hint is Hint.FAILURES else 2) or draft.free(Hint.STATUS, Hint.CENSOR)[1:]:
        return False
    if any(other is not failed for other in draft.free(*STATUS_HINTS)):
        return False
    times = draft.times
    in_order = times is None or len(times) < evidence.FEWEST or evidence.is_sorted(times[draft.rows])
    if failed.hint is Hint.FAILURES and not in_order and not failed.values.all():
        ask(
            f"{failed} may count each unit's failures over its whole time, which are then no lives",
            answer("if so many units failed at each time", count=failed),
            answer("if every time is a life", ignore=failed),
        )
    return failed.hint is Hint.FAILURES or (in_order and failed.values.max() > 3)


def set_aside_tallies(draft: Draft) -> list[Column]:
    """Beside a status, a number of failures is no second status. It may be the count."""
    statuses = [*draft.having(Role.STATUS), *filter(could_be_status, draft.free())]
    tallies = [c for c in draft.free(Hint.FAILURES) if c.is_whole and not evidence.is_binary(c)]
    if len(statuses) <= len(tallies):
        return []
    for column in tallies:
        draft.give(column, Role.NONE, "it is no count of units")
    return tallies


def place_count(draft: Draft, tallies: list[Column]) -> None:
    if (count := draft.one(Role.COUNT)) and count not in draft.chosen and not draft.having(*TALLIES):
        for other in draft.free(Hint.COUNT):
            if not _numbers_rows(other, count):
                ask(
                    f"{mention([count, other])} both look like counts", answer("", count=count), answer("", count=other)
                )
    if count:
        return
    lead = draft.one(Role.TIME, Role.LOWER, Role.CLASS, Role.START)
    named = [column for column in draft.free(Hint.COUNT) if not _numbers_rows(column, lead)]
    found = named or [column for column in tallies if _counts_units(draft, column)]
    if len(found) > 1:
        ask(f"{mention(found)} all look like counts", *(answer("", count=column) for column in found[:4]))
    if found:
        draft.give(found[0], Role.COUNT)


def _numbers_rows(column: Column, lead: Column | None) -> bool:
    is_vague = words_of(column.heading) in (("n",), ("number",), ("units",), ("nombre",))
    return is_vague and column.counts_up and (lead is None or column.index < lead.index or column.numbers > 5)


def _counts_units(draft: Draft, column: Column) -> bool:
    """A row of no units would be pointless, so with zeros it counts something else, such as earlier repairs."""
    counts, stopped = np.nan_to_num(column.value[draft.rows]), suspended_rows(draft)
    if stopped is not None and ((counts == 0) == stopped[draft.rows]).all() and not counts.all():
        ask(
            f"{column} counts the failures, but nothing counts the suspensions",
            answer("if each row is one unit", ignore=column),
            answer("if a row with 0 holds no unit", count=column),
        )
    return bool(counts.all())


def ask_about_counts(draft: Draft) -> None:
    count, status = draft.one(Role.COUNT), draft.one(Role.STATUS, Role.MODE)
    if count is None:
        for column in draft.free(Hint.UNKNOWN, Hint.SHIPPED, Hint.INSPECTED):
            if _counts_intervals(draft, column) or _looks_like_counts(draft, column, status):
                ask(f"{column} looks like a count of units", answer("if it is", count=column), or_ignore(column))
    elif not status and not draft.having(*TALLIES, Role.CLASS):
        for column in draft.free(Hint.UNKNOWN):
            if _looks_like_counts(draft, column, None) or (_holds(column, count) and count.hint is not Hint.COUNT):
                ask(
                    f"{column} looks like a second count, beside {count}",
                    answer("if it counts suspensions", 'head it "suspended"', count=count, suspensions=column),
                    answer("if it counts the units inspected", 'head it "inspected"', count=count, inspected=column),
                    answer("if neither", ignore=column),
                )


def _looks_like_counts(draft: Draft, column: Column, status: Column | None) -> bool:
    return evidence.looks_like_counts(column, draft.rows, draft.times, status)


def _counts_intervals(draft: Draft, column: Column) -> bool:
    """Whole numbers beside intervals that follow one another, each once."""
    if not (
        draft.one(Role.UPPER) and column.is_whole and column.numeric[draft.rows].all()
    ) or evidence.is_serial_number(column):
        return False
    lower, upper = (np.nan_to_num(c.value[draft.rows], posinf=-1, nan=-1) for c in draft.having(Role.LOWER, Role.UPPER))
    return len(np.unique(lower + 1j * upper)) == len(lower) and bool(np.isin(upper, lower).mean() >= 0.5)
