"""Files to grids of cells, and grids to named samples."""

from weibull_xl.reading.files.choices import ChoiceKeywords, Choices
from weibull_xl.reading.files.reader import STANDARD_INPUT, SUFFIXES, Contents, name_of, read_file, stem_of
from weibull_xl.reading.files.samples import NamedSample

__all__ = [
    "STANDARD_INPUT",
    "SUFFIXES",
    "ChoiceKeywords",
    "Choices",
    "Contents",
    "NamedSample",
    "name_of",
    "read_file",
    "stem_of",
]
