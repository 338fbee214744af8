"""How often nominal 95% bounds hold the truth, through the public API.

python -m benchmarks.coverage [pivot] [censored] [three] [candidates]
"""

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

import weibull_xl
from benchmarks.common import in_parallel, print_table
from weibull_xl import Fit, FitError, Interval, LifeData
from weibull_xl.stats.weibull.bounds.simulated import refitted
from weibull_xl.stats.weibull.curves import z_of
from weibull_xl.stats.weibull.replicates import Experiment


@dataclass(frozen=True)
class Design:
    """Weibull lives of scale 1, censored at random ages up to `watch`, or when `stop_at` units have failed."""

    units: int
    shape: float
    watch: float | None = None
    stop_at: int | None = None

    def draw(self, random: np.random.Generator) -> LifeData:
        lives = np.sort(random.weibull(self.shape, self.units))
        ends = (
            lives[(self.stop_at or self.units) - 1] if self.watch is None else random.uniform(0, self.watch, self.units)
        )
        return LifeData.from_status(np.minimum(lives, ends), lives <= ends)

    def life(self, fraction: float) -> float:
        return float((-np.log1p(-fraction)) ** (1 / self.shape))


def percentile_bootstrap(fit: Fit, fraction: float) -> Interval:
    """The candidate that the product leaves out."""
    experiment, z = Experiment.like(fit.data.sample, fit._model, fit._curve), z_of(np.array([fraction]))
    simulated = np.quantile(refitted(experiment).time_at(z), [0.025, 0.975])
    lower, upper = np.polyval(
        np.polyfit(experiment.truth.time_at(z_of(np.array([0.3, 0.7])))[0], fit.quantile([0.3, 0.7]), 1), simulated
    )
    return Interval(None, lower, upper, "percentile")


def measure(fit: Fit, design: Design, what: str, kind: str) -> tuple[Interval, float]:
    """The bounds on one quantity, and its true value."""
    if what in ("shape", "threshold"):
        return getattr(fit.bounds(0.95, kind), what), design.shape if what == "shape" else 0.0
    fraction = int(what.split()[0][1:]) / 100
    if kind == "percentile":
        return percentile_bootstrap(fit, fraction), design.life(fraction)
    return fit.quantile_bounds(fraction, 0.95, kind, "lower" if "lower" in what else "two"), design.life(fraction)


def coverage(
    design: Design, parameters: int, columns: Sequence[tuple[str, str]], samples: int, failures: range
) -> list[str]:
    """The mean number of failures, and each column's coverage, over samples whose `failures` are in that range."""
    random = np.random.default_rng([design.units, round(10 * design.shape), parameters])
    seen: list[int] = []
    held: list[list[bool]] = [[] for _ in columns]
    while len(seen) < samples:
        data = design.draw(random)
        if data.failures not in failures:
            continue
        fit = weibull_xl.fit(data, parameters)
        seen.append(data.failures)
        for outcomes, (what, kind) in zip(held, columns, strict=True):
            try:
                interval, truth = measure(fit, design, what, kind)
            except FitError:  # this kind says that it does not hold for this sample
                continue
            assert interval.lower is not None
            outcomes.append(interval.lower <= truth and (interval.upper is None or truth <= interval.upper))
    return [f"{np.mean(seen):.0f}", *(f"{100 * np.mean(outcomes):.1f}" for outcomes in held)]


def study(
    title: str,
    designs: Sequence[Design],
    parameters: int,
    columns: Sequence[tuple[str, str]],
    samples: int,
    failures: range = range(3, 10**6),
) -> None:
    results = in_parallel(coverage, [(design, parameters, columns, samples, failures) for design in designs])
    headings = ["n", "Shape", "Failures", *(what if kind == "auto" else f"{what}, {kind}" for what, kind in columns)]
    rows = [[design.units, design.shape, *result] for design, result in zip(designs, results, strict=True)]
    print_table(f"{title} ({samples:,} samples a row)", headings, rows)


def automatic(*quantities: str) -> list[tuple[str, str]]:
    return [(what, "auto") for what in quantities]


USUAL = automatic("B10", "B10 lower", "B50", "shape")
THREE = [Design(units, shape) for units, shape in product((20, 50), (0.7, 1.5, 3, 8))]


def pivot() -> None:
    designs = [
        *(Design(units, 2) for units in (3, 5, 10, 30, 1000)),
        Design(20, 2, stop_at=3),
        Design(200, 2, stop_at=10),
    ]
    study("Two parameters, complete or stopped at a failure: pivot", designs, 2, USUAL, 8000)


def censored() -> None:
    designs = [
        Design(15, 3, 4),
        Design(20, 1.5, 3),
        Design(30, 0.7, 2),
        Design(40, 3, 1.4),
        Design(100, 1.5, 0.6),
        Design(100, 1.5, 2),
    ]
    columns = [*USUAL, *product(("B10", "B10 lower"), ("likelihood", "fisher"))]
    study("Two parameters, random censoring, 10 or more failures", designs, 2, columns, 3000, range(10, 10**6))
    study("The same with 3 to 9 failures", [Design(8, 1.5, 3), Design(30, 1.5, 0.7)], 2, columns, 3000, range(3, 10))


def three() -> None:
    designs = [
        *THREE,
        Design(5, 1.5),
        Design(10, 0.7),
        Design(10, 3),
        Design(200, 0.7),
        Design(40, 1.5, 2),
        Design(100, 3, 1.2),
    ]
    study("Three parameters", designs, 3, [*USUAL, *automatic("B1", "threshold")], 3000)


def candidates() -> None:
    columns = list(product(("B10", "B50"), ("likelihood", "bootstrap", "percentile")))
    study("Three parameters: the candidates", THREE, 3, columns, 1000)


STUDIES: dict[str, Callable[[], None]] = {each.__name__: each for each in (pivot, censored, three, candidates)}

if __name__ == "__main__":
    for name in sys.argv[1:] or STUDIES:
        STUDIES[name]()
