import numpy as np
import pytest

from weibull_xl import LifeData
from weibull_xl.api.repairs import mcf


def test_a_fleet_agrees_with_r():
    # R survival 3.5-3: survfit(Surv(start, stop, status) ~ 1, id = id, robust = TRUE), its cumhaz and std.chaz
    data = LifeData.from_status([2, 5, 9, 5, 6, 4, 1, 7, 8] * 10, [1, 1, 0, 1, 0, 0, 1, 1, 1] * 10)
    result = mcf(data, [f"{system}{copy}" for copy in range(10) for system in "aaabbcddd"], "cumulative")
    assert result.age.tolist() == [1, 2, 5, 7, 8]
    assert result.systems.tolist() == [40, 40, 30, 20, 20]
    assert result.mean_failures == pytest.approx([0.25, 0.5, 1.16666667, 1.66666667, 2.16666667])
    assert result.standard_error == pytest.approx([0.0684653197, 0.0790569415, 0.0900102875, 0.0627310544, 0.15738017])
    assert result.upper == pytest.approx(
        result.mean_failures * np.exp(1.959964 * result.standard_error / result.mean_failures)
    )


def test_one_system_has_the_variance_of_a_poisson_count():
    result = mcf([4, 1, 7, 2])
    assert result.age.tolist() == [4, 5, 12, 14]
    assert result.mean_failures.tolist() == [1, 2, 3, 4]
    assert result.standard_error == pytest.approx(np.sqrt([1, 2, 3, 4]))
