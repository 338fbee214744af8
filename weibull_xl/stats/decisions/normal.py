"""The normal and lognormal likelihoods, as a profile over the threshold. Their curves give z as a normal score."""

import math

import numpy as np

from weibull_xl.stats.data.sample import Sample
from weibull_xl.stats.data.stack import Stack
from weibull_xl.stats.numerics.arrays import Flags, Floats, Indices, dot, total
from weibull_xl.stats.numerics.newton import Derivatives, climb
from weibull_xl.stats.numerics.special import log_ndtr
from weibull_xl.stats.weibull.estimators.profile import Point, Profile, bend

_LOG_ROOT_TWO_PI = math.log(2 * math.pi) / 2
# The normal score of the earliest entry. Beyond it the fit is on its way to an exponential or a power tail.
DEEPEST_ENTRY = 5.0


class NormalLikelihood(Profile):
    """Of one sample. Log ages are normal; at the limiting gap, so are the times themselves."""

    def __init__(self, sample: Sample) -> None:
        super().__init__(Stack.of(sample))
        self._watched_from = (sample.watched_from - self.stack.anchor) / self.stack.span
        sample = sample.netted()
        # An entry is a suspension with a negative count: it divides by the chance of having lasted until then.
        lower = np.concatenate([sample.suspended, sample.entry, sample.lower])
        upper = np.concatenate([np.full(len(sample.suspended) + len(sample.entry), np.inf), sample.upper])
        self._times = [(times - self.stack.anchor) / self.stack.span for times in (sample.exact, lower, upper)]
        self._failed = sample.exact_count[None]
        self._censored = np.concatenate([sample.suspended_count, -sample.entry_count, sample.interval_count])[None]

    def line(self, rows: Indices, gap: Floats, fixed_shape: float | None) -> tuple[Floats, Floats]:
        point = self.point(rows, gap, None)
        return point.shape, point.offset

    def point(self, rows: Indices, gap: Floats, start: Floats | None) -> Point:
        ratios = [times / gap[:, None] for times in self._times]
        _, has_lower, has_upper = known = [np.isfinite(ratio) & (ratio > -1) for ratio in ratios]
        ratios = [np.where(is_known, ratio, 0.0) for ratio, is_known in zip(ratios, known, strict=True)]
        exact, lower, upper = log_ages = [np.log1p(ratio) for ratio in ratios]
        failed, censored, failures = self._failed, self._censored, self._failed.sum()
        earliest = np.log1p(np.maximum(self._watched_from / gap, -1.0))

        def has_run_off(some: Indices, shape: Floats, level: Floats) -> Flags:
            return level + shape * earliest[some] > DEEPEST_ENTRY

        def ends(some: Indices, shape: Floats, level: Floats) -> tuple[Floats, Floats, Floats, Floats, Floats]:
            """Each censored row's log probability; z, and the density over that probability, at its two ends."""
            low, high = (level[:, None] + shape[:, None] * end[some] for end in (lower, upper))
            a, b = np.where(has_lower[some], low, -np.inf), np.where(has_upper[some], high, np.inf)
            a, b = np.where(a > 0, -b, a), np.where(a > 0, -a, b)  # the lower tail keeps its digits
            log_chance = log_ndtr(b) + np.log(-np.expm1(log_ndtr(a) - log_ndtr(b)))
            pull_low, pull_high = (
                np.where(is_known[some], np.exp(-z * z / 2 - _LOG_ROOT_TWO_PI - log_chance), 0.0)
                for z, is_known in ((low, has_lower), (high, has_upper))
            )
            return log_chance, low, high, pull_low, pull_high

        def derivatives(some: Indices, shape: Floats, level: Floats) -> Derivatives:
            y, a, b = exact[some], lower[some], upper[some]
            z = level[:, None] + shape[:, None] * y
            log_chance, low, high, pull_low, pull_high = ends(some, shape, level)
            by_level, by_shape = pull_high - pull_low, pull_high * b - pull_low * a
            bow_low, bow_high = low * pull_low, high * pull_high
            going = ~has_run_off(some, shape, level)
            return Derivatives(
                failures * (np.log(shape / gap[some]) - _LOG_ROOT_TWO_PI)
                - dot(z * z / 2 + y, failed)
                + dot(log_chance, censored),
                going * (dot(by_level, censored) - dot(z, failed)),
                going * (dot(by_shape, censored) - dot(z * y, failed) + failures / shape),
                dot(bow_high - bow_low + by_level**2, censored) + failures,
                dot(bow_high * b - bow_low * a + by_level * by_shape, censored) + dot(y, failed),
                dot(bow_high * b * b - bow_low * a * a + by_shape**2, censored)
                + dot(y * y, failed)
                + failures / shape**2,
            )

        shape, level = climb(derivatives, *self._start(exact, np.where(has_lower, lower, upper)))
        every = np.arange(len(gap))
        *_, pull_low, pull_high = ends(every, shape, level)
        (share, bent), (_, bent_low), (_, bent_high) = map(bend, ratios, log_ages)
        pull = dot(pull_high * bent_high - pull_low * bent_low, censored)
        pull -= dot((level[:, None] + shape[:, None] * exact) * bent, failed)
        slope = np.where(has_run_off(every, shape, level), np.nan, (shape * pull + dot(share, failed)) * (1 + gap))
        return Point(shape, level, derivatives(every, shape, level).value, slope)

    def _start(self, exact: Floats, others: Floats) -> tuple[Floats, Floats]:
        """The mean and deviation of all log ages, which is the answer itself for complete data."""
        y = np.concatenate([exact, others], axis=1)
        weight = np.concatenate([self._failed, np.maximum(self._censored, 0.0)], axis=1)
        mean = dot(y, weight) / total(weight)
        shape = 1 / np.sqrt(dot((y - mean[:, None]) ** 2, weight) / total(weight))
        return shape, -shape * mean
