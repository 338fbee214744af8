"""Formulas that test the fit."""

from weibull_xl.formulas.arguments import DATA, METHOD, PARAMETERS, SPRINGS, option
from weibull_xl.formulas.declaration import ByLabel, formula
from weibull_xl.formulas.labels import Labels
from weibull_xl.stats.data.life_data import LifeData
from weibull_xl.stats.weibull.fit import SOURCES, fit_life_data


@formula(
    "WEIBULL_AD_PVALUE",
    "The p-value of the Anderson-Darling test. Under 5%, the data is unlikely to come from a Weibull.",
    DATA,
    PARAMETERS,
    option("source", "Exact for this sample size, or from the large-sample table", SOURCES),
    example=(SPRINGS,),
    details="It needs five failures. The table passes bad fits too easily in small samples, and does not hold with "
    "suspensions or coarse rounding. The calibrated p-value allows for both, and for late entry. Failures between "
    "inspections have one only if all units shared those inspections.",
)
def weibull_ad_pvalue(data: LifeData, parameters: int | str, source: str) -> float:
    return fit_life_data(data, parameters).ad_pvalue(source)


@formula(
    "WEIBULL_GOF",
    "Four tests of fit: Anderson-Darling (A2), Cramer-von Mises (W2), Watson (U2) and Kolmogorov (D).",
    DATA,
    PARAMETERS,
    METHOD,
    example=(SPRINGS,),
    table=Labels(
        ("Statistic", "Value", "p-value", "Table p-value"), ("A2", "W2", "U2", "D", "Note", "Rounding", "Basis")
    ),
    details='The table p-value holds only for complete data and "ml". Where no p-value is valid the cell says `none`. '
    "Note is blank unless a p-value is missing or needs care. Rounding is `none`, or a step that is coarse enough to "
    "bias the fit, with its warning beside it. Basis says what the p-values were found from.",
)
def weibull_gof(data: LifeData, parameters: int | str, method: str) -> ByLabel:
    fit = fit_life_data(data, parameters, method)
    result = fit.goodness_of_fit()
    rows = {
        test.statistic: [test.value, *("none" if p is None else p for p in (test.p_value, test.table_p_value))]
        for test in result.tests
    }
    rounding = [fit.coarse_step or "none", fit.rounding_note]
    return {**rows, "Note": result.note, "Rounding": rounding, "Basis": result.basis}
