"""The options that `fit`, `report` and `batch` share."""

from pathlib import Path
from typing import Annotated

import typer

from weibull_xl.reading import read_number
from weibull_xl.reading.files.choices import ChoiceKeywords
from weibull_xl.stats import checks
from weibull_xl.stats.errors import ArgumentError, DataError
from weibull_xl.stats.weibull.estimators import METHODS


def _analysis(help: str, metavar: str) -> object:
    return typer.Option(help=help, metavar=metavar, rich_help_panel="Analysis")


def _reading(help: str, metavar: str) -> object:
    return typer.Option(help=help, metavar=metavar, rich_help_panel="Reading", show_default=False)


File = Annotated[
    Path,
    typer.Argument(
        metavar="FILE", readable=False, help="CSV, text, .xlsx, .xlsm, .xls, .xlsb or .ods; - for standard input."
    ),
]
Force = Annotated[bool, typer.Option("--force", help="Replace output that already exists. Never replaces an input.")]

Parameters = Annotated[int, _analysis("3 to estimate a threshold, or 2 for a threshold of zero.", "2|3")]
Method = Annotated[str, _analysis(f"The estimator: {', '.join(METHODS)}.", "NAME")]
Confidence = Annotated[str, _analysis("The confidence of the bounds, as 90% or 0.9.", "LEVEL")]

Sheet = Annotated[list[str] | None, _reading("Read this sheet only. May be repeated.", "NAME")]
Column = Annotated[
    list[str] | None, _reading("Fit this column, by heading, letter or number. May be repeated.", "NAME")
]
By = Annotated[str | None, _reading("Make a sample for each value in this column.", "COLUMN")]
Decimal = Annotated[str | None, _reading("What marks the decimals in numbers written as text.", "point|comma")]
Separator = Annotated[str | None, _reading("What divides the columns: comma, semicolon, tab, space or none.", "SIGN")]
Encoding = Annotated[str | None, _reading("The code page of a text file, such as cp1250.", "NAME")]
HeadingRow = Annotated[int | None, _reading("The row that holds the headings; 0 if there are none.", "N")]


def confidence_level(text: str) -> float:
    try:
        return checks.fraction(read_number(text), "--confidence")
    except DataError as error:
        raise ArgumentError(f"--confidence {error}") from None


def reading(
    sheet: Sheet, column: Column, by: By, decimal: Decimal, separator: Separator, encoding: Encoding, row: HeadingRow
) -> ChoiceKeywords:
    return ChoiceKeywords(
        sheets=sheet or (),
        columns=column or (),
        by=by,
        decimal=decimal,
        separator=separator,
        encoding=encoding,
        heading_row=row,
    )
