"""The built add-in in pyOpenVBA's interpreter, calling xlwings' real COM server. Only Windows is stubbed."""

import contextlib
import ctypes
import datetime as dt
import importlib
import re
import sys
from decimal import Decimal
from unittest import mock

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter._objects import VBAObject, member, method
from pyopenvba.interpreter._values import EMPTY, MISSING, VBAArray, VBADate, VBAErrorValue, error

import weibull_xl
from tests.hosts.support import Error, Reference
from weibull_xl.registration import load_xlwings

_PYWIN32 = (
    "pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone win32com win32com.client "
    "win32com.server win32com.server.dispatcher win32com.server.policy win32com.server.util"
)
_IMPORTERS_OF_XLWINGS = (
    "weibull_xl.udfs",
    "weibull_xl.lite",
    "weibull_xl.hosts.excel.actions",
    "weibull_xl.hosts.excel.server",
)
_ERRORS = {2036: "#NUM!", 2015: "#VALUE!", 2042: "#N/A"}
COM_MISSING = -2147352572
COM_ERROR_BASE = -2146828288
_DLL_STUBS = """
Private Function LoadLibrary(ByVal path As String) As Long
    LoadLibrary = CreateObject("Windows").LoadLibrary(path)
End Function
Private Function XLPyDLLActivateAuto(ByRef result As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
    Set result = CreateObject("Windows").Start(commandLine)
End Function
"""


@contextlib.contextmanager
def xlwings_as_on_windows(load=load_xlwings):
    """Import xlwings and our registered functions afresh, as Windows would, and put everything back afterwards."""
    udfs = importlib.import_module("weibull_xl.udfs")
    load_xlwings()  # so that what it imports is loaded for the real platform
    importlib.import_module("asyncio")

    def take_out():
        prefixes = ("xlwings", *_IMPORTERS_OF_XLWINGS, *_PYWIN32.split())
        return {name: sys.modules.pop(name) for name in list(sys.modules) if name.startswith(prefixes)}

    before = take_out()
    stubs = {name: mock.MagicMock(name=name) for name in _PYWIN32.split()}
    stubs["pythoncom"].__file__ = "pythoncom.dll"
    stubs["pywintypes"].TimeType = dt.datetime
    stubs["pywintypes"].com_error = type("com_error", (Exception,), {})
    stubs["win32com"].server.util.unwrap.side_effect = ValueError("not a COM object")
    sys.modules.update(stubs)
    try:
        with (
            mock.patch.object(sys, "platform", "win32"),
            mock.patch.multiple(ctypes, windll=mock.DEFAULT, oledll=mock.DEFAULT, PyDLL=mock.DEFAULT, create=True),
        ):
            xlwings = load()
        yield xlwings
        xlwings.com_server.loop.close()
    finally:
        take_out()
        sys.modules.update(before)
        weibull_xl.udfs = udfs


def _to_python(value):
    """As pywin32 turns a VARIANT into Python."""
    if isinstance(value, VBAArray):
        ranges = [range(low, high + 1) for low, high in value.bounds]
        if value.dimensions == 1:
            return tuple(_to_python(value.get([i])) for i in ranges[0])
        return tuple(tuple(_to_python(value.get([r, c])) for c in ranges[1]) for r in ranges[0])
    if isinstance(value, VBAErrorValue):
        return COM_ERROR_BASE + value.number
    if isinstance(value, VBADate):
        return VBADate.EPOCH + dt.timedelta(days=value.serial)
    if value is EMPTY or value is MISSING:
        return None if value is EMPTY else COM_MISSING
    assert isinstance(value, bool | int | float | str | Decimal), f"{value!r} would cost further calls into Excel"
    return value if isinstance(value, bool | str | Decimal) else float(value)


def to_vba(value):
    if not isinstance(value, list):
        return value
    if not isinstance(value[0], list):
        return VBAArray([(0, len(value) - 1)], items=list(value))
    bounds = [(0, len(value) - 1), (0, len(value[0]) - 1)]
    return VBAArray(bounds, items=[item for column in zip(*value, strict=True) for item in column])


def _as_rows(value):
    def shown(item):
        return Error(_ERRORS[item.number]) if isinstance(item, VBAErrorValue) else item

    if not isinstance(value, VBAArray):
        return [[shown(value)]]
    height = 1 if value.dimensions == 1 else value.bounds[0][1] - value.bounds[0][0] + 1
    return [list(map(shown, value.items[r::height])) for r in range(height)]


class Windows(VBAObject):
    """Stands for the loader, xlwings' DLL and COM."""

    def __init__(self, server):
        self.server = server
        self.has_dll, self.dead = True, set()
        self.libraries, self.commands, self.calls = [], [], []

    @method
    def LoadLibrary(self, path):
        self.libraries.append(path)
        return float(self.has_dll and "Scripts" not in path)

    @method
    def Start(self, command):
        self.commands.append(command)
        if command in self.dead:
            raise error(1000, "Could not activate Python COM server, hr = -2147023174")
        return self

    @method
    def Str(self, value):
        return self.server.Str(value)

    @method
    def CallUDF(self, *arguments):
        self.calls.append([_to_python(argument) for argument in arguments])
        try:
            return to_vba(self.server.CallUDF(*self.calls[-1]))
        except Exception as failure:
            raise error(440, repr(failure)) from failure


def read_modules(path):
    with ExcelFile(path) as book:
        return {name: book.get_module(name) for name in book.module_names()}


class SimulatedExcel:
    def __init__(self, modules, windows):
        self.app = ExcelApplication()
        self.addin = self.app.add_workbook()
        self.addin.path, self.addin.name = "XLSTART", "weibull_xl.xlam"
        self.app.application._this_workbook = self.addin
        self.book = self.app.add_workbook()
        self.windows = windows
        self.app.interpreter.host.create = lambda name: self.windows
        self.app.add_module(re.sub(r"(?m)^.*\bDeclare .*$", "", modules["xlwings"]) + _DLL_STUBS, name="xlwings")
        for name in modules:
            if name.startswith("Weibull"):
                self.app.add_module(modules[name], name=name)
        # The interpreter has no events of the application, so the tests call their handlers.
        self.app.add_module(modules["ThisWorkbook"].replace("WithEvents ", ""), name="ThisWorkbook", kind="document")

    @property
    def sheet(self):
        return self.app.sheet(1, workbook=self.book)

    def range(self, address):
        return self.sheet.sheet.vba_get("Range", [address])

    def put(self, row, column, value):
        self.sheet.sheet.vba_get("Cells", [row, column]).vba_set("Value", value)

    def fill(self, rows, top=1, left=1):
        for r, row in enumerate(rows, top):
            for c, value in enumerate(row, left):
                if value is not None:
                    self.put(r, c, value)

    def call(self, name, *arguments):
        """Call a worksheet function as a cell would, with None for a skipped argument."""
        passed = [self.range(str(a)) if isinstance(a, Reference) else MISSING if a is None else a for a in arguments]
        return _as_rows(self.run(name, *passed))

    def run(self, name, *arguments):
        return self.app.interpreter.run(name, list(arguments))

    @property
    def messages(self):
        return [text for _, text, *_ in self.app.interpreter.dialogs]

    def open_addin(self):
        self.run("ThisWorkbook.Workbook_Open")

    def press(self, macro, tag=""):
        self.run(macro, _Button(tag))


class _Button(VBAObject):
    def __init__(self, tag):
        self.tag = tag

    @member
    def Tag(self):
        return self.tag
