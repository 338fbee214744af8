"""Formulas that give what a probability plot draws."""

from collections.abc import Sequence

import numpy as np

from weibull_xl.formulas.arguments import DATA, FLEET, METHOD, PARAMETERS, PLOTTING_POSITIONS, SPRINGS, optional_number
from weibull_xl.formulas.declaration import Table, formula
from weibull_xl.formulas.labels import Labels
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.errors import ArgumentError
from weibull_xl.stats.numerics.arrays import Floats
from weibull_xl.stats.numerics.thinning import thinned
from weibull_xl.stats.weibull.fit import fit_life_data

_MOST = optional_number("most", "The most rows to give, chosen so that both tails stay. All if left out.")


def _rows(columns: Sequence[Floats], most: float | None) -> Table:
    if most is not None and most < 2:
        raise ArgumentError(f"most must be at least 2, not {most:g}")
    rows = np.column_stack(columns)
    return list((rows if most is None else rows[thinned(len(rows), int(most))]).tolist())


@formula(
    "WEIBULL_PLOT_POINTS",
    "The points of a Weibull probability plot, and the fitted line at each.",
    DATA,
    PARAMETERS,
    PLOTTING_POSITIONS,
    METHOD,
    _MOST,
    example=(SPRINGS,),
    table=Labels(("Time", "Fraction", "Fitted fraction", "Age", "X", "Y", "Fitted Y")),
    details="Plot Y and Fitted Y against Age on a log axis, or against X. Age is the time less the threshold, X is its "
    "logarithm and Y is ln(-ln(1 - Fraction)); in case C, Age and X are the time itself. Suspensions adjust the ranks, "
    "and intervals get Turnbull's estimate. Above 2,000 failures, tied points are thinned.",
)
def weibull_plot_points(
    data: LifeData, parameters: int | str, positions: str, method: str, most: float | None
) -> Table:
    points = fit_life_data(data, parameters, method, positions=positions).plot_points()
    columns = points.time, points.fraction, points.fitted_fraction, points.age, points.x, points.y, points.fitted_y
    return _rows(columns, most)


@formula(
    "WEIBULL_PLOT_SUSPENSIONS",
    "The times at which units were suspended, in order, to mark them on a plot.",
    DATA,
    _MOST,
    example=(FLEET,),
    table=Labels(("Time", "Units")),
    details="Without suspensions there are only the headings.",
)
def weibull_plot_suspensions(data: LifeData, most: float | None) -> Table:
    return _rows((data.sample.suspended, data.sample.suspended_count), most)
