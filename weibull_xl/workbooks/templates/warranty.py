"""warranty.xlsx: paste a triangle of returns, and get a forecast of returns and their cost. Its data is made up."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from openpyxl.chart import ScatterChart

from weibull_xl.stats.data.triangle import CONVENTIONS, END, INTERVAL
from weibull_xl.workbooks import wording
from weibull_xl.workbooks.drawing import charts, styles
from weibull_xl.workbooks.drawing.book import Book, Sheet, area
from weibull_xl.workbooks.drawing.charts import Axis, Series
from weibull_xl.workbooks.drawing.number_formats import figure
from weibull_xl.workbooks.drawing.page import WIDTH, Field, Page, restrict, restrict_to_fraction
from weibull_xl.workbooks.drawing.terms import (
    Term,
    count,
    count_filled,
    either,
    first_of,
    fixed,
    if_error,
    index,
    is_number,
    join,
    least,
    lines,
    lower,
    when,
)
from weibull_xl.workbooks.drawing.workings import Table, Workings
from weibull_xl.workbooks.sections.warranty import SHORTLY
from weibull_xl.workbooks.sections.warranty_page import forecast_fields
from weibull_xl.workbooks.templates.in_view import show_formula
from weibull_xl.workbooks.weibull_terms import call

# The name, the units shipped, and the returns from the shipment's first month on.
SHIPMENTS: list[tuple[str, int, list[int]]] = [
    ("Jan", 910, [2, 2, 4, 3, 4, 3, 2, 4, 5, 6, 5, 11]),
    ("Feb", 1030, [1, 2, 4, 3, 3, 5, 4, 5, 6, 5, 5]),
    ("Mar", 910, [1, 1, 2, 4, 4, 2, 4, 3, 5, 4]),
    ("Apr", 890, [2, 1, 1, 4, 0, 5, 0, 7, 2]),
    ("May", 1210, [2, 0, 1, 1, 3, 9, 5, 6]),
    ("Jun", 1320, [1, 3, 6, 3, 5, 4, 4]),
    ("Jul", 880, [1, 0, 5, 3, 2, 5]),
    ("Aug", 1210, [1, 2, 2, 2, 4]),
    ("Sep", 1210, [0, 6, 7, 5]),
    ("Oct", 1240, [1, 0, 5]),
    ("Nov", 1220, [3, 6]),
    ("Dec", 1130, [3]),
]
SIZE, MOST_AHEAD = 48, 36
_INPUTS = "Inputs (yellow cells)"
_HEADING_ROW, _CHART_ROWS, _BEYOND = 4, 15, 200
_HELP = (
    "Paste values: a row for each shipment, the oldest first and one period apart, and a column for each calendar "
    "period, so that each row starts one column later. Type 0 for a period without returns: a blank is not a zero. "
    "Shipments to come are further rows with no returns. Clear cells; do not delete rows. The example is made up."
)
_SETTINGS_HELP = (
    'Warranty and cost may be blank. With "interval", a return failed somewhere within its period, which is all that '
    'the table says. With "end", it failed at the end of that period, as some programs assume.'
)
_PROMPT = "Paste your shipments and their returns into the sheet Returns, and the forecast appears here."
_ASSUMED = (
    "A two-parameter Weibull by maximum likelihood. The intervals are for the number that will come back, and include "
    "the uncertainty of the fit. Replacements are not counted, and every shipment is taken to be alike. Without a "
    "warranty, a unit can come back at any age, unless every row of returns stops at one."
)


@dataclass(frozen=True)
class _Settings:
    periods: Term
    warranty: Term
    cost: Term
    confidence: Term
    ages: Term


def build(shipments: Sequence[tuple[str, int, Sequence[int | None]]] = SHIPMENTS) -> Book:
    book = Book("Warranty returns", is_output=False)
    page, returns_sheet = Page(book.sheet("Forecast"), left=5), book.sheet("Returns")
    work, given = Workings(book.sheet("Forecast workings")), _add_settings(page.sheet)
    shipped, returns, overflows = _add_triangle(returns_sheet, shipments)
    has_data = work.keep("There is data", count_filled(shipped) > 0)
    overflows = work.keep("Too large", overflows)
    other_ages = work.keep("The other convention", when(lower(given.ages).equals(END), INTERVAL, END))
    options = given.periods, given.warranty, given.cost, given.confidence
    forecasts = [call("WEIBULL_WARRANTY", shipped, returns, *options, ages) for ages in (given.ages, other_ages)]
    fits = [
        call("WEIBULL2_FIT", call("WEIBULL_NEVADA", shipped, returns, ages, given.warranty))
        for ages in (given.ages, other_ages)
    ]
    own, other = (work.table("WEIBULL_WARRANTY", formula, MOST_AHEAD) for formula in forecasts)
    periods = work.keep("Periods", own.watched(count(own.below_heading("Period"))))

    def at_end(table: Table, heading: str) -> Term:
        return work.keep(heading, table.watched(if_error(index(table.below_heading(heading), periods), "")))

    total, least_total, most_total = (at_end(own, name) for name in ("Total", "Total lower", "Total upper"))
    cost, least_cost, most_cost = (fixed(at_end(own, name), 0) for name in ("Cost", "Cost lower", "Cost upper"))
    interval = wording.between(given.confidence, fixed(least_total, 0), fixed(most_total, 0))
    on_returns = join(
        "Expect about ", figure(total, 2), " more returns in the next ", periods, " periods", interval, "."
    )
    on_cost = when(is_number(given.cost), join(" They cost about ", cost, " (", least_cost, " to ", most_cost, ")."))
    used, unused = (when(ages.equals(END), SHORTLY[END], SHORTLY[INTERVAL]) for ages in (given.ages, other_ages))
    instead = work.keep("The other total", figure(at_end(other, "Total"), 2))
    on_ages = join(
        "Each return is taken to have failed ",
        used,
        when(other.failed, "", join("; ", unused, ", the forecast would be ", instead)),
        ".",
    )
    answer = first_of(
        (overflows, f"The triangle is larger than its yellow cells, which hold {SIZE} shipments and {SIZE} periods."),
        (has_data, when(own.failed, own.reason, lines(join(on_returns, on_cost), on_ages))),
        otherwise=_PROMPT,
    )
    page.title("Warranty returns")
    page.text("Everything here follows the yellow cells and the sheet Returns, whose data is made up.", styles.SMALL)
    page.verdict(
        answer,
        work.keep("The verdict warns", when(either(overflows, when(has_data, own.failed, False)), "yes", "no")).equals(
            "yes"
        ),
    )
    page.row += 1
    page.chart(_chart(work, own, periods), 0, WIDTH, _CHART_ROWS)
    page.row += _CHART_ROWS

    page.section("When in its period did a return fail?")
    show_formula(page, fits[0])
    fields = [Field("Convention", styles.LABEL, 6), Field("Shape", styles.NUMBER), Field("Scale", styles.NUMBER)]
    fields += [Field("Returns next period", styles.TENTHS, 2), Field("In all the periods", styles.TENTHS, 2)]
    rows = []
    for start, words, formula, table in (("Used here", used, fits[0], own), ("Otherwise", unused, fits[1], other)):
        fit = work.table("WEIBULL2_FIT", formula)
        figures = fit.shown("Shape"), fit.shown("Scale"), table.shown(0, "Returns"), at_end(table, "Total")
        rows.append([join(f"{start}: ", words), *figures])
    page.table(fields, rows)

    page.section("How many returns will come?")
    show_formula(page, forecasts[0])
    page.text(_ASSUMED, styles.SMALL)
    fields = forecast_fields("Periods from now", given.confidence, has_cost=True)
    page.table(
        [replace(field, style=replace(field.style, rule=None)) for field in fields],
        [[when(periods > row, own.shown(row, name)) for name in own.labels.columns] for row in range(MOST_AHEAD)],
    )
    page.finish()
    return book


def _add_settings(sheet: Sheet) -> _Settings:
    sheet.set_widths(1, [11, 9, 11])
    sheet.put(1, 1, _INPUTS, styles.SECTION, columns=3)
    rows = {
        "Periods ahead": (12, styles.INPUT),
        "Warranty, in periods": (24, styles.INPUT),
        "Cost of a return": (85, styles.INPUT),
        "Confidence": (0.95, styles.PERCENT_INPUT),
        "Ages": (INTERVAL, styles.INPUT),
    }
    cells = []
    for row, (label, (value, style)) in enumerate(rows.items(), 2):
        sheet.put(row, 1, label, styles.LABEL, columns=2)
        cells.append(sheet.put(row, 3, value, style))
    given = _Settings(*cells)
    sheet.put(len(rows) + 3, 1, _SETTINGS_HELP, styles.SMALL, rows=7, columns=3)
    whole = f"Enter a whole number from 1 to {MOST_AHEAD}."
    restrict(sheet, given.periods, whole, type="whole", formula1="1", formula2=str(MOST_AHEAD))
    restrict_to_fraction(sheet, given.confidence)
    restrict(sheet, given.ages, "Choose from the list.", type="list", formula1=f'"{",".join(CONVENTIONS)}"')
    return given


def _add_triangle(sheet: Sheet, shipments: Sequence[tuple[str, int, Sequence[int | None]]]) -> tuple[Term, Term, Term]:
    """The range of the units shipped, that of the returns, and whether anything lies beyond them."""
    sheet.set_widths(1, [12, 10, *[5.5] * SIZE])
    sheet.put(1, 1, _INPUTS, styles.SECTION, columns=20)
    sheet.put(2, 1, _HELP, styles.SMALL, columns=20)
    sheet.cells.row_dimensions[2].height = 40
    for column, heading in enumerate(["Shipment", "Shipped", *range(1, SIZE + 1)], 1):
        sheet.put(_HEADING_ROW, column, heading, replace(styles.HEADING, across="right"))
    rows: list[list[Any]] = [[name, units, *[None] * row, *back] for row, (name, units, back) in enumerate(shipments)]
    rows = [[*row, *[None] * (SIZE + 2 - len(row))] for row in [*rows, *[[]] * (SIZE - len(rows))]]
    top, before_shipping = _HEADING_ROW + 1, replace(styles.INPUT, fill=None)
    for row, line in enumerate(rows):
        for column, value in enumerate(line):
            sheet.put(top + row, column + 1, value, before_shipping if 2 <= column < row + 2 else styles.INPUT)
    sheet.cells.freeze_panes, sheet.cells.print_area = area(top, 3), area(1, 1, _HEADING_ROW + SIZE, SIZE + 2)
    sheet.set_printing()
    sheet.book.define("data_input", sheet.refer(rows, top, 1, SIZE, SIZE + 2))
    below, beside = sheet.refer([], top + SIZE, 2, _BEYOND), sheet.refer([], top, SIZE + 3, SIZE, _BEYOND)
    return (
        sheet.refer([row[1:2] for row in rows], top, 2, SIZE),
        sheet.refer([row[2:] for row in rows], top, 3, SIZE, SIZE),
        count_filled(below) + count_filled(beside) > 0,
    )


def _chart(work: Workings, forecast: Table, periods: Term) -> ScatterChart:
    """A series has a fixed length, so it repeats its last point."""
    ahead = work.column("Period", [least(periods, period + 1) for period in range(MOST_AHEAD)])
    looks = {
        "Returns": ("Forecast", charts.LINE),
        "Lower": ("Prediction interval", charts.DASHES),
        "Upper": ("", charts.DASHES),
    }
    series = []
    for heading, (name, look) in looks.items():
        values = [if_error(index(forecast.below_heading(heading), period) + 0, 0) for period in ahead.cells]
        series.append(Series(name, ahead, work.column(heading, values), look))
    return charts.scatter("Returns in each period", Axis("Periods from now"), Axis("Returns", limits=(0, None)), series)
