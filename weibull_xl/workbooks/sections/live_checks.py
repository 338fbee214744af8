"""WEIBULL_DIAGNOSE's warnings, for the verdict of a live workbook."""

from weibull_xl.stats.decisions.diagnosis.check import FIT, POPULATIONS, ROUNDING, WARNING
from weibull_xl.workbooks import wording
from weibull_xl.workbooks.drawing.terms import Term, either, join, when
from weibull_xl.workbooks.results import Results

_SAID_ALREADY = (FIT, ROUNDING)


class LiveChecks:
    def __init__(self, results: Results) -> None:
        keep, table = results.work.keep, results.table("WEIBULL_DIAGNOSE", results.parameters)
        checks = [check for check in table.labels.rows if check not in _SAID_ALREADY]
        found = {check: keep(f"Warning on: {check}", table.shown(check, "Finding").equals(WARNING)) for check in checks}
        self.warns = either(wording.warns(results), *found.values())
        self.two_populations = found[POPULATIONS]
        clean = when(table.failed, join("No further checks. ", table.reason), "No warning from the further checks.")
        warnings = (when(found[check], join(wording.WARNING, table.shown(check, "Advice"))) for check in checks)
        self.sentences: list[Term] = [keep("On the checks", each) for each in (*warnings, when(self.warns, "", clean))]
