"""A plan in a line or two, and its question in the words of the command line, a formula or Python."""

import re
from collections.abc import Sequence
from enum import Enum, auto

from weibull_xl.reading.cells.dates import iso_date
from weibull_xl.reading.cells.kinds import quoted
from weibull_xl.reading.cells.statuses import Says
from weibull_xl.reading.columns.plan import EMPTY, NO_BEARING, TALLIES, Answer, Plan, Role, Use
from weibull_xl.reading.phrases import listed


class Caller(Enum):
    COMMAND = auto()
    FORMULA = auto()
    PYTHON = auto()


_ARGUMENTS = ("columns", "status", "count", "upper", "entry", "mode", "failed")  # of WEIBULL_DATA, as choices
_KEYWORDS = {
    Role.TIME: "columns",
    Role.LOWER: "columns",
    Role.STATUS: "status",
    Role.COUNT: "count",
    Role.UPPER: "upper",
    Role.ENTRY: "entry",
    Role.MODE: "mode",
    Role.START: "start",
    Role.END: "end",
}
_REPEATED = ("columns", "failed", "running")


def described(plan: Plan, headings: Sequence[str]) -> str:
    """Such as: Values: "Hours". Status: "State" (F = failed; S = suspended). Not used: "Note" (remarks)."""

    def names(uses: Sequence[Use]) -> str:
        shown = [quoted(headings[use.column]) if headings[use.column] else f"column {use.name}" for use in uses]
        if uses[0].role is Role.RETURNS and len(uses) > 2:
            return f"{shown[0]} to {shown[-1]}"
        details = (_detail(plan, use) for use in uses)
        return listed(
            [f"{name} ({detail})" if detail else name for name, detail in zip(shown, details, strict=True)], 5
        )

    titles = {Role.COUNT: "number failed"} if plan.having(*TALLIES) else {}
    parts = [
        f"{titles.get(role, role.value).capitalize()}: {names(uses)}."
        for role in Role
        if (uses := [use for use in plan.having(role) if use.detail != EMPTY])
    ]
    if plan.suspended_at is not None:
        parts.append(f"Values of {plan.suspended_at:,.10g} or more are suspensions.")
    return " ".join(parts)


def _detail(plan: Plan, use: Use) -> str:
    if use.role is Role.STATUS:
        keys = {says: [k for k, each in plan.statuses.items() if each is says] for says in Says}
        return "; ".join(
            f"{_values(found)} = {says.value}" for says, found in keys.items() if found and found != [says.value]
        )
    if use.role is Role.MODE and not plan.having(Role.STATUS, Role.END) and (keys_of_none := sorted(plan.no_failure)):
        return f"{_values(keys_of_none)} = not failed"
    if use.role is Role.END:
        when = plan.as_of is not None and f" on {iso_date(plan.as_of) if plan.unit == 'days' else f'{plan.as_of:g}'}"
        ages = f"ages in {plan.unit}; " if plan.unit else ""
        return f"{ages}blank = still running{when or ''}"
    return "" if use.detail == NO_BEARING else use.detail


def _values(keys: Sequence[str]) -> str:
    shown = [key.upper() if len(key) == 1 else key[:20] or "blank" for key in keys]
    return ", ".join(shown[:4] + ["..."] * (len(shown) > 4))


def asked(plan: Plan, caller: Caller) -> str:
    """The question, with what to paste for each answer."""
    assert plan.question
    ways: dict[str, str] = {}
    for each in plan.question.answers:
        way = _in_cells(plan, each) if caller is Caller.FORMULA else f"give {_as_options(each, caller)}"
        ways.setdefault(way, each.when)
    if not any(ways.values()):
        verb = "use " if caller is Caller.FORMULA else "give "
        alternatives = " or ".join(way.removeprefix(verb) if place else way for place, way in enumerate(ways))
        return "; ".join(filter(None, [plan.question.problem, alternatives]))
    return "; ".join([plan.question.problem, *(f"{when}, {way}" if when else way for way, when in ways.items())])


def _as_options(answer: Answer, caller: Caller) -> str:
    if caller is Caller.COMMAND:
        flags = (("column" if name == "columns" else name.replace("_", "-"), value) for name, value in answer.choices)
        return " ".join(f"--{flag} {_for_shell(value)}" for flag, value in flags)
    values = {name: [value for other, value in answer.choices if other == name] for name, _ in answer.choices}
    return ", ".join(f"{name}={given if len(given) > 1 else given[0]!r}" for name, given in values.items())


def _for_shell(value: str) -> str:
    """Double quotes work in every shell, Windows' too."""
    text = " ".join(value.split())
    return text if re.fullmatch(r"[\w.+-]+", text) else '"' + text.replace('"', '\\"') + '"'


def _in_cells(plan: Plan, answer: Answer) -> str:
    """A call in which each column stands as its heading, for the user to put its range."""
    if answer.in_cells:
        return answer.in_cells
    choices = [("columns" if name == "lower" else name, value) for name, value in answer.choices]
    moved = {value for name, value in choices if name not in ("failed", "running")}
    given = {_KEYWORDS[use.role]: use.name for use in plan.uses if use.role in _KEYWORDS and use.name not in moved}
    given |= dict(choices)
    ranges = {name: f"column {value}" if value.isdigit() else quoted(value)[1:-1] for name, value in given.items()}
    if "start" in ranges:
        start, end = ranges["start"], ranges.setdefault("end", "failed_on")
        if not ranges.keys() & {"status", "count", "entry"}:
            mode = f", , {ranges['mode']}" if "mode" in ranges else ""
            return f"use WEIBULL_AGES({start}, {end}, as_of{mode})"
        has_running = "as_of" in ranges or plan.as_of is not None or plan.having(Role.LAST_SEEN)
        ranges["columns"] = f'IF({end}="", as_of, {end})-{start}' if has_running else f"{end}-{start}"
    failed, running = ([_literal(value) for name, value in choices if name == each] for each in _REPEATED[1:])
    if "end" in ranges and "status" not in ranges:
        ranges["status"] = f'{ranges["end"]}<>""'
    if running:
        ranges["status"] = "*".join(f"({ranges['status']}<>{value})" for value in running)
    if failed == ['""']:
        ranges["status"] += '=""'
        del ranges["failed"]
    elif failed:
        ranges["failed"] = failed[0] if len(failed) == 1 else "{" + ",".join(failed) + "}"
    ranges.setdefault("columns", "times")
    return f"use WEIBULL_DATA({', '.join(ranges.get(name, '') for name in _ARGUMENTS).rstrip(', ')})"


def _literal(value: str) -> str:
    return value if re.fullmatch(r"-?\d+", value) else '""' if value == "blank" else quoted(value)
