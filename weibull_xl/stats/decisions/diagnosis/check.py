"""The outcome of one check."""

from dataclasses import dataclass, field

OK, WARNING, NOT_CHECKED = "ok", "warning", "not checked"
FIT, THRESHOLD, ROUNDING, ORDER, POPULATIONS, OUTLIER, EXTRAPOLATION = NAMES = (
    *("Fit", "Threshold", "Rounding", "Order"),
    *("Two populations", "Outlier", "Extrapolation"),
)
BY_MODES = "fit each failure mode with WEIBULL_MODES", "go by the failure modes"  # for a formula, and for a command


@dataclass(frozen=True)
class Check:
    """`advice` says what is wrong and which formula to use next, or why there was no check. It may be empty."""

    name: str
    finding: str = OK
    p_value: float | None = None
    advice: str = ""
    command_advice: str = field(default="", repr=False)  # of a warning: the same, with an option for the formula


def warning(name: str, p_value: float | None, problem: str, with_formulas: str, with_commands: str = "") -> Check:
    return Check(
        name, WARNING, p_value, f"{problem}; {with_formulas}.", f"{problem}; {with_commands or with_formulas}."
    )


def not_checked(name: str, reason: str) -> Check:
    return Check(name, NOT_CHECKED, None, f"{reason[:1].upper()}{reason[1:]}.")
