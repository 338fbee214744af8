import faulthandler
import sys

import pytest


@pytest.fixture(scope="session", autouse=True)
def on_windows():
    if sys.platform != "win32":
        pytest.skip("needs Windows")
    faulthandler.disable()  # it reports COM's handled exceptions as fatal
