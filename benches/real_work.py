"""The rows on word lists, language models, and inclusion problems from verification."""

import lzma
from collections.abc import Iterator
from pathlib import Path

import workloads
from algorithms import DATA, size
from measure import Bench, BenchmarkError, Command, Cost, Line, agree, race

OUR_SIZE = r"States: (\d+)\s+Transitions: (\d+)"
# A problem that takes less than this is over before anyone waits.
NOTICEABLE_SECONDS = 0.1


def word_list(bench: Bench) -> Iterator[Line]:
    if not bench.words.exists():
        raise BenchmarkError(f"there is no {bench.words}: apt-get install wamerican, or give --words")
    words = bench.words.read_text(encoding="utf-8").split()
    bench.write("words.att", workloads.word_list(words))
    (ours, output), (peer, report) = bench.time_in_turn(
        [
            [bench.kleene, "minimize", "words.att", *DATA],
            ["foma", "-q", "-e", "read att words.att", "-e", "minimize net", "-e", "print size", "-s"],
        ]
    )
    found = size(OUR_SIZE, output)
    agree("word list", found, size(r"(\d+) states, (\d+) arcs", report))
    work = f"`minimize` a list of {len(words):,} words ({found[0]:,} states)"
    yield race(work, ours, {"foma": peer}, 2, peer.peak_bytes)


def bigrams(bench: Bench) -> Iterator[Line]:
    count = 6_000
    bench.write("bigrams.att", workloads.bigrams(count, 8))
    bench.write("words", "<eps> 0\n" + "".join(f"w{word} {word + 1}\n" for word in range(count)))
    script = "fstcompile --isymbols=words --osymbols=words bigrams.att | fstminimize - peer.fst"
    (ours, output), (peer, _) = bench.time_in_turn(
        [[bench.kleene, "minimize", "bigrams.att", *DATA], ["sh", "-c", script]]
    )
    found = size(OUR_SIZE, output)
    agree(
        "bigrams",
        found,
        size(r"# of states\s+(\d+)\s+# of arcs\s+(\d+)", bench.output(["fstinfo", "peer.fst"])),
    )
    yield race(
        f"`minimize` a bigram model ({count:,} symbols, {found[1]:,} transitions)", ours, {"OpenFst": peer}, 2
    )


def problems(bench: Bench) -> list[str]:
    """Writes each problem as `NAME-lhs.mata` and `NAME-rhs.mata`. A name starts with its answer, as in nfa-bench."""
    if bench.problems is None:
        for seed in range(4):
            whole, part = (workloads.configurations(seed, share) for share in (1, 0.9))
            for answer, sides in [("true", (part, whole)), ("false", (whole, part))]:
                for side, text in zip(("lhs", "rhs"), sides, strict=True):
                    bench.write(f"problems/{answer}-{seed}-{side}.mata", text)
    else:
        for path in bench.problems.glob("*-[lr]hs.mata*"):
            data = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
            bench.write(f"problems/{path.name.removesuffix('.xz')}", data.decode())
    names = sorted(path.name.removesuffix("-lhs.mata") for path in bench.folder.glob("problems/*-lhs.mata"))
    if not names:
        raise BenchmarkError(f"{bench.problems} has no pair NAME-lhs.mata and NAME-rhs.mata")
    return names


def decide(bench: Bench, question: str, name: str) -> tuple[float, float, float]:
    """Our time, Mata's time, and the part of it that is not reading. Mata's are 0 without `--mata`."""
    files = [f"problems/{name}-{side}.mata" for side in ("lhs", "rhs")]
    command: Command = [bench.kleene, question, *files]
    ours, _ = bench.time_in_turn([command], 0.2, statuses=(0, 1))[0]
    holds = bench.status(command) == 0
    answer = name.partition("-")[0]
    if answer == "false" or (answer == "true" and question == "is-included"):
        agree(f"{question} {name}", str(holds).lower(), answer)
    if bench.mata_python is None:
        return ours.seconds, 0, 0
    peer: Command = [bench.mata_python, Path(__file__).with_name("mata_peer.py"), question, *files]
    verdict, reading, deciding = bench.output(peer).split()
    agree(f"{question} {name}", str(holds), verdict)
    return ours.seconds, float(reading) + float(deciding), float(deciding)


def inclusion(bench: Bench) -> Iterator[Line]:
    names = problems(bench)
    for question in ("is-included", "are-equivalent"):
        times = [decide(bench, question, name) for name in names]
        ours, peer, deciding = (Cost(sum(column)) for column in zip(*times, strict=True))
        work = f"`{question}` on {len(names)} {'real' if bench.problems else 'generated'} problems, in all"
        if bench.mata_python is None:
            yield Line(work, str(ours), f"the longest: {Cost(max(row[0] for row in times))}")
            continue
        yield race(work, ours, {"Mata": peer}, 3)
        yield race("the same, with Mata's reading left out", ours, {"Mata": deciding}, 3)
        own, other, _ = max(
            times, key=lambda row: (row[0] > max(NOTICEABLE_SECONDS, row[1]), row[0] / row[1])
        )
        line = race("the worst of them", Cost(own), {"Mata": Cost(other)}, 1)
        yield Line(
            line.work,
            line.ours,
            line.reference,
            line.ratio,
            "not slower, if over 0.1 s",
            own <= max(NOTICEABLE_SECONDS, other),
        )
