"""The one Python that an add-in starts."""

import subprocess
import sys
import tempfile
from pathlib import Path

from weibull_xl.hosts.host import REINSTALL, Finding

# Ignore PYTHONPATH and PYTHONHOME, and keep the current folder, often a workbook's, off the module path.
FLAGS = ("-E", "-P")
_TIME_LIMIT = 120
# float() raises on an error text, and its message carries the reason.
_TRIAL = "from weibull_xl import udfs; float(udfs.WEIBULL_PARAM([[100], [200], [400]], 'Shape', 2))"


def current() -> Path:
    # Not resolved: a virtual environment's python is a link to one that lacks our packages.
    return Path(sys.executable).absolute()


def check(interpreter: Path, imports: str) -> list[Finding]:
    """Start the interpreter as the add-in does, import what it needs and make one fit."""
    if not interpreter.is_file():
        return [Finding("problem", f"The add-in's Python has been moved or removed: {interpreter}", REINSTALL)]
    findings = [_trial(interpreter, imports)]
    if not interpreter.parent.samefile(current().parent):
        findings.append(
            Finding(
                "note",
                f"The add-in uses another installation of weibull_xl than this one ({current()}).",
                "To use this one, run `weibull-xl install`.",
            )
        )
    return findings


def _trial(interpreter: Path, imports: str) -> Finding:
    try:
        status, complaint = _run([str(interpreter), *FLAGS, "-c", f"import {imports}; {_TRIAL}"])
    except (OSError, subprocess.TimeoutExpired) as error:
        reason = error.strerror if isinstance(error, OSError) else f"no answer in {_TIME_LIMIT} seconds"
        return Finding(
            "problem",
            f"{interpreter} does not start: {reason}",
            "Antivirus software or a company policy may be blocking it. Ask for that file to be allowed.",
        )
    if status:
        reason = (complaint.strip().splitlines() or [f"exit status {status}"])[-1]
        return Finding("problem", f"{interpreter} cannot run the formulas: {reason}", "Run the installer again.")
    return Finding("ok", f"Python starts and fits a sample: {interpreter}")


def _run(command: list[str]) -> tuple[int, str]:
    # A file, because on Windows a pipe is read beyond the time limit while any process that inherited it lives.
    with tempfile.TemporaryFile("w+", errors="replace") as errors:
        quiet = subprocess.DEVNULL
        status = subprocess.call(command, stdin=quiet, stdout=quiet, stderr=errors, timeout=_TIME_LIMIT)
        errors.seek(0)
        return status, errors.read()
