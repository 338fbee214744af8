"""Builds weibull_xl.xlam from the add-in that ships with xlwings, and reads back what one was built for."""

import hashlib
import io
import json
import tempfile
import zipfile
from dataclasses import asdict, dataclass
from importlib import metadata
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from pyopenvba import ExcelFile

from weibull_xl.hosts.excel import modules
from weibull_xl.hosts.excel.ribbon import ribbon_xml
from weibull_xl.hosts.host import HostError

FILE_NAME = "weibull_xl.xlam"
_RIBBON = "customUI/customUI.xml"
_PROPERTIES = "docProps/core.xml"
_DUBLIN_CORE = "http://purl.org/dc/elements/1.1/"
# Where xlwings' file departs from Microsoft's schemas.
_CORRECTIONS = {
    # The ribbon is in the 2006 namespace, but is announced as the newer kind.
    "_rels/.rels": (b"office/2007/relationships/ui/", b"office/2006/relationships/ui/"),
    "xl/workbook.xml": (b'defaultImageDpi="32767"', b'defaultImageDpi="220"'),
}


@dataclass(frozen=True)
class Stamp:
    """Kept in the add-in's document properties."""

    interpreter: str
    xlwings: str
    contents: str

    @classmethod
    def now(cls, interpreter: str) -> "Stamp":
        contents = json.dumps([modules.our_modules(), ribbon_xml()])
        return cls(interpreter, metadata.version("xlwings"), hashlib.sha256(contents.encode()).hexdigest()[:16])


def build(interpreter: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        with_vba = Path(folder, FILE_NAME)
        with ExcelFile(_stock_addin()) as book:
            _write_modules(book, interpreter)
            book.save(with_vba)
        return _with_parts(with_vba, {_RIBBON: ribbon_xml(), _PROPERTIES: _properties(Stamp.now(interpreter))})


def read_stamp(path: Path) -> Stamp | None:
    """None for a file that is damaged or is not ours."""
    try:
        with zipfile.ZipFile(path) as package:
            properties = ElementTree.fromstring(package.read(_PROPERTIES))
        return Stamp(**json.loads(properties.findtext(f"{{{_DUBLIN_CORE}}}identifier", "")))
    except (OSError, KeyError, TypeError, ValueError, zipfile.BadZipFile, ElementTree.ParseError):
        return None


def _stock_addin() -> Path:
    path = Path(str(metadata.distribution("xlwings").locate_file("xlwings/quickstart_addin_ribbon.xlam")))
    if not path.is_file():
        raise HostError(f"a file of xlwings is missing, perhaps removed by antivirus software: {path}")
    return path


def _write_modules(book: ExcelFile, interpreter: str) -> None:
    project = book.vba_project()
    project.delete_module("RibbonMyAddin")
    sources = {"xlwings": modules.xlwings_module(book.get_module("xlwings"), interpreter), **modules.our_modules()}
    for name, source in sources.items():
        if name in book.module_names():
            book.set_module(name, source.replace("\n", "\r\n"))
        else:
            project.add_module(name, source.replace("\n", "\r\n"))


def _properties(stamp: Stamp) -> str:
    return (
        '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
        '<cp:coreProperties xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties" '
        f'xmlns:dc="{_DUBLIN_CORE}"><dc:title>weibull_xl</dc:title>'
        "<dc:description>Weibull analysis inside the spreadsheet</dc:description>"
        f"<dc:identifier>{escape(json.dumps(asdict(stamp)))}</dc:identifier></cp:coreProperties>"
    )


def _with_parts(path: Path, parts: dict[str, str]) -> bytes:
    result = io.BytesIO()
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(result, "w") as target:
        if missing := parts.keys() - set(source.namelist()):
            raise HostError(f"this version of xlwings cannot be built into the add-in: it has no {min(missing)}")
        for entry in source.infolist():
            content = source.read(entry)
            if entry.filename in _CORRECTIONS:
                content = content.replace(*_CORRECTIONS[entry.filename])
            target.writestr(entry, parts.get(entry.filename) or content)
    return result.getvalue()
