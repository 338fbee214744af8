"""The time that a p-value and a report take, beside an earlier copy of the package in the same run.

    git worktree add ../earlier 0e516a8
    python -m benchmarks.against_release ../earlier

A p-value's time is the processor's, on samples that no cache has seen; a report's is that of the whole command.
The two copies take turns.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.common import print_table

# Units, parameters, samples in each turn, and the step of the times
CASES = [(50, 3, 8, 0), (36, 2, 6, 0), (1_000_000, 2, 1, 0), (1_000_000, 3, 1, 0), (1_000_000, 2, 1, 1)]
TURNS = 3
_TIMING = """
import sys, time, numpy as np, weibull_xl
units, parameters, samples, step, turn = map(int, sys.argv[1:])
random, taken = np.random.default_rng(turn), 0.0
weibull_xl.fit(weibull_xl.LifeData.right_censored([1.1, 2.3, 3.7, 5.9, 8.2], [4]), 2).goodness_of_fit()
for sample in range(samples):
    lives, ends = 100 * random.weibull((2.5, 0.8)[(sample + turn) % 2], units), random.uniform(0, 300, units)
    times = np.minimum(lives, ends) + 100 * (parameters == 3)
    fit = weibull_xl.fit(weibull_xl.LifeData.from_status(np.ceil(times) if step else times, lives <= ends), parameters)
    start = time.process_time()
    fit.goodness_of_fit()
    taken += time.process_time() - start
print(taken / samples)
"""


def seconds(copy: Path, *arguments: int) -> float:
    environment = {**os.environ, "PYTHONPATH": str(copy), "OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-c", _TIMING, *map(str, arguments)]
    return float(subprocess.run(command, cwd=copy, env=environment, capture_output=True, check=True).stdout)


def row(earlier: Path, case: tuple[int, ...]) -> list[object]:
    turns = [[seconds(copy, *case, turn) for copy in (Path(__file__).parents[1], earlier)] for turn in range(TURNS)]
    ours, theirs = (sum(times) / TURNS for times in zip(*turns, strict=True))
    units, parameters, _, step = case
    return [f"{units:,}{', rounded' * step}", parameters, f"{ours:.3f}", f"{theirs:.3f}", f"{theirs / ours:.1f}"]


def report_row(earlier: Path) -> list[str]:
    here = Path(__file__).parents[1]
    with tempfile.TemporaryDirectory() as folder:

        def report(copy: Path) -> float:
            # An installed package is compiled once, so the runs share their bytecode.
            settings = {"PYTHONPATH": str(copy), "PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": folder}
            command = [sys.executable, "-m", "weibull_xl", "report", str(here / "examples" / "pumps.csv"), "--force"]
            start = time.perf_counter()
            subprocess.run(
                [*command, "-o", folder], cwd=copy, env=os.environ | settings, capture_output=True, check=True
            )
            return time.perf_counter() - start

        ours, theirs = map(min, zip(*((report(here), report(earlier)) for _ in range(3 * TURNS)), strict=True))
    return [f"{ours:.2f}", f"{theirs:.2f}", f"{theirs / ours:.2f}"]


def main(earlier: str) -> None:
    print_table(
        "Seconds for the four tests of fit, with random suspensions",
        ["n", "Parameters", "Now", "Earlier", "Times as fast"],
        (row(Path(earlier).resolve(), case) for case in CASES),
    )
    print_table(
        "Seconds for a report on the pumps", ["Now", "Earlier", "Times as fast"], [report_row(Path(earlier).resolve())]
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
