import pytest

from tests.hosts.libreoffice.calc import Calc
from tests.hosts.support import AWKWARD_NAME, require, run
from weibull_xl.hosts.libreoffice import program


@pytest.fixture(scope="session")
def soffice():
    return require(program.find(), "LibreOffice")


@pytest.fixture(scope="module")
def calc(soffice, tmp_path_factory):
    """Calc on a profile that did not exist before our own `install`."""
    profile = tmp_path_factory.mktemp("calc") / AWKWARD_NAME
    assert run("install", "--host", "libreoffice", "--into", profile).exit_code == 0
    with Calc(profile) as running:
        yield running
