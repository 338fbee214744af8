import numpy as np
import pytest
from scipy import optimize, stats

import weibull_xl
from tests.published import REFERENCE, values
from weibull_xl import LifeData


def by_name(data):
    return {candidate.name: candidate for candidate in weibull_xl.compare_distributions(data)}


def aicc(log_likelihood, parameters, units):
    return 2 * parameters - 2 * log_likelihood + 2 * parameters * (parameters + 1) / (units - parameters - 1)


def test_the_platform_spills_are_lognormal_as_harper_found():
    ranked = weibull_xl.compare_distributions(values("platform"))
    assert [candidate.name for candidate in ranked[:2]] == ["Lognormal 3", "Weibull 3"]
    assert [candidate.bic for candidate in ranked] == sorted(candidate.bic for candidate in ranked)
    assert ranked[1].aicc is None


@pytest.mark.parametrize(
    ("name", "family", "fixed"),
    [
        ("Exponential", stats.expon, {"floc": 0}),
        ("Weibull 2", stats.weibull_min, {"floc": 0}),
        ("Lognormal 2", stats.lognorm, {"floc": 0}),
        ("Normal", stats.norm, {}),
        ("Smallest extreme value", stats.gumbel_l, {}),
    ],
)
def test_each_family_is_scipys(name, family, fixed):
    x = np.sort(values("aircraft_7909"))
    fitted, candidate = family(*family.fit(x, **fixed)), by_name(x)[name]
    a2 = -29 - np.mean((2 * np.arange(1, 30) - 1) * (fitted.logcdf(x) + fitted.logsf(x[::-1])))
    assert (candidate.a2, candidate.aicc) == pytest.approx(
        (a2, aicc(fitted.logpdf(x).sum(), candidate.parameters, 29)), rel=1e-4
    )

    assert candidate.bic == pytest.approx(candidate.parameters * np.log(29) - 2 * fitted.logpdf(x).sum(), rel=1e-6)

    ends = {"uncensored": x[:20], "right": [40, 150, 200], "left": [30], "interval": [[50, 90], [100, 300]]}
    fitted = family(*family.fit(stats.CensoredData(**ends), **fixed))
    lower, upper = [40, 150, 200, -np.inf, 50, 100], [np.inf, np.inf, np.inf, 30, 90, 300]
    best = fitted.logpdf(x[:20]).sum() + np.log(fitted.cdf(upper) - fitted.cdf(lower)).sum()
    candidate = by_name(LifeData([*x[:20], *lower], [*x[:20], *upper], np.ones(26)))[name]
    assert candidate.aicc == pytest.approx(aicc(best, candidate.parameters, 26), abs=1e-5)


def test_the_three_parameter_lognormal_is_at_its_local_maximum():
    x = np.array(values("platform"))
    best = optimize.minimize_scalar(lambda t: np.log(x - t).sum() + 78 * np.log(np.log(x - t).std()), bounds=(40, 49.9))
    log_age = np.log(x - best.x)
    expected = {"log mean": log_age.mean(), "log deviation": log_age.std(), "threshold": best.x}
    assert dict(by_name(x)["Lognormal 3"].estimates) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("data", [REFERENCE["case_C"]["data"], [1, 1.1, 3, 20, 500]])
def test_no_aicc_without_a_true_maximum(data):
    candidates = by_name(data)
    for name in ("Weibull 3", "Lognormal 3"):
        assert candidates[name].aicc is None
        assert "no maximum" in candidates[name].note
        assert 0 < candidates[name].a2 < 2
        assert np.isfinite(candidates[name].bic)


def test_censored_data_is_ranked_by_bic():
    x = np.random.default_rng(19).lognormal(0, 1, 300)
    ranked = weibull_xl.compare_distributions(LifeData.from_status(np.minimum(x, 4), x < 4))
    scores = [candidate.bic for candidate in ranked]
    assert ranked[0].name.startswith("Lognormal")
    assert scores == sorted(scores)


def test_a_censored_case_b_weibull_ranks_without_an_aicc():
    random = np.random.default_rng(3)
    lives, ends = 50 + 100 * random.weibull(0.7, 60), random.uniform(50, 350, 60)
    data = LifeData.from_status(np.minimum(lives, ends), lives <= ends)
    fit, ranked = weibull_xl.fit(data), weibull_xl.compare_distributions(data)
    assert (fit.case, by_name(data)["Weibull 3"].aicc) == ("B", None)
    assert "Weibull 3" in [each.name for each in ranked[:2]]
    assert by_name(data)["Weibull 3"].bic == pytest.approx(3 * np.log(data.failures) - 2 * fit.log_likelihood)


def test_a_needless_third_parameter_does_not_come_first():
    random = np.random.default_rng(4)
    firsts = [weibull_xl.compare_distributions(random.weibull(2, 100))[0].name for _ in range(20)]
    assert firsts.count("Weibull 2") >= 13


def test_negative_values_rule_out_only_the_families_that_start_at_zero():
    unfitted = {name for name, each in by_name(np.subtract(values("springs"), 150)).items() if each.a2 is None}
    assert unfitted == {"Exponential", "Weibull 2", "Lognormal 2"}
