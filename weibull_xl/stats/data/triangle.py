"""Warranty returns: a row for each shipment, and a column for each calendar period."""

from dataclasses import dataclass

from weibull_xl.stats.numerics.arrays import Floats


@dataclass(frozen=True, eq=False)
class Triangle:
    """`returns` is NaN where a cell is blank. The names are "" where the table gives none."""

    shipped: Floats
    returns: Floats
    shipment_names: tuple[str, ...] = ()
    period_names: tuple[str, ...] = ()
