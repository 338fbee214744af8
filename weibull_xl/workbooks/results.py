"""What is known about one sample, as terms. Each WEIBULL formula is entered once, when a section first needs it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from weibull_xl.stats.numerics.thinning import MOST_POINTS, skipped
from weibull_xl.stats.weibull.estimators import METHODS
from weibull_xl.workbooks.drawing.number_formats import DIGITS, magnitude
from weibull_xl.workbooks.drawing.terms import (
    Operand,
    Term,
    clamp,
    count,
    count_equal,
    exp,
    first_of,
    greatest,
    if_error,
    index,
    is_error,
    is_number,
    join,
    least,
    ln,
    log_gamma,
    rounded,
    substitute,
    term,
    trim,
    when,
)
from weibull_xl.workbooks.drawing.workings import Table, Workings
from weibull_xl.workbooks.weibull_terms import call

B_FRACTIONS = (0.01, 0.05, 0.1, 0.5, 0.9)
B10, B50 = B_FRACTIONS.index(0.1), B_FRACTIONS.index(0.5)
DISTRIBUTIONS = 7


@dataclass(frozen=True)
class Inputs:
    """Constants in a report, and cells in a live workbook. `rows` is the most that `data` can hold."""

    data: Term
    rows: int
    has_data: Term
    parameters: Term
    method: Term
    confidence: Term


def z_of(fraction: Operand) -> Term:
    """The height of a fraction failed on Weibull paper."""
    return ln(-ln(1 - term(fraction)))


@dataclass(frozen=True)
class Curve:
    """The fitted distribution in native formulas. At the case C `limit` it is the smallest extreme value one."""

    limit: Term
    shape: Term
    scale: Term
    location: Term  # the threshold, or the limit's location

    def z(self, time: Term) -> Term:
        reduced = (time - self.location) / self.scale
        return when(self.limit, reduced, self.shape * ln(reduced))

    def time_at(self, z: Operand) -> Term:
        return self.location + self.scale * when(self.limit, z, exp(term(z) / self.shape))

    def reliability(self, time: Term) -> Term:
        surviving = exp(-exp(least(self.z(time), 6)))
        return when(self.limit, surviving, when(time > self.location, surviving, 1))

    def hazard(self, time: Term) -> Term:
        return exp(self.z(time)) * when(self.limit, 1 / self.scale, self.shape / (time - self.location))

    @property
    def mean(self) -> Term:
        return self.location + self.scale * when(self.limit, -np.euler_gamma, exp(log_gamma(1 + 1 / self.shape)))


@dataclass(frozen=True)
class Points:
    """The failures that the charts draw. `age` is the time less the threshold; `hidden` ones are not above it."""

    time: list[Term]
    fraction: list[Term]
    age: list[Term]
    total: Term
    hidden: Term
    first_failure: Term


class Results:
    def __init__(self, work: Workings, inputs: Inputs, plotted: Table | None = None) -> None:
        """`plotted` stands in for WEIBULL_PLOT_POINTS, whose rows would be too many for a large constant sample."""
        self.work, self.inputs, self._plotted = work, inputs, plotted
        self.is_live = inputs.data.formula is not None
        fits = (call(name, inputs.data, inputs.method) for name in ("WEIBULL2_FIT", "WEIBULL3_FIT"))
        self.fit = work.table("WEIBULL3_FIT", when(inputs.has_data, when(inputs.parameters.equals(2), *fits)))
        self.fitted = work.keep("There is a fit", is_number(self.fit.at("Units")))
        limit = work.keep("Case C", if_error(self.fit.at("Case").equals("C"), False))

        def parameter(label: str, usual: str, at_limit: str) -> Term:
            return work.keep(label, when(self.fitted, when(limit, self.fit.at(at_limit), self.fit.at(usual))))

        shape = work.keep("Shape", self.fit.shown("Shape"))
        scale, location = parameter("Scale", "Scale", "EV scale"), parameter("Location", "Threshold", "EV location")
        self.curve = Curve(limit, shape, scale, location)
        self.shown_curve = self.curve  # the same, by the cells of the page, once it has them

    def table(self, name: str, *arguments: Any, length: int = 0, last_column: str | None = None) -> Table:
        """That formula on the data, once there is a fit."""
        return self.work.table(name, when(self.fitted, call(name, self.inputs.data, *arguments)), length, last_column)

    def as_range(self, title: str, values: Sequence[Operand]) -> Term:
        """Several values, as one argument for a formula."""
        return self.work.column(title, values).as_range if self.is_live else Term([[term(v).value] for v in values])

    def with_bounds(self, name: str, *asked: Term, length: int = 0) -> Table:
        inputs = self.inputs
        return self.table(
            name, *asked, inputs.confidence, inputs.parameters, "auto", "two", inputs.method, length=length
        )

    def _check(self, part: str) -> Term:
        return when(self.inputs.has_data, call("WEIBULL_CHECK", self.inputs.data, part))

    @cached_property
    def counts(self) -> Term:
        """The units and failures, as a sentence. Blank where the data cannot be read."""
        return self.work.keep("WEIBULL_CHECK", self._check("counts"))

    @cached_property
    def reading_notes(self) -> Term:
        """Every fit's note repeats these."""
        return self.work.keep("Notes on the reading", if_error(self._check("notes"), ""))

    def without_reading_notes(self, note: Term) -> Term:
        return trim(substitute(note, self.reading_notes, ""))

    @cached_property
    def problem(self) -> Term:
        """Why there is no fit, as a sentence."""
        no_add_in = (
            "The WEIBULL formulas are not available here. Install the weibull_xl add-in and open this workbook again; "
            "if it is installed, run weibull-xl doctor."
        )
        counting = when(self.counts.equals(""), " Row 1 is the row of headings.")
        reason = when(is_error(self.counts), no_add_in, join("There is no fit. ", self.fit.reason, counting))
        return self.work.keep("Why there is no fit", when(self.fitted, "", reason))

    @cached_property
    def method_title(self) -> Term:
        titles = [(self.fit.shown("Method").equals(key), method.title) for key, method in METHODS.items()]
        return self.work.keep("Method", first_of(*titles))

    @cached_property
    def bounds(self) -> Table:
        return self.with_bounds("WEIBULL_BOUNDS")

    @cached_property
    def lives(self) -> Table:
        fractions = self.as_range("Fraction", B_FRACTIONS)
        return self.with_bounds("WEIBULL_BLIFE", fractions, length=len(B_FRACTIONS))

    @cached_property
    def tests(self) -> Table:
        return self.table("WEIBULL_GOF", self.inputs.parameters, self.inputs.method)

    @cached_property
    def distributions(self) -> Table:
        return self.table("WEIBULL_COMPARE", length=DISTRIBUTIONS)

    @cached_property
    def digits(self) -> Term:
        """Lives that lie close together, far from zero, need more digits to tell them apart."""
        early, median = self.lives.at(B10, "Estimate"), self.lives.at(B50, "Estimate")
        extra = if_error(clamp(magnitude(median / (median - early)), 0, 5), 0)
        return self.work.keep("Digits of a life", DIGITS + extra)

    @cached_property
    def points(self) -> Points:
        work, inputs = self.work, self.inputs
        # With counts, the formula gives up to three points for each row.
        table = self._plotted or self.table(
            "WEIBULL_PLOT_POINTS", inputs.parameters, "benard", inputs.method, length=3 * inputs.rows, last_column="Age"
        )
        time, fraction, age = (table.below_heading(column) for column in ("Time", "Fraction", "Age"))
        total = work.keep("Points", table.watched(count(time)))
        hidden = work.keep(
            "Points not above the threshold", when(self.curve.limit, 0, table.watched(count_equal(age, 0)))
        )
        slots = MOST_POINTS if self.is_live else max(2, min(MOST_POINTS, total.value - hidden.value))
        surplus = work.keep("Points left out", greatest(total - hidden - slots, 0))
        # Spare slots repeat the last point: a blank or a text would break the whole series in Excel.
        rows = [
            least(total, hidden + (slot + 1) + rounded(surplus * skipped(slot / (slots - 1)), 0))
            for slot in range(slots)
        ]
        rows = work.steps("Point", rows)

        def picked(values: Term) -> list[Term]:
            return [index(values, greatest(row, 1)) for row in rows]

        first_failure = work.keep("First failure", table.watched(if_error(index(time, 1), "")))
        return Points(picked(time), picked(fraction), picked(age), total, hidden, first_failure)
