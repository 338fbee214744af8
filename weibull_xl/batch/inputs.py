"""Files, folders and patterns to the list of files to read."""

import glob
import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from weibull_xl.reading import counted, listed
from weibull_xl.reading.files import STANDARD_INPUT, SUFFIXES
from weibull_xl.stats.errors import ArgumentError, OutputError
from weibull_xl.workbooks.saving import is_own_output


def find_inputs(paths: Sequence[Path], output: Path) -> tuple[list[Path], list[str]]:
    """Each file once, in a repeatable order, and remarks on what was passed over."""
    found: dict[str, Path] = {}
    remarks: list[str] = []
    for path in paths:
        for file in _expand(path, output, remarks):
            found.setdefault(os.path.normcase(os.path.realpath(file)), file)
    files = [file for file in found.values() if not is_own_output(file)]
    if len(files) < len(found):
        remarks.append(f"Passed over {counted(len(found) - len(files), 'workbook')} that weibull_xl wrote.")
    if not files:
        raise ArgumentError(" ".join([f"there is no data file in {listed(list(map(str, paths)))}.", *remarks])[:-1])
    return files, remarks


def refuse_overwriting(inputs: Iterable[Path], targets: Iterable[Path]) -> None:
    """Compares the files themselves, so that no link or other spelling of a path gets through."""
    identities = {_identity(path) for path in inputs if path != STANDARD_INPUT} - {None}
    for target in targets:
        if _identity(target) in identities:
            raise OutputError(f"{target} is an input, and an input is never overwritten; choose another output")


def _identity(path: Path) -> tuple[int, int] | str | None:
    # Resolved first, because a folder on the way, as in new/../data.xlsx, may not exist yet.
    real = os.path.realpath(path)
    try:
        status = Path(real).stat()
    except OSError:
        return None
    # Some network drives give every file the number 0.
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.normcase(real)


def _expand(path: Path, output: Path, remarks: list[str]) -> list[Path]:
    if os.path.isdir(path):  # noqa: PTH112 - Path.is_dir raises for a name that is too long
        return _in_folder(path, output, remarks)
    if path == STANDARD_INPUT or os.path.lexists(path):
        return [path]
    # Windows' shells pass patterns on as they are. Only * and ? are special, so that "[2024]" can be in a name.
    pattern = os.path.expanduser(path).replace("[", "[[]")  # noqa: PTH111
    matches = sorted(map(Path, glob.glob(pattern, recursive=True)))  # noqa: PTH207
    if not matches:
        raise ArgumentError(f"no file matches {path}" if set(str(path)) & set("*?") else f"there is no file {path}")
    any_suffix = not path.suffix or "*" in path.suffix
    files = [match for match in matches if match.is_file() and _is_data(match, any_suffix)]
    folders = [match for match in matches if match.is_dir() and "**" not in path.parts]
    return [*files, *(file for folder in folders for file in _in_folder(folder, output, remarks))]


def _in_folder(folder: Path, output: Path, remarks: list[str]) -> list[Path]:
    try:
        entries = sorted(entry for entry in folder.iterdir() if not entry.name.startswith("."))
    except OSError as error:
        raise ArgumentError(f"the folder {folder} cannot be read: {error.strerror}") from None
    inner = [entry.name for entry in entries if entry.is_dir() and entry.resolve() != output.resolve()]
    if inner:
        remarks.append(f'Did not look in {listed(inner)}; to include subfolders, give "{folder / "**"}".')
    return [entry for entry in entries if entry.is_file() and _is_data(entry, by_suffix=True)]


def _is_data(path: Path, by_suffix: bool) -> bool:
    """`~$name.xlsx` is the lock that Excel keeps beside an open workbook."""
    return not path.name.startswith("~$") and (not by_suffix or path.suffix.lower() in SUFFIXES)
