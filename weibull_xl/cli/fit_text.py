"""One sample's results, as `fit` prints them for people."""

import math
from collections.abc import Iterable, Sequence

from weibull_xl.cli import terminal
from weibull_xl.cli.fit_json import Result
from weibull_xl.reading import make_up
from weibull_xl.stats.weibull.estimators import METHODS
from weibull_xl.workbooks.analysis import Analysis, Finding

Row = tuple[str, str | None]
_LABEL_WIDTH = 12


def show(result: Result, analysis: Analysis) -> None:
    rows: list[Row] = [("Source", result.source), ("Columns", result.plan), ("Data", make_up(analysis.data))]
    if not analysis.lead:
        rows += _fit_rows(result, analysis)
    _print(result.name, [*rows, ("Note", result.note), *_finding_rows(analysis.every_finding)])


def show_comparisons(findings: Sequence[Finding]) -> None:
    if findings:
        _print("Do the groups differ?", _finding_rows(findings))


def _print(title: str, rows: Iterable[Row]) -> None:
    terminal.say(title)
    for label, text in rows:
        if text:
            terminal.say(f"  {label:<{_LABEL_WIDTH}} {text}")
    terminal.say()


def _finding_rows(findings: Sequence[Finding]) -> list[Row]:
    return [
        *(line for finding in findings for line in finding.lines),
        *(("Finding", sentence) for finding in findings for sentence in finding.verdict),
        *(("Warning", sentence) for finding in findings for sentence in finding.warnings),
    ]


def _fit_rows(result: Result, analysis: Analysis) -> list[Row]:
    confidence = analysis.options.confidence
    life, test = _figure(result.b10), _figure(result.ad, 4)
    if result.bounds:
        span = f"{_figure(result.b10_lower)} to {_figure(result.b10_upper)}"
        life += f" ({confidence * 100:g}% {result.bounds} bounds: {span})"
    if result.ad_pvalue is not None:
        test += " (p-value " + ("below 0.001)" if result.ad_pvalue < 0.001 else f"{result.ad_pvalue:.3f})")
    return [
        ("Method", f"{METHODS[analysis.options.method].title}, {result.parameters} parameters"),
        ("Case", result.case),
        ("Shape", _figure(result.shape)),
        ("Scale", _figure(result.scale)),
        ("Threshold", _figure(result.threshold)),
        ("EV location", _figure(result.ev_location)),
        ("EV scale", _figure(result.ev_scale)),
        ("B10 life", life),
        ("A2", test),
    ]


def _figure(value: float | None, digits: int = 6) -> str:
    if value is None:
        return ""
    if math.isinf(value):
        return "infinity" if value > 0 else "minus infinity"
    return f"{value:.0f}" if 10**digits <= abs(value) < 1e15 else f"{value:.{digits}g}"
