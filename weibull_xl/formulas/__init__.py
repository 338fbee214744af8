"""The worksheet functions. Importing a module here declares its formulas."""

from weibull_xl.formulas import (
    accelerated,
    bounds,
    data,
    decisions,
    distribution,
    fitting,
    goodness,
    groups,
    modes,
    plotting,
    repairs,
    rounding,
    second_look,
    strength,
    survival,
    warranty,
)
from weibull_xl.formulas.declaration import FORMULAS

__all__ = ["FORMULAS", "TASKS"]

# The chapters of the reference.
TASKS = {
    "Fit a Weibull": (fitting,),
    "Lives, reliabilities and their bounds": (bounds, distribution),
    "Check the fit": (goodness, second_look, plotting),
    "Prepare the data": (data, rounding),
    "Field data": (modes, survival, warranty, repairs),
    "Test data": (accelerated, groups, strength),
    "Decide": (decisions,),
}
