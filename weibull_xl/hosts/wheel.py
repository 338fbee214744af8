"""Packs this installation back into the wheel that xlwings Lite installs, with no build tool and no download."""

import base64
import hashlib
import io
from importlib import metadata
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import weibull_xl
from weibull_xl.hosts.host import HostError

_PACKAGE = Path(weibull_xl.__file__).parent
_STEM = f"weibull_xl-{weibull_xl.__version__}"
_INFO = f"{_STEM}.dist-info"
FILE_NAME = f"{_STEM}-py3-none-any.whl"


def build() -> bytes:
    files = {**_description(), **_package()}
    record = [f"{name},sha256={_digest(content)},{len(content)}\n" for name, content in files.items()]
    files[f"{_INFO}/RECORD"] = "".join([*record, f"{_INFO}/RECORD,,\n"]).encode()
    result = io.BytesIO()
    with ZipFile(result, "w") as wheel:
        for name, content in files.items():
            wheel.writestr(ZipInfo(name), content, ZIP_DEFLATED)
    return result.getvalue()


def _package() -> dict[str, bytes]:
    paths = [path for path in sorted(_PACKAGE.rglob("*")) if path.is_file() and "__pycache__" not in path.parts]
    return {path.relative_to(_PACKAGE.parent).as_posix(): path.read_bytes() for path in paths}


def _description() -> dict[str, bytes]:
    installed = next(iter(metadata.distributions(name="weibull_xl")), None)
    # An editable installation keeps the description from the day that it was made.
    if (
        not installed
        or installed.version != weibull_xl.__version__
        or "xlwings_lite" not in installed.entry_points.groups
    ):
        raise HostError("this installation's description of itself is missing or out of date; run the installer again")
    names = ("METADATA", "WHEEL", "entry_points.txt", "licenses/LICENSE")
    return {f"{_INFO}/{name}": (installed.read_text(name) or "").encode() for name in names}


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
