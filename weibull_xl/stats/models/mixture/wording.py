"""What a mixture's result means, in plain words."""

from weibull_xl.stats.models.mixture.evidence import TWO
from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.stats.numerics.figures import figure, share

SIGNIFICANCE = 0.05
NO_FAILURES = 0.05  # what is left to a population that has drifted beyond all the data
_FEW_FAILURES = 5


def verdict(kind: str, p_value: float, fraction: float) -> str:
    if p_value >= SIGNIFICANCE:
        if kind == TWO:
            return "The data cannot tell two populations from one, so use one Weibull."
        return "The data cannot tell a defective fraction from all units failing in the end."
    if fraction == 1:
        return "One Weibull fits poorly, but a second population would be only a spike on one time: check that value."
    if kind == TWO:
        return f"Two populations fit better than one, with {share(fraction)} of the units in the earlier."
    return f"The failures level off: about {share(fraction)} of the units are defective, and the rest show no failure."


def on_populations(failures: Floats) -> str:
    if failures[1] <= NO_FAILURES:
        return 'Population 2 shows no failure, so it has no shape or scale: use the kind "defective".'
    if failures.min() < _FEW_FAILURES:
        return f"Population {failures.argmin() + 1} rests on {_about(failures.min())}, so its figures are rough."
    return ""


def on_spike(failures: float, time: float, log_likelihood: float, higher_by: float) -> str:
    spike = f"a spike on {_about(failures)} near {figure(time)}"
    if higher_by > 0:
        return f"A higher log-likelihood, {log_likelihood + higher_by:.2f}, was set aside as {spike}."
    return f"One population is {spike}, as chance alone can give."


def _about(failures: float) -> str:
    return "about 1 failure" if failures < 1.5 else f"about {failures:,.0f} failures"
