"""What the studies share: one process for each core, timing, and Markdown output."""

import os
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import Any, TypeVar

from weibull_xl.stats.numerics.cache import clear_caches

Result = TypeVar("Result")

SHAPES = (0.8, 2.5)  # nearly always case B, and case A


def cold_seconds(work: Callable[[], object]) -> float:
    clear_caches()
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def in_parallel(function: Callable[..., Result], cases: Iterable[Sequence[Any]]) -> list[Result]:
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        return [job.result() for job in [pool.submit(function, *case) for case in cases]]


def print_table(title: str, headings: Sequence[object], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n{title}\n")
    for row in (headings, ["---"] * len(headings), *rows):
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
