"""The finishing step: add the calculated values that openpyxl leaves out, and pack the same bytes every time."""

import io
import re
from typing import Any
from xml.sax.saxutils import escape, unescape
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.writer.excel import ExcelWriter

from weibull_xl.workbooks.drawing.terms import Error

# Excel recalculates a workbook from an older engine on opening, which would wipe the values where the add-in is absent.
_CURRENT_ENGINE = 191029

_SHEET = re.compile(r"xl/worksheets/sheet(\d+)\.xml")
_CELL = re.compile(r'<c r="(\w+)"( s="\d+")?(?: t="n")?>(<f[ >].*?</f>)?<v(?: ?/>|>0?</v>)</c>', re.DOTALL)
_SERIES = re.compile(r"<(num|str)Ref><f>([^<]*)</f>")
_FONT = re.compile(r"<font>(.*?)</font>")
_FONT_ORDER = "b i strike condense extend outline shadow u vertAlign sz color name family charset scheme".split()  # noqa: SIM905
_DATES = re.compile(r"<dcterms:(created|modified)\b.*?</dcterms:\1>")


def packed(workbook: Workbook, calculated: list[dict[str, Any]], series: dict[str, list[Any]]) -> bytes:
    workbook.calculation.fullCalcOnLoad, workbook.calculation.calcId = False, _CURRENT_ENGINE
    draft, result = io.BytesIO(), io.BytesIO()
    ExcelWriter(workbook, ZipFile(draft, "w")).save()
    with ZipFile(draft) as parts, ZipFile(result, "w") as package:
        for name in sorted(parts.namelist()):
            xml = parts.read(name).decode()
            if sheet := _SHEET.fullmatch(name):
                xml = _with_values(xml, calculated[int(sheet[1]) - 1])
            elif name.startswith("xl/charts/"):
                xml = _SERIES.sub(lambda found: found[0] + _cache(found[1], series[unescape(found[2])]), xml)
            elif name == "xl/styles.xml":
                xml = _FONT.sub(_in_schema_order, xml)
            elif name == "docProps/core.xml":
                xml = _DATES.sub("", xml)
            entry = ZipInfo(name)
            entry.create_system = 0
            package.writestr(entry, xml, ZIP_DEFLATED)
    return result.getvalue()


def _in_schema_order(font: re.Match[str]) -> str:
    """openpyxl writes a font's elements in an order that Microsoft's schema does not allow."""
    elements = {element[1]: element[0] for element in re.finditer(r"<(\w+)[^>]*/>", font[1])}
    return f"<font>{''.join(elements[name] for name in sorted(elements, key=_FONT_ORDER.index))}</font>"


def _with_values(xml: str, calculated: dict[str, Any]) -> str:
    def filled(cell: re.Match[str]) -> str:
        if cell[1] not in calculated:
            return cell[0]
        kind, value = _typed(calculated[cell[1]])
        spaces = "" if value == value.strip() else ' xml:space="preserve"'
        return f'<c r="{cell[1]}"{cell[2] or ""} t="{kind}">{cell[3] or ""}<v{spaces}>{value}</v></c>'

    return _CELL.sub(filled, xml) if calculated else xml


def _typed(value: Any) -> tuple[str, str]:
    if isinstance(value, Error):
        return "e", value.code
    if isinstance(value, bool):
        return "b", str(int(value))
    return ("str", escape(value)) if isinstance(value, str) else ("n", str(value))


def _cache(kind: str, values: list[Any]) -> str:
    points = "".join(f'<pt idx="{at}"><v>{_typed(value)[1]}</v></pt>' for at, value in enumerate(values) if value != "")
    code = "<formatCode>General</formatCode>" if kind == "num" else ""
    return f'<{kind}Cache>{code}<ptCount val="{len(values)}"/>{points}</{kind}Cache>'
