"""What the findings leave of the one Weibull, in a report, a summary and the printed fit."""

from collections.abc import Sequence
from dataclasses import dataclass

from weibull_xl.workbooks.analysis import Finding

_LIFE = ("b10", "b10_lower", "b10_upper")


@dataclass(frozen=True)
class Overruling:
    """`estimates` stand in for the one Weibull's own. None means that there is no such figure to give."""

    life: bool
    rate: bool
    estimates: dict[str, float | None]

    @classmethod
    def by(cls, findings: Sequence[Finding]) -> "Overruling":
        leading = [finding for finding in findings if finding.overrules_life]
        given = next((finding.estimates for finding in leading if finding.estimates), {})
        estimates = {**dict.fromkeys(_LIFE if leading else ()), **given}
        if "scale" in given:
            estimates["threshold"] = None
        return cls(bool(leading), any(finding.overrules_rate for finding in findings), estimates)
