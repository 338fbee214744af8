"""Carries a formula's arguments from Calc to the worker, and its result back; and repairs calls that Excel saved.

`weibull-xl install` copies this file into the LibreOffice profile. It runs in LibreOffice's own Python,
which may be as old as 3.8 and has none of our packages.
"""

from __future__ import annotations

import contextlib
import json
import os
import re
import struct
import subprocess
import threading
from typing import Any

WORKER_COMMAND: list[str] = []  # filled in by install

# Larger ranges are cut after their last filled cell. Smaller ones keep their shape, and so do the results.
ROWS_READ_WHOLE = 10_000
COLUMNS_READ_WHOLE = 256

_FORMULA = 16  # com.sun.star.sheet.CellFlags
_ANY_CONTENT = 1 | 2 | 4 | _FORMULA  # with VALUE, DATETIME and STRING
# Excel saves a call to an add-in as [1]!NAME(, through a link. Texts are matched first, so that they are kept.
_LINK_BEFORE_CALL = re.compile(r"""("[^"]*")|(?:\[\d+\]!|_xludf\.)(?=WEIBULL\w*\()""", re.IGNORECASE)
_ERROR_CODES = {"#NUM!": 503, "#VALUE!": 519, "#N/A": 32767}
_ERROR_NAMES = {521: "#NULL!", 524: "#REF!", 525: "#NAME?", 532: "#DIV/0!"}
_ERROR_NAMES.update({code: name for name, code in _ERROR_CODES.items()})
_FORMAT_LITERALS = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|General', re.IGNORECASE)
_DATE_CODES = re.compile(r"[DYQ]|MMM|WW|NN", re.IGNORECASE)

_worker: subprocess.Popen[bytes] | None = None
_lock = threading.Lock()


def evaluate(name: str, returns_table: bool, given: tuple[Any, ...]) -> Any:
    """`given` has None for an argument that was left off, and a tuple of one item for any other."""
    try:
        result = _ask({"formula": name, "arguments": _arguments(given)})
    except (OSError, ValueError) as error:
        reason = f"weibull_xl cannot reach its Python ({error}); run weibull-xl doctor"
        result = [["#VALUE!", reason]] if returns_table else "#VALUE!"
    if isinstance(result, list):
        return tuple(tuple(map(_for_calc, row)) for row in result)
    return _for_calc(result)


def _arguments(given: tuple[Any, ...]) -> list[dict[str, Any]]:
    values = [item[0] for item in given if item is not None]
    return [_read_range(value) if hasattr(value, "getCellRange") else {"value": value} for value in values]


def _read_range(vba_range: Any) -> dict[str, Any]:
    cells = _without_empty_end(vba_range.getCellRange())
    rows = [list(row) for row in cells.getDataArray()]
    for r, row in enumerate(rows):
        if None in row:
            for c in [c for c, value in enumerate(row) if value is None]:
                code = cells.getCellByPosition(c, r).getError()
                row[c] = _ERROR_NAMES.get(code, f"Err:{code}")
    return {"rows": rows, "formats": _telling_formats(vba_range, cells)}


def _without_empty_end(cells: Any) -> Any:
    whole = cells.getRangeAddress()
    last_row, last_column = whole.EndRow - whole.StartRow, whole.EndColumn - whole.StartColumn
    if last_row < ROWS_READ_WHOLE and last_column < COLUMNS_READ_WHOLE:
        return cells
    filled = cells.queryContentCells(_ANY_CONTENT).getRangeAddresses()
    if last_row >= ROWS_READ_WHOLE:
        last_row = max((block.EndRow - whole.StartRow for block in filled), default=0)
    if last_column >= COLUMNS_READ_WHOLE:
        last_column = max((block.EndColumn - whole.StartColumn for block in filled), default=0)
    return cells.getCellRangeByPosition(0, 0, last_column, last_row)


def _telling_formats(vba_range: Any, cells: Any) -> list[list[Any]]:
    """[kind, top, left, bottom, right] for each block of dates or truth values: to Calc, both are formats."""
    origin = cells.getRangeAddress()
    groups = cells.getUniqueCellFormatRanges()
    found = []
    for group in map(groups.getByIndex, range(groups.getCount())):
        if group.NumberFormat == 0:
            continue
        top, left = origin.StartRow, origin.StartColumn
        blocks = [
            [block.StartRow - top, block.StartColumn - left, block.EndRow - top, block.EndColumn - left]
            for block in group.getRangeAddresses()
        ]
        code = _FORMAT_LITERALS.sub("", vba_range.Cells(blocks[0][0] + 1, blocks[0][1] + 1).getNumberFormat())
        kind = "truth" if code == "BOOLEAN" else "date" if _DATE_CODES.search(code) else None
        if kind:
            found += [[kind, *block] for block in blocks]
    return found


def _for_calc(value: Any) -> Any:
    if not isinstance(value, str):
        return float(value)
    code = _ERROR_CODES.get(value.partition(" ")[0])
    # Calc holds an error as a NaN with the error's number in its low bits.
    return value if code is None else struct.unpack("<d", struct.pack("<Q", 0x7FF8 << 48 | code))[0]


def _ask(request: dict[str, Any]) -> Any:
    line = json.dumps(request).encode("ascii") + b"\n"
    with _lock:
        try:
            return _exchange(line)
        except (OSError, ValueError):
            return _exchange(line)  # with a new worker


def _exchange(line: bytes) -> Any:
    global _worker
    if _worker is None:
        _worker = _start_worker()
    assert _worker.stdin and _worker.stdout
    try:
        _worker.stdin.write(line)
        _worker.stdin.flush()
        answer = _worker.stdout.readline()
        if not answer:
            raise OSError("it stopped")
        return json.loads(answer)
    except (OSError, ValueError):
        dead, _worker = _worker, None
        with contextlib.suppress(OSError), dead:
            dead.kill()
        raise


def _start_worker() -> subprocess.Popen[bytes]:
    # As bytes, because LibreOffice's Python may take file names for ASCII.
    command = [part if os.name == "nt" else part.encode("utf-8", "surrogateescape") for part in WORKER_COMMAND]
    return subprocess.Popen(
        command,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def repair(document: Any) -> str:
    if not document.supportsService("com.sun.star.sheet.SpreadsheetDocument"):
        return "Open a workbook first."
    locked = [sheet.Name for sheet in document.Sheets if sheet.isProtected()]
    blocks = [
        block for sheet in document.Sheets if not sheet.isProtected() for block in sheet.queryContentCells(_FORMULA)
    ]
    calculates = document.isAutomaticCalculationEnabled()
    document.enableAutomaticCalculation(False)  # or each repair would recalculate all that follows from it
    try:
        repaired = sum(map(_repair_block, blocks))
    finally:
        document.enableAutomaticCalculation(calculates)
    if repaired:
        document.calculateAll()
    return f"WEIBULL formulas repaired: {repaired}." + f"\nProtected sheets left alone: {len(locked)}." * bool(locked)


def _repair_block(block: Any) -> int:
    repaired = 0
    for r, row in enumerate(block.getFormulaArray()):
        for c, formula in enumerate(row):
            bare = _LINK_BEFORE_CALL.sub(r"\1", formula)
            if bare == formula:
                continue
            cell = block.getCellByPosition(c, r)
            if cell.getFormula() != formula:  # a later cell of an array formula that is already repaired
                continue
            if formula.startswith("{"):
                whole = cell.Spreadsheet.createCursorByRange(cell)
                whole.collapseToCurrentArray()
                whole.setArrayFormula(bare[1:-1])
            else:
                cell.setFormula(bare)
            repaired += 1
    return repaired


# Nothing here belongs in LibreOffice's list of macros to run.
g_exportedScripts = ()
