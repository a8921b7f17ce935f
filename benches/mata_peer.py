"""Prints Mata's verdict on two files, then the processor time that it took to read them, and to decide."""

import sys
import time
from importlib import import_module


def main(question: str, *paths: str) -> None:
    alphabets, parser, nfa = (import_module(f"libmata.{name}") for name in ("alphabets", "parser", "nfa.nfa"))
    decide = {"is-included": nfa.is_included, "are-equivalent": nfa.equivalence_check}[question]
    start = time.process_time()
    left, right = parser.from_mata(list(paths), alphabets.OnTheFlyAlphabet())
    read = time.process_time()
    verdict = decide(left, right)
    print(verdict, read - start, time.process_time() - read)


if __name__ == "__main__":
    main(*sys.argv[1:])
