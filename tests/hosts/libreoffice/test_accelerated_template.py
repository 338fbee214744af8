import numpy as np
import pytest

import weibull_xl
from tests.hosts.support import Error
from weibull_xl.workbooks.templates import generate

SHEET = "Accelerated test"


def test_it_follows_another_test_under_another_model(calc, tmp_path):
    (tmp_path / "test.xlsx").write_bytes(generate("accelerated_test.xlsx"))
    calc.open(tmp_path / "test.xlsx", recalculate=False)
    volts = np.repeat([20.0, 30.0, 45.0], 12)
    times = (np.random.default_rng(1).weibull(1.5, 36) * 1e9 / volts**4).round(2)
    rows = [[time, "", "", stress] for time, stress in zip(times.tolist(), volts.tolist(), strict=True)]
    calc.do("write", SHEET, "A10:D46", [["Hours", "Status", "Count", "Volts"], *rows])
    calc.do("write", SHEET, "C2:C3", [["power"], [12]])
    shown = [value for row in calc.read("F1:R90", SHEET) for value in row]
    fit = weibull_xl.accelerated_life(times, volts, "power")
    b10 = fit.at(12).quantile_bounds(0.1)
    numbers = [value for value in shown if isinstance(value, float)]
    assert all(pytest.approx(value) in numbers for value in (fit.slopes[0], b10.estimate, b10.lower))
    assert [value for value in shown if isinstance(value, Error)] == []
    assert any(pytest.approx(b10.estimate) in line for chart in calc.do("charts", SHEET) for line in chart)
