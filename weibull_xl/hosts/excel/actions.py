"""What the ribbon's buttons ask of Python. Only Excel imports this module."""

from collections.abc import Callable
from pathlib import Path

from weibull_xl.hosts.excel.checks import check_addin
from weibull_xl.registration import load_xlwings
from weibull_xl.stats.errors import WeibullError
from weibull_xl.workbooks import report_from_cells
from weibull_xl.workbooks.names import file_names
from weibull_xl.workbooks.saving import save_bytes
from weibull_xl.workbooks.templates import template_bytes

xlwings = load_xlwings()


def _analyse(cells: list[list[object]], source: str, folder: str | None, open_names: str) -> list[str]:
    return _answer(lambda: report_from_cells(cells, _unused_path(folder, "Weibull report", open_names), source))


def _copy_template(name: str, folder: str | None, open_names: str) -> list[str]:
    def copy() -> Path:
        target = _unused_path(folder, Path(name).stem, open_names)
        save_bytes(template_bytes(name), target)
        return target

    return _answer(copy)


def _check(folder: str) -> str:
    problems = [finding for finding in check_addin(Path(folder)) if finding.level != "ok"]
    return "\n\n".join(f"{found.text}\n{found.remedy}" for found in problems) or "Python answers. No problem found."


def _answer(write: Callable[[], Path]) -> list[str]:
    try:
        return ["open", str(write())]
    except (WeibullError, OSError) as error:
        return ["show", f"No workbook was written: {error}."]


def _unused_path(folder: str | None, stem: str, open_names: str) -> Path:
    # Excel's default location can be a web address.
    place = Path(folder) if folder and Path(folder).is_dir() else Path.home()
    taken = [*open_names.split("/"), *(path.name for path in place.iterdir())]
    return place / file_names([stem], ".xlsx", taken)[0]


def _exposed(function: Callable[..., object]) -> Callable[..., object]:
    function.__annotations__ = {}  # xlwings would take them for converters
    return xlwings.func(function)


analyse = xlwings.arg("cells", ndim=2, err_to_str=True)(_exposed(_analyse))
copy_template = _exposed(_copy_template)
check = _exposed(_check)
