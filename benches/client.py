"""Just enough of a language client to time `kleene lsp` over its standard input and output."""

import json
import re
import subprocess
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, Self

from measure import Bench, BenchmarkError

Json = dict[str, Any]

# A server that takes longer is killed, so that a missing answer is an error and not a hang.
MAX_SECONDS = 120
CAPABILITIES: Json = {
    "textDocument": {
        "publishDiagnostics": {"versionSupport": True},
        "codeAction": {
            "codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix", "refactor"]}},
            "dataSupport": True,
            "resolveSupport": {"properties": ["edit"]},
        },
    },
}


class Client:
    """One server with one document."""

    def __init__(self, bench: Bench, path: Path) -> None:
        self.path = path
        self.document: Json = {"uri": path.as_uri()}
        self.diagnostics: list[Json] = []
        self.version = 0
        self.requests = 0
        self.server = subprocess.Popen([bench.kleene, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.watchdog = threading.Timer(MAX_SECONDS, self.server.kill)
        self.watchdog.daemon = True
        self.watchdog.start()
        self.request("initialize", {"processId": None, "rootUri": None, "capabilities": CAPABILITIES})
        self.send({"method": "initialized", "params": {}})

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.watchdog.cancel()
        self.server.kill()
        self.server.communicate()

    def send(self, message: Json) -> float:
        """Gives the time at which the first byte was written."""
        assert self.server.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        framed = b"Content-Length: %d\r\n\r\n%s" % (len(body), body)
        start = time.perf_counter()
        self.server.stdin.write(framed)
        self.server.stdin.flush()
        return start

    def wait(self, is_awaited: Callable[[Json], bool]) -> tuple[float, Json]:
        """Gives the message, and the time at which its last byte was read."""
        stream = self.server.stdout
        assert stream
        while True:
            header = b""
            while line := stream.readline().strip():
                header += line
            length = re.search(rb"Content-Length: (\d+)", header)
            if not length:
                raise BenchmarkError("the server stopped before it answered")
            body = stream.read(int(length[1]))
            end, message = time.perf_counter(), json.loads(body)
            if "method" in message and "id" in message:
                self.send({"id": message["id"], "result": None})
            if message.get("method") == "textDocument/publishDiagnostics":
                self.diagnostics = message["params"]["diagnostics"]
            if is_awaited(message):
                return end, message

    def request(self, method: str, parameters: Json) -> tuple[float, Any]:
        """The seconds until the answer, and its result."""
        self.requests += 1
        start = self.send({"id": self.requests, "method": method, "params": parameters})
        end, answer = self.wait(
            lambda message: "method" not in message and message.get("id") == self.requests
        )
        if "error" in answer:
            raise BenchmarkError(f"{method}: {answer['error']}")
        return end - start, answer["result"]

    def until_published(self, method: str, document: Json, **parameters: object) -> float:
        self.version += 1
        document = {**self.document, "version": self.version, **document}
        start = self.send({"method": method, "params": {"textDocument": document, **parameters}})
        end, _ = self.wait(lambda message: message.get("params", {}).get("version") == self.version)
        return end - start

    def open(self) -> float:
        """The seconds until its diagnostics are published."""
        language = "rat" if self.path.suffix == ".rat" else "xml"
        return self.until_published(
            "textDocument/didOpen", {"languageId": language, "text": self.path.read_text()}
        )

    def edit(self, line: int, start: int, end: int, text: str) -> float:
        """The seconds until the diagnostics of the new version are published."""
        change = {"range": span(line, start, end), "text": text}
        return self.until_published("textDocument/didChange", {}, contentChanges=[change])

    def resident_bytes(self) -> int:
        status = Path(f"/proc/{self.server.pid}/status").read_text()
        return 1024 * int(re.findall(r"VmRSS:\s+(\d+)", status)[0])


def span(line: int, start: int, end: int) -> Json:
    return {"start": {"line": line, "character": start}, "end": {"line": line, "character": end}}
