"""Simulated tables that ship with the package. The seeded scripts in tools/ make them."""

from functools import cache
from pathlib import Path

import numpy as np

from weibull_xl.stats.numerics.arrays import Floats, frozen

FOLDER = Path(__file__).parent


@cache
def load(name: str) -> dict[str, Floats]:
    with np.load(FOLDER / f"{name}.npz") as stored:
        return {key: frozen(stored[key]) for key in stored.files}


def between(table: Floats, axis: Floats, value: float) -> Floats:
    """Linear interpolation along the table's first dimension, level beyond the ends of the rising `axis`."""
    place = float(np.interp(value, axis, np.arange(len(axis))))
    left = min(int(place), len(axis) - 2)
    return table[left] + (place - left) * (table[left + 1] - table[left])
