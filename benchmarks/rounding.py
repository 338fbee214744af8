"""Rounded times: the coverage of 95% bounds if they are taken as exact and if their rounding is given, and how many
samples get the warning.

    python -m benchmarks.rounding [samples a row]

Most steps are chosen to leave a coverage near 90%, where the warning is hardest to get right.
"""

import sys

import numpy as np

from benchmarks.common import print_table
from benchmarks.field_designs import Design
from weibull_xl import Fit, FitError, fit, rounded

SAMPLES = 800
FRACTIONS = (0.1, 0.5)
DESIGNS = [
    Design(2400, 1, step=0.5, cohorts=12),
    Design(600, 1, step=0.5, cohorts=12),
    Design(10, 0.5, step=11),
    Design(10, 0.5, step=15),
    Design(10, 5, step=11),
    Design(30, 1, step=12),
    Design(30, 4, step=8, rounding="down"),
    Design(50, 3, step=25, rounding="nearest"),
    Design(200, 0.7, step=1.5),
    Design(300, 2, step=4, watch=(0, 60)),
]
FINE = [Design(10, 2, step=1), Design(30, 1, step=1), Design(200, 2, step=1), Design(1000, 1, step=0.1)]


def covered(fitted: Fit, design: Design) -> list[bool]:
    """The shape, B10 and B50."""
    intervals = [fitted.bounds().shape, *fitted.quantile_bounds(FRACTIONS)]
    truths = [design.shape, *map(design.life_at, FRACTIONS)]
    return [(i.lower or 0) <= truth <= (i.upper or np.inf) for i, truth in zip(intervals, truths, strict=True)]


def row(design: Design, samples: int, is_given_too: bool = True) -> list[object]:
    random, as_exact, warned, given = np.random.default_rng([design.units, round(10 * design.step)]), [], [], []
    for _ in range(samples):
        data = design.draw(random)
        try:
            exact = fit(data, 2)
            as_exact.append(covered(exact, design))
            warned.append(exact.coarse_step is not None)
            if is_given_too:
                given.append(covered(fit(rounded(data, design.step, design.rounding), 2), design))
        except FitError:  # a zero, or too few steps
            continue

    def percents(results: list[list[bool]]) -> str:
        return ", ".join(f"{100 * share:.1f}" for share in np.mean(results, axis=0)) if results else ""

    measured = len(warned), percents(as_exact), f"{100 * np.mean(warned):.1f}", percents(given)
    return [design.units, design.shape, design, *measured]


def main(samples: int = SAMPLES) -> None:
    print_table(
        f"Percent covered (shape, B10, B50) and warned; standard error {100 * (0.95 * 0.05 / samples) ** 0.5:.1f}",
        ["n", "Shape", "Data", "Samples", "Taken as exact", "Warned", "Rounding given"],
        (row(design, samples, design in DESIGNS) for design in (*DESIGNS, *FINE)),
    )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
