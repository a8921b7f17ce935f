"""The rows that time the readers of other tools' files."""

import re
from collections.abc import Callable, Iterator
from random import Random

from measure import Bench, Command, Line, agree, at_most, race

Transitions = list[tuple[int, int, str]]


def random_transitions(count: int, labels: list[str]) -> Transitions:
    """Four transitions leave each state."""
    random = Random(count)
    return [(place // 4, random.randrange(count // 4), random.choice(labels)) for place in range(count)]


def att(transitions: Transitions) -> str:
    return "".join(f"{p}\t{q}\t{label}\t{label}\n" for p, q, label in transitions) + "0\n"


def weighted_att(transitions: Transitions) -> str:
    random = Random(1)
    lines = (f"{p}\t{q}\t{label}\t{label}\t{random.uniform(0, 20):.4f}\n" for p, q, label in transitions)
    return "".join(lines) + "0\n"


def jflap(transitions: Transitions) -> str:
    states = "".join(
        f'<state id="{p}" name="q{p}"><x>{p}.0</x><y>0.0</y>{"" if p else "<initial/><final/>"}</state>\n'
        for p in range(len(transitions) // 4)
    )
    arrows = "".join(
        f"<transition><from>{p}</from><to>{q}</to><read>{label}</read></transition>\n"
        for p, q, label in transitions
    )
    return f"<structure><type>fa</type><automaton>\n{states}{arrows}</automaton></structure>\n"


def dot(transitions: Transitions) -> str:
    edges = "".join(f's{p} -> s{q} [label="{label}"];\n' for p, q, label in transitions)
    return f"digraph {{\n__start0 -> s0;\ns0 [shape=doublecircle];\n{edges}}}\n"


def daut(transitions: Transitions) -> str:
    arrows = "".join(f"{p} -> {q} {label}\n" for p, q, label in transitions)
    return f"context = lal_char(abcd), b\n$ -> 0\n{arrows}0 -> $\n"


def mata(transitions: Transitions) -> str:
    arrows = "".join(f"q{p} {label} q{q}\n" for p, q, label in transitions)
    return f"@NFA-explicit\n%Initial q0\n%Final q0\n{arrows}"


def transition_count(output: str) -> int:
    return int(re.findall(r"(?:Transitions:|# of arcs)\s+(\d+)", output)[-1])


def load_att(bench: Bench) -> Iterator[Line]:
    words = [f"word{number}" for number in range(6000)]
    for title, labels, write in [
        ("4 letters", list("abcd"), att),
        ("6,000 symbols, weighted", words, weighted_att),
    ]:
        bench.write("load.att", write(random_transitions(1_000_000, labels)))
        bench.write(
            "symbols", "".join(f"{name} {number}\n" for number, name in enumerate(["<eps>", *labels]))
        )
        peer: Command = ["fstcompile", "--isymbols=symbols", "--osymbols=symbols", "load.att", "peer.fst"]
        (ours, output), (theirs, _) = bench.time_in_turn([[bench.kleene, "data", "load.att"], peer])
        agree(title, transition_count(output), transition_count(bench.output(["fstinfo", "peer.fst"])))
        yield race(f"loading 1,000,000 transitions of AT&T text, {title}", ours, {"fstcompile": theirs}, 2)


def load_growth(bench: Bench) -> Iterator[Line]:
    writers: dict[str, Callable[[Transitions], str]] = {
        "att": att,
        "jff": jflap,
        "dot": dot,
        "daut": daut,
        "mata": mata,
    }
    counts = [50_000, 500_000]
    for extension, write in writers.items():
        paths = [bench.write(f"{n}.{extension}", write(random_transitions(n, list("abcd")))) for n in counts]
        runs = bench.time_in_turn([[bench.kleene, "data", path] for path in paths], seconds=1)
        agree(extension, [transition_count(output) for _, output in runs], counts)
        (small, _), (large, _) = runs
        work = f"loading 500,000 transitions from `.{extension}`"
        yield at_most(work, str(large), f"50,000: {small}", large.seconds / small.seconds, 12)
