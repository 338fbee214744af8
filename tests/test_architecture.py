"""Imports point one way, as docs/architecture.md draws it. Imports inside functions count too."""

import ast
from pathlib import Path

import pytest

import weibull_xl

PACKAGE = Path(weibull_xl.__file__).parent
LAYERS = [
    {"stats"},
    {"reading", "datasets"},
    {"formulas", "api"},
    {"__init__"},
    {"registration"},
    {"udfs", "lite"},
    {"workbooks"},
    {"hosts", "batch"},
    {"cli"},
    {"__main__"},
]
STATS_LAYERS = ["__init__", "errors", "numerics", "checks", "data", "empirical", "weibull", "models", "decisions"]
HEIGHT = {part: height for height, parts in enumerate(LAYERS) for part in parts}
MODULES = sorted(PACKAGE.rglob("*.py"))


def imports_of(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, "imports are absolute"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def part_of(path):
    return path.relative_to(PACKAGE).parts[0].removesuffix(".py")


@pytest.mark.parametrize("part", sorted(HEIGHT))
def test_a_part_imports_only_from_below(part):
    paths = [path for path in MODULES if part_of(path) == part]
    assert paths
    for path in paths:
        for name in imports_of(path):
            top, *rest = name.split(".")
            if top == "weibull_xl":
                target = rest[0] if rest and rest[0] in HEIGHT else "__init__"
                assert target == part or HEIGHT[target] < HEIGHT[part], f"{path.name} imports {name}"


def test_each_folder_of_stats_imports_only_from_those_before_it():
    seen = set()
    for path in (PACKAGE / "stats").rglob("*.py"):
        folder = path.relative_to(PACKAGE / "stats").parts[0].removesuffix(".py")
        seen.add(folder)
        for name in imports_of(path):
            if name.startswith("weibull_xl.stats."):
                target = name.removeprefix("weibull_xl.stats.").partition(".")[0]
                assert STATS_LAYERS.index(target) <= STATS_LAYERS.index(folder), f"{path.name} imports {name}"
    assert seen == set(STATS_LAYERS)


def test_every_module_has_a_layer():
    assert {part_of(path) for path in MODULES} == set(HEIGHT)


def test_the_statistics_know_no_cell_file_or_host():
    used = {name.split(".")[0] for path in MODULES if part_of(path) == "stats" for name in imports_of(path)}
    assert not used & {"openpyxl", "xlwings", "csv", "python_calamine", "click", "rich", "pandas", "matplotlib"}


def test_xlwings_is_imported_in_one_place_which_disarms_its_exit_hook():
    assert [path.name for path in MODULES if "xlwings" in imports_of(path)] == ["registration.py"]
