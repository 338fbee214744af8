"""Likelihood-ratio bounds: the outline of all distributions whose log-likelihood is within a drop of the highest."""

import math
from statistics import NormalDist

import numpy as np

from weibull_xl.stats.data.sample import Sample
from weibull_xl.stats.numerics.arrays import Floats, Indices, blocks
from weibull_xl.stats.weibull.bounds.band import Envelope
from weibull_xl.stats.weibull.bounds.threshold_grid import ThresholdGrid
from weibull_xl.stats.weibull.curves import Curves
from weibull_xl.stats.weibull.estimators.estimates import Model
from weibull_xl.stats.weibull.likelihood import LogAges

# With three parameters the likelihood ratio runs above its chi-square by about this over the number of failures.
# benchmarks/coverage.py measures the coverage that it gives.
_BARTLETT = 2.0
# So many different intervals are slow to evaluate, and make the log-likelihood all but quadratic.
_QUADRATIC_INTERVALS = 5000


def likelihood_band(sample: Sample, model: Model, fitted: Curves, level: float) -> Envelope:
    drop = max(NormalDist().inv_cdf(level) ** 2 / 2, 1e-6)
    if model.threshold is None:
        drop *= 1 + _BARTLETT / sample.failures
    rays = {1: 2, 2: 720, 3: 48}[model.free_parameters]
    with np.errstate(all="ignore"):
        edge = _edge(ThresholdGrid.within(drop, sample, model), rays, len(sample.upper) > _QUADRATIC_INTERVALS)
    # Case B and the other methods do not fit at the likelihood's peak; the band still has to hold the fit.
    return Envelope(Curves.joined([edge, fitted]))


def _edge(grid: ThresholdGrid, rays: int, is_quadratic: bool) -> Curves:
    """Curves on the edge of the region: in each slice, along rays from the best fit there."""
    rows, peak = np.repeat(np.arange(len(grid.gap)), rays), grid.peak
    # Directions in which a quadratic log-likelihood would fall alike.
    angle = np.tile(np.arange(rays) * 2 * math.pi / rays, len(grid.gap))
    along = np.sin(angle) / np.sqrt(peak.shape_information[rows]) if grid.model.shape is None else 0 * angle
    up = np.cos(angle) / np.sqrt(peak.level_level[rows]) - peak.lean[rows] * along
    if is_quadratic:
        length = np.sqrt(2 * grid.room[rows])
    else:
        parts = blocks(len(rows), grid.stack.width)
        length = np.concatenate([_lengths(grid, rows[part], along[part], up[part]) for part in parts])
    return grid.curves(rows, *grid.moved(rows, length * along, length * up))


def _lengths(grid: ThresholdGrid, rows: Indices, along: Floats, up: Floats) -> Floats:
    """How far each ray runs before the log-likelihood has used up its slice's room."""
    ages = LogAges.of(grid.stack, np.zeros_like(rows), grid.gap[rows])
    wanted = np.sqrt(2 * grid.room[rows])
    longest = np.where(along < 0, (grid.least_shape - grid.shape)[rows] / along, np.inf)  # the shape all but reaches 0
    length = np.minimum(wanted, longest / 2)
    for _ in range(30):
        at = ages.concave_derivatives(*grid.moved(rows, length * along, length * up))
        # Newton on the root of the fall, which is close to linear.
        fall = np.sqrt(2 * (grid.peak.value[rows] - at.value))
        step = (fall - wanted) * fall / (at.by_shape * along + at.by_level * up)
        step = np.where(wanted < 1e-3, 0.0, np.fmax(step, -0.75 * length))
        length = length + np.minimum(step, np.minimum(3 * length, (longest - length) * 0.75))
        if np.abs(step).max() < 1e-3:
            break
    return length if grid.stack.entries is None else np.where(longest - length < 1e-3, longest, length)
