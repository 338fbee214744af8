"""Render the pictures in docs/images. Needs LibreOffice, pdftoppm and ImageMagick.

python tools/make_pictures.py
"""

import io
import re
import subprocess
import tempfile
import zipfile
from pathlib import Path

import numpy as np
import openpyxl

from weibull_xl import LifeData, datasets
from weibull_xl.reading.files import NamedSample, read_file
from weibull_xl.workbooks.options import Options
from weibull_xl.workbooks.report import report_bytes
from weibull_xl.workbooks.summary import SummaryRow, summary_bytes
from weibull_xl.workbooks.templates import decisions, my_data
from weibull_xl.workbooks.topics import analyse

ROOT = Path(__file__).resolve().parents[1]
WIDTH = 1100


def oil_spill_report() -> bytes:
    samples = read_file(ROOT / "examples" / "oil_spills.csv", shown_as="oil_spills.csv").samples
    return report_bytes([analyse(each, Options()) for each in samples if each.data])


def springs_report() -> bytes:
    springs = datasets.load("springs")
    return report_bytes(
        [analyse(NamedSample("Springs", springs.citation, LifeData.complete(springs.values)), Options())]
    )


def made_up_summary() -> bytes:
    random, options = np.random.default_rng(7), Options(parameters=2)
    rows = []
    for letter, shape, scale in zip("ABCDEF", (1.1, 2.4, 3, 0.8, 2, 3.5), (9, 12, 15, 7, 20, 16), strict=True):
        data = LifeData.complete((100 * scale * random.weibull(shape, 25)).round())
        rows.append(
            SummaryRow.of(
                analyse(NamedSample(f"Made-up supplier {letter}", "made up", data), options), f"{letter}.xlsx"
            )
        )
    return summary_bytes(rows, options)


def row_of(content: bytes, text: str) -> int:
    sheet = openpyxl.load_workbook(io.BytesIO(content)).worksheets[0]
    return next(number for number, row in enumerate(sheet.values, 1) if text in row)


def printing(content: bytes, area: str) -> bytes:
    """The workbook with that print area on its first sheet, and no footers."""
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(result, "w") as new:
        for name in old.namelist():
            xml = re.sub(r'(Print_Area" localSheetId="0">[^!]*!)[^<]*', rf"\g<1>{area}", old.read(name).decode())
            new.writestr(name, re.sub(r"<headerFooter>.*</headerFooter>", "", xml))
    return result.getvalue()


def render(name: str, content: bytes, scratch: Path, pages: int = 1) -> None:
    def run(*command: str | Path) -> None:
        subprocess.run(command, cwd=scratch, check=True, timeout=120, capture_output=True)

    (scratch / f"{name}.xlsx").write_bytes(content)
    profile = f"-env:UserInstallation={(scratch / 'profile').as_uri()}"
    run("soffice", profile, "--headless", "--convert-to", "pdf", f"{name}.xlsx")
    run("pdftoppm", "-r", "250", "-l", str(pages), "-png", f"{name}.pdf", name)
    cropped = ["-trim", "+repage", "-resize", str(WIDTH), "-bordercolor", "white", "-border", "12", "-append"]
    small = ["-strip", "+dither", "-colors", "128"]
    run("convert", *sorted(scratch.glob(f"{name}-*.png")), *cropped, *small, ROOT / "docs" / "images" / f"{name}.png")


def main() -> None:
    (ROOT / "docs" / "images").mkdir(exist_ok=True)
    report, springs, choices = oil_spill_report(), springs_report(), decisions.build().to_bytes()
    pasted = my_data.build([[value] for value in datasets.load("springs").values]).to_bytes()
    profile = row_of(springs, "Why this threshold?"), row_of(springs, "Would another distribution fit better?") - 1
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        render("report", printing(report, f"$B$1:$M${row_of(report, 'Calculator') - 1}"), scratch)
        render("profile", printing(springs, "$B${}:$M${}".format(*profile)), scratch)
        render("my_data", printing(pasted, f"$A$1:$P${row_of(pasted, 'Calculator') - 1}"), scratch)
        render("decisions", printing(choices, "$A$1:$P$29"), scratch)
        render("summary", printing(made_up_summary(), "$A$1:$M$10"), scratch, pages=2)


if __name__ == "__main__":
    main()
