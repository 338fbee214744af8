"""WEIBULL_DIAGNOSE's warnings, for the verdict of a live workbook."""

from weibull_xl.stats.decisions.diagnosis.check import FIT, OUTLIER, POPULATIONS, ROUNDING, WARNING
from weibull_xl.stats.weibull.goodness.simulated import FEWEST_FAILURES
from weibull_xl.workbooks import wording
from weibull_xl.workbooks.drawing.terms import Term, either, first_of, join, when
from weibull_xl.workbooks.results import ROW_ONE, Results

_SAID_ALREADY = (FIT, ROUNDING)


class LiveChecks:
    def __init__(self, results: Results) -> None:
        keep, table = results.work.keep, results.table("WEIBULL_DIAGNOSE", results.parameters)
        checks = [check for check in table.labels.rows if check not in _SAID_ALREADY]
        found = {check: keep(f"Warning on: {check}", table.shown(check, "Finding").equals(WARNING)) for check in checks}
        self.warns = either(wording.warns(results), *found.values())
        self.two_populations = found[POPULATIONS]
        clean = first_of(
            (table.failed, join("No further checks. ", table.reason)),
            (results.fit.shown("Failures") < FEWEST_FAILURES, "So few failures give only a rough answer."),
            otherwise="No warning from the further checks.",
        )
        warnings = (
            when(found[check], join(wording.WARNING, table.shown(check, "Advice"), ROW_ONE * (check == OUTLIER)))
            for check in checks
        )
        self.sentences: list[Term] = [keep("On the checks", each) for each in (*warnings, when(self.warns, "", clean))]
