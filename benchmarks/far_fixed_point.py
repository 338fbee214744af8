"""Where case B's fixed point is far: its root mean square error, over that of the single step. Above 1 the step wins.

python -m benchmarks.far_fixed_point
"""

import numpy as np

from benchmarks.common import print_table
from weibull_xl.stats.weibull.curves import z_of
from weibull_xl.stats.weibull.estimators import estimate
from weibull_xl.stats.weibull.estimators.estimates import Model, Route
from weibull_xl.stats.weibull.estimators.maximum_likelihood import _fixed_point, _single_step, far_rows
from weibull_xl.stats.weibull.estimators.profile import Likelihood, Search
from weibull_xl.stats.weibull.replicates import Experiment

_SAMPLES = 2000
_SHAPES = (0.7, 1, 1.5, 2.5)


def cell(units: int, failures: int, shape: float) -> str:
    experiment = Experiment(Model(), shape, units, failures)
    stack = experiment.draw(np.random.default_rng([units, failures]), _SAMPLES)
    stack = stack[np.flatnonzero(np.isin(estimate(stack, Model()).route, (Route.FIXED_POINT, Route.FAR_FIXED_POINT)))]
    profile, rows, z = Likelihood(stack), np.arange(len(stack)), z_of(np.array([0.01, 0.5]))
    with np.errstate(all="ignore"):
        fixed, step = np.exp(_fixed_point(Search(profile), rows, False)), _single_step(stack, rows, False)
        far = far_rows(stack, fixed, False)
        misses = (profile.curves(gap)[far].time_at(z) - experiment.truth.time_at(z) for gap in (fixed, step))
        kept, stepped = (np.sqrt(np.mean(miss**2, axis=0)) for miss in misses)
    b1, b50 = kept / stepped
    return f"{b1:.1f}, {b50:.1f} ({100 * len(far) / _SAMPLES:.0f}%)"


if __name__ == "__main__":
    sizes = ((5, 5), (8, 8), (12, 12), (16, 8), (24, 6), (100, 6))
    print_table(
        f"B1, B50 (share of {_SAMPLES:,} samples that are far)",
        ["n", "Failures", *(f"shape {shape}" for shape in _SHAPES)],
        ([*size, *(cell(*size, shape) for shape in _SHAPES)] for size in sizes),
    )
