"""The worksheet functions. Importing a module here declares its formulas; their order is that of the reference."""

import pkgutil
from importlib import import_module

# isort: off
from weibull_xl.formulas import fitting, goodness, bounds, distribution, decisions, data  # noqa: F401

# isort: on
from weibull_xl.formulas.declaration import FORMULAS

for _module in pkgutil.iter_modules(__path__):
    import_module(f"{__name__}.{_module.name}")

__all__ = ["FORMULAS"]
