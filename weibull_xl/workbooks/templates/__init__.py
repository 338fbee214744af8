"""The template workbooks."""

from importlib import import_module
from pathlib import Path

from weibull_xl.workbooks.saving import check_target, save_bytes

__all__ = ["TEMPLATE_NAMES", "write_templates"]

TEMPLATE_NAMES = (
    "my_data.xlsx",
    "oil_spills.xlsx",
    "proschan.xlsx",
    "springs.xlsx",
    "decisions.xlsx",
    "field_data.xlsx",
    "warranty.xlsx",
    "accelerated_test.xlsx",
)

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
