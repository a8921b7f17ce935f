"""Installs each package outside the checkout, and runs `check` and an LSP exchange with its program.

Usage: test_packages.py PACKAGE...
Away from Windows, a program for Windows runs under Wine: see with-wine.sh.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import threading
from pathlib import Path
from typing import Any

Json = dict[str, Any]

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
SPEC = 'import A from "examples/even-b.xml"\nassert "ab" in $A\n'
# A program that takes longer has hung.
MAX_SECONDS = 120


def install(package: Path, folder: Path) -> Path:
    """Gives the installed program."""
    if package.suffix != ".whl":
        shutil.unpack_archive(package, folder, "zip" if package.suffix == ".vsix" else None)
        (program,) = folder.glob("**/bin/kleene*")
        if package.suffix == ".vsix":
            # VS Code restores the modes in an archive, which Python drops.
            program.chmod(0o755)
        return program
    install = ["install", "--quiet", "--no-index", str(package)]
    if package.stem.endswith("win_amd64") and os.name != "nt":
        install += ["--platform", "win_amd64", "--no-deps", "--target", str(folder)]
    else:
        subprocess.run([sys.executable, "-m", "venv", "--without-pip", folder], check=True)
        install = ["--python", str(folder), *install]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True)
    (program,) = [*folder.glob("bin/kleene*"), *folder.glob("Scripts/kleene*")]
    return program


def test_check(command: list[str], folder: Path) -> None:
    for path, status, text in [("examples", 0, "0 errors"), ("*.rat", 1, "assertion-failed")]:
        result = subprocess.run(
            [*command, "check", path], cwd=folder, capture_output=True, check=False, timeout=MAX_SECONDS
        )
        assert result.returncode == status and text.encode() in result.stdout, result


def exchange(server: subprocess.Popen[bytes], message: Json) -> Json:
    """Gives the response, if the message is a request."""
    assert server.stdin and server.stdout
    body = json.dumps({"jsonrpc": "2.0", **message}).encode()
    server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
    server.stdin.flush()
    while "id" in message:
        if (answer := receive(server)).get("id") == message["id"] and "method" not in answer:
            return answer
    return {}


def receive(server: subprocess.Popen[bytes]) -> Json:
    assert server.stdout
    header, _ = server.stdout.readline(), server.stdout.readline()
    assert header, "the server has ended"
    message: Json = json.loads(server.stdout.read(int(header.removeprefix(b"Content-Length:"))))
    return message


def test_server(command: list[str], uri: str) -> None:
    with subprocess.Popen([*command, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        watchdog = threading.Timer(MAX_SECONDS, server.kill)
        watchdog.daemon = True
        watchdog.start()
        exchange(server, {"id": 1, "method": "initialize", "params": {"capabilities": {}}})
        exchange(server, {"method": "initialized", "params": {}})
        document = {"uri": uri, "languageId": "rat", "version": 1, "text": SPEC}
        exchange(server, {"method": "textDocument/didOpen", "params": {"textDocument": document}})
        while not (found := receive(server).get("params", {}).get("diagnostics")):
            pass
        assert [diagnostic["code"] for diagnostic in found] == ["assertion-failed"], found
        place = {"textDocument": {"uri": uri}, "position": {"line": 1, "character": 16}}
        hover = exchange(server, {"id": 2, "method": "textDocument/hover", "params": place})
        assert "2 states" in hover["result"]["contents"]["value"], hover
        exchange(server, {"id": 3, "method": "shutdown"})
        exchange(server, {"method": "exit"})
        assert server.wait() == 0
        watchdog.cancel()


def test_package(package: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        program = install(package.resolve(), Path(scratch, "installed"))
        needs_wine = program.suffix == ".exe" and os.name != "nt"
        command = ["wine", str(program)] if needs_wine else [str(program)]
        spec = Path(scratch, "a project", "spec.rat")
        shutil.copytree(EXAMPLES, spec.parent / "examples")
        spec.write_text(SPEC)
        test_check(command, spec.parent)
        test_server(command, spec.as_uri().replace("///", "///z%3A/") if needs_wine else spec.as_uri())


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    for argument in sys.argv[1:]:
        test_package(Path(argument))
        print(f"ok {argument}")
