"""The strength of brittle parts: the Weibull modulus, the basis values, and the effect of size."""

import math
from dataclasses import dataclass

import numpy as np

from weibull_xl.stats import checks
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.errors import FitError
from weibull_xl.stats.models.modes.split import pooling_note
from weibull_xl.stats.models.regression.grouped import not_above_zero, why_not_above_zero
from weibull_xl.stats.weibull.bounds import Interval
from weibull_xl.stats.weibull.bounds.simulated import pivots
from weibull_xl.stats.weibull.curves import z_of
from weibull_xl.stats.weibull.fit import fit_life_data

BASIS_CONFIDENCE = 0.95
_BASIS_HEIGHTS = z_of(np.array([0.1, 0.01]))  # B, then A


@dataclass(frozen=True)
class Strength:
    """The strengths are those of a part with `size_ratio` times the specimens' stressed volume.

    With 95% confidence, 90% of such parts are stronger than `b_basis` and 99% than `a_basis`. `unbiased_modulus` is
    None where the experiment cannot be simulated.
    """

    modulus: Interval
    unbiased_modulus: float | None
    characteristic_strength: Interval
    b_basis: float
    a_basis: float
    size_ratio: float
    note: str


def fit_strength(data: LifeData, confidence: float = 0.95, size_ratio: float = 1.0) -> Strength:
    size_ratio = checks.positive(size_ratio, "size ratio")
    if (wrong := not_above_zero(data)).any():
        raise FitError(why_not_above_zero(data, int(wrong.argmax())))
    fit = fit_life_data(data, 2)
    # By the weakest link, a part is as many specimens in series: the same Weibull, read that much lower on the paper.
    lowered = math.log(size_ratio)
    bounds = fit._bounds(confidence, "auto", "two")
    modulus, (characteristic,) = bounds.parameters().shape, bounds.lives_at(np.array([-lowered]))
    b_basis, a_basis = (
        interval.lower or 0.0
        for interval in fit._bounds(BASIS_CONFIDENCE, "auto", "lower").lives_at(_BASIS_HEIGHTS - lowered)
    )
    notes, unbiased = [fit.rounding_note, pooling_note(data)], None
    if size_ratio != 1:
        notes.append(f"The strengths are for {size_ratio:.6g} times the specimens' size, with the same kind of flaws.")
    if bounds.kind in ("pivot", "bootstrap"):
        _, errors = pivots(fit._sample, fit._model, fit._curve)
        # The estimate from two failures has no mean.
        unbiased = float(fit._curve.shape[0] / errors.mean()) if fit.failures > 2 else None
    if unbiased is None:
        notes.append("The modulus can be unbiased only from at least 3 exact strengths, with few specimens unbroken.")
    notes += [note.replace(fit.rounding_note, "").strip() for note in (bounds.note, fit.note)]
    return Strength(modulus, unbiased, characteristic, b_basis, a_basis, size_ratio, " ".join(filter(None, notes)))
