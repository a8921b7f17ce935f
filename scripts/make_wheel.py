"""Wraps a built program in a wheel, which pip installs among its scripts.

Usage: make_wheel.py PROGRAM PLATFORM_TAG FOLDER
"""

import base64
import hashlib
import stat
import sys
import tomllib
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

ROOT = Path(__file__).resolve().parent.parent


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def make_wheel(program: Path, platform: str, folder: Path) -> None:
    package = tomllib.loads((ROOT / "Cargo.toml").read_text("utf-8"))["workspace"]["package"]
    summary = tomllib.loads((ROOT / "server/Cargo.toml").read_text("utf-8"))["package"]["description"]
    name, tag = f"kleene-{package['version']}", f"py3-none-{platform}"
    script, info = f"{name}.data/scripts/{program.name}", f"{name}.dist-info"
    licences = sorted(ROOT.glob("LICENSE-*"))
    metadata = [
        "Metadata-Version: 2.4",
        "Name: kleene",
        f"Version: {package['version']}",
        f"Summary: {summary}",
        f"License-Expression: {package['license']}",
        *(f"License-File: {licence.name}" for licence in licences),
        "Description-Content-Type: text/markdown",
        "",
        (ROOT / "README.md").read_text("utf-8"),
    ]
    files = {
        script: program.read_bytes(),
        **{f"{info}/licenses/{licence.name}": licence.read_bytes() for licence in licences},
        f"{info}/METADATA": "\n".join(metadata).encode(),
        f"{info}/WHEEL": f"Wheel-Version: 1.0\nGenerator: kleene\nRoot-Is-Purelib: false\nTag: {tag}\n".encode(),
    }
    record = "".join(record_line(*file) for file in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    with ZipFile(folder / f"{name}-{tag}.whl", "w") as wheel:
        for path, content in files.items():
            entry = ZipInfo(path)
            entry.external_attr = (stat.S_IFREG | (0o755 if path == script else 0o644)) << 16
            wheel.writestr(entry, content, ZIP_DEFLATED)


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    make_wheel(Path(sys.argv[1]), sys.argv[2], Path(sys.argv[3]))
