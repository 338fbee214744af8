"""What every file reader delivers, and the limits that they all keep."""

from collections.abc import Callable
from dataclasses import dataclass

from weibull_xl.reading.cells.grid import Grid
from weibull_xl.stats.data.life_data import MOST_ROWS
from weibull_xl.stats.errors import DataError

MEGABYTE = 1_000_000
MOST_BYTES = 200 * MEGABYTE
MOST_UNPACKED_BYTES = 500 * MEGABYTE
MOST_FILLED_ROWS = 1_100_000
MOST_COLUMNS = 16_384


@dataclass(frozen=True)
class Sheet:
    """The cells are read on demand, so that a sheet that is not wanted costs nothing and cannot fail."""

    name: str  # "" for a text file
    read: Callable[[], Grid]
    hidden: bool = False
    separator: str | None = None
    notes: tuple[str, ...] = ()


def check_rows(rows: int, most: int = MOST_FILLED_ROWS) -> None:
    if rows > most:
        raise DataError(
            f"it has too many rows: a sample can hold {MOST_ROWS:,} values, and a file or sheet "
            f"{MOST_FILLED_ROWS:,} rows; split it, or use a count column"
        )


def damaged() -> DataError:
    return DataError("it is damaged, or is not a spreadsheet; open it in a spreadsheet program and save it again")
