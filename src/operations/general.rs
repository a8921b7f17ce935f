//! Operations on automata over any monoid and any semiring.

use super::operation::Operand::{Automaton, Text};
use super::operation::{AUT, AUT_AUT, Operation, operation};
use super::{Item, Verdict};
use crate::algebra::weights::{Semiring, with_semiring};
use crate::algorithms;
use crate::base::{Budget, Result};

#[rustfmt::skip]
pub(super) const OPERATIONS: &[Operation] = &[
    operation("data", AUT, "Count the states, transitions, initial states and final states",
        generic!(|call, W| data(call.automaton::<W>(0)?))),
    operation("cat", AUT, "Read an automaton and write it, in any formats",
        generic!(|call, W| call.automaton::<W>(0).map(|_| call.operands[0].clone())?)),
    operation("accessible", AUT, "Keep the states that an initial state leads to",
        algorithm!(accessible(automaton 0))),
    operation("coaccessible", AUT, "Keep the states that lead to a final state",
        algorithm!(coaccessible(automaton 0))),
    operation("trim", AUT, "Keep the states that are on a successful path", algorithm!(trim(automaton 0)))
        .action("Trim", when!(not why_not_trim)),
    operation("is-trim", AUT, "Tell whether every state is on a successful path",
        predicate!(why_not_trim, "trim")),
    operation("is-empty", AUT, "Tell whether there is no state", predicate!(why_not_empty, "empty")),
    operation("is-useless", AUT, "Tell whether there is no successful path",
        predicate!(why_not_useless, "Input has no successful computation",
            "Input has a successful computation")),
    operation("is-valid", AUT, "Tell whether the weights of the spontaneous paths are summable",
        generic!(|call, W| Verdict::unless(
            why_not_valid(call.automaton::<W>(0)?, call.budget)?, "Input is valid", "Input is not valid",
        ))),
    operation("proper", AUT, "Eliminate the spontaneous transitions", algorithm!(proper(automaton 0)))
        .needs("valid")
        .action("Make proper", |item, budget| Ok(is_valid(item, budget)? && IMPROPER(item, budget)?)),
    operation("is-proper", AUT, "Tell whether no transition is spontaneous",
        predicate!(why_not_proper, "proper")),
    operation("standardize", AUT, "Leave one initial state, of weight one, that no transition enters",
        algorithm!(standardize(automaton 0)))
        .action("Standardize", when!(not why_not_standard)),
    operation("is-standard", AUT, "Tell whether the automaton is standard",
        predicate!(why_not_standard, "standard")),
    operation("transpose", AUT, "Reverse the transitions and the words", algorithm!(transpose(automaton 0)))
        .action("Transpose", when!(not why_not_empty)),
    operation("union", AUT_AUT, "Put two automata side by side", algorithm!(union(automaton 0, automaton 1))),
    operation("sum", AUT_AUT, "Merge the initial states of two automata",
        algorithm!(sum(automaton 0, automaton 1)))
        .needs("standard"),
    operation("concatenate", AUT_AUT, "Put one automaton after another",
        algorithm!(concatenate(automaton 0, automaton 1)))
        .needs("standard"),
    operation("star", AUT, "Build the star of an automaton", algorithm!(star(automaton 0))).needs("standard"),
    operation("left-mult", &[Automaton, Text("WEIGHT")], "Multiply by a weight on the left",
        generic!(|call, W| algorithms::left_mult(call.automaton::<W>(0)?, &call.weight(1)?, call.budget)?))
        .needs("standard"),
    operation("right-mult", &[Automaton, Text("WEIGHT")], "Multiply by a weight on the right",
        generic!(|call, W| algorithms::right_mult(call.automaton::<W>(0)?, &call.weight(1)?, call.budget)?))
        .needs("standard"),
    operation("chain", &[Automaton, Text("N")], "Concatenate N copies; 0 copies denote 1",
        algorithm!(chain(automaton 0, number 1)))
        .needs("standard"),
    operation("sum-S", AUT_AUT, "Standardize two automata, then take their sum",
        algorithm!(sum_s(automaton 0, automaton 1))),
    operation("cauchy-S", AUT_AUT, "Standardize two automata, then concatenate them",
        algorithm!(cauchy_s(automaton 0, automaton 1))),
    operation("star-S", AUT, "Standardize an automaton, then take its star", algorithm!(star_s(automaton 0))),
    operation("are-isomorphic", AUT_AUT, "Tell whether two automata differ only in the names of their states",
        generic!(|call, W| are_isomorphic(call.automaton::<W>(0)?, call.automaton(1)?, call.budget)?)),
];

const IMPROPER: super::operation::Test = when!(not why_not_proper);

fn data<W: Semiring>(automaton: &crate::automaton::Automaton<W>) -> String {
    format!(
        "States: {}\nTransitions: {}\nInitial states: {}\nFinal states: {}\n",
        automaton.state_count(),
        automaton.transition_count(),
        automaton.initial_states().len(),
        automaton.final_states().len()
    )
}

pub(super) fn why_not_valid<W: Semiring>(
    automaton: &crate::automaton::Automaton<W>,
    budget: &Budget,
) -> Result<Option<String>> {
    match algorithms::check_valid(automaton, budget) {
        Err(error @ crate::base::Error::InvalidAutomaton(_)) => Ok(Some(error.to_string())),
        outcome => outcome.map(|_| None),
    }
}

pub(super) fn is_valid(item: &Item, budget: &Budget) -> Result<bool> {
    let Item::Automaton(any) = item else { return Ok(true) };
    with_semiring!(any.semiring(), W => Ok(why_not_valid(any.typed::<W>()?, budget)?.is_none()))
}

fn are_isomorphic<W: Semiring>(
    left: &crate::automaton::Automaton<W>,
    right: &crate::automaton::Automaton<W>,
    budget: &Budget,
) -> Result<Verdict> {
    let Some(image) = algorithms::isomorphism(left, right, budget)? else {
        let witness = match (left.state_count(), right.state_count()) {
            (first, second) if first != second => format!("they have {first} and {second} states"),
            _ => "no bijection between their states keeps the labels".to_owned(),
        };
        return Ok(Verdict {
            holds: false,
            statement: "Automata are not isomorphic",
            witness: Some(witness),
        });
    };
    let pairs: Vec<_> = left
        .states()
        .zip(image)
        .map(|(p, q)| format!("{} → {}", left.state_name(p), right.state_name(q)))
        .collect();
    let witness = (!pairs.is_empty()).then(|| pairs.join(", "));
    Ok(Verdict { holds: true, statement: "Automata are isomorphic", witness })
}
