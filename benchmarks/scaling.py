"""Time and memory as a sample grows to a million values."""

import subprocess
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

import weibull_xl
from benchmarks.common import SHAPES, cold_seconds, print_table
from weibull_xl.stats.numerics.arrays import Floats

SIZES = (1000, 10_000, 100_000, 1_000_000)
TURNS = 10
WORK: dict[str, Callable[[Floats], object]] = {
    "two-parameter fit": lambda x: weibull_xl.fit(x, 2),
    "three-parameter fit": weibull_xl.fit,
    "p-value": lambda x: weibull_xl.fit(x).ad_pvalue(),
    "B10 bounds, two parameters": lambda x: weibull_xl.fit(x, 2).quantile_bounds(0.1),
    "B10 bounds, three parameters": lambda x: weibull_xl.fit(x).quantile_bounds(0.1),
}


def best_seconds(work: str) -> Floats:
    """At each size: the mean over a case A and a case B sample of the best of several turns."""
    random = np.random.default_rng()
    seconds = np.empty((TURNS, len(SHAPES), len(SIZES)))
    for turn, shape, size in np.ndindex(seconds.shape):
        x = 1 + random.weibull(SHAPES[shape], SIZES[size])
        seconds[turn, shape, size] = cold_seconds(partial(WORK[work], x))
    return seconds.min(axis=0).mean(axis=0)


def print_peak_megabytes(work: str) -> None:
    """Of this whole process, where Linux reports it."""
    WORK[work](1 + np.random.default_rng().weibull(SHAPES[0], SIZES[-1]))
    status = Path("/proc/self/status")
    print(float(status.read_text().partition("VmHWM:")[2].split()[0]) / 1024 if status.exists() else "nan")


def main() -> None:
    rows = []
    for work in WORK:
        seconds = best_seconds(work)
        megabytes = float(subprocess.check_output([sys.executable, "-m", __spec__.name, work]))
        step = (seconds[1:] / seconds[:-1]).max()
        met = "yes" if step <= 12 and megabytes < 500 else "no"
        rows.append([work, *(f"{1000 * each:.3g}" for each in seconds), f"{step:.1f}", f"{megabytes:.0f}", met])
    headings = ["Work", *(f"ms at {size:,}" for size in SIZES), "Worst tenfold step", "Peak MB", "Met"]
    print_table("Growth (target: at most 12 times for a tenfold step, and under 500 MB)", headings, rows)


if __name__ == "__main__":
    if len(sys.argv) > 1:
        print_peak_megabytes(sys.argv[1])
    else:
        main()
