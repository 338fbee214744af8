import numpy as np
import pytest

import weibull_xl
from tests.published import values
from weibull_xl import FitError, LifeData


def test_equal_groups_of_ten_are_rejected_at_the_nominal_rate():
    random = np.random.default_rng(20)
    results = [weibull_xl.compare_groups(*random.weibull(2, (2, 10))) for _ in range(2000)]
    assert 0.035 <= np.mean([result.shape_p_value < 0.05 for result in results]) <= 0.065
    assert 0.035 <= np.mean([result.life_p_value < 0.05 for result in results]) <= 0.065


def test_the_ratio_follows_a_stretch_and_a_swap():
    a, b = np.array(values("springs")), np.array(values("scholz"))
    plain, doubled, swapped = (weibull_xl.compare_groups(*pair) for pair in ((a, b), (a, 2 * b), (b, a)))
    assert plain.life_ratio.estimate == pytest.approx(plain.b.scale / plain.a.scale)
    assert doubled.life_ratio.lower == pytest.approx(2 * plain.life_ratio.lower)
    assert swapped.life_ratio.upper == pytest.approx(1 / plain.life_ratio.lower)
    assert swapped.shape_p_value == doubled.shape_p_value == plain.shape_p_value
    assert plain.life_p_value < 0.001


def test_censored_and_inspected_groups_agree_with_fishers_errors_when_large():
    random = np.random.default_rng(21)
    a, b = random.weibull(2, 900), 1.3 * random.weibull(2, 900)
    groups = (
        LifeData.from_status(np.minimum(a, 1.2), a < 1.2),
        LifeData.intervals(np.floor(b * 3) / 3, np.ceil(b * 3) / 3),
    )
    result = weibull_xl.compare_groups(*groups)
    scales = [fit.bounds(0.95, "fisher").scale for fit in (result.a, result.b)]
    width = np.hypot(*(np.log(scale.upper / scale.lower) for scale in scales))
    assert np.log(result.life_ratio.upper / result.life_ratio.lower) == pytest.approx(width, rel=0.07)


def test_different_shapes_are_found_and_noted():
    random = np.random.default_rng(22)
    result = weibull_xl.compare_groups(random.weibull(1, 30), random.weibull(4, 30))
    assert result.shape_p_value < 0.001
    assert "shapes differ" in result.note


def test_an_error_names_the_group():
    with pytest.raises(FitError, match="group B: needs at least 2"):
        weibull_xl.compare_groups([1, 2, 3], [4])


def test_a_difference_is_seen_where_few_have_failed():
    """The ratio and the log-rank p-value are from R survival 3.5-3; Fisher's exact test gives 0.0003."""
    a, b = (LifeData.right_censored(range(step, 101, step), [100] * (500 - 100 // step)) for step in (2, 5))
    result = weibull_xl.compare_groups(a, b)
    assert result.life_p_value > 0.2 and "extrapolated" in result.note
    assert result.log_rank_p_value == pytest.approx(0.0001989685905)
    assert result.common_shape_p_value == pytest.approx(0.0001574561992, rel=0.2)
    assert result.common_shape_ratio.estimate == pytest.approx(2.359728339)
    assert result.common_shape_ratio.lower > 1


def test_the_common_ratios_bounds_agree_with_its_p_value_and_follow_a_swap():
    a, b = values("aircraft_7909"), values("aircraft_7910")
    result = weibull_xl.compare_groups(a, b)
    assert "extrapolated" not in result.note
    assert weibull_xl.compare_groups(a, b, 1 - result.common_shape_p_value).common_shape_ratio.lower == pytest.approx(
        1, abs=1e-4
    )
    swapped = weibull_xl.compare_groups(b, a)
    assert swapped.common_shape_ratio.upper == pytest.approx(1 / result.common_shape_ratio.lower, rel=1e-4)
    assert swapped.log_rank_p_value == pytest.approx(result.log_rank_p_value)
