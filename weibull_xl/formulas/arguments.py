"""Arguments that several formulas share, and how each kind is read from cells."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, TypeAlias, TypeVar

from weibull_xl import datasets
from weibull_xl.formulas.declaration import Argument
from weibull_xl.reading import as_rows, read_life_data, read_number
from weibull_xl.stats import checks
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.empirical.ranks import POSITIONS
from weibull_xl.stats.errors import ArgumentError, DataError
from weibull_xl.stats.weibull.bounds import KINDS, SIDES
from weibull_xl.stats.weibull.estimators import METHODS

Block: TypeAlias = list[list[float | None]]
Answer = TypeVar("Answer")


def _one_cell(cells: Any, name: str) -> Any:
    flat = [cell for row in as_rows(cells)[0] for cell in row]
    if len(flat) > 1:
        raise ArgumentError(f"{name} must be one cell, not a range")
    return flat[0] if flat else None


def _read(cell: Any, name: str) -> float | None:
    try:
        return read_number(cell)
    except DataError as error:
        raise ArgumentError(f"{name} {error}") from None


def one_number(cells: Any, name: str) -> float:
    value = _read(_one_cell(cells, name), name)
    if value is None:
        raise ArgumentError(f"{name} is missing")
    return value


def one_text(cells: Any, name: str) -> str:
    cell = _one_cell(cells, name)
    return "" if cell is None else str(cell)


def parameter_count(cells: Any, name: str) -> float | str:
    return checks.AUTO if one_text(cells, name).strip().lower() == checks.AUTO else one_number(cells, name)


def block_of_numbers(cells: Any, name: str) -> Block:
    rows = as_rows(cells)[0]
    if len(rows) == 1 and len(rows[0]) == 1:
        return [[one_number(cells, name)]]
    block = [[_read(cell, f"{name}, in row {index},") for cell in row] for index, row in enumerate(rows, 1)]
    if all(value is None for row in block for value in row):
        raise ArgumentError(f"{name} is missing")
    return block


def for_each(block: Block, answer: Callable[[list[float]], Iterable[Answer]]) -> list[list[Answer | None]]:
    """The answers for all numbers at once, laid out as the block is, so that a blank cell stays blank."""
    answers = iter(answer([value for row in block for value in row if value is not None]))
    return [[None if value is None else next(answers) for value in row] for row in block]


def listed(choices: Iterable[str]) -> str:
    default, *others = (f'"{choice}"' for choice in choices)
    return f"{default} (default), {', '.join(others)}."


def number(name: str, help: str) -> Argument:
    return Argument(name, help, one_number)


def optional_number(name: str, help: str, default: float | None = None) -> Argument:
    return Argument(name, help, one_number, optional=True, default=default)


def numbers(name: str, help: str) -> Argument:
    return Argument(name, help, block_of_numbers, takes_range=True)


def option(name: str, purpose: str, choices: Iterable[str]) -> Argument:
    return Argument(name, f"{purpose}: {listed(choices)}", one_text, optional=True, default=next(iter(choices)))


def named_data(cells: Any, name: str) -> LifeData:
    try:
        return read_life_data(cells)
    except DataError as error:
        raise DataError(f"{name}: {error}") from None


def example(name: str) -> list[list[float]]:
    """A published data set, as a host passes a column."""
    return [[value] for value in datasets.load(name).values]


DATA = Argument(
    "data",
    "A range of lifetimes, or a table with headings such as Time, Status and Count.",
    lambda cells, _: read_life_data(cells),
    takes_range=True,
)
_PARAMETERS_HELP = '2 for a threshold of zero, 3 to estimate one, or "auto" for two unless the data show a threshold.'
PARAMETERS = Argument("parameters", f"{_PARAMETERS_HELP} 3 if left out.", parameter_count, optional=True, default=3)
AUTO_PARAMETERS = replace(PARAMETERS, help=f'{_PARAMETERS_HELP} "auto" if left out.', default=checks.AUTO)
CONFIDENCE = optional_number("confidence", "The confidence level, as a fraction. 95% if left out.", 0.95)
METHOD = option("method", "The estimator", METHODS)
BOUNDS = option("bounds", "The kind of bounds", KINDS)
SIDE = option("sides", "Which bounds to give", SIDES)
PLOTTING_POSITIONS = option("positions", "The plotting positions, for plots and rank regression", POSITIONS)
SHAPE = number("shape", "The shape, above 0.")
SCALE = number("scale", "The scale, above 0.")
THRESHOLD = optional_number("threshold", "The threshold. 0 if left out.", 0.0)

SPRINGS = example("springs")
FLEET: list[list[Any]] = [
    ["Hours", "Status", "Count"],
    *([hours, "F", 1] for hours in (410, 620, 730, 880, 950, 1040, 1180, 1260, 1390, 1520)),
    *([hours, "S", count] for hours, count in ((300, 12), (800, 9), (1300, 5))),
]
