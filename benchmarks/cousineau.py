"""Cousineau's (2009) study of the estimators, with no method told the true shape.

As there: scale 100, threshold 300, n = 8, 16, 32 and 64, and shape estimates above 5 left out and counted. Each figure
is a mean over the four sizes.
"""

from itertools import product

import numpy as np

from benchmarks.common import in_parallel, print_table
from weibull_xl.stats.data.stack import Stack
from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.stats.weibull.curves import Curves, z_of
from weibull_xl.stats.weibull.estimators import METHODS, estimate
from weibull_xl.stats.weibull.estimators.estimates import Model

SHAPES = (0.5, 1, 1.5, 2, 2.5)
SIZES = (8, 16, 32, 64)
SAMPLES = 4000
QUANTITIES = {"shape": ".2f", "scale": ".1f", "threshold": ".1f", "B10 life": ".1f"}


def quantities(curves: Curves) -> Floats:
    return np.array([curves.shape, curves.scale, curves.threshold, curves.time_at(z_of(np.array([0.1])))[:, 0]])


def errors(method: str, shape: float) -> tuple[Floats, Floats, float]:
    """The bias and RMSE of each quantity, and the share of samples left out."""
    bias, rmse, left_out = [], [], []
    for units in SIZES:
        samples = 300 + 100 * np.random.default_rng([units, round(10 * shape)]).weibull(shape, (SAMPLES, units))
        curves = estimate(Stack.complete(np.sort(samples)), Model(method)).curves
        kept = curves.is_usable & (curves.shape <= 5)
        error = quantities(curves[kept]) - quantities(Curves.weibull(shape, 100, 300))
        bias.append(error.mean(axis=1))
        rmse.append(np.sqrt((error**2).mean(axis=1)))
        left_out.append(1 - kept.mean())
    return np.mean(bias, axis=0), np.mean(rmse, axis=0), float(np.mean(left_out))


def main() -> None:
    cases = list(product(METHODS, SHAPES))
    results = dict(zip(cases, in_parallel(errors, cases), strict=True))
    headings = ["Method", *(f"shape {shape}" for shape in SHAPES)]
    for index, (name, style) in enumerate(QUANTITIES.items()):
        cells = {case: f"{rmse[index]:{style}} ({bias[index]:+{style}})" for case, (bias, rmse, _) in results.items()}
        print_table(f"RMSE (bias) of the {name}", headings, [[m, *(cells[m, s] for s in SHAPES)] for m in METHODS])
    print_table("Left out", headings, [[m, *(f"{results[m, s][2]:.1%}" for s in SHAPES)] for m in METHODS])


if __name__ == "__main__":
    main()
