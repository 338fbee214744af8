"""Which points of a long sample a chart draws."""

import math

MOST_POINTS = 500


def skipped(progress: float) -> float:
    """The share of the surplus points that is passed by then. Those in the tails, which stand apart, are kept."""
    return round((1 - math.cos(math.pi * (1 - math.cos(math.pi * progress)) / 2)) / 2, 9)


def thinned(length: int, most: int = MOST_POINTS) -> list[int]:
    if length <= most:
        return list(range(length))
    return [at + round((length - most) * skipped(at / (most - 1))) for at in range(most)]
