"""Age in, reliability out, and the reverse, in formulas that need no add-in."""

from weibull_xl.workbooks.drawing import styles
from weibull_xl.workbooks.drawing.page import Field, Page, restrict_to_fraction
from weibull_xl.workbooks.drawing.terms import if_error, is_number, when
from weibull_xl.workbooks.results import B50, Results, z_of
from weibull_xl.workbooks.sections.first_screen import bound_headings


def add_calculator(page: Page, results: Results) -> None:
    page.section("Calculator", "type in the yellow cells")
    curve = results.shown_curve
    median = results.lives.at(B50, "Estimate").value
    example = float(f"{median:.{results.digits.value - 2}g}") if isinstance(median, float) else None
    span = 1 if results.is_live else 2
    fields = [Field("Age", styles.INPUT, span), Field("Reliability", styles.SHARE, span)]
    if results.is_live:
        fields += [Field(heading, styles.SHARE) for heading in bound_headings(results.inputs.confidence)]
    fields.append(Field("Fraction failed", styles.SHARE, 2))
    top = page.row

    page.table(fields, [])
    age = page.put(0, example, styles.INPUT, span)
    reliability = when(is_number(age), if_error(curve.reliability(age), ""))
    answers = [reliability]
    if results.is_live:
        bounds = results.with_bounds("WEIBULL_RELIABILITY", age, length=1)
        answers += [bounds.shown(0, "Lower"), bounds.shown(0, "Upper")]
    page.line(fields[1:], [*answers, if_error(1 - reliability, "")], column=span)

    page.row = top
    fields = [Field("Fraction failed", styles.PERCENT_INPUT, 2), Field("By the age of", styles.LIFE, 2)]
    page.table(fields, [], column=8)
    fraction = page.put(8, 0.1, styles.PERCENT_INPUT, 2)
    restrict_to_fraction(page.sheet, fraction)
    page.line(fields[1:], [if_error(curve.time_at(z_of(fraction)), "")], column=10)
