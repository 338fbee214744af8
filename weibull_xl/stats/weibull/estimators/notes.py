"""The sentences of a fit's Note. Excel shows 255 characters of it, so they are short."""

from weibull_xl.stats.weibull.estimators.estimates import Route

CASE_B = "Case B: the likelihood has no maximum."
CASE_C = "Case C: the fit keeps improving as the threshold falls, so there is no finite Weibull."
FROM_THE_LIMIT = "Results come from its limit, the smallest extreme value distribution."
DESPITE_CASE = {
    "B": "Case B: the likelihood has no maximum, but this method does not need one.",
    "C": "Maximum likelihood finds no finite Weibull for these data (its case C), though this method does.",
}
ROUNDED = "If the values are rounded, give them as intervals (lower, upper)."
ROUTES = {
    Route.FIXED_POINT: "The threshold is the bias-reduced estimate.",
    Route.NO_FIXED_POINT: "Bias reduction has no fixed point here, so the threshold is a single step of it.",
    Route.FAR_FIXED_POINT: "Bias reduction runs far below the data here, so the threshold is a single step of it.",
    Route.TIES: f"Ties at the smallest value leave the threshold unsettled, so it is one bias-reducing step. {ROUNDED}",
    Route.NO_SOLUTION: "This method finds no threshold here, so it is one bias-reducing step.",
}
PULLED_BY_TIES = f"Ties at the smallest value pull it closer. {ROUNDED}"
FAR_AWAY = "It lies far below the data, so this fit is doubtful; compare two parameters, or another method."
SHARED_SPACING = f"Ties at the smallest value count as failures up to it, which lowers the threshold. {ROUNDED}"
DROPPED = "The smallest value is the threshold, and is left out of the fit and its tests."
ABOVE_THE_DATA = "The threshold is above the smallest value, which this fit calls impossible; prefer another method."
UNWATCHED = "No unit was watched before age {age:.5g}; that {unseen:.0%} fail by then is extrapolated."
