from itertools import accumulate, pairwise

import numpy as np

from weibull_xl.workbooks.drawing.page_breaks import ROWS_ON_PAPER, PageBreaks


def layout(*sections):
    """Each section is the heights of its charts. Returns the breaks, the end, and where sections and charts start."""
    breaks, row, starts, blocks = PageBreaks(), 2, [], []
    for heights in sections:
        breaks.start_section(row)
        starts.append(row)
        for top, height in zip(accumulate(heights, initial=row + 1), heights, strict=False):
            breaks.keep_whole(top, height)
            blocks.append(top)
        row += 1 + sum(heights)
    return breaks.chosen(row), row, starts, blocks


def test_a_short_sheet_has_no_break():
    assert layout([20], [10])[0] == (ROWS_ON_PAPER, [])


def test_a_sheet_that_is_a_little_too_long_is_printed_smaller():
    assert layout([20], [17])[0] == (41, [])


def test_the_last_page_is_not_left_nearly_empty():
    (_, chosen), _, starts, _ = layout([11], [11], [11], [11])
    assert chosen == [starts[2]]


def test_every_page_fits_and_no_chart_is_cut():
    random = np.random.default_rng(0)
    for _ in range(30):
        (rows, chosen), end, starts, blocks = layout(*(random.integers(3, 20, random.integers(1, 4)) for _ in range(6)))
        assert set(chosen) <= {*starts, *blocks} - {start + 1 for start in starts}
        assert max(below - above for above, below in pairwise([0, *chosen, end])) <= rows
