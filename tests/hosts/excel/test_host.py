"""install, uninstall and doctor for Excel, with a folder for the profile and a dictionary for the registry."""

import subprocess
import sys
import zipfile
from importlib import metadata
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

import pytest

from tests.hosts.excel.simulation import read_modules
from tests.hosts.support import AWKWARD_NAME, run, snapshot
from weibull_xl.formulas import FORMULAS
from weibull_xl.hosts import choice, interpreter
from weibull_xl.hosts.excel import addin, checks, windows
from weibull_xl.stats.errors import WeibullError

USER = r"HKEY_CURRENT_USER\Software\Microsoft\Office\16.0"
POLICY = r"HKEY_CURRENT_USER\Software\Policies\Microsoft\Office\16.0"
APP_PATH = r"HKEY_LOCAL_MACHINE\Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
DEFENDER = r"HKEY_LOCAL_MACHINE\Software\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
INTUNE = r"HKEY_LOCAL_MACHINE\Software\Policies\Microsoft\Windows Defender\Policy Manager"
NO_CHILDREN, NO_WIN32 = "D4F940AB-401B-4EFC-AADC-AD5F3C50688A", "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b"
UNRELATED_RULE = "be9ba2d9-53ea-4cdc-84e5-9b1eeee46550"


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / AWKWARD_NAME / "Microsoft/Excel/XLSTART"
    folder.mkdir(parents=True)
    (folder / "PERSONAL.XLSB").write_bytes(b"the user's macros")
    return folder


@pytest.fixture
def command(folder):
    return lambda *words: run(*words, "--host", "excel", "--into", folder)


@pytest.fixture
def registry(monkeypatch):
    """A winreg that can only read, behind our real registry code."""
    keys = {APP_PATH: {"": r"C:\Program Files\Microsoft Office\Root\Office16\EXCEL.EXE"}}

    def open_key(hive, subkey, reserved, access):
        if f"{hive}\\{subkey}" not in keys:
            raise FileNotFoundError
        return mock.MagicMock(**{"__enter__.return_value": list(keys[f"{hive}\\{subkey}"].items())})

    def enum_value(values, index):
        if index >= len(values):
            raise OSError("No more data is available")
        return *values[index], 0

    hives = {name: name for name in ("HKEY_CURRENT_USER", "HKEY_LOCAL_MACHINE")}
    winreg = SimpleNamespace(OpenKey=open_key, EnumValue=enum_value, KEY_READ=1, KEY_WOW64_64KEY=2, **hives)
    read = windows.registry_values

    def read_as_on_windows(path):
        with mock.patch.dict(sys.modules, winreg=winreg), mock.patch.object(sys, "platform", "win32"):
            return read(path)

    monkeypatch.setattr(windows, "registry_values", read_as_on_windows)
    return keys


@pytest.fixture
def python(tmp_path, monkeypatch):
    """A Windows-like environment whose python.exe hands over to the real one."""
    if sys.platform == "win32":
        pytest.skip("the stand-in for python.exe is a shell script")
    program = tmp_path / "env/Scripts/python.exe"
    program.parent.mkdir(parents=True)
    program.write_text(f'#!/bin/sh\nexec "{sys.executable}" "$@"\n')
    program.chmod(0o755)
    for bits in (32, 64):
        (tmp_path / f"env/xlwings{bits}-{metadata.version('xlwings')}.dll").touch()
    monkeypatch.setattr(interpreter, "current", lambda: program)
    return program


def test_install_upgrade_and_uninstall_touch_only_the_addin(folder, command, registry, python):
    before = snapshot(folder)
    newest = list(FORMULAS)[-1]
    with mock.patch.dict(FORMULAS):
        del FORMULAS[newest]
        assert command("install").exit_code == 0
    assert newest not in read_modules(folder / addin.FILE_NAME)["WeibullFormulas"]
    assert "from another version" in command("doctor").output
    for _ in range(2):
        assert command("install").exit_code == 0
    assert newest in read_modules(folder / addin.FILE_NAME)["WeibullFormulas"]
    assert snapshot(folder).keys() - before.keys() == {Path(addin.FILE_NAME)}
    healthy = command("doctor")
    assert (healthy.exit_code, "Python starts and fits a sample" in healthy.output) == (0, True)
    for _ in range(2):
        assert command("uninstall").exit_code == 0
    assert snapshot(folder) == before
    assert command("doctor").exit_code == 1


def test_on_windows_the_default_is_excels_startup_folder(folder, monkeypatch, registry):
    monkeypatch.setenv("APPDATA", str(folder.parents[2]))
    monkeypatch.setattr(choice, "sys", SimpleNamespace(platform="win32"))
    assert choice.choose_hosts(None, None)[0].path == folder / addin.FILE_NAME


@pytest.mark.parametrize("action", ["install", "uninstall"])
def test_somebody_elses_file_of_that_name_is_left_alone(folder, command, action):
    zipfile.ZipFile(folder / addin.FILE_NAME, "w").close()
    before = snapshot(folder)
    with pytest.raises(WeibullError, match="was not built by weibull-xl"):
        command(action)
    assert snapshot(folder) == before


def test_an_addin_that_excel_holds_open_is_left_alone(folder, command):
    command("install")
    with mock.patch.object(Path, "open", side_effect=PermissionError), pytest.raises(WeibullError, match="close Excel"):
        command("uninstall")
    assert (folder / addin.FILE_NAME).exists()


def test_the_arm64_python_is_refused(command, monkeypatch):
    monkeypatch.setattr(checks.sysconfig, "get_platform", lambda: "win-arm64")
    with pytest.raises(WeibullError, match=r"\(x64\) Python"):
        command("install")


@pytest.mark.parametrize("package", ["click", "numpy", "pyopenvba", "openpyxl"])
def test_doctor_names_a_package_that_does_not_load(folder, package):
    code = f"import sys; sys.modules[{package!r}] = None; from weibull_xl.cli import main; sys.exit(main())"
    words = ["doctor", "--host", "excel", "--into", folder]
    result = subprocess.run([sys.executable, "-c", code, *words], capture_output=True, text=True)
    [sentence] = result.stderr.splitlines()
    assert (result.returncode, package in sentence, "run the installer again" in sentence) == (1, True, True)


def test_the_stores_python_is_refused(command, monkeypatch):
    monkeypatch.setattr(sys, "base_prefix", r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.12_x64")
    with pytest.raises(WeibullError, match=r"python\.org"):
        command("install")


@pytest.mark.parametrize(
    ("harm", "diagnosis"),
    [
        (lambda python, _: python.unlink(), "moved or removed"),
        (lambda python, _: python.chmod(0o644), "Antivirus"),
        (lambda python, _: python.write_text("#!/bin/sh\necho No module named numpy >&2; exit 1"), "named numpy"),
        (lambda python, _: next(python.parents[1].glob("xlwings64*")).unlink(), "conda"),
        (lambda python, patch: patch.setenv("ONEDRIVE", str(python.parents[2])), "OneDrive"),
        (lambda _, patch: patch.setattr(windows, "fits_code_page", lambda path: False), "some characters"),
        (lambda _, patch: patch.setattr(addin.metadata, "version", lambda name: "0.37.99"), "0.37.99 is installed"),
    ],
)
def test_doctor_finds_what_has_gone_wrong_since(command, registry, python, monkeypatch, harm, diagnosis):
    python.write_text("#!/bin/sh\n")
    command("install")
    harm(python, monkeypatch)
    result = command("doctor")
    assert (result.exit_code, diagnosis in result.output, "1 problem found" in result.output) == (1, True, True)


@pytest.mark.parametrize(
    ("key", "values", "diagnosis"),
    [
        (APP_PATH, {"": r"C:\Program Files\WindowsApps\Microsoft.Office.Desktop.Excel\EXCEL.EXE"}, "Microsoft Store"),
        (rf"{POLICY}\Common", {"VBAOff": 1}, "VBA is switched off"),
        (rf"{USER}\Excel\Security", {"VBAWarnings": 2, "DisableAllAddins": 1}, "disable all add-ins"),
        (rf"{POLICY}\Excel\Security", {"requireaddinsig": 1}, "signed add-ins"),
        (rf"{USER}\Excel\Security\Trusted Locations", {"AllLocationsDisabled": 1}, "trust no location"),
        (rf"{USER}\Excel\Resiliency\DisabledItems", {"1F": r"..c:\x\Weibull_XL.xlam".encode("utf-16-le")}, "crash"),
        (DEFENDER, {NO_CHILDREN: "1"}, "starting other programs"),
        (DEFENDER, {NO_WIN32: 1}, "macros from calling Windows"),
        (INTUNE, {"ASRRules": f"{UNRELATED_RULE}=1|{NO_CHILDREN}=1"}, "starting other programs"),
        (INTUNE, {"ASRRules": f"{NO_WIN32}=6|{NO_CHILDREN}=2"}, "macros from calling Windows"),
    ],
)
def test_doctor_reads_the_registry(registry, key, values, diagnosis):
    assert {finding.level for finding in checks.check_excel()} == {"ok"}
    registry[key] = values
    [problem] = [finding for finding in checks.check_excel() if finding.level == "problem"]
    assert diagnosis in problem.text
    assert problem.remedy


@pytest.mark.parametrize("text", [f"{NO_WIN32}=2|{NO_CHILDREN}=0", f"{UNRELATED_RULE}=1", ""])
def test_rules_that_only_audit_or_block_something_else_are_no_problem(registry, text):
    registry[INTUNE] = {"ASRRules": text}
    assert {finding.level for finding in checks.check_excel()} == {"ok"}


def test_a_policy_overrides_the_users_setting(registry):
    registry[rf"{USER}\Excel\Security"] = {"RequireAddinSig": 1}
    registry[rf"{POLICY}\Excel\Security"] = {"RequireAddinSig": 0}
    assert {finding.level for finding in checks.check_excel()} == {"ok"}


def test_doctor_mentions_a_leftover_excel(command, monkeypatch):
    monkeypatch.setattr(windows, "is_excel_running", lambda: True)
    assert "Task Manager" in command("doctor").output
