"""The rows on lattices of a million transitions over Rmin."""

from collections.abc import Iterator

import workloads
from algorithms import DATA, size
from measure import Bench, Command, Line, agree, race

KLEENE = ["-i", "fst", "-w", "Rmin", "-a", workloads.LATTICE_LETTERS]


def compiled(bench: Bench, name: str, rivals: int) -> None:
    """Writes the useful part of a lattice as `name.att`, and as `name.fst` for OpenFst."""
    symbols = ["<eps>", *workloads.LATTICE_LETTERS]
    bench.write("symbols", "".join(f"{symbol} {number}\n" for number, symbol in enumerate(symbols)))
    bench.write("whole.att", workloads.lattice(rivals))
    bench.write(f"{name}.att", bench.output([bench.kleene, *KLEENE, "-o", "fst", "trim", "whole.att"]))
    bench.output(["fstcompile", "--acceptor", "--isymbols=symbols", f"{name}.att", f"{name}.fst"])


def rewriting(bench: Bench, operation: str, name: str) -> Line:
    ours: Command = [bench.kleene, *KLEENE, operation, f"{name}.att", *DATA]
    (cost, output), (peer, _) = bench.time_in_turn([ours, [f"fst{operation}", f"{name}.fst", "peer.fst"]], 1)
    found = size(r"States: (\d+)\s+Transitions: (\d+)", output)
    info = bench.output(["fstinfo", "--info_type=long", "--test_properties=false", "peer.fst"])
    agree(operation, found, size(r"# of states\s+(\d+)\s+# of arcs\s+(\d+)", info))
    transitions = int(bench.output([bench.kleene, *KLEENE, "transitions", f"{name}.att"]))
    work = f"`{operation}` a lattice over Rmin ({transitions:,} to {found[1]:,} transitions)"
    return race(work, cost, {"OpenFst": peer}, 2, peer.peak_bytes)


def best_costs(bench: Bench, name: str) -> list[str]:
    lines = bench.output([bench.kleene, *KLEENE, "lightest", name, "100"]).splitlines()
    return [line.split("\t")[1] for line in lines]


def lattices(bench: Bench) -> Iterator[Line]:
    compiled(bench, "ambiguous", 1)
    compiled(bench, "sequential", 0)
    yield rewriting(bench, "determinize", "ambiguous")
    yield rewriting(bench, "minimize", "sequential")
    (cost, _), (peer, _) = bench.time_in_turn(
        [
            [bench.kleene, *KLEENE, "lightest", "ambiguous.att", "100"],
            ["fstshortestpath", "--nshortest=100", "--unique", "ambiguous.fst", "peer.fst"],
        ],
        1,
    )
    bench.write("peer.att", bench.output(["fstprint", "--acceptor", "--isymbols=symbols", "peer.fst"]))
    agree("lightest", best_costs(bench, "ambiguous.att"), best_costs(bench, "peer.att"))
    yield race("`lightest 100` in the first lattice", cost, {"OpenFst": peer}, 2, peer.peak_bytes)
