"""The build backend: maturin's, with the `stemleaf` command added to the wheel.

maturin packs either a module or a program. An entry point could run the command from the module,
but starting Python takes several times as long as most commands do.
"""

import base64
import hashlib
import json
import shutil
import stat
import subprocess
import sys
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import maturin

build_sdist = maturin.build_sdist
get_requires_for_build_sdist = maturin.get_requires_for_build_sdist
prepare_metadata_for_build_wheel = maturin.prepare_metadata_for_build_wheel
prepare_metadata_for_build_editable = maturin.prepare_metadata_for_build_editable

if not shutil.which("cargo"):
    sys.exit("building stemleaf needs Rust's cargo; see https://rustup.rs")


def build_wheel(wheel_directory: str, *args: Any, **kwargs: Any) -> str:
    name: str = maturin.build_wheel(wheel_directory, *args, **kwargs)
    add_script(Path(wheel_directory, name), build_command())
    return name


def build_editable(wheel_directory: str, *args: Any, **kwargs: Any) -> str:
    name: str = maturin.build_editable(wheel_directory, *args, **kwargs)
    add_script(Path(wheel_directory, name), build_command())
    return name


def build_command() -> Path:
    # The module's package and its features, so that cargo reuses the library that maturin compiled.
    command = ["cargo", "build", "--release", "--bin=stemleaf"]
    command += ["--package=stemleaf", "--package=stemleaf-python"]
    command += ["--no-default-features", "--features=stemleaf/cli"]
    output = subprocess.check_output(
        [*command, "--message-format=json-render-diagnostics"]
    )
    messages = map(json.loads, output.splitlines())
    return next(Path(it["executable"]) for it in messages if it.get("executable"))


def add_script(wheel: Path, program: Path) -> None:
    """Puts `program` among the wheel's scripts, and lists it in the wheel's RECORD."""
    with ZipFile(wheel) as old:
        members = [(info, old.read(info)) for info in old.infolist()]
    record, listed = next(
        it for it in members if it[0].filename.endswith(".dist-info/RECORD")
    )
    package = record.filename.removesuffix(".dist-info/RECORD")
    script = ZipInfo(f"{package}.data/scripts/{program.name}", record.date_time)
    script.external_attr = (stat.S_IFREG | 0o755) << 16
    script.compress_type = ZIP_DEFLATED
    content = program.read_bytes()
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=")
    row = f"{script.filename},sha256={digest.decode()},{len(content)}\n"

    with ZipFile(wheel, "w") as new:
        new.writestr(script, content)
        for info, data in members:
            new.writestr(info, row.encode() + listed if info is record else data)
