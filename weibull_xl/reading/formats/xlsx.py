"""Survey the sheets of an .xlsx or .xlsm workbook."""

import posixpath
from functools import cache
from zipfile import ZipFile

from weibull_xl.reading.cells.kinds import Uncalculated
from weibull_xl.reading.formats.survey import Survey, elements, parse, xml_parser

WORKBOOK = "xl/workbook.xml"


def survey_xlsx(package: ZipFile, name: str) -> Survey:
    sheet = next(sheet for sheet in elements(package.open(WORKBOOK), "sheet") if sheet["name"] == name)
    scanner = _Scanner()
    parse(scanner.parser, package.open(related_part(package, WORKBOOK, sheet["id"])))
    # XlsxWriter stores 0 for every formula, and asks for a recalculation on opening.
    stale = any(c.get("fullCalcOnLoad") in ("1", "true") for c in elements(package.open(WORKBOOK), "calcPr"))
    if stale and not scanner.has_results:
        scanner.survey.unreadable.update(dict.fromkeys(scanner.zeros, Uncalculated()))
    return scanner.survey


def related_part(package: ZipFile, source: str, identifier: str) -> str:
    folder, name = posixpath.split(source)
    relations = elements(package.open(f"{folder}/_rels/{name}.rels"), "Relationship")
    target = next(relation["Target"] for relation in relations if relation["Id"] == identifier)
    path = posixpath.normpath(posixpath.join(folder, target)).lstrip("/")
    return next(part for part in package.namelist() if part.lower() == path.lower())


@cache
def _column_index(letters: str) -> int:
    index = 0
    for letter in letters.upper():
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1


class _Scanner:
    """Follows the start tags only, and listens to the text just inside error and formula cells."""

    def __init__(self) -> None:
        self.survey = Survey()
        self.zeros: list[tuple[int, int]] = []
        self.has_results = False
        self.row = self.column = -1
        self.type = self.text = ""
        self.watching = False
        self.parser = xml_parser()
        self.parser.StartElementHandler = self.start

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "c":
            if reference := attributes.get("r"):
                letters = reference.rstrip("0123456789")
                self.row, self.column = int(reference[len(letters) :]) - 1, _column_index(letters)
            else:
                self.column += 1
            self.type = attributes.get("t", "n")
            if self.type == "e":
                self.watch()
        elif tag in ("v", "is"):
            self.survey.reach(self.row, self.column)
            if self.watching:
                self.parser.CharacterDataHandler = self.listen
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1
        elif tag == "f" and self.type:
            self.watch()
        elif tag == "extLst":
            self.type = ""  # data validations and sparklines have <f> elements of their own

    def watch(self) -> None:
        self.survey.reach(self.row, self.column)
        self.watching, self.text = True, ""
        self.parser.EndElementHandler = self.end

    def listen(self, text: str) -> None:
        self.text += text

    def end(self, tag: str) -> None:
        if tag.rpartition(":")[2] != "c":
            return
        cell, text = (self.row, self.column), self.text.strip()
        if self.type == "e":
            self.survey.unreadable[cell] = text if text.startswith("#") and text[-1] in "!?" else "#N/A"
        elif not text and (self.type != "str" or self.parser.CharacterDataHandler is None):
            self.survey.unreadable[cell] = Uncalculated()
        elif text == "0":
            self.zeros.append(cell)
        else:
            self.has_results = True
        self.watching = False
        self.parser.EndElementHandler = self.parser.CharacterDataHandler = None
