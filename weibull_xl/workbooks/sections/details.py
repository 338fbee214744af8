"""The sections on one Weibull that reports and live workbooks share, after the first screen."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from weibull_xl.workbooks.drawing.page import Page
from weibull_xl.workbooks.drawing.terms import Term
from weibull_xl.workbooks.results import Results
from weibull_xl.workbooks.sections import both_fits, comparisons, curves, methods, profile

# A section may return sentences, which then stand in the verdict in place of the one on the failure rate.
Section: TypeAlias = Callable[[Page, Results], list[Term] | None]

DETAILS: Sequence[Section] = (
    both_fits.add_both_fits,
    profile.add_profile,
    comparisons.add_tests,
    comparisons.add_distributions,
    curves.add_curves,
    methods.add_methods,
)
