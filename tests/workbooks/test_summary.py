import math
import pickle

import pytest

from tests.workbooks.support import OWN_INSPECTIONS, SAMPLES, analysis, charts, opened, text_of
from weibull_xl.workbooks.analysis import Refusal
from weibull_xl.workbooks.options import Options
from weibull_xl.workbooks.saving import is_own_output
from weibull_xl.workbooks.summary import SummaryRow, summary_bytes

CHART = "B10 life with its bounds, shortest first"


def table(content):
    headings, *rows = opened(content).active.iter_rows(min_row=4, values_only=True)
    return [dict(zip(headings, row, strict=True)) for row in rows]


def held(content, part):
    return [value.text for value in charts(content)[CHART].findall(f".//{{*}}{part}//{{*}}v")]


def test_a_row_for_each_sample(tmp_path):
    samples = [analysis(SAMPLES[name], name) for name in ("case A", "case B", "case C")]
    samples += [analysis(OWN_INSPECTIONS, parameters=2), Refusal("Bad", "x.csv", "needs more values")]
    rows = [pickle.loads(pickle.dumps(SummaryRow.of(sample, "my pümp.xlsx"))) for sample in samples]
    content = summary_bytes(rows, Options())
    a, b, c, intervals, bad = table(content)
    fit = samples[0].fit
    life = fit.quantile_bounds(0.1)
    assert [
        a[key] for key in ("Shape", "Scale", "Threshold", "p-value", "B10", "B10 lower", "B10 upper")
    ] == pytest.approx([fit.shape, fit.scale, fit.threshold, fit.ad_pvalue(), life.estimate, life.lower, life.upper])
    assert [(row["Fit"], row["Failure rate"]) for row in (a, b)] == [("passes", "rises"), ("poor", "falls")]
    assert (c["Case"], c["Shape"]) == ("C", None) and "no finite Weibull" in c["Note"]
    assert intervals["Fit"] == "untested" and "No p-value" in intervals["Note"]
    assert (bad["Fit"], bad["Note"]) == ("not analysed", "Needs more values.")
    sheet = opened(content).active
    assert sheet.auto_filter.ref == "A4:Q9" and sheet["A5"].hyperlink.target == "my%20pümp.xlsx"
    assert "5 samples, of which 1 could not be analysed" in text_of(sheet)
    (tmp_path / "summary.xlsx").write_bytes(content)
    assert is_own_output(tmp_path / "summary.xlsx")


def test_the_chart_compares_b10_lives_and_gives_an_open_bound_no_bar():
    rows = [
        SummaryRow("=long", "", None, "", units=5, b10=30.0, b10_lower=20.0, b10_upper=math.inf),
        SummaryRow("short", "", None, "", units=5, b10=10.0, b10_lower=7.0, b10_upper=14.0),
    ]
    content = summary_bytes(rows, Options())
    assert table(content)[0]["B10 upper"] == "unbounded"
    assert held(content, "cat") == ["short", "=long"]
    assert [list(map(float, held(content, part))) for part in ("val", "minus", "plus")] == [[10, 30], [3, 10], [4, 0]]
    low, high = (float(charts(content)[CHART].find(f".//{{*}}scaling/{{*}}{end}").get("val")) for end in ("min", "max"))
    assert low <= 7 and 30 < high < 60


def test_a_crowded_chart_says_what_it_leaves_out():
    content = summary_bytes([SummaryRow(str(i), "", None, "", units=5, b10=100.0 - i) for i in range(60)], Options())
    assert held(content, "cat") == [str(i) for i in range(59, 19, -1)]
    assert "the 40 shortest of 60" in text_of(opened(content)["Comparison"])


def test_no_chart_without_a_fit():
    assert charts(summary_bytes([SummaryRow.of(Refusal("Bad", "x.csv", "no numbers"), None)], Options())) == {}
