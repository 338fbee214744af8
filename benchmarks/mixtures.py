"""WEIBULL_MIXTURE: how often it splits one Weibull, how often its bounds hold, and its time beside surpyval's.

python -m benchmarks.mixtures [SAMPLES]
"""

import sys
import time
import warnings
from collections.abc import Callable
from importlib.util import find_spec

import numpy as np
from numpy.random import Generator

from benchmarks.common import print_table
from benchmarks.field_data import holds
from benchmarks.second_look import CENSORING, watched
from tools.make_mixture_table import stacked_terms
from weibull_xl.formulas import FORMULAS
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.models.mixture.evidence import best_defective, best_penalised, defective_p_value, two_p_value
from weibull_xl.stats.models.mixture.fit import fit_mixture
from weibull_xl.stats.numerics.arrays import Floats, floats
from weibull_xl.stats.numerics.cache import clear_caches

DESIGNS = [*((units, censoring) for units in (15, 40, 200) for censoring in CENSORING), (500, "complete")]
FRACTION, SHAPES, SCALES, AGE = 0.35, (1.5, 4.0), (1.0, 6.0), 2.0


def splits(random: Generator, units: int, censoring: str, samples: int) -> list[str]:
    """Neither test depends on the shape."""
    lives = random.exponential(size=(samples, units))
    ends = np.array([np.broadcast_to(CENSORING[censoring](random, units), units) for _ in range(samples)])
    enough = (lives <= ends).sum(axis=1) >= 6
    times, failed = np.minimum(lives, ends)[enough], (lives <= ends)[enough]
    terms, failures = stacked_terms(times, np.ones((1, units)), floats(failed)), failed.sum(axis=1)
    beyond = (times > (times * failed).max(axis=1, keepdims=True)).sum(axis=1)
    p_values = [list(map(two_p_value, best_penalised(terms)[1], failures, beyond))]
    if not failed.all():
        p_values.append(list(map(defective_p_value, best_defective(terms)[1], failures, terms.oldest_hazard)))
    return [*(f"{100 * np.mean(np.less(each, 0.05)):.1f}" for each in p_values), ""][:2]


def two_lots(random: Generator, units: int) -> Floats:
    first, second = (scale * random.weibull(shape, units) for shape, scale in zip(SHAPES, SCALES, strict=True))
    return np.where(random.random(units) < FRACTION, first, second)


def one_lot(random: Generator, units: int) -> Floats:
    return random.weibull(2, units)


def coverage(units: int, end: float, samples: int) -> list[str]:
    random = np.random.default_rng(units)
    reliability = np.dot([FRACTION, 1 - FRACTION], np.exp(-np.power(np.divide(AGE, SCALES), SHAPES)))
    truth, held = (FRACTION, SHAPES[0], SCALES[0], SHAPES[1], SCALES[1], reliability), []
    for _ in range(samples):
        mixture = fit_mixture(watched(two_lots(random, units), end))
        intervals = *vars(mixture.bounds()).values(), mixture.reliability_bounds(AGE)
        held.append([each is not None and holds(each, true) for each, true in zip(intervals, truth, strict=True)])
    return [f"{100 * share:.1f}" for share in np.mean(held, axis=0)]


def cpu_seconds(work: Callable[[], object]) -> float:
    clear_caches()
    start = time.process_time()
    work()
    return time.process_time() - start


def speeds(values: Floats) -> tuple[float, float, float]:
    """Ours includes the test against one Weibull; the formula adds the bounds. surpyval has neither."""
    import surpyval

    cells = values[:, None].tolist()
    return (
        cpu_seconds(lambda: fit_mixture(LifeData.complete(values))),
        cpu_seconds(lambda: FORMULAS["WEIBULL_MIXTURE"](cells)),
        cpu_seconds(lambda: surpyval.MixtureModel(surpyval.Weibull, 2).fit(x=values)),
    )


def print_speeds(samples: int = 5) -> None:
    warnings.simplefilter("ignore")
    random, rows = np.random.default_rng(1987), []
    speeds(two_lots(random, 30))  # the imports
    for units in (30, 200):
        for name, draw in {"two populations": two_lots, "one Weibull": one_lot}.items():
            fit, formula, peer = np.mean([speeds(draw(random, units)) for _ in range(samples)], axis=0)
            rows.append(
                [units, name, f"{1000 * peer:.0f}", *(f"{1000 * t:.0f} ({t / peer:.3f})" for t in (fit, formula))]
            )
    title = f"Mean CPU milliseconds over {samples} samples (share of surpyval's)"
    print_table(title, ["n", "Data", "surpyval", "Fit and test", "Whole formula"], rows)


def main(samples: int = 2000) -> None:
    random = np.random.default_rng(2009)
    print_table(
        f"Percent of {samples:,} single Weibulls that are rejected at 5%",
        ["n", "Censoring", "Two populations", "Defective fraction"],
        [[*design, *splits(random, *design, samples)] for design in DESIGNS],
    )
    print_table(
        f"Percent of {samples // 8:,} mixtures whose 95% bounds hold",
        ["n", "Watched to", "Fraction", "Shape 1", "Scale 1", "Shape 2", "Scale 2", "Reliability"],
        [[*design, *coverage(*design, samples // 8)] for design in ((40, np.inf), (200, SCALES[1]))],
    )
    if find_spec("surpyval"):
        print_speeds()


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
