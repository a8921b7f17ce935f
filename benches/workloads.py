"""Seeded inputs. Automata are AT&T text with the label written twice, which all the tools read."""

from collections.abc import Iterable
from itertools import accumulate
from random import Random

Arc = tuple[int, int, str]
LATTICE_LETTERS = "abcdefgh"


def acceptor(arcs: Iterable[Arc], finals: Iterable[int]) -> str:
    lines = [f"{source}\t{target}\t{letter}\t{letter}\n" for source, target, letter in arcs]
    return "".join(lines + [f"{state}\n" for state in finals])


def ladybird(size: int) -> str:
    arcs = [(state, (state + 1) % size, "a") for state in range(size)]
    for state in range(1, size):
        arcs += [(state, state, "b"), (state, state, "c"), (state, 0, "c")]
    return acceptor(arcs, [0])


def motifs(count: int, length: int) -> str:
    """Searches for motifs over four letters, in which some positions allow two letters."""
    random = Random(1)
    arcs = [(0, 0, letter) for letter in "abcd"]
    for start in range(0, count * length, length):
        for position in range(length):
            source = start + position if position else 0
            letters = random.sample("abcd", 1 if random.random() < 0.6 else 2)
            arcs += [(source, start + position + 1, letter) for letter in letters]
    return acceptor(arcs, range(length, count * length + 1, length))


def side_by_side(sizes: Iterable[int]) -> str:
    """Random DFAs over four letters, all entered from one initial state."""
    random, start = Random(7), 1
    arcs: list[Arc] = []
    for size in sizes:
        sources = [0, *range(start, start + size)]
        arcs += [(source, start + random.randrange(size), letter) for source in sources for letter in "abcd"]
        start += size
    return acceptor(sorted(arcs), range(1, start, 3))


def doubled_dfa(size: int) -> str:
    """A random accessible DFA over two letters, in which each state has a twin, numbered at random."""
    random, half = Random(2), size // 2
    names = [0, *random.sample(range(1, size), size - 1)]
    jumps = [random.randrange(half) for _ in range(half)]
    is_final = [random.random() < 0.5 for _ in range(half)]
    arcs = []
    for state in sorted(range(size), key=names.__getitem__):
        arcs.append((names[state], names[(state + 1) % size], "a"))
        arcs.append((names[state], names[jumps[state % half] + half * random.getrandbits(1)], "b"))
    return acceptor(arcs, sorted(names[state] for state in range(size) if is_final[state % half]))


def random_dfa(size: int, seed: int) -> str:
    random = Random(seed)
    arcs = [(state, random.randrange(size), letter) for state in range(size) for letter in "abc"]
    return acceptor(arcs, sorted(random.sample(range(size), size // 2)))


def tropical_transducer(size: int, seed: int) -> str:
    """Five transitions from each state, to five different states, over eight letters."""
    random, letters = Random(seed), "abcdefgh"
    lines = [
        f"{state}\t{target}\t{random.choice(letters)}\t{random.choice(letters)}\t{random.randrange(1, 10)}\n"
        for state in range(size)
        for target in random.sample(range(size), 5)
    ]
    return "".join(lines + [f"{state}\n" for state in sorted(random.sample(range(size), size // 4))])


def lattice(rivals: int, layers: int = 2_600, width: int = 80) -> str:
    """Layers of states with five transitions each, whose costs are eighths, which 32-bit floats add exactly.

    The states of a layer go by pairs, whose futures are alike. A letter leads to one of a pair, but
    `rivals` of the five transitions repeat a letter and lead to the other.
    """
    random, lines = Random(5), [f"0\t{1 + pair * 2}\t{LATTICE_LETTERS[pair]}\n" for pair in range(8)]
    for start in range(1, layers * width, width):
        for pair in range(0, width, 2):
            arcs = [
                (letter, random.randrange(0, width, 2), random.randrange(400))
                for letter in random.sample(LATTICE_LETTERS, 5 - rivals)
            ]
            for member in (0, 1):
                offset = 2 * member
                sides = [(letter, target, cost, random.getrandbits(1)) for letter, target, cost in arcs]
                ends = [(letter, target + side, cost + 2 - 2 * side) for letter, target, cost, side in sides]
                ends += [(letter, target ^ 1, cost + 2) for letter, target, cost in ends[:rivals]]
                lines += [
                    f"{start + pair + member}\t{start + width + target}\t{letter}\t{(cost + offset) / 8}\n"
                    for letter, target, cost in ends
                ]
    return "".join(lines + [f"{1 + layers * width + state}\n" for state in range(width)])


def nth_letter_from_the_end(factors: int) -> str:
    return "(a+b)*(a)" + "(a+b)" * factors


def random_expression(letters: int, random: Random) -> str:
    """Each operator cuts its letters at a uniform place. The text reads the same in FAdo and here."""
    if letters == 1:
        text = f"({random.choice('abcd')})"
    else:
        cut = random.randrange(1, letters)
        operator = "+" if random.random() < 0.4 else ""
        text = f"({random_expression(cut, random)}{operator}{random_expression(letters - cut, random)})"
    return f"({text}*)" if random.random() < 0.1 else text


def fsm_xml(size: int, seed: int = 3) -> str:
    """A trim automaton with three transitions from each state, laid out as TAF-Kit writes it."""
    random = Random(seed)
    states = "".join(f'        <state id="s{state}"/>\n' for state in range(size))
    transitions = "".join(
        f'        <transition source="s{state}" target="s{target}">\n'
        "          <label>\n"
        "            <monElmt>\n"
        f'              <monGen value="{letter}"/>\n'
        "            </monElmt>\n"
        "          </label>\n"
        "        </transition>\n"
        for state in range(size)
        for letter, target in [
            ("a", (state + 1) % size),
            ("b", random.randrange(size)),
            ("c", random.randrange(size)),
        ]
    )
    return f"""<fsmxml xmlns="http://vaucanson.lrde.epita.fr" version="1.0">
  <automaton>
    <valueType>
      <semiring operations="classical" set="B" type="numerical"/>
      <monoid genDescrip="enum" genKind="simple" genSort="letters" type="free">
        <monGen value="a"/>
        <monGen value="b"/>
        <monGen value="c"/>
      </monoid>
    </valueType>
    <automatonStruct>
      <states>
{states}      </states>
      <transitions>
{transitions}        <initial state="s0"/>
        <final state="s0"/>
      </transitions>
    </automatonStruct>
  </automaton>
</fsmxml>
"""


def specification(lines: int, seed: int = 4) -> str:
    """A `.rat` file: in each ten lines a comment, eight definitions, half of which use another, and an assertion."""
    random, text = Random(seed), ["alphabet abcd"]
    for number in range(1, lines):
        if number % 10 == 1:
            text.append(f"// Part {number // 10 + 1}")
        elif number % 10 == 0:
            text.append(f"assert $E{number - 2} <= $E{number - 2} + $E{number - 1}")
        else:
            earlier = f" + a.$E{number - 1}" if number % 2 else ""
            text.append(f"let E{number} = {random_expression(8, random)}{earlier}")
    return "\n".join(text) + "\n"


def specification_with_calls(lines: int, seed: int = 8) -> str:
    """In each twenty lines: a block of five states, definitions and calls that use it, and assertions on them."""
    random, text = Random(seed), ["alphabet abcd"]
    for part in range(lines // 20):
        text += [f"// Part {part + 1}", f"automaton A{part}", "  initial q0", "  final q4"]
        for state in range(5):
            text.append(f"  q{state} -> q{(state + 1) % 5} : a")
            text.append(f"  q{state} -> q{random.randrange(5)} : {', '.join(random.sample('bcd', 2))}")
        text += [
            f"let E{part} = {random_expression(8, random)}",
            f"let M{part} = @minimize($A{part} + $E{part})",
            f"let D{part} = $M{part} & ~$E{part}",
            f"assert @is-deterministic($M{part})",
            f"assert @states($M{part}) >= 1",
            f"assert $D{part} <= $A{part}",
        ]
    return "\n".join(text) + "\n"


def long_assertion() -> str:
    """True of every word shorter than the product of the primes up to 31, which is 2·10^11."""
    primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31]
    non_multiples = [
        "(" + "a" * prime + ")*.(" + "+".join("a" * rest for rest in range(1, prime)) + ")"
        for prime in primes
    ]
    return "assert a.a* <= " + " + ".join(non_multiples)


def word_list(words: Iterable[str]) -> str:
    """One path for each word, all from one initial state."""
    arcs: list[Arc] = []
    finals = []
    for word in words:
        start = len(arcs)
        arcs += [(start + at if at else 0, start + at + 1, letter) for at, letter in enumerate(word)]
        finals.append(len(arcs))
    return acceptor(arcs, finals)


def bigrams(words: int, successors: int) -> str:
    """The state is the last word. Each is followed by the next, and by others that are drawn by Zipf's law."""
    random, ranks = Random(5), range(words)
    frequencies = list(accumulate(1 / (rank + 1) for rank in ranks))
    arcs = []
    for state in ranks:
        following = {(state + 1) % words}
        while len(following) < successors:
            following.update(random.choices(ranks, cum_weights=frequencies))
        arcs += [(state, word, f"w{word}") for word in sorted(following)]
    return acceptor(arcs, sorted(random.sample(ranks, words // 10)))


def configurations(seed: int, share: float) -> str:
    """Words of seven letters, read deterministically from the right for an odd seed and from the left for an even one.

    Model checkers make such automata by computing images or preimages. Only a `share` of the transitions is kept.
    """
    random, thinning, width, depth = Random(seed), Random(0), 400, 7
    arcs = [
        (state, letter, (state // width + 1) * width + random.randrange(width))
        for state in range(width * depth)
        for letter in random.sample(range(12), 4)
    ]
    ends = ["q0", " ".join(f"q{width * depth + rank}" for rank in range(width // 2))]
    if seed % 2:
        arcs, ends = [(target, letter, source) for source, letter, target in arcs], ends[::-1]
    lines = [
        f"q{source} a{letter} q{target}\n" for source, letter, target in arcs if thinning.random() < share
    ]
    return f"@NFA-explicit\n%Alphabet-auto\n%Initial {ends[0]}\n%Final {ends[1]}\n" + "".join(lines)
