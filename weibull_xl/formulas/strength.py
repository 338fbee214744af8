"""The formula for strengths."""

from weibull_xl.formulas.arguments import CONFIDENCE, DATA, optional_number
from weibull_xl.formulas.bounds import interval_cells
from weibull_xl.formulas.declaration import NOT_AVAILABLE, ByLabel, formula
from weibull_xl.formulas.labels import Labels
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.models.strength import fit_strength

_MODULUS = "Modulus", "Modulus lower", "Modulus upper"
_STRENGTH = "Characteristic strength", "Strength lower", "Strength upper"
_MADE_UP = 312, 347, 358, 371, 384, 393, 402, 409, 418, 427, 441, 463


@formula(
    "WEIBULL_STRENGTH",
    "For strengths: the Weibull modulus, the characteristic strength, and the B- and A-basis values.",
    DATA,
    CONFIDENCE,
    optional_number("size_ratio", "The part's stressed volume or area over the specimen's. 1 if left out.", 1.0),
    example=([[value] for value in _MADE_UP],),
    table=Labels.pairs(_MODULUS[0], "Unbiased modulus", *_MODULUS[1:], *_STRENGTH, "B-basis", "A-basis", "Note"),
    details="The modulus is the two-parameter shape. With 95% confidence, whatever `confidence` is, 90% of parts are "
    "stronger than the B-basis and 99% than the A-basis. `size_ratio` changes every strength, and its bounds allow for "
    "the modulus's error.",
)
def weibull_strength(data: LifeData, confidence: float, size_ratio: float) -> ByLabel:
    result = fit_strength(data, confidence, size_ratio)
    return {
        **dict(zip(_MODULUS, interval_cells(result.modulus), strict=True)),
        **dict(zip(_STRENGTH, interval_cells(result.characteristic_strength), strict=True)),
        "Unbiased modulus": result.unbiased_modulus or NOT_AVAILABLE,
        "B-basis": result.b_basis,
        "A-basis": result.a_basis,
        "Note": result.note,
    }
