"""Strengths: the unbiased modulus, the basis values, and the effect of size."""

from functools import partial
from typing import TYPE_CHECKING, Any

from weibull_xl.stats.errors import FitError
from weibull_xl.stats.models.strength import Strength, fit_strength
from weibull_xl.workbooks.analysis import Analysis, Finding
from weibull_xl.workbooks.quantity import STRENGTH, Quantity, quantity_of
from weibull_xl.workbooks.sections import modes
from weibull_xl.workbooks.sections.stated import as_values, shown, with_span

if TYPE_CHECKING:
    from weibull_xl.workbooks.drawing.page import Page
    from weibull_xl.workbooks.drawing.workings import Workings

_RATIOS = (10.0, 100.0, 1000.0)  # shown where none is given
_METHOD = (
    "All are from a two-parameter Weibull by maximum likelihood, with {kind} bounds. The size effect is the weakest "
    "link's: the part must have the specimens' kind of flaws, and sizes are effective volumes or areas under stress."
)


def find(analysis: Analysis) -> Finding | None:
    options = analysis.options
    quantity = quantity_of(analysis.context, options.quantity)
    if quantity.kind != STRENGTH and options.size_ratio is None:
        return None
    if modes.system_of(analysis) and any(each.topic == modes.TOPIC and each.warnings for each in analysis.findings):
        advice = f"Basis values from one Weibull would mislead; for each mode's own, {modes.BY_MODE}."
        return Finding("strength", (advice,))
    try:
        specimen = fit_strength(analysis.data, options.confidence)
        part = fit_strength(analysis.data, options.confidence, options.size_ratio) if options.size_ratio else None
    except FitError as error:
        return Finding("strength", (f"There are no basis values: {error}.",))
    model = " By two parameters, with" if analysis.fit.parameters == 3 else " With"
    unbiased = f"The unbiased modulus is {shown(specimen.unbiased_modulus, 3)}." * bool(specimen.unbiased_modulus)
    verdict = [
        f"{unbiased}{model} 95% confidence, 90% of specimens exceed {quantity.amount(specimen.b_basis)} (the B-basis) "
        f"and 99% exceed {quantity.amount(specimen.a_basis)} (the A-basis).".strip()
    ]
    lines = [("Unbiased", f"modulus {shown(specimen.unbiased_modulus)}" * bool(specimen.unbiased_modulus))]
    lines += [("B-basis", quantity.amount(specimen.b_basis)), ("A-basis", quantity.amount(specimen.a_basis))]
    if part:
        characteristic = with_span(part.characteristic_strength, options.confidence, quantity.suffix)
        verdict.append(
            f"At {part.size_ratio:,.6g} times their size, the characteristic strength is {characteristic}, the B-basis "
            f"{shown(part.b_basis)} and the A-basis {shown(part.a_basis)}."
        )
    # Where another topic has found that one Weibull misleads, so would a design value from it.
    is_doubted = any(finding.overrules_life for finding in analysis.findings)
    doubt = "In view of the warning or finding above, these figures from one Weibull may mislead." * is_doubted
    return Finding(
        "strength",
        () if is_doubted else tuple(verdict),
        lines=(*lines, ("Caution", doubt)),
        values={**_values(specimen), "part": _values(part) if part else None},
        draw=partial(_draw, analysis, quantity, specimen, part, doubt),
    )


def _values(result: Strength) -> dict[str, Any]:
    return {
        **as_values("modulus", result.modulus),
        "unbiased_modulus": result.unbiased_modulus,
        **as_values("characteristic_strength", result.characteristic_strength),
        "b_basis": result.b_basis,
        "a_basis": result.a_basis,
        "size_ratio": result.size_ratio,
    }


def _draw(
    analysis: Analysis,
    quantity: Quantity,
    specimen: Strength,
    part: Strength | None,
    doubt: str,
    page: "Page",
    work: "Workings",
) -> None:
    from weibull_xl.formulas.bounds import interval_cells
    from weibull_xl.workbooks.drawing import styles
    from weibull_xl.workbooks.drawing.page import Field
    from weibull_xl.workbooks.drawing.terms import Term
    from weibull_xl.workbooks.sections.first_screen import bound_headings

    confidence = analysis.options.confidence
    page.section("What strength can a design rely on?")
    page.text(doubt)
    parts = [part] if part else [fit_strength(analysis.data, confidence, ratio) for ratio in _RATIOS]
    fields = [Field("Size", styles.LABEL, 3), Field(quantity.titled("Characteristic strength"), styles.NUMBER, 3)]
    fields += [Field(heading, styles.NUMBER) for heading in (*bound_headings(Term(confidence)), "B-basis", "A-basis")]
    names = ["The specimens'", *(f"{each.size_ratio:,.6g} times theirs" for each in parts)]
    lines = [
        [name, *interval_cells(each.characteristic_strength), each.b_basis, each.a_basis]
        for name, each in zip(names, [specimen, *parts], strict=True)
    ]
    page.table(fields, lines)
    unbiased = f", or {shown(specimen.unbiased_modulus, 3)} with the bias of a small sample taken out"
    page.text(
        f"The Weibull modulus is {with_span(specimen.modulus, confidence, digits=3)}"
        f"{unbiased * bool(specimen.unbiased_modulus)}. "
        "63% break by the characteristic strength. With 95% confidence, 90% are stronger than the B-basis and 99% than "
        f"the A-basis. {_METHOD.format(kind=specimen.modulus.kind)}",
        styles.SMALL,
    )
