"""The options that say how a file is read. Each goes to the field of `Choices` of the same name."""

from functools import partial

from weibull_xl.cli.options import option, together

_file = partial(option, "Reading")

READING = together(
    _file("--sheet", "NAME", "Read this sheet only. May be repeated.", "sheets", multiple=True),
    _file(
        "--column", "NAME", "Fit this column, by heading, letter or number. May be repeated.", "columns", multiple=True
    ),
    _file("--by", "COLUMN", "Make a sample for each value in this column."),
    _file("--decimal", "point|comma", "What marks the decimals in numbers written as text."),
    _file("--separator", "SIGN", "What divides the columns: comma, semicolon, tab, space or none."),
    _file("--encoding", "NAME", "The code page of a text file, such as cp1250."),
    _file("--heading-row", "N", "The row that holds the headings; 0 if there are none.", type=int),
)
