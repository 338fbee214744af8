"""Options that were given, but that these data leave nothing to do."""

from weibull_xl.reading import listed
from weibull_xl.stats.data.triangle import CONVENTIONS
from weibull_xl.workbooks.analysis import Analysis, Finding
from weibull_xl.workbooks.sections import repairs
from weibull_xl.workbooks.sections.modes import system_of

TOPIC = "options"


def find(analysis: Analysis) -> Finding | None:
    warnings = warnings_on(analysis)
    return Finding(TOPIC, warnings=warnings) if warnings else None


def warnings_on(analysis: Analysis) -> tuple[str, ...]:
    options, context = analysis.options, analysis.context
    of_fit = ["--parameters 3"] * (options.parameters == 3) + [f"--method {options.method}"] * (options.method != "ml")
    of_one_weibull = [*of_fit, *_given(analysis, "size_ratio", "mixture")]
    of_triangle = _given(analysis, "warranty", "cost") + [f"--ages {options.ages}"] * (options.ages in CONVENTIONS)
    unused = {"The data is no triangle of warranty returns": [] if context.triangle else of_triangle}
    if analysis.lead and analysis.lead.topic == repairs.TOPIC:
        unused["Repairs are fitted by a power law"] = of_one_weibull
    elif analysis.lead:
        of_repairs = ["--system"] * (context.systems is not None)
        of_repairs += [f"--ages {options.ages}"] * (options.ages not in (None, *CONVENTIONS))
        reason = "An accelerated test is fitted with two parameters, by maximum likelihood, and has no forecast"
        unused[reason] = [*of_one_weibull, *_given(analysis, "horizon"), *of_repairs]
    elif system_of(analysis):
        unused["The failure modes are fitted with two parameters, by maximum likelihood"] = of_fit
    return tuple(
        f"{reason}, so {listed(names)} {'are' if len(names) > 1 else 'is'} not used."
        for reason, names in unused.items()
        if names
    )


def _given(analysis: Analysis, *names: str) -> list[str]:
    return [f"--{name.replace('_', '-')}" for name in names if getattr(analysis.options, name) is not None]
