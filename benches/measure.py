"""Running and timing programs, and the lines of the table."""

import resource
import subprocess
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


class BenchmarkError(Exception):
    """A program failed, or two answers differ."""


def agree(what: str, *answers: object) -> None:
    if any(answer != answers[0] for answer in answers):
        raise BenchmarkError(f"{what}: the answers differ: {str(answers)[:300]}")


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_bytes: int | None = None

    def __str__(self) -> str:
        memory = "" if self.peak_bytes is None else f", {megabytes(self.peak_bytes)}"
        return duration(self.seconds) + memory


def duration(seconds: float) -> str:
    scale, unit = next(
        ((scale, unit) for scale, unit in [(1, "s"), (1e3, "ms"), (1e6, "µs")] if seconds * scale >= 0.9995),
        (1e9, "ns"),
    )
    return f"{seconds * scale:.3g} {unit}"


def megabytes(count: int) -> str:
    return f"{count / 1e6:.0f} MB"


@dataclass(frozen=True)
class Line:
    work: str
    ours: str
    reference: str = ""
    ratio: str = ""
    target: str = ""
    is_met: bool | None = None

    def __str__(self) -> str:
        verdict = {None: "", True: "met", False: "**missed**"}[self.is_met]
        return f"| {self.work} | {self.ours} | {self.reference} | {self.ratio} | {self.target} | {verdict} |"


HEADER = "| work | Kleene | compared with | ratio | target | |\n|---|---|---|---|---|---|"


def race(
    work: str, ours: Cost, peers: Mapping[str, Cost], factor: float, max_bytes: int | None = None
) -> Line:
    """Compares us with the fastest of `peers`."""
    ratio = min(peer.seconds for peer in peers.values()) / ours.seconds
    fits = max_bytes is None or (ours.peak_bytes is not None and ours.peak_bytes <= max_bytes)
    return Line(
        work,
        str(ours),
        "; ".join(f"{name} {cost}" for name, cost in peers.items()),
        f"{ratio:.1f}× faster" if ratio >= 1 else f"{1 / ratio:.1f}× slower",
        f"{factor:g}× faster" + ("" if max_bytes is None else f", in {megabytes(max_bytes)}"),
        ratio >= factor and fits,
    )


def at_most(work: str, ours: str, reference: str, ratio: float, limit: float) -> Line:
    return Line(
        work,
        ours,
        reference,
        f"{ratio:.2g}×" if ratio < 10 else f"{ratio:.1f}×",
        f"at most {limit:g}×",
        ratio <= limit,
    )


@dataclass(frozen=True)
class Bench:
    """The programs under test, and the folder that they run in."""

    kleene: Path
    derived_term: Path
    fado_python: Path
    folder: Path
    words: Path
    problems: Path | None
    mata_python: Path | None
    counts_processor_time: bool

    def write(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def status(self, command: Command) -> int:
        return subprocess.run(command, cwd=self.folder, capture_output=True, check=False).returncode

    def output(self, command: Command, statuses: Sequence[int] = (0,)) -> str:
        done = subprocess.run(command, cwd=self.folder, capture_output=True, encoding="utf-8", check=False)
        if done.returncode not in statuses:
            shown = " ".join(map(str, command))[:200]
            raise BenchmarkError(
                f"`{shown}` gave status {done.returncode}: {(done.stderr or done.stdout)[:500]}"
            )
        return done.stdout

    def time(self, command: Command) -> tuple[Cost, str]:
        return self.time_in_turn([command])[0]

    def time_in_turn(
        self, commands: Sequence[Command], seconds: float = 3.0, statuses: Sequence[int] = (0,)
    ) -> list[tuple[Cost, str]]:
        """For each: the best time of at least three runs, their peak memory, and the output.

        Taking turns shares out the slow spells of a shared machine.
        """
        runs: list[list[tuple[float, int, str]]] = [[] for _ in commands]
        deadline = time.perf_counter() + seconds * len(commands)
        while len(runs[0]) < 3 or (time.perf_counter() < deadline and len(runs[0]) < 30):
            for command, own in zip(commands, runs, strict=True):
                own.append(self.run_once(command, statuses))
        return [(Cost(min(run[0] for run in own), max(run[1] for run in own)), own[-1][2]) for own in runs]

    def clock(self) -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime if self.counts_processor_time else time.perf_counter()

    def run_once(self, command: Command, statuses: Sequence[int] = (0,)) -> tuple[float, int, str]:
        report = self.folder / "peak-memory"
        start = self.clock()
        # A direct child would inherit this interpreter's peak memory.
        output = self.output(["time", "--quiet", "--format=%M", "--output", report, *command], statuses)
        return self.clock() - start, 1024 * int(report.read_text()), output
