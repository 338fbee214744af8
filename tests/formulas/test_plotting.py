from weibull_xl.formulas import FORMULAS
from weibull_xl.formulas.arguments import FLEET, SPRINGS


def test_thinned_points_are_among_all_and_keep_both_ends():
    values = [[float(value)] for value in range(1, 201)]
    headings, *every = FORMULAS["WEIBULL_PLOT_POINTS"](values, 2)
    same_headings, *few = FORMULAS["WEIBULL_PLOT_POINTS"](values, 2, None, None, 20)
    assert same_headings == headings and len({row[0] for row in few}) == 20 and all(row in every for row in few)
    assert [few[0], few[-1]] == [every[0], every[-1]]
    assert FORMULAS["WEIBULL_PLOT_POINTS"](values, 2, None, None, 1) == [["#VALUE!", "most must be at least 2, not 1"]]


def test_the_suspensions():
    assert FORMULAS["WEIBULL_PLOT_SUSPENSIONS"](FLEET) == [["Time", "Units"], [300, 12], [800, 9], [1300, 5]]
    assert FORMULAS["WEIBULL_PLOT_SUSPENSIONS"](SPRINGS, 10) == [["Time", "Units"]]
