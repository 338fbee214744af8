"""Real Windows behind the VBA interpreter: the loader, xlwings' DLL, and COM with values packed as VBA packs them.

By hand, because pywin32 can send neither an error cell nor an array that starts at 1.
"""

import ctypes
import itertools
from ctypes import byref, c_double, c_long, c_uint, c_ushort, c_void_p

from pyopenvba.interpreter._objects import VBAObject, method
from pyopenvba.interpreter._values import EMPTY, VBAArray, VBADate, VBAErrorValue, error

VT_I4, VT_R8, VT_DATE, VT_BSTR, VT_ERROR, VT_BOOL, VT_VARIANT, VT_ARRAY = 3, 5, 7, 8, 10, 11, 12, 0x2000
_CELL_ERROR = 0x800A0000
_INVOKE_SLOT, _AS_METHOD = 6, 1


class _Content(ctypes.Union):
    _fields_ = (("number", c_double), ("whole", c_long), ("address", c_void_p), ("room", c_void_p * 2))


class _Variant(ctypes.Structure):
    _anonymous_ = ("content",)
    _fields_ = (("kind", c_ushort), ("reserved", c_ushort * 3), ("content", _Content))


class _Arguments(ctypes.Structure):
    _fields_ = (("values", c_void_p), ("names", c_void_p), ("count", c_uint), ("named", c_uint))


def _ole():
    ole = ctypes.windll.oleaut32
    ole.SafeArrayCreate.restype = ole.SysAllocString.restype = c_void_p
    return ole


def _longs(values):
    return (c_long * len(values))(*values)


def _places(bounds):
    """In the order of a VBAArray's items, in which the first index runs fastest."""
    ranges = [range(low, high + 1) for low, high in reversed(bounds)]
    return (_longs(place[::-1]) for place in itertools.product(*ranges))


def _packed(value):
    if isinstance(value, VBAArray):
        sizes = [number for low, high in value.bounds for number in (high - low + 1, low)]
        array = _ole().SafeArrayCreate(VT_VARIANT, value.dimensions, _longs(sizes))
        put = _ole().SafeArrayPutElement
        for place, item in zip(_places(value.bounds), value.items, strict=True):
            assert put(c_void_p(array), place, byref(_packed(item))) == 0
        return _Variant(VT_ARRAY | VT_VARIANT, address=array)
    if isinstance(value, VBAErrorValue):
        return _Variant(VT_ERROR, whole=_CELL_ERROR + value.number)
    if isinstance(value, VBADate):
        return _Variant(VT_DATE, number=value.serial)
    if isinstance(value, str):
        return _Variant(VT_BSTR, address=_ole().SysAllocString(value))
    if isinstance(value, bool):
        return _Variant(VT_BOOL, whole=-value)
    return _Variant() if value is EMPTY else _Variant(VT_R8, number=float(value))


def _unpacked(variant):
    if variant.kind == VT_BSTR:
        return ctypes.wstring_at(variant.address) if variant.address else ""
    if variant.kind != VT_ARRAY | VT_VARIANT:
        return {VT_R8: variant.number, VT_I4: float(variant.whole)}[variant.kind]
    ole, array, low, high, bounds, items = _ole(), c_void_p(variant.address), c_long(), c_long(), [], []
    for dimension in range(1, ole.SafeArrayGetDim(array) + 1):
        ole.SafeArrayGetLBound(array, dimension, byref(low))
        ole.SafeArrayGetUBound(array, dimension, byref(high))
        bounds.append((low.value, high.value))
    for place in _places(bounds):
        item = _Variant()
        assert ole.SafeArrayGetElement(array, place, byref(item)) == 0
        items.append(_unpacked(item))
    return VBAArray(bounds, items=items)


class RealWindows(VBAObject):
    def __init__(self):
        import pythoncom

        pythoncom.CoInitialize()
        self.dll = self.address = None

    @method
    def LoadLibrary(self, path):
        try:
            self.dll = ctypes.WinDLL(path)
        except OSError:
            return 0.0
        return 1.0

    @method
    def Start(self, command):
        server = _Variant()
        if self.dll.XLPyDLLActivateAuto(byref(server), command.encode("mbcs"), 1):
            raise error(1000, _unpacked(server))
        self.address = server.address
        return self

    @method
    def CallUDF(self, *arguments):
        methods = ctypes.cast(self.address, ctypes.POINTER(ctypes.POINTER(c_void_p))).contents
        signature = ctypes.WINFUNCTYPE(c_long, c_void_p, c_long, c_void_p, c_long, c_ushort, *[c_void_p] * 4)
        values, result = (_Variant * len(arguments))(*map(_packed, reversed(arguments))), _Variant()
        passed = _Arguments(ctypes.addressof(values), None, len(values), 0)
        member, no_interface = self._server().GetIDsOfNames("CallUDF"), bytes(16)
        status = signature(methods[_INVOKE_SLOT])(
            self.address, member, no_interface, 0, _AS_METHOD, byref(passed), byref(result), None, None
        )
        if status:
            raise error(440, f"COM failed with {status & 0xFFFFFFFF:#x}")
        return _unpacked(result)

    def server_id(self):
        """The process that the DLL has started for us."""
        from win32com.client.dynamic import DumbDispatch

        server = DumbDispatch(self._server())
        server._FlagAsMethod("Eval", "Str")
        return int(server.Str(server.Eval("__import__('os').getpid()")))

    def _server(self):
        import pythoncom

        return pythoncom.ObjectFromAddress(self.address, pythoncom.IID_IDispatch)
