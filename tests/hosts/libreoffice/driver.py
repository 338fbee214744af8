"""Drives Calc for the tests. Runs in a Python that has `uno`; each line in is a call, each line out its result."""

import json
import math
import sys
import time

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException

NOT_AVAILABLE = 32767


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    for _ in range(1200):
        try:
            return resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ServiceManager")
        except NoConnectException:
            time.sleep(0.05)
    sys.exit("LibreOffice did not start")


class Driver:
    def __init__(self, services):
        self.services = services
        self.desktop = services.createInstance("com.sun.star.frame.Desktop")
        self.document = None

    def open(self, url, hidden=True):
        if self.document:
            self.document.close(True)
        self.document = self.desktop.loadComponentFromURL(
            url, "_blank", 0, (PropertyValue(Name="Hidden", Value=hidden),)
        )

    def save(self, url, kind):
        self.document.storeToURL(url, (PropertyValue(Name="FilterName", Value=kind),))

    def recalculate(self):
        self.document.calculateAll()

    def run_macro(self, name):
        provider = self.document.getScriptProvider()
        address = f"vnd.sun.star.script:Standard.WeibullXL.{name}?language=Basic&location=application"
        provider.getScript(address).invoke((), (), ())

    def cells(self, sheet, address):
        return self.document.Sheets.getByName(sheet).getCellRangeByName(address)

    def write(self, sheet, address, rows):
        self.cells(sheet, address).setDataArray(tuple(map(tuple, rows)))

    def read(self, sheet, address):
        cells = self.cells(sheet, address)
        rows = cells.getDataArray()
        if not any(None in row for row in rows):
            return rows
        # In one call: the unused ends of array formulas hold thousands of errors.
        access = self.services.createInstance("com.sun.star.sheet.FunctionAccess")
        is_na = access.callFunction("ISNA", (cells,))

        def error(r, c):
            return {"error": NOT_AVAILABLE if is_na[r][c] else cells.getCellByPosition(c, r).getError()}

        return [[error(r, c) if v is None else v for c, v in enumerate(row)] for r, row in enumerate(rows)]

    def charts(self, sheet):
        """For each chart on the sheet, the numbers on each axis of each series."""
        return [
            [
                [number for number in sequence.Values.getNumericalData() if not math.isnan(number)]
                for system in chart.EmbeddedObject.FirstDiagram.CoordinateSystems
                for kind in system.ChartTypes
                for series in kind.DataSeries
                for sequence in series.DataSequences
            ]
            for chart in self.document.Sheets.getByName(sheet).Charts
        ]

    def quit(self):
        if self.document:
            self.document.close(True)
        self.desktop.terminate()


if __name__ == "__main__":
    driver = Driver(connect(sys.argv[1]))
    for line in sys.stdin:
        name, *arguments = json.loads(line)
        print(json.dumps(getattr(driver, name)(*arguments)), flush=True)
