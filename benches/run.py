#!/usr/bin/env python3
"""Runs Kleene and its peers on real and generated workloads, checks that they agree, and prints a Markdown table.

The status is 1 if a program fails or two answers differ. A missed target is only shown in the table.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import venv
from collections.abc import Callable, Iterator
from pathlib import Path

import algorithms
import formats
import lattices
import real_work
import server
from measure import HEADER, Bench, BenchmarkError, Line

ROOT = Path(__file__).resolve().parent.parent
FADO = "FAdo==2.2.0"

# Each row, with the programs that it needs.
ROWS: dict[str, tuple[Callable[[Bench], Iterator[Line]], list[str]]] = {
    "word-list": (real_work.word_list, ["time", "foma"]),
    "bigrams": (real_work.bigrams, ["time", "fstcompile"]),
    "inclusion": (real_work.inclusion, ["time"]),
    "check": (algorithms.check, ["time", "xmllint"]),
    "load-att": (formats.load_att, ["time", "fstcompile"]),
    "load-growth": (formats.load_growth, ["time"]),
    "ladybird": (algorithms.ladybird, ["time", "foma"]),
    "ladybird-growth": (algorithms.ladybird_growth, ["time"]),
    "determinize": (algorithms.determinize, ["time", "foma", "fstcompile"]),
    "minimize": (algorithms.minimize, ["time", "foma", "fstcompile"]),
    "product": (algorithms.product, ["time", "fstcompile"]),
    "composition": (algorithms.composition, ["time", "fstcompile"]),
    "lattices": (lattices.lattices, ["time", "fstcompile"]),
    "derived-term": (algorithms.derived_term, []),
    "chain": (algorithms.chain, ["time"]),
    "edit-xml": (server.edit_xml, []),
    "edit-rat": (server.edit_rat, []),
    "edit-blocks": (server.edit_blocks, []),
    "check-block": (algorithms.check_block, ["time"]),
    "busy": (server.busy, []),
    "gesture": (server.gesture, ["chromium", "npm"]),
    "start-up": (server.start_up, []),
    "threads": (algorithms.threads, ["time"]),
}
PACKAGES = {
    "chromium": "chromium",
    "npm": "npm",
    "time": "time",
    "xmllint": "libxml2-utils",
    "foma": "foma",
    "fstcompile": "libfst-tools",
}


def build() -> dict[str, Path]:
    """The release executables, by name."""
    command = ["cargo", "build", "--release", "--bin", "kleene", "--bench", "derived_term"]
    output = subprocess.check_output([*command, "--message-format=json-render-diagnostics"], cwd=ROOT)
    messages = map(json.loads, output.splitlines())
    return {
        message["target"]["name"]: Path(message["executable"])
        for message in messages
        if message.get("executable")
    }


def install_fado(python: Path) -> None:
    if not python.exists():
        venv.create(python.parent.parent, with_pip=True)
    subprocess.check_call(
        [python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", FADO], stdout=sys.stderr
    )


def machine() -> str:
    model = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()) or [os.uname().machine]
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    return f"{model[0]}, {len(os.sched_getaffinity(0))} logical cores, {memory / 2**30:.0f} GiB, {os.uname().sysname}."


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"all by default: {', '.join(ROWS)}")
    parser.add_argument(
        "--keep", type=Path, metavar="FOLDER", help="write the workloads there and leave them"
    )
    parser.add_argument(
        "--words",
        type=Path,
        default="/usr/share/dict/american-english",
        metavar="FILE",
        help="one word on each line",
    )
    parser.add_argument(
        "--problems", type=Path, metavar="FOLDER", help="pairs NAME-lhs.mata and NAME-rhs.mata, plain or .xz"
    )
    parser.add_argument("--mata", type=Path, metavar="PYTHON", help="an interpreter that has libmata")
    parser.add_argument(
        "--cpu", action="store_true", help="count a command's processor time, on a busy machine"
    )
    parser.add_argument("--kleene", type=Path, metavar="BINARY", help="time this program, and build none")
    arguments = parser.parse_args()
    names = arguments.rows or list(ROWS)
    if unknown := [name for name in names if name not in ROWS]:
        parser.error(f"no row is called {unknown[0]}; the rows are {', '.join(ROWS)}")
    if missing := {PACKAGES[tool] for name in names for tool in ROWS[name][1] if not shutil.which(tool)}:
        parser.error(f"install the peers first: apt-get install {' '.join(sorted(missing))}")

    if arguments.kleene and "derived-term" in names:
        parser.error("--kleene needs a list of rows without derived-term, which times the library")

    executables, status = (
        {"kleene": arguments.kleene.resolve(), "derived_term": Path()} if arguments.kleene else build(),
        0,
    )
    fado_python = executables["kleene"].parent.parent / "fado" / "bin" / "python"
    if "derived-term" in names:
        install_fado(fado_python)
    # In memory where possible, so that no program waits for a disk.
    with tempfile.TemporaryDirectory(dir="/dev/shm" if has_room("/dev/shm") else None) as scratch:
        folder = (arguments.keep or Path(scratch)).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        bench = Bench(
            executables["kleene"],
            executables["derived_term"],
            fado_python,
            folder,
            arguments.words,
            arguments.problems,
            arguments.mata and arguments.mata.absolute(),
            arguments.cpu,
        )
        print(f"{machine()}\n\n{HEADER}", flush=True)
        for name in names:
            try:
                for line in ROWS[name][0](bench):
                    print(line, flush=True)
            except BenchmarkError as error:
                print(f"error: {name}: {error}", file=sys.stderr)
                status = 1
    return status


def has_room(folder: str) -> bool:
    return os.path.isdir(folder) and shutil.disk_usage(folder).free > 2**30


if __name__ == "__main__":
    sys.exit(main())
