"""The rows that time the command line and the library."""

import os
import re
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random
from statistics import fmean

import workloads
from measure import Bench, Command, Cost, Line, agree, at_most, duration, race

DATA = ["|", "data", "-"]
Size = tuple[int, int]


def size(pattern: str, text: str) -> Size:
    states, transitions = re.findall(pattern, text, re.DOTALL)[-1]
    return int(states), int(transitions)


def kleene(bench: Bench, arguments: Command) -> tuple[Cost, Size]:
    cost, output = bench.time([bench.kleene, *arguments, *DATA])
    return cost, size(r"States: (\d+)\s+Transitions: (\d+)", output)


def foma(bench: Bench, name: str, operation: str) -> tuple[Cost, Size]:
    script = [f"read att {name}.att", f"{operation} net", "print size"]
    cost, output = bench.time(["foma", "-q", *[word for line in script for word in ("-e", line)], "-s"])
    return cost, size(r"(\d+) states, (\d+) arcs", output)


def compiled(bench: Bench, name: str, text: str, sort: str = "ilabel") -> str:
    """Writes `name.att`, and gives the name of its binary form for OpenFst, with sorted arcs."""
    bench.write(f"{name}.att", text)
    bench.write(
        "symbols", "".join(f"{symbol} {number}\n" for number, symbol in enumerate(["<eps>", *"abcdefgh"]))
    )
    bench.output(["fstcompile", "--isymbols=symbols", "--osymbols=symbols", f"{name}.att", "unsorted.fst"])
    bench.output(["fstarcsort", f"--sort_type={sort}", "unsorted.fst", f"{name}.fst"])
    return f"{name}.fst"


def openfst(bench: Bench, command: Command) -> tuple[Cost, Size]:
    """Leaves its result in `peer.fst`."""
    cost, _ = bench.time([*command, "peer.fst"])
    output = bench.output(["fstinfo", "--info_type=long", "--test_properties=false", "peer.fst"])
    return cost, size(r"# of states\s+(\d+)\s+# of arcs\s+(\d+)", output)


def check_language(bench: Bench, arguments: Command) -> None:
    """Fails unless the deterministic result of `arguments` accepts the same words as `peer.fst`."""
    bench.write("ours.att", bench.output([bench.kleene, "-o", "fst", *arguments]))
    bench.output(["fstcompile", "--acceptor", "--isymbols=symbols", "ours.att", "ours.fst"])
    bench.output(["fstequivalent", "ours.fst", "peer.fst"])


def check(bench: Bench) -> Iterator[Line]:
    path = bench.write("large.xml", workloads.fsm_xml(18_000))
    (ours, output), (peer, complaints) = bench.time_in_turn(
        [[bench.kleene, "check", "--format", "json", path], ["xmllint", "--noout", "--stream", path]]
    )
    agree("check", output.strip().strip("[]").strip(), complaints, "")
    bytes_ = path.stat().st_size
    yield race(f"`check` of {bytes_ / 1e6:.1f} MB of FSM XML", ours, {"xmllint": peer}, 2.5, 4 * bytes_)


def check_block(bench: Bench) -> Iterator[Line]:
    xml = bench.write("block.xml", workloads.fsm_xml(33_334))
    block = bench.write("block.rat", bench.output([bench.kleene, "-o", "rat", "cat", xml]))
    (ours, output), (peer, other) = bench.time_in_turn(
        [[bench.kleene, "check", "--format", "json", path] for path in (block, xml)]
    )
    agree("check", output.strip().strip("[]").strip(), other.strip().strip("[]").strip(), "")
    yield race("`check` of a block of 100,000 transitions", ours, {"the same in FSM XML": peer}, 1)


def threads(bench: Bench) -> Iterator[Line]:
    for number in range(500):
        bench.write(f"many/{number}.xml", workloads.fsm_xml(200, number))
        bench.write(f"many/{number}.rat", workloads.specification(100, number))
    cores = len(os.sched_getaffinity(0))
    costs = {}
    for count in sorted({1, cores} | {power for power in (2, 4, 8, 16) if power < cores}):
        command: Command = [
            "env",
            f"RAYON_NUM_THREADS={count}",
            bench.kleene,
            "check",
            "--format",
            "json",
            "many",
        ]
        costs[count], output = bench.time(command)
        agree("check of many files", output.strip().strip("[]").strip(), "")
        if count > 1 or cores == 1:
            speed_up = f"{costs[1].seconds / costs[count].seconds:.1f}× faster"
            yield Line(
                f"`check` of 1,000 files on {count} threads",
                str(costs[count]),
                f"one thread {costs[1]}",
                speed_up,
            )


def ladybird(bench: Bench) -> Iterator[Line]:
    bench.write("ladybird.att", workloads.ladybird(20))
    ours, (states, transitions) = kleene(bench, ["-i", "fst", "-a", "abc", "determinize", "ladybird.att"])
    peer, expected = foma(bench, "ladybird", "determinize")
    # foma leaves out the empty set, its three loops and the two transitions into it.
    agree("ladybird", (states - 1, transitions - 5), expected)
    yield race(f"`determinize` ladybird-20 ({states:,} states)", ours, {"foma": peer}, 5, peer.peak_bytes)


def ladybird_growth(bench: Bench) -> Iterator[Line]:
    costs = []
    for order in (22, 24):
        bench.write("ladybird.att", workloads.ladybird(order))
        limits = ["--max-states", "20000000", "--max-transitions", "60000000"]
        cost, found = kleene(bench, ["-i", "fst", "-a", "abc", *limits, "determinize", "ladybird.att"])
        agree("ladybird", found, (2**order, 3 * 2**order))
        costs.append(cost)
    small, large = costs
    work = f"`determinize` ladybird-24 ({2**24:,} states)"
    yield at_most(work, str(large), f"ladybird-22: {small}", large.seconds / small.seconds, 6)


def against_both(bench: Bench, operation: str, letters: str, text: str) -> tuple[Cost, dict[str, Cost], int]:
    binary = compiled(bench, operation, text)
    arguments = ["-i", "fst", "-a", letters, operation, f"{operation}.att"]
    ours, found = kleene(bench, arguments)
    (first, first_size), (second, second_size) = (
        foma(bench, operation, operation),
        openfst(bench, [f"fst{operation}", binary]),
    )
    agree(operation, found, first_size, second_size)
    check_language(bench, arguments)
    return ours, {"foma": first, "OpenFst": second}, found[0]


def determinize(bench: Bench) -> Iterator[Line]:
    for title, text in [
        ("large", workloads.motifs(250, 12)),
        ("small", workloads.side_by_side([2_900, 100])),
    ]:
        ours, peers, states = against_both(bench, "determinize", "abcd", text)
        yield race(
            f"`determinize` a sparse NFA of 3,000 states, {title} subsets ({states:,} states)", ours, peers, 2
        )


def minimize(bench: Bench) -> Iterator[Line]:
    ours, peers, states = against_both(bench, "minimize", "ab", workloads.doubled_dfa(1_000_000))
    yield race(f"`minimize` a DFA (1,000,000 to {states:,} states)", ours, peers, 2)


def product(bench: Bench) -> Iterator[Line]:
    operands = [compiled(bench, f"factor{seed}", workloads.random_dfa(800, seed)) for seed in (1, 2)]
    arguments = ["-i", "fst", "-a", "abc", "product", "factor1.att", "factor2.att"]
    ours, found = kleene(bench, arguments)
    peer, expected = openfst(bench, ["fstintersect", "--connect=false", *operands])
    agree("product", found, expected)
    check_language(bench, arguments)
    yield race(f"`product` ({found[1]:,} transitions)", ours, {"OpenFst": peer}, 2)


def composition(bench: Bench) -> Iterator[Line]:
    left = compiled(bench, "left", workloads.tropical_transducer(1_000, 1), "olabel")
    right = compiled(bench, "right", workloads.tropical_transducer(500, 2))
    arguments = [
        "-i",
        "fst",
        "-w",
        "Zmin",
        "-a",
        "abcdefgh",
        "-A",
        "abcdefgh",
        "composition",
        "left.att",
        "right.att",
    ]
    ours, found = kleene(bench, arguments)
    peer, expected = openfst(bench, ["fstcompose", left, right])
    agree("composition", found, expected)
    texts = [
        bench.output([bench.kleene, "-o", "fst", *arguments]),
        bench.output(["fstprint", "--isymbols=symbols", "--osymbols=symbols", "peer.fst"]),
    ]
    agree(
        "labels and weights",
        *(Counter(tuple(line.split()[2:]) for line in text.splitlines()) for text in texts),
    )
    yield race(f"`composition` over Zmin ({found[1]:,} transitions)", ours, {"OpenFst": peer}, 2)


def derived_term(bench: Bench) -> Iterator[Line]:
    def timed(program: Command, paths: list[Path]) -> list[tuple[Cost, Size]]:
        rows = [line.split() for line in bench.output([*program, *paths]).splitlines()]
        agree("expressions timed", len(rows), len(paths))
        return [
            (Cost(float(seconds)), (int(states), int(transitions))) for seconds, states, transitions in rows
        ]

    def mean(rows: list[tuple[Cost, Size]]) -> tuple[Cost, int]:
        return Cost(fmean(cost.seconds for cost, _ in rows)), round(fmean(size[1] for _, size in rows))

    # The result of one random expression can be several times as large as that of the next.
    families: dict[str, Callable[[int], list[str]]] = {
        "`(a+b)*.a` and {:,} factors": lambda factors: [workloads.nth_letter_from_the_end(factors)],
        "random expressions of {:,} letters": lambda letters: [
            workloads.random_expression(letters, Random(seed)) for seed in range(20)
        ],
    }
    for title, generate in families.items():
        short, long = (
            [bench.write(f"{count}-{number}.exp", text) for number, text in enumerate(generate(count))]
            for count in (2_000, 20_000)
        )
        (small, fewer), (large, more) = (mean(timed([bench.derived_term], paths)) for paths in (short, long))
        # FAdo is too slow for the long ones. It also merges a few more terms, so languages are compared.
        peer, _ = mean(timed([bench.fado_python, Path(__file__).with_name("fado_peer.py")], short))
        for path in short:
            theirs: Command = [bench.kleene, "-i", "fst", "-a", "abcd", "cat", path.with_suffix(".att")]
            bench.write("peer.xml", bench.output(theirs))
            ours: Command = [bench.kleene, "-a", "abcd", "derived-term", path.read_text()]
            bench.output([*ours, "|", "are-equivalent", "-", "peer.xml"])
        yield race(
            f"`derived-term` of {title.format(2_000)} ({fewer:,} transitions)", small, {"FAdo": peer}, 20
        )
        work = f"the same with 20,000 ({more:,} transitions)"
        yield at_most(work, str(large), f"with 2,000: {small}", large.seconds / small.seconds, 15)


def chain(bench: Bench) -> Iterator[Line]:
    """The slow cases of the TAF-Kit manual (2.1.3.7), then the same at a larger size."""
    builds, evaluations = [], []
    for copies in (1_000, 3_000):
        optional = ["-a", "a", "exp-to-aut", "1+a", "|", "chain", "-", str(copies)]
        cost, (states, transitions) = kleene(bench, optional)
        agree("chain", (states, transitions), (copies + 1, copies * (copies + 1) // 2))
        builds.append((cost, cost.seconds / transitions))
        bench.write(
            "exact.xml",
            bench.output([bench.kleene, "-a", "a", "exp-to-aut", "a", "|", "chain", "-", str(copies)]),
        )
        word = "a" * (copies * 1024 // 1000)
        cost, weight = bench.time(
            [bench.kleene, *optional, "|", "concatenate", "-", "exact.xml", "|", "eval", "-", word]
        )
        agree("eval", weight.strip(), "1")
        evaluations.append((cost, cost.seconds / (len(word) * (transitions + 2 * copies))))
    for work, reported, unit, ((cost, base), (_, larger)) in [
        ("`chain` of `1+a`, 1,000 copies", 357, "transition", builds),
        ("`eval` of a^1024 after it", 411, "letter and transition", evaluations),
    ]:
        yield Line(work, str(cost), f"TAF-Kit's manual reports {reported} s")
        yield at_most(
            f"the same with 3,000 copies, per {unit}",
            duration(larger),
            f"with 1,000: {duration(base)}",
            larger / base,
            1.5,
        )
