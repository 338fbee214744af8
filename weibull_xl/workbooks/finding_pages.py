"""Findings on a page: their sentences in the verdict, and their sections under it."""

from collections.abc import Sequence

from weibull_xl.workbooks import wording
from weibull_xl.workbooks.analysis import Finding
from weibull_xl.workbooks.drawing.book import Book, Sheet
from weibull_xl.workbooks.drawing.page import Page
from weibull_xl.workbooks.drawing.workings import Workings

GROUP_SHEETS = ("Groups", "Groups charts")


def add_comparisons(book: Book, findings: Sequence[Finding]) -> Sheet:
    sheet, hidden = map(book.sheet, GROUP_SHEETS)
    page = Page(sheet)
    page.title("Do the groups differ?")
    add_alone(page, Workings(hidden), findings)
    page.finish()
    return sheet


def add_alone(page: Page, work: Workings, findings: Sequence[Finding]) -> None:
    add_verdict(page, [*verdicts_of(findings), *warnings_of(findings)], any(finding.warnings for finding in findings))
    add_sections(page, work, findings)


def verdicts_of(findings: Sequence[Finding]) -> list[str]:
    return [sentence for finding in findings for sentence in finding.verdict]


def warnings_of(findings: Sequence[Finding]) -> list[str]:
    return [wording.WARNING + warning for finding in findings for warning in finding.warnings]


def add_verdict(page: Page, sentences: Sequence[str], warns: bool) -> None:
    page.verdict("\n".join(filter(None, sentences)), warns)


def add_sections(page: Page, work: Workings, findings: Sequence[Finding]) -> None:
    for finding in findings:
        if finding.draw:
            finding.draw(page, work)
