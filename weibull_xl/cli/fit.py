"""The `fit` command: the results in the terminal, for people or as JSON."""

import json
import math
from dataclasses import asdict, dataclass, replace
from typing import Annotated

import typer

from weibull_xl.cli import NOT_ANALYSED, options, terminal
from weibull_xl.reading.files.choices import Choices
from weibull_xl.reading.files.reader import read_file
from weibull_xl.reading.files.samples import NamedSample
from weibull_xl.reading.phrases import make_up
from weibull_xl.stats import checks
from weibull_xl.stats.errors import FitError, WeibullError
from weibull_xl.stats.weibull.estimators import METHODS
from weibull_xl.stats.weibull.fit import Fit, fit_life_data
from weibull_xl.workbooks.saving import refuse_own_output


@dataclass(frozen=True)
class Result:
    """The fields are the keys of the JSON."""

    name: str
    source: str
    shape: float | None = None
    scale: float | None = None
    threshold: float | None = None
    case: str | None = None
    units: int | None = None
    failures: int | None = None
    ad: float | None = None
    ad_pvalue: float | None = None
    b10: float | None = None
    b10_lower: float | None = None
    b10_upper: float | None = None
    bounds: str | None = None
    ev_location: float | None = None
    ev_scale: float | None = None
    note: str = ""
    error: str | None = None


def fit(
    file: options.File,
    as_json: Annotated[bool, typer.Option("--json", help="Print a JSON list with an object for each sample.")] = False,
    parameters: options.Parameters = 3,
    method: options.Method = "ml",
    confidence: options.Confidence = "95%",
    sheet: options.Sheet = None,
    column: options.Column = None,
    by: options.By = None,
    decimal: options.Decimal = None,
    separator: options.Separator = None,
    encoding: options.Encoding = None,
    heading_row: options.HeadingRow = None,
) -> None:
    """Print the fit of each sample in a file."""
    parameters, method = checks.parameter_count(parameters), checks.choice(method, "--method", METHODS)
    level = options.confidence_level(confidence)
    refuse_own_output(file)
    contents = read_file(file, Choices(**options.reading(sheet, column, by, decimal, separator, encoding, heading_row)))
    for remark in contents.remarks:
        terminal.warn(remark)
    results = []
    for sample in contents.samples:
        result = _result(sample, parameters, method, level)
        results.append(result)
        if result.error:
            terminal.error(f"{result.name} ({result.source}): {result.error}")
        elif sample.data and not as_json:
            _show(result, make_up(sample.data), f"{METHODS[method].title}, {parameters} parameters", level)
    if as_json:
        print(json.dumps([_finite(result) for result in results], indent=2), flush=True)
    if any(result.error for result in results):
        raise typer.Exit(NOT_ANALYSED)


def _result(sample: NamedSample, parameters: int, method: str, confidence: float) -> Result:
    result = Result(sample.name, sample.source)
    if sample.data is None:
        return replace(result, note=sample.reason, error=sample.reason)
    result = replace(result, units=sample.data.units, failures=sample.data.failures)
    try:
        fitted = fit_life_data(sample.data, parameters, method)
    except WeibullError as error:
        return replace(result, note=" ".join([f"{error}.", *sample.data.notes]), error=str(error))
    result = replace(
        result,
        shape=fitted.shape,
        scale=fitted.scale,
        threshold=fitted.threshold,
        case=fitted.case,
        ev_location=fitted.ev_location,
        ev_scale=fitted.ev_scale,
        note=fitted.note,
    )
    return _with_life(_with_test(result, fitted), fitted, confidence)


def _with_test(result: Result, fitted: Fit) -> Result:
    try:
        goodness = fitted.goodness_of_fit()
    except FitError as error:
        return _noted(result, f"No p-value: {error}.")
    return _noted(replace(result, ad=goodness.a2.value, ad_pvalue=goodness.a2.p_value), goodness.note)


def _with_life(result: Result, fitted: Fit, confidence: float) -> Result:
    result = replace(result, b10=fitted.quantile(0.1))
    try:
        life = fitted.quantile_bounds(0.1, confidence)
    except FitError as error:
        return _noted(result, f"No bounds: {error}.")
    return _noted(replace(result, b10_lower=life.lower, b10_upper=life.upper, bounds=life.kind), life.note)


def _noted(result: Result, note: str) -> Result:
    return replace(result, note=f"{result.note} {note}".strip())


def _finite(result: Result) -> dict[str, object]:
    """JSON has no infinity."""
    return {k: None if isinstance(v, float) and not math.isfinite(v) else v for k, v in asdict(result).items()}


def _show(result: Result, data: str, method: str, confidence: float) -> None:
    life, test = _figure(result.b10), _figure(result.ad, 4)
    if result.bounds:
        span = f"{_figure(result.b10_lower)} to {_figure(result.b10_upper)}"
        life += f" ({confidence * 100:g}% {result.bounds} bounds: {span})"
    if result.ad_pvalue is not None:
        test += " (p-value " + ("below 0.001)" if result.ad_pvalue < 0.001 else f"{result.ad_pvalue:.3f})")
    rows = {
        "Source": result.source,
        "Data": data,
        "Method": method,
        "Case": result.case,
        "Shape": _figure(result.shape),
        "Scale": _figure(result.scale),
        "Threshold": _figure(result.threshold),
        "EV location": _figure(result.ev_location),
        "EV scale": _figure(result.ev_scale),
        "B10 life": life,
        "A2": test,
        "Note": result.note,
    }
    terminal.say(result.name)
    for title, text in rows.items():
        if text:
            terminal.say(f"  {title:<13}{text}")
    terminal.say()


def _figure(value: float | None, digits: int = 6) -> str:
    if value is None:
        return ""
    if math.isinf(value):
        return "infinity" if value > 0 else "minus infinity"
    return f"{value:.0f}" if 10**digits <= abs(value) < 1e15 else f"{value:.{digits}g}"
