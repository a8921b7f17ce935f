//! The named automata of the literature and of TAF-Kit's manual.

use super::AnyAutomaton;
use super::any::AnyExpression;
use super::shapes::{Division, divide, double_ring, ladybird};
use crate::algebra::weights::SemiringKind::{B, C, F2, N, Q, R, Z, Zmax, Zmin};
use crate::algebra::weights::{SemiringKind, with_semiring};
use crate::algebra::{Context, TypeHint};
use crate::automaton::{DynAutomaton, Part, StateId};
use crate::base::{Budget, Result};
use crate::expression::ExprId;
use crate::syntax::{Atoms, Lexicon};

/// An automaton of the repository.
#[derive(Debug)]
pub struct Predefined {
    name: &'static str,
    summary: &'static str,
    /// The first is the default.
    semirings: &'static [SemiringKind],
    alphabet: &'static str,
    definition: Definition,
}

#[derive(Debug)]
enum Definition {
    /// The initial states, the transitions and the final states.
    Graph(&'static [u32], &'static [(u32, &'static str, u32)], &'static [u32]),
    Standard(&'static str),
    Ladybird(usize),
    DoubleRing(usize, &'static [usize]),
    Divide(Division, usize, usize),
}

use Definition::{Divide, DoubleRing, Graph, Ladybird, Standard};

const ANY: &[SemiringKind] = SemiringKind::ALL;
const NUMBERS: &[SemiringKind] = &[Z, N, Q, R, C];
const SIGNED: &[SemiringKind] = &[Z, Q, R, C];

const EVEN_A: Definition = Graph(&[0], &[(0, "b", 0), (1, "b", 1), (0, "a", 1), (1, "a", 0)], &[0]);
const COUNT_EACH: Definition = Graph(&[0, 1], &[(0, "{1}a+b", 0), (1, "a+{1}b", 1)], &[0, 1]);
const BLOCK_OF_A: &[(u32, &str, u32)] =
    &[(0, "a+b", 0), (0, "b", 1), (1, "{1}a", 1), (1, "b", 2), (2, "a+b", 2)];

const fn entry(
    name: &'static str,
    summary: &'static str,
    semirings: &'static [SemiringKind],
    alphabet: &'static str,
    definition: Definition,
) -> Predefined {
    Predefined { name, summary, semirings, alphabet, definition }
}

#[rustfmt::skip]
static REPOSITORY: &[Predefined] = &[
    entry("a1.xml", "the words that contain ab", ANY, "ab",
        Graph(&[0], &[(0, "a", 0), (0, "b", 0), (0, "a", 1), (1, "b", 2), (2, "a", 2), (2, "b", 2)], &[2])),
    entry("apair.xml", "another name of evena.xml", &[B], "ab", EVEN_A),
    entry("b1.xml", "the words that contain b; with numbers as weights, how many times", ANY, "ab",
        Graph(&[0], &[(0, "a", 0), (0, "b", 0), (0, "b", 1), (1, "a", 1), (1, "b", 1)], &[1])),
    entry("c1.xml", "the value of a binary number", NUMBERS, "01",
        Graph(&[0], &[(0, "0+1", 0), (0, "1", 1), (1, "{2}0+{2}1", 1)], &[1])),
    entry("coins.xml", "coins in increasing order", &[B], "int 1,2,5,10,20,50", Standard("1*2*5*10*20*50*")),
    entry("d1.xml", "the number of a minus the number of b", SIGNED, "ab",
        Graph(&[0], &[(0, "a+b", 0), (0, "a+{-1}b", 1), (1, "a+b", 1)], &[1])),
    entry("div3base2.xml", "the binary multiples of 3", &[B], "01", Divide(Division::Divisibility, 3, 2)),
    entry("double-3-1.xml", "the double ring of 3 states, with state 1 final", &[B], "ab",
        DoubleRing(3, &[1])),
    entry("evena.xml", "the words with an even number of a", &[B], "ab", EVEN_A),
    entry("ex-pair1.xml", "all words over two pairs", &[B], "char-int (a,0)(b,1)",
        Standard("((a,0)+(b,1))*")),
    entry("fibred_left.xml", "one pass, from the left, of the Fibonacci reduction of abb to baa", &[B],
        "ab -> ab",
        Graph(&[0], &[
            (0, "(b,b)", 0), (0, "(a,1)", 1), (1, "(a,a)", 1), (1, "(b,1)", 2), (1, "(1,a)", 3),
            (2, "(1,a)", 5), (2, "(a,a)", 6), (2, "(b,b)", 7), (5, "(1,b)", 4), (6, "(1,b)", 1),
            (7, "(1,a)", 1),
        ], &[0, 3, 4])),
    entry("ladybird-3.xml", "the ladybird of 3 states", &[B], "abc", Ladybird(3)),
    entry("ladybird-6.xml", "the ladybird of 6 states", &[B], "abc", Ladybird(6)),
    entry("maxab.xml", "the greater of the numbers of a and of b", &[Zmax], "ab", COUNT_EACH),
    entry("maxblocka.xml", "the length of the longest block of a", &[Zmax], "ab", Graph(&[0, 1],
        BLOCK_OF_A, &[1, 2])),
    entry("minab.xml", "the lesser of the numbers of a and of b", &[Zmin], "ab", COUNT_EACH),
    entry("minblocka.xml", "the length of the shortest block of a between two b", &[Zmin], "ab",
        Graph(&[0], BLOCK_OF_A, &[2])),
    entry("oddb.xml", "the words with an odd number of b", &[B], "ab",
        Graph(&[0], &[(0, "a", 0), (1, "a", 1), (0, "b", 1), (1, "b", 0)], &[1])),
    entry("quot3base2.xml", "the quotient of a binary multiple of 3 by 3", &[B], "01 -> 01",
        Divide(Division::Quotient, 3, 2)),
    entry("rem-div3base10.xml", "the remainder of a decimal number by 3", NUMBERS, "digits",
        Divide(Division::Remainder, 3, 10)),
    entry("ring-7-0-2-3.xml", "the ring of 7 states, with states 0, 2 and 3 final", &[F2], "a",
        Graph(&[0], &[(0, "a", 1), (1, "a", 2), (2, "a", 3), (3, "a", 4), (4, "a", 5), (5, "a", 6), (6, "a", 0)],
            &[0, 2, 3])),
    entry("slowgrow.xml", "a series whose largest weights grow more slowly than the length", &[Zmin], "ab",
        Graph(&[0, 1, 2],
            &[(0, "a+b", 0), (0, "b", 1), (1, "{1}a", 1), (1, "b", 2), (2, "a", 2), (2, "{1}a", 1)], &[2])),
    entry("t1.xml", "the left operand of the usual example of composition", ANY, "ab -> xy",
        Graph(&[1], &[(0, "(1,y)", 1), (1, "(a,1)", 0), (1, "(1,x)", 2), (2, "(b,1)", 1)], &[0, 1])),
    entry("u1.xml", "the right operand of the usual example of composition", ANY, "xy -> uv",
        Graph(&[0, 1], &[(0, "(x,1)", 1), (1, "(1,v)", 0), (1, "(y,1)", 2), (2, "(1,u)", 1)], &[1])),
    entry("usl.xml", "two successful computations that cancel", SIGNED, "ab", Standard("a+{-1}a")),
];

/// The predefined automata that fit the semiring, the sort and the number of tapes of `hint`, by name.
pub fn repository(hint: &TypeHint) -> impl Iterator<Item = &'static Predefined> {
    REPOSITORY.iter().filter(|entry| {
        let Ok(context) = Context::from_alphabet(entry.alphabet) else { return false };
        let tapes = context.monoid().tapes();
        hint.semiring.is_none_or(|semiring| entry.semirings.contains(&semiring))
            && hint.sort_of(0).is_none_or(|sort| sort == tapes[0].sort())
            && hint.tape_count().is_none_or(|count| count == tapes.len())
    })
}

impl Predefined {
    /// Its file name, such as `a1.xml`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it computes.
    pub fn summary(&self) -> &'static str {
        self.summary
    }

    /// The automaton, with weights in `semiring` or else in its usual one.
    pub fn build(&self, semiring: Option<SemiringKind>) -> Result<AnyAutomaton> {
        let (hint, budget) = (&TypeHint::default(), &Budget::default());
        let (semiring, context) =
            (semiring.unwrap_or(self.semirings[0]), Context::from_alphabet(self.alphabet)?);
        let shape = match self.definition {
            Graph(initials, transitions, finals) => {
                return graph(semiring, context, initials, transitions, finals);
            }
            Standard(text) => {
                let expression = AnyExpression::parse(text, semiring, &context, Atoms::Words)?;
                return with_semiring!(semiring, W => Ok(crate::algorithms::standard::<W>(expression.typed()?, budget)?.into()));
            }
            Ladybird(size) => ladybird(size, &[], hint, budget),
            DoubleRing(size, finals) => double_ring(size, finals, hint, budget),
            Divide(result, divisor, base) => divide(result, divisor, base, hint, budget),
        };
        shape?.weighted(hint, semiring)
    }
}

fn graph(
    semiring: SemiringKind,
    context: Context,
    initials: &[u32],
    transitions: &[(u32, &str, u32)],
    finals: &[u32],
) -> Result<AnyAutomaton> {
    let (lexicon, mut automaton) = (Lexicon::new(&context), <dyn DynAutomaton>::new(semiring, context)?);
    automaton.add_states(
        transitions.iter().map(|&(source, _, target)| source.max(target) as usize + 1).max().unwrap_or(0),
    );
    for &(source, label, target) in transitions {
        let tree = lexicon.parse(label, Atoms::Words, &mut Vec::new());
        let label = tree.lower(tree.root(), automaton.arena_mut())?;
        automaton.add(Part::Transitions, [source, target].map(StateId), label, None);
    }
    for (part, states) in [(Part::Initials, initials), (Part::Finals, finals)] {
        states.iter().for_each(|&state| automaton.add(part, [StateId(state); 2], ExprId::ONE, None));
    }
    Ok(AnyAutomaton(automaton.into()))
}
