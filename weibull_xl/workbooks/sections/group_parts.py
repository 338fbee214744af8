"""What the pages on groups and on stress levels share."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from weibull_xl.stats.models.regression.chi_square import ADJUSTED_P_VALUES, SIGNIFICANCE, ChiSquareTest, rejects
from weibull_xl.workbooks.drawing import styles
from weibull_xl.workbooks.drawing.page import Field, Page

_FIELDS = (
    Field("Question", styles.LABEL, 4),
    Field("p-value", styles.PROBABILITY),
    Field("Chi-square", replace(styles.VALUE, format="#,##0.00")),
    Field("Degrees", styles.WHOLE),
    Field("Answer", styles.REMARK, 5),
)


def add_tests(page: Page, questions: Mapping[str, tuple[ChiSquareTest | None, str]]) -> None:
    """Each question comes with its test, and what to say if the answer is no."""
    lines: list[list[Any]] = []
    for question, (test, if_not) in questions.items():
        if test is None:
            lines.append([question, "", "", "", "These data cannot test it."])
        else:
            answer = f"No. {if_not}" if rejects(test) else "The data shows nothing against it."
            lines.append([question, test.p_value, test.statistic, test.degrees_of_freedom, answer])
    page.table(_FIELDS, lines)
    is_adjusted = any(test and test.is_adjusted for test, _ in questions.values())
    page.text(f"A p-value under {SIGNIFICANCE:g} is taken as a no. {ADJUSTED_P_VALUES * is_adjusted}", styles.SMALL)


def round_limits(low: float, high: float) -> tuple[float, float]:
    """For a plain axis that need not start at zero."""
    step = 10.0 ** math.floor(math.log10((high - low) / 2))
    return (math.ceil(low / step) - 1) * step, (math.floor(high / step) + 1) * step
