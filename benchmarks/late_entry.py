"""Late entry: the speed of a fit beside surpyval's, and how often the forecast's interval holds the count.

python -m benchmarks.late_entry
"""

import time
from collections.abc import Callable, Sequence

import numpy as np

import weibull_xl
from benchmarks.common import print_table
from benchmarks.coverage_designs import Late
from benchmarks.peers import packages
from weibull_xl import FitError, LifeData
from weibull_xl.stats.decisions.forecast import forecast
from weibull_xl.stats.numerics.cache import clear_caches

_FORECASTS = 400
_TARGET = 10


def ours(data: LifeData) -> float:
    clear_caches()
    return weibull_xl.fit(LifeData(data.lower, data.upper, data.count, entry=data.entry), 2).log_likelihood


def theirs(data: LifeData) -> float:
    import surpyval

    running = data.upper == np.inf
    if data.sample.has_intervals:
        ends = np.column_stack([data.lower, np.where(running, data.lower, data.upper)])
        fit = surpyval.Weibull.fit(x=ends, c=np.where(running, 1, 2), tl=data.entry)
    else:
        fit = surpyval.Weibull.fit(x=data.lower, c=running.astype(int), tl=data.entry)
    return -float(fit.neg_ll())


def timed(fit: Callable[[LifeData], float], samples: Sequence[LifeData]) -> tuple[float, list[float]]:
    fit(samples[0])  # pays for the imports
    start = time.process_time()
    answers = [fit(data) for data in samples]
    return 1000 * (time.process_time() - start) / len(samples), answers


def speed(design: Late) -> list[object]:
    random = np.random.default_rng(design.units)
    samples = [design.draw(random) for _ in range(10)]
    (our_time, our_maxima), (their_time, their_maxima) = (timed(fit, samples) for fit in (ours, theirs))
    ratio, shortfall = their_time / our_time, max(np.subtract(their_maxima, our_maxima).max(), 0.0)
    times = [f"{value:.3g}" for value in (our_time, their_time, ratio)]
    return [design.title, design.units, *times, "yes" if ratio >= _TARGET else "no", f"{shortfall:.0e}"]


def forecasts(design: Late, horizon: float) -> list[object]:
    random, held, failures = np.random.default_rng(design.units), [], []
    for _ in range(_FORECASTS):
        data = design.draw(random)
        running = data.lower[data.upper == np.inf]
        count = np.count_nonzero(design.lives_beyond(running, random) <= running + horizon)
        try:
            (interval,) = forecast(weibull_xl.fit(data, 2), horizon)
        except FitError:
            continue
        assert interval.lower is not None and interval.upper is not None
        held.append(interval.lower <= count <= interval.upper)
        failures.append(data.failures)
    return [design.units, design.shape, f"{np.mean(failures):.0f}", len(held), f"{100 * np.mean(held):.1f}"]


def main() -> None:
    if "surpyval" in packages():
        designs = [Late(30, 2), Late(300, 2), Late(10_000, 2), Late(300, 2, step=0.25)]
        headings = ["Data", "n", "Ours, ms", "surpyval, ms", "Times faster", "Met", "Our worst shortfall in ln L"]
        print_table("Two-parameter fit, CPU time", headings, map(speed, designs))
    fleets = [(Late(60, 3, 0.25), 0.3), (Late(300, 1, 0.06), 0.3), (Late(200, 2, 0.2, entries=(0.5, 1)), 0.2)]
    headings = ["n", "Shape", "Failures", "Forecasts", "Covered"]
    print_table(f"95% prediction intervals ({_FORECASTS} fleets a row)", headings, (forecasts(*row) for row in fleets))


if __name__ == "__main__":
    main()
