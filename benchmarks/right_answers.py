"""How often each package finds the three-parameter maximum where one exists, and says so where none does."""

import numpy as np
from scipy import optimize, stats

from benchmarks.common import in_parallel, print_table
from benchmarks.peers import packages
from weibull_xl.stats.numerics.arrays import Floats

SAMPLES = 1000
CLOSE_ENOUGH = 1e-3  # in log-likelihood


def draw(seed: int) -> Floats:
    random = np.random.default_rng([8, seed])
    shape, unit = np.exp(random.uniform(np.log(0.5), np.log(8))), 10 ** random.uniform(-6, 6)
    origin = random.choice([0, 1, 10, 1000])
    return unit * (origin + random.weibull(shape, random.choice([10, 30, 100])))


def local_maximum(x: Floats) -> float | None:
    """The referee: a dense scan of the profile likelihood that shares no code with any of the packages."""
    above = (x - x.min()) / np.ptp(x)

    def profile(log_gap: float) -> float:
        y = np.log1p(above / np.exp(log_gap))
        v = y / y.max()
        k = optimize.brentq(lambda k: 1 / k + v.mean() - np.average(v, weights=np.exp(k * (v - 1))), 1e-3, 1e4)
        log_mean = k + np.log(np.exp(k * (v - 1)).mean())
        return float(len(x) * (np.log(k / y.max() / np.ptp(x)) - log_gap - log_mean + k * v.mean() - y.mean() - 1))

    grid = np.arange(-13, 10, 0.1)
    heights = np.array([profile(log_gap) for log_gap in grid])
    peaks = np.flatnonzero((heights[1:-1] > heights[:-2]) & (heights[1:-1] > heights[2:]))
    tops = [-optimize.minimize_scalar(lambda t: -profile(t), bounds=(grid[i], grid[i + 2])).fun for i in peaks]
    return max(tops, default=None)


def judge(seed: int) -> tuple[bool, dict[str, bool]]:
    """Whether a maximum exists, and which packages got that right."""
    x = draw(seed)
    best, right = local_maximum(x), {}
    for name, fit in packages().items():
        try:
            answer = fit(x, 3)
        except Exception:  # a refusal is right only where there is nothing to find
            right[name] = best is None
            continue
        if best is None:
            right[name] = answer.says_no_maximum
        elif answer.shape is None:
            right[name] = False
        else:
            reached = stats.weibull_min.logpdf(x, answer.shape, answer.threshold, answer.scale).sum()
            right[name] = bool(abs(reached - best) < CLOSE_ENOUGH)
    return best is not None, right


def main() -> None:
    results = in_parallel(judge, [(seed,) for seed in range(SAMPLES)])
    exists = sum(found for found, _ in results)
    print_table(
        f"Right answers on {SAMPLES:,} samples in mixed units and origins",
        ["Package", f"Finds the maximum (of {exists})", f"Says that there is none (of {SAMPLES - exists})"],
        [
            [name, *(sum(right[name] for found, right in results if found == kind) for kind in (True, False))]
            for name in packages()
        ],
    )


if __name__ == "__main__":
    main()
