"""Made-up rounded samples that several test files share."""

import numpy as np

# Twelve monthly cohorts of 200 with a constant failure rate, entered as month numbers
MONTHLY = [
    ["Time", "Status", "Count"],
    *([month, "F", 13 - month] for month in range(1, 13)),
    *([month, "S", 200 - month] for month in range(1, 13)),
]


def whole_units(seed):
    """200 values of shape 0.7 and scale 100, rounded up."""
    return np.ceil(100 * np.random.default_rng(seed).weibull(0.7, 200))
