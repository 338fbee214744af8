import numpy as np
import pytest

import weibull_xl
from weibull_xl import LifeData, datasets
from weibull_xl.formulas import FORMULAS
from weibull_xl.formulas.arguments import FLEET
from weibull_xl.reading import read_life_data
from weibull_xl.stats.weibull.parameter_choice import before_zero_notes, choose_parameters

PUMPS = read_life_data(FLEET)
TEN = [410, 880, 1020, 1130, 1290, 1340, 1480, 1510, 1600, 1720]
PIPELINE = LifeData.complete(datasets.load("pipeline").values)
MONTHS = np.arange(1, 13)


@pytest.mark.parametrize(
    ("data", "method", "parameters", "why"),
    [
        (PIPELINE, "ml", 3, "the data show a threshold"),
        (LifeData.complete(datasets.load("platform").values), "ml", 3, "the data show a threshold"),
        (PUMPS, "ml", 2, "do not show a threshold"),
        (LifeData.complete(TEN), "ml", 2, "do not show a threshold"),
        (LifeData.complete([3, 7]), "ml", 2, "cannot settle"),
        (LifeData.complete([0, *TEN]), "ml", 3, "zero or less"),
        (LifeData.right_censored(TEN, [-5]), "ml", 3, "zero or less"),
        (PUMPS, "Dubey", 3, "is a way to find"),
        (PIPELINE, "moments", 2, '"moments" does not find'),
        (LifeData.complete(np.repeat(MONTHS, 10 * (13 - MONTHS) // MONTHS + 1)), "ml", 2, "rounding alone"),
    ],
)
def test_the_choice_and_its_reason(data, method, parameters, why):
    choice = choose_parameters(data, method)
    assert choice.parameters == parameters and why in choice.why


def test_it_is_the_threshold_s_lower_bound_that_decides_and_no_life_is_negative():
    random, chosen = np.random.default_rng(3), set()
    for _ in range(30):
        values = random.choice([0, 0.3, 2]) + random.weibull(random.uniform(0.7, 5), random.integers(5, 60))
        fit = weibull_xl.fit(values, "auto")
        assert (fit.parameters == 3) == (weibull_xl.fit(values, 3).bounds().threshold.lower > 0)
        assert fit.shape > 0 and fit.quantile_bounds(0.001).lower > 0
        chosen.add(fit.parameters)
    assert chosen == {2, 3}


@pytest.mark.parametrize(("rows", "parameters"), [(FLEET, 2), ([[value] for value in PIPELINE.lower], 3)])
def test_weibull_fit_gives_the_chosen_fit_s_rows_and_then_why(rows, parameters):
    *fit, count, why = FORMULAS["WEIBULL_FIT"](rows)
    assert fit == FORMULAS[f"WEIBULL{parameters}_FIT"](rows)
    assert count == ["Parameters", parameters] and why == ["Why", choose_parameters(read_life_data(rows)).why]


def test_the_methods_are_compared_on_one_model():
    assert FORMULAS["WEIBULL_METHODS"](FLEET, "auto") == FORMULAS["WEIBULL_METHODS"](FLEET, 2)


def test_failures_before_age_zero_are_noted_only_on_positive_data():
    def notes(values):
        fit = weibull_xl.fit(values, 3)
        return fit, before_zero_notes(fit.data.sample, fit._curve)

    fit, [note] = notes(TEN)
    share = 1 - np.exp(-np.exp(-fit.ev_location / fit.ev_scale))  # the extreme value distribution at zero
    assert f"puts {share:.2%} of failures before age zero" in note and "two parameters" in note
    assert notes([value - 500 for value in TEN])[1] == notes(PIPELINE)[1] == ()
