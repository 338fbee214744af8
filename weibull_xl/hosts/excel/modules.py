"""The add-in's VBA modules: those generated from the formulas, the fixed ones, and our part of xlwings' own."""

import re
import struct
from itertools import groupby
from pathlib import Path

from weibull_xl.formulas import FORMULAS
from weibull_xl.formulas.declaration import Formula
from weibull_xl.hosts import basic
from weibull_xl.hosts.host import HostError
from weibull_xl.hosts.interpreter import FLAGS

SERVER = "weibull_xl.hosts.excel.server"
# Without cmd.exe in between, a Python that fails is reported at once. xlwings' DLL fills in $(CLSID).
_SERVER_ARGUMENTS = f"{' '.join(FLAGS)} -m {SERVER} $(CLSID)"
LONGEST_HELP = 255
# Even if every character needs ChrW, a line stays under VBA's 1,023 characters.
_CHARACTERS_PER_LINE = 60
_KEPT_FROM_XLWINGS = ("XLPyLoadDLL", "XLPy", "ParentFolder")


def our_modules() -> dict[str, str]:
    fixed = {path.stem: path.read_text("ascii") for path in sorted(Path(__file__).with_name("vba").glob("*.bas"))}
    return {
        **fixed,
        "WeibullFormulas": "Option Explicit\n\n" + basic.wrappers(FORMULAS.values()),
        "WeibullHelp": _help_module(),
    }


def xlwings_module(stock: str, interpreter: str) -> str:
    """xlwings' module, cut down to what starts Python, and tied to one interpreter.

    The stock GetConfig lets a workbook choose the interpreter, the stock XLPyCommand puts the workbook's folder
    on the module path, and RunPython could be called from any workbook's cell.
    """
    stock = stock.replace("\r\n", "\n")
    header = stock[: _procedure(stock, "RunPython").start()]
    header = _replaced(header, r"^( *)Declare ", r"\1Private Declare ")
    header = _replaced(header, r"^#Const App\b.*", "Option Private Module")
    header = _replaced(header, r'(Const PROJECT_NAME As String = )"\w+"', r'\1"weibull_xl"')
    kept = "\n".join(_procedure(stock, name).group() for name in _KEPT_FROM_XLWINGS)
    for name in ("GetConfig", "XLPyCommand"):
        _procedure(stock, name)
    for expected in ('GetConfig("INTERPRETER_WIN"', "XLPyDLLActivateAuto(XLPy, XLPyCommand, 1)"):
        if expected not in kept:
            raise _changed(expected)
    return f"""{header}{kept}
Private Function GetConfig(configKey As String, Optional fallback As String = "") As Variant
    Dim fixedPath As String
{_assignment("fixedPath", interpreter)}
    If configKey = "INTERPRETER_WIN" Then GetConfig = fixedPath Else GetConfig = fallback
End Function

Private Function XLPyCommand() As String
    XLPyCommand = Chr$(34) & GetConfig("INTERPRETER_WIN") & Chr$(34) & " {_SERVER_ARGUMENTS} " & ServerRestarts
End Function
"""


def _procedure(source: str, name: str) -> re.Match[str]:
    pattern = rf"^(?:Public |Private )?(Function|Sub) {name}\(.*?^End \1\n"
    found = re.search(pattern, source, re.MULTILINE | re.DOTALL)
    if found is None:
        raise _changed(name)
    return found


def _replaced(source: str, pattern: str, replacement: str) -> str:
    result, count = re.subn(pattern, replacement, source, flags=re.MULTILINE)
    if not count:
        raise _changed(pattern)
    return result


def _changed(missing: str) -> HostError:
    return HostError(
        f"this version of xlwings cannot be built into the add-in, because its VBA has no {missing}; "
        "run the installer again to get a version that can"
    )


def _help_module() -> str:
    names = "".join(f'    known.Add "{name}"\n' for name in FORMULAS)
    calls = "".join(f"    Describe_{name}\n" for name in FORMULAS)
    return f"""Option Explicit
Option Private Module

Public Function FormulaNames() As Collection
    Dim known As Collection
    Set known = New Collection
{names}    Set FormulaNames = known
End Function

Public Function RegisterHelp() As Boolean
    On Error GoTo failed
{calls}    RegisterHelp = True
failed:
End Function

Private Sub Describe(ByVal formulaName As String, ByVal summary As String, hints() As String)
    Application.MacroOptions Macro:="'" & ThisWorkbook.Name & "'!" & formulaName, Description:=summary, _
        Category:="Weibull", ArgumentDescriptions:=hints
End Sub
{"".join(map(_registration, FORMULAS.values()))}"""


def _registration(formula: Formula) -> str:
    """A procedure for each formula, because VBA refuses one that compiles to over 64 KB."""
    lines = [
        f"\nPrivate Sub Describe_{formula.name}()",
        "    Dim summary As String, hints() As String",
        _assignment("summary", formula.help[:LONGEST_HELP]),
        f"    ReDim hints(1 To {len(formula.arguments)})",
        *(_assignment(f"hints({i})", a.help[:LONGEST_HELP]) for i, a in enumerate(formula.arguments, 1)),
        f'    Describe "{formula.name}", summary, hints',
        "End Sub",
    ]
    return "\n".join(lines) + "\n"


def _assignment(variable: str, text: str) -> str:
    first, *rest = [text[i : i + _CHARACTERS_PER_LINE] for i in range(0, len(text), _CHARACTERS_PER_LINE)] or [""]
    lines = [f"{variable} = {_literal(first)}", *(f"{variable} = {variable} & {_literal(part)}" for part in rest)]
    return "\n".join(f"    {line}" for line in lines)


def _literal(text: str) -> str:
    """An expression in plain ASCII, which reads the same under every Windows code page."""
    parts = []
    for is_plain, characters in groupby(text, lambda character: " " <= character <= "~"):
        run = "".join(characters)
        if is_plain:
            parts.append('"' + run.replace('"', '""') + '"')
        else:
            parts += [f"ChrW({unit})" for (unit,) in struct.iter_unpack("<H", run.encode("utf-16-le", "surrogatepass"))]
    return " & ".join(parts) or '""'
