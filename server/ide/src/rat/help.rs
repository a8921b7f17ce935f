//! What keywords and semirings mean.

use kleene::rat::Kind;
use kleene::weights::SemiringKind;

/// An example of a statement, and what it means.
pub fn keyword_help(kind: Kind) -> (&'static str, &'static str) {
    match kind {
        Kind::Weights => (
            "weights Z",
            "Sets the semiring of what follows: B (the default), N, Z, Q, R, C, F2, Zmin, Zmax, Rmin, Rmax or Log.",
        ),
        Kind::Alphabet => (
            "alphabet ab",
            "Sets the letters of what follows: characters (`ab`), integers (`int 1,2,5`), pairs (`char-int (a,1)(b,2)`) or a \
             transducer's two alphabets (`ab -> xy`). The default is the letters and digits that are used.",
        ),
        Kind::Tokens => {
            ("tokens OPAR=[ CPAR=]", "Changes how operators and constants are written in what follows.")
        }
        Kind::Atoms => (
            "atoms letters",
            "With `words`, the default, `ab*` is `(ab)*`. With `letters` it is `a.b*`, as in textbooks.",
        ),
        Kind::Import => (
            "import NAME from \"FILE\"",
            "Names the first automaton or expression of an FSM XML file; `\"FILE#name\"` picks one.",
        ),
        Kind::Assert => (
            "assert X == Y",
            "A claim that is checked: `X == Y`, `X != Y`, `X <= Y` (inclusion, in B), `\"WORD\" in X`, `\"WORD\" not in X` or \
             `\"WORD\" weighs K in X`. A failure shows a shortest word.",
        ),
        _ => {
            ("let NAME = EXPRESSION", "Names an expression. Later, `$NAME` stands for it as if in brackets.")
        }
    }
}

pub fn semiring_help(semiring: SemiringKind) -> String {
    let meaning = match semiring {
        SemiringKind::B => "the Booleans, with or and and",
        SemiringKind::N => "the natural numbers, exact and unbounded",
        SemiringKind::Z => "the integers, exact and unbounded",
        SemiringKind::Q => "the rationals, exact and unbounded",
        SemiringKind::R => "the reals, in 64-bit floating point",
        SemiringKind::C => "the complex numbers, in 64-bit floating point",
        SemiringKind::F2 => "the field with two elements, where 1 + 1 = 0",
        SemiringKind::Zmin => "the integers and +oo, with min and plus",
        _ => "the integers and -oo, with max and plus",
    };
    format!("{semiring} is {meaning}.")
}
