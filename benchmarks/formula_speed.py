"""Every formula on 200 rows, with our caches empty, beside 50 of scipy's three-parameter fits on the same times.

python -m benchmarks.formula_speed
"""

import statistics
import warnings
from functools import partial
from typing import Any

import numpy as np
from scipy import stats

from benchmarks.common import cold_seconds, print_table
from weibull_xl.formulas import FORMULAS
from weibull_xl.formulas.declaration import Formula

ROWS, TURNS, PEER_FITS, SHOWN = 200, 3, 50, 8
_MONTHS = 20  # a triangle of about 200 cells


def column(heading: str, values: Any) -> list[list[Any]]:
    return [[heading], *([value] for value in np.asarray(values).tolist())]


def made_up(random: np.random.Generator, is_censored: bool) -> dict[str, Any]:
    """Cells for each argument that grows with the data, by its name."""
    lives = 1000 * random.weibull(2, ROWS)
    ends = random.uniform(200, 2500, ROWS) if is_censored else np.inf
    times, failed = np.minimum(lives, ends).round(2), lives <= ends
    status, modes = np.where(failed, "F", "S"), np.where(failed, random.choice(["Seal", "Bearing"], ROWS), "")
    table = [["Hours", "Status"], *map(list, zip(times.tolist(), status.tolist(), strict=True))]
    returns = [[None] * month + random.poisson(4, _MONTHS - month).tolist() for month in range(_MONTHS)]
    return {
        "data": table,
        "with modes": [[*row, mode] for row, mode in zip(table, ["Mode", *modes.tolist()], strict=True)],
        "data_a": table[: ROWS // 2 + 1],
        "data_b": table[:1] + table[ROWS // 2 + 1 :],
        "groups": column("Lot", np.arange(ROWS) % 4),
        "stresses": column("Celsius", 120 + 15 * (np.arange(ROWS) % 4)),
        "times": column("Hours", times),
        "status": column("Status", status),
        "counts": None,
        "started": [[45_000]] * ROWS,
        "failed_on": [[45_001 + time // 10 if has else None] for time, has in zip(times.tolist(), failed, strict=True)],
        "shipped": [[1000]] * _MONTHS,
        "returns": returns,
        "warranty": None,
        "x": times[:, None].tolist(),
        "p": random.uniform(size=(ROWS, 1)).tolist(),
    }


def seconds(formula: Formula, cells: dict[str, Any]) -> float | None:
    """The other arguments are those of its example. None where such data has no answer."""
    if formula.name in ("WEIBULL_MODES", "WEIBULL_MODE"):
        cells = {**cells, "data": cells["with modes"]}
    given = [cells.get(each.name, usual) for each, usual in zip(formula.arguments, formula.example, strict=False)]
    if formula.name in ("WEIBULL_TREND", "WEIBULL_MCF"):  # a history has one suspension, at its end
        given = [cells["x"]]
    results: list[Any] = []
    taken = cold_seconds(lambda: results.append(formula(*given)))
    return None if str(results).lstrip("['").startswith("#") else taken


def main() -> None:
    warnings.simplefilter("ignore")
    random, peers = np.random.default_rng(200), []
    taken_by: dict[str, list[list[float]]] = {name: [[], []] for name in FORMULAS}
    for turn in range(TURNS + 1):
        for is_censored in (False, True):
            cells = made_up(random, is_censored)
            peers.append(
                PEER_FITS
                * statistics.mean(cold_seconds(partial(stats.weibull_min.fit, np.ravel(cells["x"]))) for _ in range(5))
            )
            for name, formula in FORMULAS.items():
                taken = seconds(formula, cells)
                if turn and taken is not None:  # the first turn pays for the imports
                    taken_by[name][is_censored].append(taken)
    peer = statistics.median(peers)
    times = {name: [statistics.median(each) if each else np.nan for each in both] for name, both in taken_by.items()}
    if unanswered := [name for name, both in taken_by.items() if not any(both)]:
        raise SystemExit(f"no answer from {unanswered}")
    slowest = sorted(times, key=lambda name: -np.nanmax(times[name]))
    over = sum(np.nanmax(both) > peer for both in times.values())
    print_table(
        f"{PEER_FITS} scipy fits take {1000 * peer:.0f} ms; {over} of {len(times)} formulas take longer. The slowest:",
        ["Formula", "Complete, ms", "With suspensions, ms", "Share of scipy's time"],
        (
            [name, *(f"{1000 * each:.0f}" for each in times[name]), f"{np.nanmax(times[name]) / peer:.2f}"]
            for name in slowest[: max(SHOWN, over)]
        ),
    )


if __name__ == "__main__":
    main()
