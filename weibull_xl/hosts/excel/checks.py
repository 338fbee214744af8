"""The known reasons why formulas fail in Excel."""

import os
import re
import sys
import sysconfig
from collections.abc import Iterator
from pathlib import Path

from weibull_xl.hosts import interpreter
from weibull_xl.hosts.excel import windows
from weibull_xl.hosts.excel.addin import FILE_NAME, Stamp, read_stamp
from weibull_xl.hosts.excel.modules import SERVER
from weibull_xl.hosts.host import REINSTALL, Finding

_OFFICE = r"HKEY_CURRENT_USER\Software\Microsoft\Office\16.0"  # every version since 2016
_OFFICE_POLICY = r"HKEY_CURRENT_USER\Software\Policies\Microsoft\Office\16.0"
_MACHINE_POLICY = r"HKEY_LOCAL_MACHINE\Software\Policies\Microsoft\Office\16.0"
_DEFENDER_RULES = [
    rf"HKEY_LOCAL_MACHINE\Software\{branch}\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
    for branch in (r"Policies\Microsoft", "Microsoft")
]
_INTUNE = r"HKEY_LOCAL_MACHINE\Software\Policies\Microsoft\Windows Defender\Policy Manager"
# Defender's attack surface reduction rules that stop the add-in, and what each blocks.
_BLOCKING_RULES = {
    "d4f940ab-401b-4efc-aadc-ad5f3c50688a": "Office from starting other programs, Python among them",
    "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b": "macros from calling Windows, which the add-in does to start Python",
}
_BLOCKING_MODES = ("1", "6")  # block, and block until the user allows it
_TRUST_CENTER = "Change that in File > Options > Trust Center > Trust Center Settings, or ask your IT department."
_MOVE = r"Set the environment variable WEIBULL_XL_HOME to a folder such as C:\weibull_xl, and run the installer again."
# A setting that stops the add-in when it is 1: its key, its name, and what it means.
_BLOCKING_SETTINGS = (
    ("Common", "vbaoff", "VBA is switched off for Office."),
    (r"Excel\Security", "disablealladdins", "Excel is set to disable all add-ins."),
    (r"Excel\Security", "requireaddinsig", "Excel is set to accept only signed add-ins."),
    (r"Excel\Security\Trusted Locations", "alllocationsdisabled", "Excel is set to trust no location."),
)


def check_addin(folder: Path) -> list[Finding]:
    """The add-in file, and the Python that it starts."""
    path = folder / FILE_NAME
    if not path.exists():
        return [Finding("problem", f"The add-in is not installed in {folder}", REINSTALL)]
    stamp = read_stamp(path)
    if stamp is None:
        return [Finding("problem", f"{path} is damaged, or was not built by weibull-xl.", f"Delete it. {REINSTALL}")]
    python = Path(stamp.interpreter)
    findings = [_check_stamp(stamp, path), *interpreter.check(python, _server_module())]
    if python.is_file():
        findings += [_check_dll(python, stamp.xlwings), *_check_location(python)]
    return findings


def check_excel() -> list[Finding]:
    """Excel itself, and the settings that can stop it from running the add-in."""
    return [_check_program(), *(list(_check_settings()) or [Finding("ok", "No known setting blocks the add-in.")])]


def why_unsuitable() -> str | None:
    """Why Excel could not use the Python that is running, if it could not."""
    if "pythonsoftwarefoundation.python." in sys.base_prefix.lower():
        return "Excel cannot see the files that the Microsoft Store's Python writes"
    if sysconfig.get_platform() == "win-arm64":
        return "xlwings has no DLLs for the ARM64 Python, and Windows on ARM runs the x64 Python too"
    return None


def _server_module() -> str:
    # Without pywin32, only the second import fails.
    return f"{SERVER}, xlwings.com_server" if sys.platform == "win32" else SERVER


def _check_stamp(stamp: Stamp, path: Path) -> Finding:
    now = Stamp.now(stamp.interpreter)
    if stamp.xlwings != now.xlwings:
        text = f"The add-in was built for xlwings {stamp.xlwings}, but {now.xlwings} is installed."
        return Finding("problem", text, REINSTALL)
    if stamp != now:
        return Finding("problem", "The add-in is from another version of weibull_xl.", REINSTALL)
    return Finding("ok", f"The add-in is installed and up to date: {path}")


def _check_dll(python: Path, version: str) -> Finding:
    # Excel's own 32 or 64 bits decide which of the two is loaded.
    for name in (f"xlwings64-{version}.dll", f"xlwings32-{version}.dll"):
        if not any((folder / name).is_file() for folder in (python.parent, python.parent.parent)):
            remedy = (
                "This happens with conda, the ARM64 Python and `pip install --user`, or when antivirus software "
                "removes the file. Run the installer, which makes an environment of its own."
            )
            return Finding("problem", f"{name} is neither in {python.parent} nor one folder up.", remedy)
    return Finding("ok", f"The DLLs of xlwings {version} are in place.")


def _check_location(python: Path) -> Iterator[Finding]:
    if not windows.fits_code_page(str(python)) or "$(" in str(python):
        yield Finding("problem", f"Excel cannot pass on some characters in the path {python}", _MOVE)
    synced = [os.environ.get(name) for name in ("ONEDRIVE", "ONEDRIVECOMMERCIAL", "ONEDRIVECONSUMER")]
    if any(folder and python.is_relative_to(folder) for folder in synced):
        yield Finding("problem", "Python is inside OneDrive, which locks its files and moves them online.", _MOVE)


def _check_program() -> Finding:
    program = windows.excel_program()
    if program is None:
        return Finding("note", "Excel was not found in the registry.", "The add-in needs desktop Excel 2016 or later.")
    if "windowsapps" in program.lower():
        text = "This is the Microsoft Store edition of Excel, which cannot start Python."
        return Finding("problem", text, "Uninstall it, and install Office from https://www.office.com/.")
    return Finding("ok", f"Excel is at {program}")


def _check_settings() -> Iterator[Finding]:
    for key, name, meaning in _BLOCKING_SETTINGS:
        # A policy overrides the user's own choice.
        found = (windows.registry_values(rf"{root}\{key}") for root in (_MACHINE_POLICY, _OFFICE_POLICY, _OFFICE))
        if next((values[name] for values in found if name in values), 0) == 1:
            yield Finding("problem", meaning, _TRUST_CENTER)
    disabled = windows.registry_values(rf"{_OFFICE}\Excel\Resiliency\DisabledItems").values()
    if any(isinstance(item, bytes) and FILE_NAME.encode("utf-16-le") in item.lower() for item in disabled):
        remedy = "Enable it in File > Options > Add-ins > Manage: Disabled Items."
        yield Finding("problem", "Excel has disabled the add-in after a crash.", remedy)
    enforced = {rule for rule, mode in _defender_rules() if mode in _BLOCKING_MODES}
    for rule, blocked in _BLOCKING_RULES.items():
        if rule in enforced:
            remedy = (
                f"Ask your IT department to exclude {FILE_NAME} and the add-in's Python from rule {rule}. "
                "Until then, use the formulas through xlwings Lite: see `weibull-xl lite`."
            )
            yield Finding("problem", f"Microsoft Defender is set to block {blocked}.", remedy)


def _defender_rules() -> Iterator[tuple[str, str]]:
    """Each rule with its mode. Group Policy keeps a value for each; Intune keeps one text, rule=mode|rule=mode."""
    for key in _DEFENDER_RULES:
        yield from ((rule, str(mode)) for rule, mode in windows.registry_values(key).items())
    yield from re.findall(r"([0-9a-f-]{36})\W*=\s*(\d+)", str(windows.registry_values(_INTUNE).get("asrrules")).lower())
