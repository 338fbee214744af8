"""Asked by the installers, through the exit status, whether the Python that runs this will do.

check_python.py base     to make the private environment from
check_python.py private  to go on with; if not, the private environment is made anew
"""

import csv
import sys
import sysconfig
from importlib import import_module, metadata
from pathlib import Path

PRIVATE = "weibull_xl_env"


def is_suitable() -> bool:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is what an older Python would start
        return False
    # SciPy needs 64 bits, xlwings has no DLLs for ARM64, and pywin32 none for a free-threaded Python.
    # Excel cannot see the files that the Microsoft Store's Python writes.
    return sys.platform != "win32" or (
        sysconfig.get_platform() == "win-amd64"
        and not sysconfig.get_config_var("Py_GIL_DISABLED")
        and "pythonsoftwarefoundation.python." not in sys.base_prefix.lower()
    )


def is_whole() -> bool:
    """pip takes a package for installed even if its files are gone, as after antivirus software or a broken-off run."""
    for package in metadata.distributions():
        names = [row[0] for row in csv.reader((package.read_text("RECORD") or "").splitlines()) if row]
        if not all(name.endswith(".pyc") or Path(str(package.locate_file(name))).exists() for name in names):
            return False
    return sys.platform != "win32" or any(Path(sys.prefix).glob("xlwings64-*.dll"))


def loads() -> bool:
    # Not xlwings, nor an earlier weibull_xl that imports it: its exit hook can end the user's Excel.
    try:
        for module in ("pip", "numpy", "scipy.special"):
            import_module(module)
    except ImportError:
        return False
    return True


def will_do(purpose: str) -> bool:
    if purpose == "base":
        return is_suitable() and Path(sys.prefix).name != PRIVATE
    return is_suitable() and is_whole() and loads()


if __name__ == "__main__":
    sys.exit(not will_do(sys.argv[1]))
