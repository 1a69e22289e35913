"""Wheels of installed pure-Python packages, made without a network or a build tool."""

import hashlib
from base64 import urlsafe_b64encode
from collections.abc import Sequence
from importlib.metadata import distribution
from importlib.resources import files
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

_WHEEL = (
    b"Wheel-Version: 1.0\nGenerator: memory-consensus\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
)
# An installer adds these, and they may name the folders of the machine that builds.
_FROM_THE_INSTALLER = ("INSTALLER", "RECORD", "REQUESTED", "direct_url.json", "uv_")


def wheel_name(name: str, version: str) -> str:
    return f"{name}-{version}-py3-none-any.whl"


def write_wheel(name: str, packages: Sequence[str], folder: Path) -> None:
    """Pack the distribution of that name. Its licence goes in with its metadata."""
    installed = distribution(name)
    contents = {}
    for package in packages:
        code = Path(str(files(package)))
        for path in sorted(code.rglob("*")):
            if path.is_file() and "__pycache__" not in path.parts:
                contents[path.relative_to(code.parent).as_posix()] = path.read_bytes()
    for entry in installed.files or ():
        if entry.parts[0].endswith(".dist-info") and not entry.name.startswith(_FROM_THE_INSTALLER):
            contents[entry.as_posix()] = entry.read_binary()
    info = f"{name}-{installed.version}.dist-info"
    contents[f"{info}/WHEEL"] = _WHEEL
    record = [
        f"{file},sha256={_hash_for_record(data)},{len(data)}\n" for file, data in contents.items()
    ]
    contents[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()
    folder.mkdir(parents=True, exist_ok=True)
    with ZipFile(folder / wheel_name(name, installed.version), "w", ZIP_DEFLATED) as wheel:
        for file, data in contents.items():
            wheel.writestr(file, data)


def _hash_for_record(data: bytes) -> str:
    return urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
