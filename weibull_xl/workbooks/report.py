"""The report: plain values and native charts, so it needs no add-in."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from weibull_xl.reading import counted, make_up
from weibull_xl.stats.numerics.thinning import MOST_POINTS, thinned
from weibull_xl.workbooks import wording
from weibull_xl.workbooks.analysis import Analysis, Finding, Refusal
from weibull_xl.workbooks.drawing import styles
from weibull_xl.workbooks.drawing.book import Book, Sheet
from weibull_xl.workbooks.drawing.number_formats import as_sentence
from weibull_xl.workbooks.drawing.page import Page, rows_for
from weibull_xl.workbooks.drawing.terms import Term
from weibull_xl.workbooks.drawing.workings import Table, Workings, labels_of
from weibull_xl.workbooks.listing import listing
from weibull_xl.workbooks.names import sheet_names
from weibull_xl.workbooks.options import Options
from weibull_xl.workbooks.results import Inputs, Results
from weibull_xl.workbooks.sections import DETAILS
from weibull_xl.workbooks.sections.first_screen import add_first_screen
from weibull_xl.workbooks.summary import SHEET_NAMES, SummaryRow, add_summary

MOST_LISTED_ROWS = 10_000
MOST_REPORTED_SAMPLES = 50
_GROUP_SHEETS = ("Groups", "Groups charts")
_TAKEN = (*SHEET_NAMES, *_GROUP_SHEETS)
_MOST_WITHOUT_INDEX = 3  # a report on more samples opens on its summary


def report_bytes(samples: Sequence[Analysis | Refusal], comparisons: Sequence[Finding] = ()) -> bytes:
    """One workbook: a page for each sample, then their data. Several samples also get a summary."""
    book = Book(f"Weibull report: {samples[0].name}" if len(samples) == 1 else "Weibull report")
    reported = sorted(samples, key=lambda sample: isinstance(sample, Refusal))[:MOST_REPORTED_SAMPLES]
    names = sheet_names([sample.name for sample in reported], taken=_TAKEN)
    data_names = sheet_names(names, " data", [*names, *_TAKEN])
    chart_names = sheet_names(names, " charts", [*names, *data_names, *_TAKEN])
    pages = [Page(book.sheet(name)) for name in names]
    if len(samples) > 1:
        _add_summary(book, samples, {id(sample): page.sheet for sample, page in zip(reported, pages, strict=True)})
    for number, (sample, page) in enumerate(zip(reported, pages, strict=True)):
        page.title(f"Weibull analysis: {sample.name}")
        others = f" Sample {number + 1} of {len(samples)}; see the other tabs." if len(samples) > 1 else ""
        page.text(f"Source: {sample.source}.{others}", styles.SMALL)
        if isinstance(sample, Refusal):
            page.verdict(f"There is no fit. {as_sentence(Term(sample.reason)).value}", warns=True)
        else:
            _add_data(book.sheet(data_names[number]), sample)
            _add_analysis(page, Workings(book.sheet(chart_names[number])), sample)
        page.finish()
    if comparisons:
        _add_comparisons(book, comparisons)
    return book.to_bytes()


def _add_summary(book: Book, samples: Sequence[Analysis | Refusal], sheets: dict[int, Sheet]) -> None:
    options = next((sample.options for sample in samples if isinstance(sample, Analysis)), Options())
    remark = ""
    if len(samples) > len(sheets):
        remark = f" Only {len(sheets)} samples have a sheet here; weibull-xl batch writes a report for every one."
    rows = [SummaryRow.of(sample, None) for sample in samples]
    summary = add_summary(book, rows, options, [sheets.get(id(sample)) for sample in samples], remark)
    if len(samples) > _MOST_WITHOUT_INDEX:
        book.workbook.move_sheet(summary.cells, -len(sheets))


def _add_comparisons(book: Book, findings: Sequence[Finding]) -> None:
    sheet, hidden = map(book.sheet, _GROUP_SHEETS)
    book.workbook.move_sheet(sheet.cells, -book.workbook.index(sheet.cells))
    page = Page(sheet)
    page.title("Do the groups differ?")
    _add_alone(page, Workings(hidden), findings)
    page.finish()


def _add_alone(page: Page, work: Workings, findings: Sequence[Finding]) -> None:
    page.verdict("\n".join(_sentences(findings)), any(finding.warnings for finding in findings))
    _draw(page, work, findings)


def _sentences(findings: Sequence[Finding]) -> list[str]:
    return [sentence for finding in findings for sentence in (*finding.verdict, *finding.warnings)]


def _draw(page: Page, work: Workings, findings: Sequence[Finding]) -> None:
    for finding in findings:
        if finding.draw:
            finding.draw(page, work)


def _add_analysis(page: Page, work: Workings, analysis: Analysis) -> None:
    page.text(analysis.context.plan, styles.SMALL)
    if analysis.lead:
        _add_alone(page, work, [analysis.lead])
        return
    options, findings = analysis.options, analysis.findings
    settings = map(Term, (analysis.fit.parameters, options.method, options.confidence))
    results = Results(
        work, Inputs(Term(analysis.data), len(analysis.data.lower), Term(True), *settings), _plotted(analysis)
    )
    _, on_life, on_rate = wording.sentences(results)
    said = [on_life] * (not any(finding.overrules_life for finding in findings))
    said += [on_rate] * (not any(finding.overrules_rate for finding in findings))
    add_first_screen(
        page,
        results,
        wording.verdict(results, [*said, *map(Term, _sentences(findings))]),
        Term(bool(analysis.warnings) or wording.warns(results).value),
    )
    _draw(page, work, findings)
    for section in DETAILS:
        section(page, results)


def _plotted(analysis: Analysis) -> Table:
    """The first columns of WEIBULL_PLOT_POINTS, thinned to a few more rows than the charts draw."""
    points = analysis.fit.plot_points()
    rows = np.column_stack([points.time, points.fraction, points.fitted_fraction, points.age])
    rows = rows[thinned(len(rows), MOST_POINTS + 1)]
    labels = labels_of("WEIBULL_PLOT_POINTS")
    return Table(labels, labels.lay_out(rows.tolist()), len(rows) + 1)


def _add_data(sheet: Sheet, analysis: Analysis) -> None:
    data = analysis.data
    headings, rows = listing(data, MOST_LISTED_ROWS)
    about = [f"Source: {analysis.source}.", f"Read {make_up(data)}.", *data.notes]
    if len(rows) < len(data.lower):
        about.append(
            f"The analysis uses all {counted(len(data.lower), 'row')}. To keep this workbook small, only "
            f"{len(rows):,} are listed, evenly spread from the earliest to the latest."
        )
    if headings[0] == "Lower":
        about.append("Each row failed between its two ends. A row without an upper end is a suspension.")
    elif rows[0][1]:
        about.append("F is a failure, and S a suspension: a unit that had not failed by then.")
    used = [column for column in range(3) if any(row[column] is not None for row in rows)]
    sheet.set_widths(1, [*[16] * len(used), 3, 60])
    for place, column in enumerate(used, 1):
        sheet.put(1, place, headings[column], replace(styles.HEADING, across="right"))
        for number, row in enumerate(rows, 2):
            sheet.put(number, place, row[column], styles.VALUE)
    text = "\n".join(about)
    sheet.put(2, len(used) + 2, text, styles.SMALL, rows=rows_for(text, styles.SMALL, 5))
    sheet.cells.freeze_panes, sheet.cells.print_title_rows = "A2", "1:1"
    sheet.set_printing(landscape=False)
