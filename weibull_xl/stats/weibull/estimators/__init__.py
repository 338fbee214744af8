"""Every estimator, by name. Each takes a stack of samples and a model, and fits all rows at once."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from weibull_xl.stats.data.stack import Stack
from weibull_xl.stats.weibull.estimators.estimates import Estimates, Model
from weibull_xl.stats.weibull.estimators.maximum_likelihood import drop_minimum, dubey, maximum_likelihood
from weibull_xl.stats.weibull.estimators.moments import Estimator, hybrid, method_of_moments, mixed
from weibull_xl.stats.weibull.estimators.regression import regression_on_rank, regression_on_time
from weibull_xl.stats.weibull.estimators.spacings import product_of_spacings, quantile_product
from weibull_xl.stats.weibull.estimators.weighted import weighted_likelihood


class Censoring(IntEnum):
    NONE = 0
    SUSPENSIONS = 1
    ANY = 2


@dataclass(frozen=True)
class Method:
    title: str
    estimator: Estimator
    takes: Censoring = Censoring.NONE
    # For a method that is only a way to find the threshold: what it comes down to once that is known.
    reduces_to: str | None = None
    # Whether its two-parameter fit follows a power of the times, which is what makes pivots exact.
    follows_powers: bool = True
    takes_late_entry: bool = False


METHODS: dict[str, Method] = {
    "ml": Method("maximum likelihood", maximum_likelihood, Censoring.ANY, takes_late_entry=True),
    "dubey": Method("maximum likelihood with Dubey's threshold", dubey, Censoring.ANY, "ml", takes_late_entry=True),
    "drop-min": Method(
        "maximum likelihood above the smallest value", drop_minimum, Censoring.SUSPENSIONS, "ml", takes_late_entry=True
    ),
    "mps": Method("maximum product of spacings", product_of_spacings),
    "qmpe": Method("quantile maximum product", quantile_product),
    "wmle": Method("weighted maximum likelihood", weighted_likelihood),
    "moments": Method("the method of moments", method_of_moments, follows_powers=False),
    "mixed-ml": Method("moments with the maximum likelihood shape", mixed(maximum_likelihood), reduces_to="ml"),
    "mixed-mps": Method("moments with the product-of-spacings shape", mixed(product_of_spacings), reduces_to="mps"),
    "mixed-wmle": Method("moments with the weighted-likelihood shape", mixed(weighted_likelihood), reduces_to="wmle"),
    "hybrid": Method("Cousineau's hybrid", hybrid, reduces_to="mps"),
    "rrx": Method("rank regression on X", regression_on_time, Censoring.SUSPENSIONS),
    "rry": Method("rank regression on Y", regression_on_rank, Censoring.SUSPENSIONS),
}


def estimate(stack: Stack, model: Model) -> Estimates:
    """Fit every row. A row without a solution comes back as a curve that is not `is_usable`."""
    with np.errstate(all="ignore"):
        return METHODS[model.method].estimator(stack, model)
