"""Write docs/formulas.md from the declarations in weibull_xl/formulas. Every example's result is computed here.

python tools/make_formula_reference.py
"""

from pathlib import Path
from typing import Any

from weibull_xl import datasets
from weibull_xl.formulas import FORMULAS, TASKS
from weibull_xl.formulas.arguments import FLEET, example
from weibull_xl.formulas.declaration import Formula
from weibull_xl.formulas.labels import DATA_TABLE, Labels

TARGET = Path(__file__).parents[1] / "docs" / "formulas.md"
NAMED_RANGES = {**{name: example(name) for name in datasets.NAMES}, "fleet": FLEET}
MOST_ROWS = 14

INTRODUCTION = """\
# Formula reference

<!-- Written by tools/make_formula_reference.py. Change the declarations in weibull_xl/formulas, not this page. -->

- Arguments in brackets can be left out. Probabilities are fractions: `10%` or `0.1`.
- `data` is a column of lifetimes or a table with headings: see [data layouts](data.md).
- A table spills in Excel 365 and 2021 or later. Elsewhere, select the cells first and finish with Ctrl+Shift+Enter,
  or pick one value with `INDEX`.
- `#VALUE!` means that the data or an argument cannot be read, and `#NUM!` that the question has no answer. A formula
  that returns a table gives the reason in the next cell. For one that returns a single value, try `WEIBULL_CHECK` or
  `WEIBULL3_FIT` on the same data.
- The same input always gives the same output, simulation included.

In the examples, `springs`, `platform` and the `aircraft` names stand for ranges that hold the
[published data](python.md#data-sets), and `fleet` for a made-up table of 10 failures and 26 suspensions.
"""


def shown(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if abs(value) >= 1000 else f"{value:.4g}"
    return str(value).replace("*", r"\*")


def written(argument: Any) -> str:
    """An argument as it is typed in a formula."""
    if isinstance(argument, list):
        constant = "{" + ";".join(",".join(map(written, row)) for row in argument) + "}"
        return next((name for name, cells in NAMED_RANGES.items() if cells == argument), constant)
    return "" if argument is None else f'"{argument}"' if isinstance(argument, str) else f"{argument:g}"


def table(rows: list[list[Any]], labels: Labels | None) -> str:
    has_heading = labels is not None and (labels.has_headings or labels == DATA_TABLE)
    heading, *body = rows if has_heading else [[""] * len(rows[0]), *rows]
    if len(body) > MOST_ROWS:
        body = [*body[:3], ["..."] * len(heading)]
    return "\n".join("| " + " | ".join(map(shown, row)) + " |" for row in [heading, ["---"] * len(heading), *body])


def layout(labels: Labels | None) -> str:
    """What the example's table does not show by itself."""
    if labels is None or labels.has_headings or labels.rows or not labels.columns:
        return ""
    return f"The columns have no headings. They are: {', '.join(labels.columns)}."


def section(formula: Formula) -> str:
    signature = ", ".join(f"[{each.name}]" if each.optional else each.name for each in formula.arguments)
    result = formula(*formula.example)
    call = f"`={formula.name}({', '.join(map(written, formula.example))})` gives"
    parts = [
        f"### {formula.name}",
        f"`{formula.name}({signature})`",
        f"{formula.help} {formula.details}".strip().replace("m*", r"m\*"),
        layout(formula.labels),
        "\n".join(f"- `{each.name}`: {each.help}" for each in formula.arguments),
        f"{call}:\n\n{table(result, formula.labels)}" if isinstance(result, list) else f"{call} `{shown(result)}`",
    ]
    return "\n\n".join(filter(None, parts))


def reference() -> str:
    contents, chapters = ["| Task | Formulas |", "|---|---|"], []
    for task, modules in TASKS.items():
        formulas = [each for module in modules for each in FORMULAS.values() if each.body.__module__ == module.__name__]
        contents.append(f"| {task} | {', '.join(f'[{each.name}](#{each.name.lower()})' for each in formulas)} |")
        chapters += [f"## {task}", *map(section, formulas)]
    return "\n\n".join([INTRODUCTION + "\n" + "\n".join(contents), *chapters]) + "\n"


if __name__ == "__main__":
    TARGET.write_text(reference(), encoding="utf-8", newline="\n")
