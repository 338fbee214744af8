"""Workbooks whose WEIBULL formulas and charts follow the data in them."""

from collections.abc import Sequence
from typing import Any

from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.errors import DataError
from weibull_xl.workbooks import wording
from weibull_xl.workbooks.drawing import styles
from weibull_xl.workbooks.drawing.book import Book
from weibull_xl.workbooks.entry import HEADINGS, Entry, add_entry
from weibull_xl.workbooks.listing import listing
from weibull_xl.workbooks.options import Options
from weibull_xl.workbooks.results import Results
from weibull_xl.workbooks.sections import DETAILS, Section
from weibull_xl.workbooks.sections.first_screen import add_first_screen

MOST_LIVE_ROWS = 20_000


def live_bytes(name: str, data: LifeData, source: str, options: Options) -> bytes:
    if len(data.lower) > MOST_LIVE_ROWS:
        raise DataError(
            f"a live workbook holds up to {MOST_LIVE_ROWS:,} rows and this sample has {len(data.lower):,}; "
            "leave out --live, or use a count column"
        )
    book = Book(f"Weibull analysis: {name}")
    headings, rows = listing(data, MOST_LIVE_ROWS)
    entry = open_sheet(book, "Analysis", rows, headings)
    book.define("data_input", entry.paste_area)
    add_live_analysis(entry, f"Weibull analysis: {name}", " ".join([f"Source: {source}.", *data.notes]), options)
    return book.to_bytes()


def open_sheet(book: Book, name: str, rows: Sequence[Sequence[Any]], headings: Sequence[str] = HEADINGS) -> Entry:
    return add_entry(book.sheet(name), book.sheet(f"{name} workings"), rows, headings)


def add_live_analysis(entry: Entry, title: str, about: str, options: Options, first: Sequence[Section] = ()) -> None:
    """The `first` sections come straight after the first screen."""
    page, results = entry.page, Results(entry.work, entry.settings(options))
    page.title(title)
    page.text(about, styles.SMALL)
    add_first_screen(page, results, entry.guarded(wording.verdict(results)), entry.warns(wording.warns(results)))
    for section in (*first, *DETAILS):
        if findings := section(page, results):
            page.reword_verdict(entry.guarded(wording.verdict(results, findings)))
    page.finish()
