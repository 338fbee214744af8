"""Has a new Excel of our own calculate the probe workbook, and leaves every other Excel alone."""

import contextlib
from pathlib import Path
from typing import Any

from weibull_xl.hosts import probe
from weibull_xl.hosts.host import HostError
from weibull_xl.registration import load_xlwings

# COM's codes for a program that is not installed: an unknown name, and a class that is not registered.
_NOT_INSTALLED = (-2147221005, -2147221164)


def calculate(addin: Path, workbook: Path) -> list[object]:
    """The values of the probe's answer cells. Raises HostError."""
    try:
        # Visible, so that a message from Excel or VBA can be read and answered.
        app = load_xlwings().App(visible=True, add_book=False)
        try:
            return _answers(app, addin, workbook)
        finally:
            _leave(app.api)
    except Exception as error:  # COM has many ways to fail
        raise HostError(_in_words(error)) from None


def _answers(app: Any, addin: Path, workbook: Path) -> list[object]:
    # Excel skips its start-up folder when another program starts it.
    app.api.Workbooks.Open(str(addin))
    book = app.books.open(str(workbook))
    try:
        app.api.CalculateFull()
        return list(book.sheets[0].range(probe.ANSWERS).options(err_to_str=True).value)
    finally:
        book.close()


def _leave(excel: Any) -> None:
    with contextlib.suppress(Exception):  # the user may have closed it already
        # A workbook that the user double-clicks meanwhile can open in this Excel, which is then theirs.
        if excel.Workbooks.Count:
            excel.UserControl = True
        else:
            excel.Quit()


def _in_words(error: Exception) -> str:
    """A com_error holds a code, Windows' sentence, and Excel's own details where it gave any."""
    match error.args:
        case (int(code), *_) if code in _NOT_INSTALLED:
            return "desktop Excel is not installed on this computer"
        case (int(), _, (_, _, str(reason), *_), _) | (int(), str(reason), *_):
            return reason.strip()
    return str(error)
