"""A fitted distribution in native formulas, which need no add-in."""

from dataclasses import dataclass

import numpy as np

from weibull_xl.workbooks.drawing.terms import Operand, Term, exp, if_error, is_number, least, ln, log_gamma, term, when
from weibull_xl.workbooks.drawing.workings import Table, Workings


@dataclass(frozen=True)
class Curve:
    """At the case C `limit` it is the smallest extreme value distribution."""

    limit: Term
    shape: Term
    scale: Term
    location: Term  # the threshold, or the limit's location

    @classmethod
    def of(cls, fit: Table, work: Workings) -> "Curve":
        """From the rows of WEIBULL3_FIT. Without a fit its parameters are blank."""
        limit = work.keep("Case C", if_error(fit.at("Case").equals("C"), False))

        def parameter(label: str, usual: str, at_limit: str) -> Term:
            return work.keep(label, when(is_fitted(fit, work), when(limit, fit.at(at_limit), fit.at(usual))))

        shape = work.keep("Shape", fit.shown("Shape"))
        return cls(
            limit, shape, parameter("Scale", "Scale", "EV scale"), parameter("Location", "Threshold", "EV location")
        )

    def z(self, time: Term) -> Term:
        reduced = (time - self.location) / self.scale
        return when(self.limit, reduced, self.shape * ln(reduced))

    def time_at(self, z: Operand) -> Term:
        return self.location + self.scale * when(self.limit, z, exp(term(z) / self.shape))

    def reliability(self, time: Term) -> Term:
        surviving = exp(-exp(least(self.z(time), 6)))
        return when(self.limit, surviving, when(time > self.location, surviving, 1))

    def hazard(self, time: Term) -> Term:
        return exp(self.z(time)) * when(self.limit, 1 / self.scale, self.shape / (time - self.location))

    @property
    def mean(self) -> Term:
        return self.location + self.scale * when(self.limit, -np.euler_gamma, exp(log_gamma(1 + 1 / self.shape)))


def is_fitted(fit: Table, work: Workings) -> Term:
    return work.keep("There is a fit", is_number(fit.at("Units")))
