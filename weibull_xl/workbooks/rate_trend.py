"""What the bounds of a shape say about the failure rate."""

from weibull_xl.stats.weibull.bounds import Interval

RISES, FALLS, UNSURE = "rises", "falls", "cannot tell"


def rate_trend(shape: Interval) -> str:
    return RISES if (shape.lower or 0) > 1 else FALLS if (shape.upper or 1) < 1 else UNSURE
