"""Rows of totals and statistics, which are no units."""

import re
from typing import Any

import numpy as np

from weibull_xl.reading.cells.grid import Grid, any_in_row
from weibull_xl.reading.cells.kinds import Kind, label, quoted
from weibull_xl.reading.cells.numerals import Mark
from weibull_xl.reading.phrases import counted

# How far from the top the headings, and from the bottom the totals, are looked for.
REACH = 60
_TOTAL_FRAGMENTS = ("total", "sum", "ergebnis", "average", "mean", "mittelwert")
_SUMMARY = re.compile(
    r"(?:(?:grand|overall|sample) )?(?:(?:sub[ -]?)?total[es]?|totaal|sum|summe|somme|suma|gesamt(?:summe|ergebnis)?"
    r"|average|avg|mean|mittelwert|durchschnitt|moyenne|promedio|median|min|max|minimum|maximum|count|variance|mtbf"
    r"|mttf|std|stdev|std?\.? ?dev(?:iation)?|standard deviation)\.?"
    r"(?: (?:of|to|between|operating|running|hours|hrs|days|km|miles|time|life|lifetime|age|cycles|units|failures?"
    r"|strength|value|all|général|general))*(?: ?\(.*\))?\.?(?:\s*[:=]?\s*[\d.,]*)",
    re.IGNORECASE,
)
# These can also name a unit, so they count only under one of the above.
_STATISTIC = re.compile(
    r"(?:weibull )?(?:n|sd|s\.d\.|sigma|cv|cov|range|mode|skewness|kurtosis|standard error|sample size|shape|scale"
    r"|threshold|alpha|beta|eta|gamma|b10|b50)(?: life| parameter)?(?: ?\(.*\))? ?[:=]?",
    re.IGNORECASE,
)
_TOTAL = re.compile(r"\b(?:sub)?total|\bsum\b|summe\b|ergebnis\b|\baverage\b|\bmean\b|mittelwert", re.IGNORECASE)


def names_a_summary(text: str) -> bool:
    return bool(_SUMMARY.fullmatch(text[:100]) or _STATISTIC.fullmatch(text[:100]))


def _is_figure(text: str) -> bool:
    return bool(_STATISTIC.fullmatch(text[:100])) or text.casefold().rstrip(":") in ("failures", "suspensions", "units")


def without_totals(body: Grid) -> tuple[Grid, list[str]]:
    """Drop the rows at the bottom that are labelled Total, Average and so on."""
    if not body.from_file and body.width == 1:
        return body, []
    labels = _summary_labels(body)
    drop, notes = np.zeros(body.kind.shape, bool), []
    for row, column in labels:
        beside = body.numeric[row].any()
        below = any_in_row(body.numeric[row + 1 :])
        if not beside and below[:1].any() and not re.search(r"\d", label(body.cell(row, column))):
            # In a single column the figure stands under its label.
            if below[1:2].any():
                continue
            drop[row + 1] = True
        later = [other for other in np.flatnonzero(body.numeric[:, column]) if other > row and not drop[other, column]]
        if later and not beside and not drop[row + 1 :].any():
            continue
        drop[row] = True
        notes.append(f"Left out the {quoted(body.cell(row, column))} row at {body.where(row, column)}.")
    return (body.blanked(drop).take(any_in_row(~drop)) if notes else body), notes


def without_subtotals(body: Grid) -> tuple[Grid, list[str]]:
    """Drop rows such as "Pump A Total" wherever they stand, if they sum up the rows that they head or end."""
    if body.width == 1 or not body.height or not body.pool.may_hold(body.ids[0], _TOTAL_FRAGMENTS):
        return body, []
    cells, places = body.pool.distinct(body.ids[body.kind == Kind.TEXT])
    named = [isinstance(cell, str) and bool(_TOTAL.search(cell[:100])) for cell in cells]
    if not any(named):
        return body, []
    labels = dict(np.argwhere(body.kind == Kind.TEXT)[np.array(named)[places]].tolist())
    # Text such as 1,234 has no settled value yet, and is tried both ways.
    doubtful = np.isin(body.mark, (Mark.POINT_OR_THOUSANDS, Mark.COMMA_OR_THOUSANDS))
    values = np.where(body.numeric, body.value, 0)
    values = np.stack([values, np.where(doubtful, values / 1000, values)], axis=1)
    figures = values[list(labels)]
    values[list(labels)] = 0
    edges, drop = [-1, *labels, body.height], []
    with np.errstate(over="ignore", invalid="ignore"):
        whole = values.sum(axis=0)
        for before, row, after, figure in zip(edges, edges[1:], edges[2:], figures, strict=False):
            sums = np.stack([values[before + 1 : row].sum(axis=0), values[row + 1 : after].sum(axis=0), whole])
            if "total" not in label(body.cell(row, labels[row])).lower() and row - before > 2:
                sums = np.concatenate([sums, sums[:1] / (row - before - 1)])
            if figure.any() and ((figure == 0) | np.isclose(sums, figure, rtol=1e-4, atol=0)).all(axis=-1).any():
                drop.append(row)
    # Among categories such as "Total" and "Partial", a few match by chance.
    if 2 * len(drop) <= len(labels):
        return body, []
    first = f"{quoted(body.cell(drop[0], labels[drop[0]]))} at {body.where(drop[0], labels[drop[0]])}"
    note = f"Left out {counted(len(drop), 'row')} of totals ({'the first ' if len(drop) > 1 else ''}{first})."
    return body.take(~np.isin(np.arange(body.height), drop)), [note]


def _summary_labels(body: Grid) -> list[tuple[int, int]]:
    start = max(body.height - REACH, 1)
    found: dict[int, int] = {}
    is_text = body.kind[start:] == Kind.TEXT
    cells = body.pool.take(body.ids[start:][is_text])
    if not any(_SUMMARY.fullmatch(label(cell)[:100]) for cell in set(map(str, cells))):
        return []
    for (row, column), text in zip(
        (np.argwhere(is_text) + np.array([start, 0])).tolist(), map(label, cells), strict=True
    ):
        follows = column in found.values() and (row - 1 in found or body.rows[row] > body.rows[row - 1] + 1)
        if row in found or not (_SUMMARY.fullmatch(text[:100]) or (follows and _is_figure(text))):
            continue
        # To the right of a value and under other remarks, "average" is one more remark.
        remarks = (body.kind[:row, column] == Kind.TEXT).sum() > len(found)
        if not (remarks and body.filled[row, :column].any()) or "total" in text.lower():
            found[row] = column
    # Totals end the data. Anything with values under it is a name, such as an operator called Max.
    if not found:
        return []
    values = any_in_row(body.numeric)
    last = body.height - 1
    while last >= start and (last in found or not values[last] or (last - 1 in found and not values[last - 1])):
        last -= 1
    return [
        (row, column)
        for row, column in found.items()
        if row > last and not _occurs(body.cell(row, column), body.take(slice(last + 1), [column]))
    ]


def _occurs(cell: Any, column: Grid) -> bool:
    return cell in column.pool.distinct(column.ids[column.kind == Kind.TEXT])[0]
