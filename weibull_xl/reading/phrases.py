"""Small pieces of sentences."""

from collections.abc import Sequence

from weibull_xl.stats.data.life_data import LifeData


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(items: Sequence[str], most: int = 8) -> str:
    if len(items) > most:
        items = [*items[:most], f"{len(items) - most:,} more"]
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def make_up(data: LifeData) -> str:
    """Such as "12 units: 9 failures and 3 suspensions"."""
    sample = data.sample
    inexact = int(sample.interval_count.sum())
    failures = counted(data.failures, "failure") + (f" ({inexact:,} between inspections)" if inexact else "")
    late = 0 if data.entry is None else int(data.count[data.entry > 0].sum())
    suspensions = counted(data.units - data.failures, "suspension") + (f"; {late:,} with late entry" if late else "")
    return f"{counted(data.units, 'unit')}: {failures} and {suspensions}"
