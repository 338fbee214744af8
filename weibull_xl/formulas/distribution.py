"""Formulas for a Weibull whose parameters are given."""

from collections.abc import Callable

from weibull_xl.formulas.arguments import SCALE, SHAPE, THRESHOLD, Block, for_each, numbers, option
from weibull_xl.formulas.declaration import ByLabel, Table, formula
from weibull_xl.formulas.labels import Labels
from weibull_xl.stats import checks
from weibull_xl.stats.numerics.arrays import Floats, floats
from weibull_xl.stats.weibull.curves import Curves, z_of
from weibull_xl.stats.weibull.distribution import moments

_KINDS = ("cdf", "pdf", "reliability", "hazard")


def _curve(shape: float, scale: float, threshold: float) -> Curves:
    checks.check_weibull(shape, scale, threshold)
    return Curves.weibull(shape, scale, threshold)


def _like(block: Block, function: Callable[[Floats], Floats]) -> Table | float | None:
    """One value for one cell, and a range of the same shape for a range."""
    table = for_each(block, lambda values: function(floats(values))[0].tolist())
    return table[0][0] if len(table) == 1 and len(table[0]) == 1 else table


@formula(
    "WEIBULL3_DIST",
    "The three-parameter Weibull at x: the fraction failed, the density, the reliability or the hazard.",
    numbers("x", "An age, or a range of them."),
    SHAPE,
    SCALE,
    THRESHOLD,
    option("kind", "What to give", _KINDS),
    example=(150, 2.375, 78.24, 99.01, "reliability"),
    details="A range of ages gives a range of the same shape.",
)
def weibull3_dist(x: Block, shape: float, scale: float, threshold: float, kind: str) -> Table | float | None:
    return _like(x, getattr(_curve(shape, scale, threshold), checks.choice(kind, "kind", _KINDS)))


@formula(
    "WEIBULL3_INV",
    "The age by which the fraction p has failed, under a three-parameter Weibull.",
    numbers("p", "The fraction failed, such as 10%, or a range of them."),
    SHAPE,
    SCALE,
    THRESHOLD,
    example=([[0.1], [0.5]], 2.375, 78.24, 99.01),
)
def weibull3_inv(p: Block, shape: float, scale: float, threshold: float) -> Table | float | None:
    curve = _curve(shape, scale, threshold)
    return _like(p, lambda fractions: curve.time_at(z_of(checks.fractions(fractions, "p", allow_zero=True))))


@formula(
    "WEIBULL3_MOMENTS",
    "The mean, standard deviation, median, mode and skewness of a three-parameter Weibull.",
    SHAPE,
    SCALE,
    THRESHOLD,
    example=(2.375, 78.24, 99.01),
    table=Labels.pairs("Mean", "Standard deviation", "Median", "Mode", "Skewness"),
)
def weibull3_moments(shape: float, scale: float, threshold: float) -> ByLabel:
    result = moments(shape, scale, threshold)
    return {
        "Mean": result.mean,
        "Standard deviation": result.standard_deviation,
        "Median": result.median,
        "Mode": result.mode,
        "Skewness": result.skewness,
    }
