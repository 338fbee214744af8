"""What a manager reads: the verdict, the estimates, the B-lives and the probability plot."""

from dataclasses import replace

from weibull_xl.formulas.labels import ESTIMATE_AND_BOUNDS
from weibull_xl.stats.numerics.thinning import MOST_POINTS
from weibull_xl.workbooks.drawing import styles
from weibull_xl.workbooks.drawing.number_formats import percent
from weibull_xl.workbooks.drawing.page import WIDTH, Field, Page
from weibull_xl.workbooks.drawing.terms import Operand, Term, both, if_error, join, trim, when
from weibull_xl.workbooks.results import B10, B_FRACTIONS, Curve, Results
from weibull_xl.workbooks.sections.paper import probability_plot

_LEFT, _PLOT_ROWS = 5, 20
_BELOW_ZERO = (
    "A figure below zero means that failures from the very start cannot be ruled out; two parameters keep lives "
    "positive."
)


def add_first_screen(page: Page, results: Results, verdict: Operand, warns: Term) -> None:
    page.sheet.life_digits = results.digits
    if results.is_live:
        page.sheet.life_digits = page.sheet.book.name("life_digits", results.digits)
    page.text(_basis(results), styles.SMALL)
    page.verdict(verdict, warns)
    page.row += 1
    top = page.row
    page.chart(probability_plot(results), _LEFT, WIDTH - _LEFT, _PLOT_ROWS, indent_pixels=14)
    shape, scale, location, _ = (row[1] for row in page.table(_fields("Parameter", results), _estimates(results)))
    results.shown_curve = Curve(results.curve.limit, shape, scale, location)
    page.row += 1
    page.table(_fields("B-life", results), _lives(results))
    page.row += 1
    page.text(_notes(results), styles.SMALL, span=_LEFT, reserve=top + _PLOT_ROWS - page.row)
    page.row = max(page.row, top + _PLOT_ROWS)


def bound_headings(confidence: Term) -> list[Term]:
    return [join(side, percent(confidence)) for side in ("Lower ", "Upper ")]


def _fields(title: str, results: Results) -> list[Field]:
    headings: list[Operand] = ["Estimate", *bound_headings(results.inputs.confidence)]
    return [Field(title, styles.LABEL, 2), *(Field(heading, styles.LIFE) for heading in headings)]


def _basis(results: Results) -> Term:
    parameters = results.inputs.parameters
    model = when(parameters.equals(2), "Two-parameter Weibull", "Three-parameter Weibull")
    case = when(parameters.equals(2), "", join(", case ", results.fit.shown("Case")))
    return when(results.fitted, join(model, " by ", results.method_title, case, ". ", results.counts))


def _estimates(results: Results) -> list[list[object]]:
    curve, bounds = results.curve, results.bounds

    def ends(row: str) -> list[Term]:
        given = if_error(bounds.at(row, "Bounds").equals("fixed"), False)
        return [when(curve.limit, "", when(given, "", bounds.shown(row, column))) for column in ("Lower", "Upper")]

    shape = [
        when(curve.limit, "no finite one", curve.shape),
        bounds.shown("Shape", "Lower"),
        bounds.shown("Shape", "Upper"),
    ]
    scale = styles.LIFE if results.is_live or results.inputs.parameters.value == 2 else styles.NUMBER
    return [
        ["Shape", *((value, styles.NUMBER) for value in shape)],
        [when(curve.limit, "EV scale", "Scale"), *((value, scale) for value in (curve.scale, *ends("Scale")))],
        [when(curve.limit, "EV location", "Threshold"), curve.location, *ends("Threshold")],
        ["Mean life", if_error(curve.mean, ""), "", ""],
    ]


def _lives(results: Results) -> list[list[object]]:
    def line(row: int, fraction: float) -> list[object]:
        label, life = (replace(style, bold=row == B10) for style in (styles.LABEL, styles.LIFE))
        lives = [(results.lives.shown(row, column, "too large"), life) for column in ESTIMATE_AND_BOUNDS.columns]
        return [(f"B{fraction * 100:g}: {fraction:.0%} fail by", label), *lives]

    return [line(row, fraction) for row, fraction in enumerate(B_FRACTIONS)]


def _notes(results: Results) -> Term:
    bounds, points = results.bounds, results.points
    kind = join('The bounds are two-sided, of the "', bounds.shown("Shape", "Bounds"), '" kind. ', bounds.shown("Note"))
    notes = (
        when(results.fitted, results.without_reading_notes(results.fit.shown("Note"))),
        when(results.fitted, when(bounds.failed, join("No bounds. ", bounds.reason), kind)),
        when(both(results.lives.shown(0, "Lower") < 0, points.first_failure > 0), _BELOW_ZERO),
        results.tests.shown("Note"),
        when(
            if_error(points.fraction[-1] < 0.5, False), "Most units have not failed, so later lives are extrapolated."
        ),
        when(points.hidden > 0, "Failures that are not above the threshold cannot be plotted."),
        when(points.total > MOST_POINTS, f"The charts draw {MOST_POINTS} points; the fit uses all the data."),
        when(results.fitted, results.reading_notes),
    )
    return trim(join(*(join(results.work.keep("Note", note), " ") for note in notes)))
