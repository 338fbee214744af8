"""The Python functions on many groups."""

from collections.abc import Iterable
from typing import Any

from weibull_xl.api.population import Data
from weibull_xl.reading.beside import read_beside
from weibull_xl.stats.models.groups.differences import GroupTests, compare_many
from weibull_xl.stats.models.groups.table import GroupFit, fit_groups


def group_table(data: Data, groups: Iterable[Any], confidence: float = 0.95) -> list[GroupFit]:
    """A two-parameter fit and a B10 life for each group. `groups` has a name for each row of the data."""
    beside = read_beside(data, groups, "groups")
    return fit_groups(beside.data, beside.names(), confidence)


def group_test(data: Data, groups: Iterable[Any]) -> GroupTests:
    """Whether the groups differ: in shape, in life given one shape, and by the log-rank test."""
    beside = read_beside(data, groups, "groups")
    return compare_many(beside.data, beside.names())
