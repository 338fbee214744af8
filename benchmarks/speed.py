"""Speed beside the peers, and growth. Keep the machine otherwise idle.

Every timing is on fresh samples, half of them of case A's kind and half of case B's, with our caches emptied first.
"""

import platform
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any
from unittest.mock import patch

import numpy as np
from scipy import stats

from benchmarks import scaling
from benchmarks.common import SHAPES, cold_seconds, print_table
from benchmarks.peers import packages
from weibull_xl import LifeData, udfs
from weibull_xl.formulas.declaration import Formula
from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.stats.weibull.estimators.estimates import Model
from weibull_xl.stats.weibull.replicates import Experiment
from weibull_xl.workbooks.live import live_bytes
from weibull_xl.workbooks.options import Options
from weibull_xl.workbooks.templates import TEMPLATE_NAMES, generate

_TURNS = 5
_PEER_SAMPLES = 250  # scipy's loops are timed on so many, and scaled up
RANDOM = np.random.default_rng()

# The work, our seconds, the peer and its seconds, and the ratio to reach.
Result = tuple[str, float, str, float, float | None]


def fresh(count: int, size: int) -> list[Floats]:
    return [100 * (1 + RANDOM.weibull(SHAPES[index % 2], size)) for index in range(count)]


def each(work: Callable[[Any], object], samples: Sequence[Any]) -> float:
    return statistics.mean(cold_seconds(partial(work, sample)) for sample in samples)


def fits() -> list[Result]:
    results: list[Result] = []
    for parameters, size, count, target in ((2, 30, 200, 15), (3, 30, 100, 4), (3, 10_000, 10, 2)):
        times = dict.fromkeys(packages(), 0.0)
        for turn in range(_TURNS + 1):  # taking turns evens out the machine's own changes of speed
            samples = fresh(count // _TURNS, size)
            for name, fit in packages().items():
                taken = each(partial(fit, parameters=parameters), samples)  # type: ignore[call-arg]
                times[name] += taken / _TURNS if turn else 0  # the first turn pays for the imports
        ours, work = times.pop("weibull_xl"), f"{parameters}-parameter fit, n = {size:,}"
        results += [(work, ours, name, theirs, target if name == "scipy" else None) for name, theirs in times.items()]
    return results


def scipy_p_value(x: Floats, replicates: int) -> float:
    return cold_seconds(lambda: stats.goodness_of_fit(stats.weibull_min, x, statistic="ad", n_mc_samples=replicates))


def p_value() -> list[Result]:
    samples = fresh(100, 30)
    ours = each(udfs.WEIBULL_AD_PVALUE, [x[:, None].tolist() for x in samples])
    theirs = 9999 / _PEER_SAMPLES * statistics.mean(scipy_p_value(x, _PEER_SAMPLES) for x in samples[:2])
    return [("WEIBULL_AD_PVALUE, n = 30", ours, "scipy goodness_of_fit, 9,999 samples", theirs, 10_000)]


def replicates() -> list[Result]:
    """Ours include drawing the samples."""

    def simulate(experiment: Experiment) -> None:
        for _ in experiment.refits(10_000, int(RANDOM.integers(2**32))):
            pass

    refits = each(simulate, [Experiment(Model(), shape, 30, 30) for shape in SHAPES * 2])
    pivots = each(simulate, [Experiment(Model(threshold=0.0), 1.0, 100, 100)] * 4)
    three = 10_000 * each(stats.weibull_min.fit, fresh(_PEER_SAMPLES, 30))
    two = 10_000 * each(partial(stats.weibull_min.fit, floc=0), fresh(_PEER_SAMPLES, 100))
    return [
        ("10,000 3-parameter refits, n = 30", refits, "scipy, in a loop", three, 150),
        ("10,000 pivot replicates, n = 100", pivots, "scipy, in a loop", two, 300),
    ]


def run_python(*arguments: str) -> float:
    return cold_seconds(lambda: subprocess.run([sys.executable, *arguments], check=True, capture_output=True))


def start_up() -> list[Result]:
    first_fit = f"import weibull_xl.udfs as f; f.WEIBULL3_FIT({fresh(1, 30)[0][:, None].tolist()})"
    ours, theirs = (
        statistics.median(run_python("-c", code) for _ in range(7)) for code in (first_fit, "import scipy.stats")
    )
    return [("new process to first WEIBULL3_FIT", ours, "import scipy.stats", theirs, 1)]


def templates() -> list[Result]:
    """Every WEIBULL call in a template, with its arguments. The spreadsheet's own arithmetic is not included."""
    theirs = 999 / _PEER_SAMPLES * statistics.mean(scipy_p_value(x, _PEER_SAMPLES) for x in fresh(2, 30))
    results: list[Result] = []
    builders = {name: partial(generate, name) for name in TEMPLATE_NAMES}
    # my_data.xlsx ships empty; a live workbook is that template with a sample in it.
    builders["my_data.xlsx"] = partial(live_bytes, "", LifeData.complete(fresh(1, 30)[0]), "", Options())
    for name, build in builders.items():
        with patch.object(Formula, "__call__", autospec=True, side_effect=Formula.__call__) as recorded:
            build()
        ours = each(lambda calls: [Formula.__call__(*call.args) for call in calls], [recorded.call_args_list] * 3)
        results.append(
            (f"{name}, its {recorded.call_count} formulas", ours, "scipy goodness_of_fit, 999 samples", theirs, 10)
        )
    return results


def batch() -> list[Result]:
    with tempfile.TemporaryDirectory() as folder:
        for index, x in enumerate(fresh(200, 30)):
            np.savetxt(Path(folder, f"sample {index}.csv"), x, "%.4f", header="hours", comments="")
        command = "-m", "weibull_xl", "batch", f"{folder}/*.csv", "-o", f"{folder}/reports", "--force", "--jobs"
        one, two = np.min([[run_python(*command, jobs) for jobs in "12"] for _ in range(3)], axis=0)
    return [("batch of 200 reports on two cores, best of 3", two, "one core", one, 1.7)]


def readable(duration: float) -> str:
    return f"{duration:.3g} s" if duration >= 0.9995 else f"{1000 * duration:.3g} ms"


def main() -> None:
    print(
        f"Python {platform.python_version()}, numpy {np.__version__},",
        ", ".join(f"{name} {version(name)}" for name in packages()),
    )
    rows = []
    for measurement in (fits, p_value, replicates, start_up, templates, batch):
        for work, ours, peer, theirs, target in measurement():
            ratio = theirs / ours
            goal = ["", ""] if target is None else [f"{target:,}", "yes" if ratio >= target else "no"]
            rows.append([work, readable(ours), peer, readable(theirs), f"{ratio:,.{2 if ratio < 10 else 0}f}", *goal])
    print_table("Speed", ["Work", "Ours", "Peer", "Theirs", "Times faster", "Target", "Met"], rows)
    scaling.main()


if __name__ == "__main__":
    main()
