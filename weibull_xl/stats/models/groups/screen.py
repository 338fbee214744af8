"""Whether groups that nobody asked about differ so clearly that pooling them misleads."""

import numpy as np

from weibull_xl.stats.errors import FitError
from weibull_xl.stats.models.groups.differences import Differences
from weibull_xl.stats.models.groups.named import NamedGroups
from weibull_xl.stats.models.regression.chi_square import ChiSquareTest, rejects

# The chance of a false alarm in a file, by life and by shape.
_BY_LIFE, _BY_SHAPE = 0.008, 0.002
_WORTH_SAYING = np.log(1.25)  # of the failure rates or the shapes; a large sample finds any difference


def clear_difference(groups: NamedGroups, columns: int = 1) -> ChiSquareTest | None:
    """The test that shows it, among so many `columns` looked at. Only what a plain test flags is simulated."""
    try:
        differences = Differences(groups)
    except FitError:
        return None
    tests, by_life, by_shape = differences.ratio_tests, _BY_LIFE / columns, _BY_SHAPE / columns
    if rejects(tests.plain_scale, by_life):
        scales = tests.log_scales()
        if scales.max() > scales.min() + _WORTH_SAYING / tests.fits.common.shape[0] and rejects(
            differences.equal_life, by_life
        ):
            return differences.equal_life
    if rejects(tests.plain_shape, by_shape):
        separate = tests.fits.separate
        if np.ptp(np.log(separate.shape[separate.is_found])) > _WORTH_SAYING and rejects(tests.equal_shape, by_shape):
            return tests.equal_shape
    return None
