"""FAdo's side of `derived_term.rs`, with the same arguments and output.

It also leaves each automaton beside its expression, as AT&T text.
"""

import sys
import threading
import time
from pathlib import Path

from FAdo.reex import str2regexp  # type: ignore[import-untyped, import-not-found, unused-ignore]

RUNS = 3


def main() -> None:
    for path in sys.argv[1:]:
        times = []
        for _ in range(RUNS):
            expression = str2regexp(Path(path).read_text().strip())
            start = time.perf_counter()
            automaton = expression.nfaPD()
            times.append(time.perf_counter() - start)
        print(min(times), len(automaton), automaton.countTransitions())
        (initial,) = automaton.Initial
        rows = sorted(automaton.delta.items(), key=lambda row: row[0] != initial)
        lines = [f"{p} {q} {letter}" for p, row in rows for letter, targets in row.items() for q in targets]
        Path(path).with_suffix(".att").write_text("\n".join([*lines, *map(str, automaton.Final), ""]))


if __name__ == "__main__":
    # FAdo recurses on the depth of an expression.
    sys.setrecursionlimit(10**6)
    threading.stack_size(1 << 29)
    threading.Thread(target=main).start()
