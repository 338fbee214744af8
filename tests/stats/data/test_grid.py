import numpy as np
import pytest

from weibull_xl.stats.data.grid import Grid, grid_of, step_of

COUNTS = np.arange(12.0, 0, -1)
MONTH_ENDS = np.cumsum([31.0, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])


@pytest.mark.parametrize("step", [1, 7, 0.1, 1 / 12, 250, 3e-9, 5e11])
def test_the_step_is_found_in_any_unit(step):
    times = np.array([3.0, 5, 8, 12, 14, 31]) * step
    grid = grid_of(times, np.ones(6))
    assert (grid.step, grid.origin) == (pytest.approx(step), 0)


def test_a_pile_in_the_first_step_shows_the_step_though_the_rest_lie_far_apart():
    assert grid_of(np.array([1.0, 11, 38]), np.array([6.0, 1, 1])) == Grid(1)


def test_midpoints_of_classes_lie_on_an_offset_grid():
    assert grid_of(10 * np.arange(12.0) + 5, COUNTS) == Grid(10, 5)


def test_a_few_odd_numbers_are_not_taken_for_a_step_of_two():
    assert grid_of(np.array([3.0, 5, 9, 11, 17]), np.ones(5)) == Grid(1)


@pytest.mark.parametrize(
    ("times", "step"), [(MONTH_ENDS, 365 / 12), (np.round(np.arange(1, 13) / 12, 2), 1 / 12)], ids=["days", "years"]
)
def test_months_are_found_in_other_units(times, step):
    assert grid_of(times, COUNTS).step == pytest.approx(step, rel=0.01)


def test_a_stray_value_does_not_hide_the_step():
    times, counts = np.insert(np.arange(1.0, 13), 3, 3.37), np.insert(COUNTS, 3, 1)
    assert grid_of(times, counts) == Grid(1)


@pytest.mark.parametrize("count", [1, 4])
def test_unrounded_times_have_no_grid_even_with_ties(count):
    random = np.random.default_rng(count)
    assert all(grid_of(np.sort(random.weibull(2, 9)), np.full(9, count)) is None for _ in range(200))


def test_a_long_column_is_judged_from_a_part():
    times = np.unique(np.round(np.random.default_rng(1).weibull(2, 50_000), 3))
    assert grid_of(times, np.ones(len(times))) == Grid(0.001)


def test_times_known_to_be_rounded_fall_back_on_their_last_decimal():
    assert step_of(np.array([12.5, 57.1, 140.3]), np.ones(3)) == pytest.approx(0.1)
    assert step_of(np.array([np.e, np.pi]), np.ones(2)) is None
