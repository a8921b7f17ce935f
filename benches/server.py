"""The rows that time the language server."""

import json
import statistics
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random

import workloads
from client import Client, Json, span
from measure import Bench, BenchmarkError, Line, agree, at_most, duration, megabytes

# Where to type, what to type there, and whether there is an error after each character.
Typing = tuple[int, int, str, Sequence[bool]]


def p95(samples: Sequence[float]) -> float:
    return statistics.quantiles(samples, n=20)[-1]


def has_error(client: Client) -> bool:
    return any(diagnostic.get("severity") == 1 for diagnostic in client.diagnostics)


def keystrokes(bench: Bench, title: str, path: Path, typings: Sequence[Typing]) -> Line:
    """Types each text one character at a time, then deletes it likewise."""
    openings, strokes = [], []
    for _ in range(5):
        with Client(bench, path) as client:
            openings.append(client.open())
    with Client(bench, path) as client:
        client.open()
        # Assertions are decided in the background after the first diagnostics.
        time.sleep(1)
        for line, column, text, errors in typings:
            for offset, character in enumerate(text):
                strokes.append(client.edit(line, column + offset, column + offset, character))
                agree(
                    f"an error after `{text[: offset + 1]}` on line {line + 1}",
                    has_error(client),
                    errors[offset],
                )
            for offset in reversed(range(len(text))):
                strokes.append(client.edit(line, column + offset, column + offset + 1, ""))
            agree(f"diagnostics once line {line + 1} is restored", client.diagnostics, [])
        memory = megabytes(client.resident_bytes())
    cold, stroke = statistics.median(openings), p95(strokes)
    work = f"keystroke to diagnostics in {title}, p95"
    return at_most(work, f"{duration(stroke)}, {memory}", f"cold open {duration(cold)}", stroke / cold, 0.1)


def edit_xml(bench: Bench) -> Iterator[Line]:
    text, random = workloads.fsm_xml(18_000), Random(5)
    lines = text.splitlines()
    typings: list[Typing] = []
    for marker, typed, errors in [
        ('target="s', "x", [True]),
        ('<state id="s', "x", [True]),
        ('              <monGen value="', "z", [True]),
        ("</label>", " <x", [False, True, True]),
    ]:
        places = [
            (number, line.index(marker) + len(marker)) for number, line in enumerate(lines) if marker in line
        ]
        typings += [(line, column, typed, errors) for line, column in random.sample(places, 15)]
    random.shuffle(typings)
    yield keystrokes(bench, f"{len(text) / 1e6:.1f} MB of FSM XML", bench.write("large.xml", text), typings)


def edit_rat(bench: Bench) -> Iterator[Line]:
    text = workloads.specification(10_000)
    places = [(number, len(line)) for number, line in enumerate(text.splitlines()) if line.startswith("let")]
    typings = [
        (line, column, "+(a)", [True, True, True, False]) for line, column in Random(6).sample(places, 25)
    ]
    yield keystrokes(bench, "10,000 lines of `.rat`", bench.write("large.rat", text), typings)


def edit_blocks(bench: Bench) -> Iterator[Line]:
    text = workloads.specification_with_calls(10_000)
    ends = [
        (number, line)
        for number, line in enumerate(text.splitlines())
        if line.startswith("let E") or "->" in line
    ]
    typings = [
        (number, len(line), "+(a)", [True, True, True, False]) for number, line in Random(7).sample(ends, 25)
    ]
    yield keystrokes(bench, "10,000 lines with blocks and calls", bench.write("blocks.rat", text), typings)


def busy(bench: Bench) -> Iterator[Line]:
    bench.write(
        "busy/kleene.toml",
        "[budget]\nstates = 100_000_000\ntransitions = 1_000_000_000\nsteps = 100_000_000_000\n",
    )
    text = (
        workloads.specification(200)
        + "let Last = ($E198 + a.b)*.$E199\n// "
        + workloads.long_assertion()
        + "\n"
    )
    with Client(bench, bench.write("busy/busy.rat", text)) as client:
        last = text.count("\n") - 2
        at: Json = {"textDocument": client.document, "position": {"line": last, "character": 13}}
        selection = {
            "textDocument": client.document,
            "range": span(last, 11, 25),
            "context": {"diagnostics": []},
        }
        requests = {
            "hover": ("hover", at),
            "completion": ("completion", at),
            "the list of actions": ("codeAction", selection),
        }

        def latencies() -> dict[str, float]:
            samples: dict[str, list[float]] = {name: [] for name in requests}
            time.sleep(0.3)
            for _ in range(300):
                for name, (method, parameters) in requests.items():
                    seconds, result = client.request(f"textDocument/{method}", parameters)
                    if not result:
                        raise BenchmarkError(f"{name} has no result")
                    samples[name].append(seconds)
                    time.sleep(0.001)
            return {name: p95(values) for name, values in samples.items()}

        client.open()
        idle = latencies()
        client.edit(last + 1, 0, len("// "), "")
        loaded = latencies()
        # The assertion is false, so whenever it ends it leaves a diagnostic.
        agree("diagnostics while the assertion runs", client.diagnostics, [])
    for name in requests:
        work = f"{name} during a long assertion, p95"
        yield at_most(
            work, duration(loaded[name]), f"idle {duration(idle[name])}", loaded[name] / idle[name], 2
        )


def start_up(bench: Bench) -> Iterator[Line]:
    path, times, memory = bench.write("small.rat", "let E = (a+b\n"), [], 0
    for _ in range(15):
        start = time.perf_counter()
        with Client(bench, path) as client:
            client.open()
            times.append(time.perf_counter() - start)
            agree(
                "the first diagnostic", [diagnostic["code"] for diagnostic in client.diagnostics], ["syntax"]
            )
            time.sleep(0.05)
            memory = max(memory, client.resident_bytes())
    yield Line("start of the server to its first diagnostic", duration(statistics.median(times)))
    yield Line("idle server with one small file", megabytes(memory))


def gesture(bench: Bench) -> Iterator[Line]:
    """In Chromium: from a key to the painted picture, against the time from starting `kleene view` to it."""
    extension = Path(__file__).resolve().parent.parent / "editors" / "vscode"
    npm = ["env", f"KLEENE={bench.kleene}", "npm", "--silent", "--prefix", str(extension)]
    if not (extension / "node_modules").exists():
        bench.output([*npm, "ci", "--ignore-scripts"])
    arrows = ["alphabet ab", "automaton A", "  initial s0", "  final s199"]
    for state in range(200):
        arrows.append(f"  s{state} -> s{(state + 1) % 200} : a")
        arrows.append(f"  s{state} -> s{state + 20 if state < 180 else state} : b")
    places = [f"  state s{state} at {110 * (state % 20)}, {110 * (state // 20)}" for state in range(200)]
    for title, lines in [("with positions", arrows + places), ("with none", arrows)]:
        path = bench.write("grid.rat", "\n".join(lines) + "\n")
        times = json.loads(bench.output([*npm, "run", "bench", "--", path]))
        cold, median = statistics.median(times["openings"]), statistics.median(times["gestures"])
        work = f"gesture to redrawn picture in 200 states {title}, median"
        yield at_most(work, duration(median), f"opening the preview {duration(cold)}", median / cold, 0.2)
