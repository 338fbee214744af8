"""Numbers as a sentence writes them."""


def figure(value: float, digits: int = 4) -> str:
    """Such as 12,340 or 0.25: rounded to `digits`, without trailing zeros."""
    return f"{float(f'{value:.{digits}g}'):,.10g}"


def share(fraction: float) -> str:
    """A percentage to two digits, or as many as tell it from 100%."""
    percent = 100 * fraction
    return f"{figure(percent, 2) if percent < 99 else figure(100 - float(f'{100 - percent:.2g}'), 10)}%"
