"""Which topics look at a sample. Each is a function in sections/ that returns a Finding, or None if it has none."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from importlib import import_module
from typing import Any

from weibull_xl.reading.files import NamedSample
from weibull_xl.stats.errors import WeibullError
from weibull_xl.workbooks.analysis import Analysis, Finding, Refusal
from weibull_xl.workbooks.options import Options

# Analysis -> Analysis, with the data that the options describe.
_PREPARATIONS = ("warranty.prepare", "rounding.prepare")
# The first that applies stands in for the one Weibull.
_LEADS = ("accelerated.find", "repairs.find")
# These add to the one Weibull, in this order.
_ADDITIONS = (
    "modes.find",
    "warranty.find",
    "rounding.find",
    "strength.find",
    "mixture.find",
    "fleet.find",
    "survival.find",
    "factor.find_factor",
    "diagnosis.find",
)
# These take all the samples of one file.
_COMPARISONS = ("groups.compare",)


def _topics(names: Sequence[str]) -> list[Callable[..., Any]]:
    found = []
    for name in names:
        module, _, function = name.partition(".")
        try:
            found.append(getattr(import_module(f"weibull_xl.workbooks.sections.{module}"), function))
        except (ModuleNotFoundError, AttributeError):
            continue
    return found


def analyse(sample: NamedSample, options: Options) -> Analysis | Refusal:
    if sample.data is None:
        return Refusal(sample.name, sample.source, sample.reason)
    analysis = Analysis(sample.name, sample.data, sample.source, options, sample.context)
    try:
        for prepare in _topics(_PREPARATIONS):
            analysis = prepare(analysis)
        for find in _topics(_LEADS):
            if lead := find(analysis):
                return replace(analysis, lead=lead)
        analysis.fit  # noqa: B018 - data without a fit is refused
        for find in _topics(_ADDITIONS):
            if finding := find(analysis):  # each can see those before it, and not repeat them
                analysis = replace(analysis, findings=(*analysis.findings, finding))
    except WeibullError as error:
        return Refusal(sample.name, sample.source, str(error))
    return analysis


def compare(samples: Sequence[NamedSample], options: Options) -> list[Finding]:
    return [finding for find in _topics(_COMPARISONS) if (finding := find(samples, options))]
