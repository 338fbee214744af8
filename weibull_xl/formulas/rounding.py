"""The formula that says how times were rounded."""

from weibull_xl.formulas.arguments import DATA, number, option
from weibull_xl.formulas.data import data_table
from weibull_xl.formulas.declaration import Table, formula
from weibull_xl.formulas.labels import DATA_TABLE
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.data.rounded import SHARE_ABOVE, as_intervals


@formula(
    "WEIBULL_ROUNDED",
    "Turns rounded failure times into the intervals that they stand for, as a table for any data argument.",
    DATA,
    number("step", "What the times were rounded to, in their own unit: 1 for whole months, say."),
    option("rounding", "How they were rounded", SHARE_ABOVE),
    example=([["Month", "Status", "Count"], [1, "F", 12], [2, "F", 11], [3, "F", 10], [3, "S", 567]], 1),
    table=DATA_TABLE,
    details='With a step of 1, the time 3 means 2 to 3 if rounded "up" (it failed in its third month), 2.5 to 3.5 if '
    'to the "nearest", and 3 to 4 if "down" (it had completed three months). Suspensions stay as they are.',
)
def weibull_rounded(data: LifeData, step: float, rounding: str) -> Table:
    return data_table(as_intervals(data, step, rounding))
