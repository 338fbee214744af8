import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import integrate, optimize, special, stats

import weibull_xl
from tests.field_data import PUMPS, two_modes
from weibull_xl import ArgumentError, DataError, FitError, LifeData, fit_modes, only_mode
from weibull_xl.stats.data.rounded import as_intervals


def peers(modes):
    return [stats.weibull_min(mode.fit.shape, scale=mode.fit.scale) for mode in modes.modes]


def with_more(data, times, modes):
    failed = [*np.isfinite(data.upper), *[True] * len(times)]
    return LifeData.from_status([*data.lower, *times], failed, mode=[*data.mode, *modes])


def test_each_mode_agrees_with_r():
    """R survival 3.5-3: survreg(Surv(time, mode == k) ~ 1)."""
    modes = fit_modes(PUMPS)
    found = {mode.name: (mode.fit.shape, mode.fit.scale, mode.fit.log_likelihood) for mode in modes.modes}
    seal, bearing = (0.688650174, 4171.55331, -44.4330258), (6.1493703, 1839.94959, -37.8803005)
    assert found == {"Seal": pytest.approx(seal), "Bearing": pytest.approx(bearing)}
    assert modes.log_likelihood == pytest.approx(seal[2] + bearing[2])


def test_the_unit_agrees_with_quadrature():
    modes = fit_modes(two_modes())
    first, second = peers(modes)
    assert first.sf(modes.quantile(0.1)) * second.sf(modes.quantile(0.1)) == pytest.approx(0.9)
    assert modes.reliability([300, 900]) == pytest.approx(first.sf([300, 900]) * second.sf([300, 900]))
    assert modes.mean == pytest.approx(integrate.quad(lambda t: first.sf(t) * second.sf(t), 0, 5000)[0], rel=1e-6)
    share = integrate.quad(lambda t: first.pdf(t) * second.sf(t), 0, 5000)[0]
    assert [mode.share for mode in modes.modes] == pytest.approx([share, 1 - share], rel=1e-6)


def test_the_lead_changes_where_the_rates_cross():
    modes = fit_modes(two_modes())
    (early, start), (late, age) = modes.leaders(10, 1500)
    assert (early, start, late) == ("Seal", 10, "Bearing")
    first, second = (peer.pdf(age) / peer.sf(age) for peer in peers(modes))
    assert first == pytest.approx(second)
    assert modes.leaders(10, age * 0.99) == [("Seal", 10)]


def test_one_mode_is_the_plain_fit():
    data = replace(PUMPS, mode=["Seal" if mode else "" for mode in PUMPS.mode])
    modes, plain = fit_modes(data), weibull_xl.fit(PUMPS, 2)
    assert modes.quantile_bounds(0.1) == plain.quantile_bounds(0.1)
    assert (modes.mean, modes.log_likelihood, modes.modes[0].share) == pytest.approx(
        (plain.mean, plain.log_likelihood, 1)
    )


def test_removing_one_of_two_modes_leaves_the_other():
    left = fit_modes(PUMPS).without("seal")
    assert left.quantile(0.1) == pytest.approx(weibull_xl.fit(only_mode(PUMPS, "Bearing"), 2).quantile(0.1))
    with pytest.raises(FitError, match="the only mode"):
        left.without("Bearing")


@pytest.mark.parametrize("late", [0, 0.5])
def test_the_bounds_are_where_the_profile_likelihood_has_fallen(late):
    """Against a direct maximisation over the three parameters that a given B10 leaves free."""
    data = two_modes(late=late)
    modes, entry = fit_modes(data), data.entry if late else 0.0
    failed = [np.array(data.mode) == mode.name for mode in modes.modes]

    def profile(b10):
        def minus(free):
            value = 0.0
            for shape, share, rows in zip(np.exp(free[:2]), special.expit([free[2], -free[2]]), failed, strict=True):
                hazard, missed = (-math.log(0.9) * share * (age / b10) ** shape for age in (data.lower, entry))
                value += np.log(hazard * shape / data.lower)[rows].sum() - (hazard - missed).sum()
            return -value

        start = [*np.log([mode.fit.shape for mode in modes.modes]), 0]
        return -optimize.minimize(minus, start, bounds=[(-3, 3), (-3, 3), (-100, 100)]).fun

    life, fall = modes.quantile_bounds(0.1), stats.chi2.ppf(0.95, 1) / 2 * (1 + 1 / data.failures)
    assert [modes.log_likelihood - profile(end) for end in (life.lower, life.upper)] == pytest.approx(
        [fall] * 2, rel=0.01
    )
    assert modes.reliability_bounds(life.lower).lower == pytest.approx(0.9, abs=1e-5)


def test_entry_at_zero_changes_nothing():
    assert fit_modes(replace(PUMPS, entry=np.zeros(13))).quantile_bounds(0.1) == fit_modes(PUMPS).quantile_bounds(0.1)


def test_a_rare_mode_gets_its_reason_and_still_counts():
    data = with_more(PUMPS, [700.0], ["Shaft"])
    modes = fit_modes(data)
    rare = modes.modes[-1]
    assert (rare.name, rare.fit, rare.note[:16]) == ("Shaft", None, "Too few failures")
    fitted = math.prod(mode.fit.reliability(1000) for mode in modes.modes[:2])
    assert modes.reliability(1000) == pytest.approx(fitted * math.exp(-1000 / data.lower.sum()))
    assert sum(mode.share for mode in modes.modes) == pytest.approx(1)


def test_modes_that_are_all_rare_give_the_plain_fit():
    modes = fit_modes(replace(PUMPS, mode=[*"abcdeabcde", "", "", ""]))
    assert modes.quantile(0.1) == pytest.approx(weibull_xl.fit(PUMPS, 2).quantile(0.1))
    assert [mode.share for mode in modes.modes] == pytest.approx([0.2] * 5)


def test_spellings_are_one_mode_and_a_blank_is_another():
    modes = fit_modes(with_more(PUMPS, [55.0, 700.0], ["SEAL ", ""]))
    assert [(mode.name, mode.failures) for mode in modes.modes] == [("Seal", 6), ("Bearing", 5), ("Not stated", 1)]


def test_inspections_leave_the_modes_near_their_exact_fits():
    data = two_modes(6000)
    exact, inspected = (fit_modes(each).modes[0].fit for each in (data, as_intervals(data, 100, "nearest")))
    assert inspected.scale == pytest.approx(exact.scale, rel=0.005)


def test_bad_input_is_named():
    with pytest.raises(DataError, match="add a column headed Mode"):
        fit_modes([1, 2, 3])
    with pytest.raises(ArgumentError, match="""'Shaft'; the modes are "Bearing", "Seal\""""):
        only_mode(PUMPS, "Shaft")
    with pytest.raises(FitError, match="value 14 failed at 0"):
        fit_modes(with_more(PUMPS, [0.0], ["Seal"]))
