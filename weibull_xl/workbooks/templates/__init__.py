"""The template workbooks."""

from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from weibull_xl.workbooks.saving import check_target, save_bytes

__all__ = ["TEMPLATE_NAMES", "write_templates"]

_NAMES = ("my_data", "oil_spills", "proschan", "springs", "decisions", "field_data", "warranty", "accelerated_test")
TEMPLATE_NAMES = tuple(f"{name}.xlsx" for name in _NAMES if find_spec(f"{__name__}.{name}"))

# The wheel carries the files ready-made. A checkout has no such folder, and generates them.
_SHIPPED = Path(__file__).parents[2] / "workbook_templates"


def write_templates(folder: Path, force: bool = False) -> list[Path]:
    """Raises OutputError, before it writes any, if one exists already and `force` is not given."""
    targets = [Path(folder) / name for name in TEMPLATE_NAMES]
    for target in targets:
        check_target(target, force)
    for target in targets:
        save_bytes(template_bytes(target.name), target, force)
    return targets


def template_bytes(name: str) -> bytes:
    shipped = _SHIPPED / name
    return shipped.read_bytes() if shipped.is_file() else generate(name)


def generate(name: str) -> bytes:
    """Each template is the `build` function of the module with its name."""
    return import_module(f"{__name__}.{Path(name).stem}").build().to_bytes()
