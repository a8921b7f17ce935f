//! What keywords and semirings mean.

use kleene::Notation;
use kleene::rat::{Kind, LineKind};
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
            "Sets the letters of what follows: characters (`ab`), symbols (`symbols open, close`), integers (`int 1,2,5`), pairs (`char-int (a,1)(b,2)`) or a \
             transducer's two alphabets (`ab -> xy`). The default is the letters and digits that are used.",
        ),
        Kind::Tokens => {
            ("tokens OPAR=[ CPAR=]", "Changes how operators and constants are written in what follows.")
        }
        Kind::Atoms => (
            "atoms letters",
            "With `words`, the default, `ab*` is `(ab)*`. With `letters` it is `a.b*`, as in textbooks.",
        ),
        Kind::Notation => (
            "notation textbook",
            "Sets how what follows is read and written: `taf-kit` (the default), `textbook` or `regex`.",
        ),
        Kind::Automaton => (
            "automaton NAME",
            "Names the automaton of the indented lines below it: `p -> q : LABEL`, `initial p`, `final p` and `state p`.",
        ),
        Kind::Import => (
            "import NAME from \"FILE\"",
            "Names the first automaton or expression of an FSM XML file; `\"FILE#name\"` picks one.",
        ),
        Kind::Assert => (
            "assert X == Y",
            "A claim that is checked: `X == Y`, `X != Y`, `X <= Y` (inclusion, in B), `\"WORD\" in X`, `\"WORD\" not in X` or \
             `\"WORD\" weighs K in X`. A call that gives a verdict stands alone or after `not`, and a count is compared with a number. \
             A failure shows a witness.",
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
        SemiringKind::Zmax => "the integers and -oo, with max and plus",
        SemiringKind::Rmin => "the reals and +oo, with min and plus",
        SemiringKind::Rmax => "the reals and -oo, with max and plus",
        SemiringKind::Log => "the reals and +oo, as negative logarithms of probabilities",
        _ => "a semiring",
    };
    format!("{semiring} is {meaning}.")
}

/// An example of a line of a block, and what it means.
pub fn line_help(kind: LineKind) -> (&'static str, &'static str) {
    match kind {
        LineKind::Initial => {
            ("initial p, q", "Makes states initial. `initial p : {3}` gives a weight other than one.")
        }
        LineKind::Final => {
            ("final p, q", "Makes states final. `final p : {3}` gives a weight other than one.")
        }
        LineKind::State => ("state p at 120, -40", "Declares a state, and may say where it is drawn."),
        _ => ("p -> q : a, b", "A transition. Its label is any expression, and a comma is a sum."),
    }
}

pub fn notation_help(notation: Notation) -> &'static str {
    match notation {
        Notation::Textbook => "As in textbooks: atoms are letters, 0 and 1 too, with ∪, ∩, ε, ∅ and Σ.",
        Notation::Regex => "POSIX extended regular expressions, matched whole. Blanks count.",
        _ => "TAF-Kit's: atoms are words, 0 and 1 are constants, + is the sum and . the product.",
    }
}
