"""A plan of warranty returns to its triangle."""

from dataclasses import dataclass

import numpy as np

from weibull_xl.reading.cells.grid import Grid
from weibull_xl.reading.cells.kinds import Kind
from weibull_xl.reading.cells.positions import Positions
from weibull_xl.reading.columns.plan import Plan, Role
from weibull_xl.reading.layout.top import Layout
from weibull_xl.stats.data.triangle import Triangle


@dataclass(frozen=True)
class _Places:
    cells: Positions  # row by row, each starting with the number shipped
    width: int

    def __call__(self, row: int, period: int | None) -> str:
        return self.cells(row * self.width + (0 if period is None else period + 1))


def triangle_of(layout: Layout, body: Grid, plan: Plan) -> Triangle:
    columns = [use.column for use in plan.having(Role.SHIPPED, Role.RETURNS)]
    cells = body.take(columns=columns)
    cells.refuse(cells.kind > Kind.NUMERAL)
    values = np.where(cells.numeric, cells.value, np.nan)
    last, sums = np.nan_to_num(values[-1]), np.nansum(values[:-1], axis=0)
    height = len(values) - (len(values) > 2 and (last == sums)[1:].all() and last[0] in (0, sums[0]))  # a row of totals
    names = plan.column(Role.NAME)
    rows, across = np.indices((height, len(columns))).reshape(2, -1)
    return Triangle(
        values[:height, 0],
        values[:height, 1:],
        () if names is None else tuple(body.column(names).turn().texts(0)[:height]),
        tuple(layout.headings[column] for column in columns[1:]),
        _Places(cells.positions(rows, across), len(columns)),
    )
