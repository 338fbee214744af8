"""Life data as a table with headings, which any `data` argument reads back as it was."""

import numpy as np

from weibull_xl.formulas.declaration import Table
from weibull_xl.stats.data.life_data import LifeData


def data_table(data: LifeData) -> Table:
    running = data.upper == np.inf
    if ((data.lower == data.upper) | running).all():
        columns = {"Time": data.lower.tolist(), "Status": np.where(running, "S", "F").tolist()}
    else:
        ends = {"Lower": data.lower, "Upper": data.upper}
        columns = {heading: np.where(np.isinf(end), None, end).tolist() for heading, end in ends.items()}  # type: ignore[call-overload]
    columns["Count"] = data.count.tolist()
    if data.entry is not None:
        columns["Entry"] = data.entry.tolist()
    if data.mode is not None:
        columns["Mode"] = list(data.mode)
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]
