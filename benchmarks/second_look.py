"""WEIBULL_DIAGNOSE: its false alarms on true Weibull samples, and how often each check finds a plain fault.

python -m benchmarks.second_look [SAMPLES]
"""

import sys
from collections import Counter
from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from benchmarks.common import print_table
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.decisions.diagnosis import diagnose
from weibull_xl.stats.decisions.diagnosis.check import EXTRAPOLATION, NAMES
from weibull_xl.stats.errors import FitError
from weibull_xl.stats.numerics.arrays import Floats

SIZES = (10, 20, 40, 100, 500)
SHAPES = (0.5, 1.0, 2.0, 3.5)  # taken in turn
N = 40
ANY = "Any"


def watched(lives: Floats, ends: Floats | float) -> LifeData:
    return LifeData.from_status(np.minimum(lives, ends), lives <= ends)


# From exponential lives to the ages at which their watch ends. Both kinds of censoring leave 40% running.
CENSORING: dict[str, Callable[[Generator, int], Floats | float]] = {
    "complete": lambda random, units: np.inf,
    "stopped": lambda random, units: -np.log(0.4),
    "random": lambda random, units: random.exponential(1.5, units),
}


def true_weibull(random: Generator, units: int, censoring: str, shape: float) -> LifeData:
    return watched(random.exponential(size=units) ** (1 / shape), CENSORING[censoring](random, units) ** (1 / shape))


def _one_times(random: Generator, factor: float) -> LifeData:
    return LifeData.complete(random.permutation(np.append(random.weibull(2, N - 1), factor)))


# The check, its fault, and a sample with it
FAULTS: list[tuple[str, str, Callable[[Generator], LifeData]]] = [
    ("Fit", "log-logistic, shape 1", lambda r: LifeData.complete(r.pareto(1, N))),
    ("Fit", "two lots of shape 4, scales 1 and 4", lambda r: LifeData.complete(r.weibull(4, N) * r.choice([1, 4], N))),
    ("Threshold", "shape 1.5, threshold = scale", lambda r: LifeData.complete(1 + r.weibull(1.5, N))),
    ("Rounding", "shape 1, scale 4, rounded up to 1", lambda r: LifeData.complete(np.ceil(4 * r.weibull(1, N)))),
    ("Order", "shape 2, scale drifts to 3 times", lambda r: LifeData.complete(r.weibull(2, N) * np.geomspace(1, 3, N))),
    (
        "Order",
        "shape 2, scale doubles half way",
        lambda r: LifeData.complete(r.weibull(2, N) * np.repeat([1, 2], N // 2)),
    ),
    (
        "Two populations",
        "shape 3, 30% with a fifth of the scale",
        lambda r: LifeData.complete(r.weibull(3, N) * r.choice([0.2, 1], N, p=[0.3, 0.7])),
    ),
    (
        "Two populations",
        "half defective, shape 2, watched to 5 scales",
        lambda r: watched(r.weibull(2, N) * r.choice([1, 1e9], N), 5),
    ),
    ("Outlier", "shape 2, one value of 5 scales", lambda r: _one_times(r, 5)),
    ("Outlier", "shape 2, one value of scale / 1,000", lambda r: _one_times(r, 0.001)),
    ("Extrapolation", "shape 2, stopped with 20% failed", lambda r: watched(r.weibull(2, N), np.sqrt(-np.log(0.8)))),
]


def warning_rates(samples: list[LifeData]) -> dict[str, str]:
    """Percent, of the samples that have a fit."""
    counts: Counter[str] = Counter()
    fitted = 0
    for data in samples:
        try:
            names = [check.name for check in diagnose(data).warnings]
        except FitError:
            continue
        fitted += 1
        counts.update([*names, *[ANY] * bool(set(names) - {EXTRAPOLATION})])
    return {name: f"{100 * counts[name] / fitted:.1f}" for name in (*NAMES, ANY)}


def false_alarms(units: int, censoring: str, samples: int) -> list[object]:
    random = np.random.default_rng([units, list(CENSORING).index(censoring)])
    rates = warning_rates([true_weibull(random, units, censoring, SHAPES[at % len(SHAPES)]) for at in range(samples)])
    return [units, censoring, *(rate for name, rate in rates.items() if name != EXTRAPOLATION)]


def main(samples: int = 400) -> None:
    print_table(
        f"Percent of {samples:,} true Weibull samples with a warning",
        ["n", "Censoring", *(name for name in NAMES if name != EXTRAPOLATION), ANY],
        [false_alarms(units, censoring, samples) for units in SIZES for censoring in CENSORING],
    )
    random = np.random.default_rng(N)
    print_table(
        f"Percent of {samples // 2:,} samples of {N} in which the check finds its fault",
        ["Check", "Fault", "Found"],
        [
            [name, fault, warning_rates([draw(random) for _ in range(samples // 2)])[name]]
            for name, fault, draw in FAULTS
        ],
    )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
