import pytest

from weibull_xl.reading.columns.choices import Choices
from weibull_xl.reading.files import read_file


@pytest.fixture
def read(tmp_path):
    """The samples of a file with this content."""

    def read(content, name="data.csv", **choices):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_file(path, Choices(**choices)).samples

    return read


@pytest.fixture
def times(read):
    """Each sample's times, negative for a suspension; or the reason why it has none."""

    def times(content, name="data.csv", **choices):
        return {
            sample.name: sample.reason
            or [t if t == end else -t for t, end in zip(sample.data.lower.tolist(), sample.data.upper, strict=True)]
            for sample in read(content, name, **choices)
        }

    return times
