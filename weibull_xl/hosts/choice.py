"""Which spreadsheet programs a command is about."""

import sys
from pathlib import Path

from weibull_xl.hosts.excel import windows
from weibull_xl.hosts.excel.host import Excel
from weibull_xl.hosts.host import Host, HostError
from weibull_xl.hosts.libreoffice import program
from weibull_xl.hosts.libreoffice.host import LibreOffice


def choose_hosts(name: str | None, folder: Path | None) -> list[Host]:
    """The named host, or every one that is on this computer or still has our add-in."""
    if folder is not None:
        folder = folder.expanduser().absolute()
    if name == "excel":
        if folder is None and sys.platform != "win32":
            raise HostError(
                "the Excel add-in runs only on Windows; here, use `weibull-xl lite` for Excel for Mac or the web, "
                "LibreOffice Calc, or `weibull-xl report`, whose workbooks need no add-in"
            )
        return [Excel(folder or windows.startup_folder())]
    if name == "libreoffice":
        return [LibreOffice(folder or program.default_profile())]
    hosts: list[Host] = []
    calc = LibreOffice(program.default_profile())
    has_calc = program.find() is not None or calc.is_installed()
    if sys.platform == "win32":
        excel = Excel(windows.startup_folder())
        # Not every kind of Office installation shows in the registry, so Excel is also the last resort.
        if windows.excel_program() or excel.is_installed() or not has_calc:
            hosts.append(excel)
    return [*hosts, calc] if has_calc else hosts
