"""Installing, removing and checking the Excel add-in."""

import sys
import tempfile
import zipfile
from pathlib import Path

from weibull_xl.hosts import interpreter, probe
from weibull_xl.hosts.excel import addin, checks, live, windows
from weibull_xl.hosts.host import Finding, HostError
from weibull_xl.workbooks.saving import save_bytes

_END_EXCEL = "if no Excel window is open, end EXCEL.EXE in the Task Manager"
_FALLBACK = "Mend any problem above. If there is none, use the stock xlwings add-in as docs/install.md describes."


class Excel:
    name = "Excel"

    def __init__(self, folder: Path) -> None:
        self.path = folder / addin.FILE_NAME

    def install(self) -> str:
        if reason := checks.why_unsuitable():
            raise HostError(
                f"{reason}; install the 64-bit (x64) Python from https://www.python.org/downloads/ "
                "and run the installer again"
            )
        self._require_replaceable()
        save_bytes(addin.build(windows.startable_path(interpreter.current())), self.path, force=True)
        return f"wrote {self.path}"

    def uninstall(self) -> str:
        if not self.is_installed():
            return "the add-in is not installed"
        self._require_replaceable()
        self.path.unlink()
        return f"removed {self.path}"

    def is_installed(self) -> bool:
        return self.path.exists()

    def check(self) -> list[Finding]:
        findings = [*checks.check_excel(), *checks.check_addin(self.path.parent)]
        if windows.is_excel_running():
            text = "Excel is running, and keeps the add-in and the Python that it started with."
            findings.append(Finding("note", text, f"After installing, close Excel; {_END_EXCEL}."))
        return findings

    def check_live(self) -> list[Finding]:
        if sys.platform != "win32":
            return [Finding("problem", "The Excel add-in can be tried only on Windows.", "Run this command there.")]
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            workbook = Path(folder, "weibull_xl_probe.xlsx")
            probe.write(workbook)
            try:
                answers = live.calculate(self.path, workbook)
            except HostError as error:
                return [Finding("problem", f"Excel did not calculate the test workbook: {error}", _FALLBACK)]
        return probe.judge(answers, _FALLBACK)

    def _require_replaceable(self) -> None:
        if not self.path.is_file():
            return
        if zipfile.is_zipfile(self.path) and addin.read_stamp(self.path) is None:
            raise HostError(f"{self.path} was not built by weibull-xl, so it was left alone; move it and try again")
        try:
            self.path.open("r+b").close()
        except PermissionError:
            raise HostError(f"{self.path} is in use; close Excel and try again ({_END_EXCEL})") from None
