//! Operations on automata over any monoid and any semiring.

use super::taf_kit;
use crate::algebra::weights::with_semiring;
use crate::algorithms;
use crate::algorithms::forms::trim::{not_empty, not_useless};
use crate::automaton::{StateId, Witness};
use crate::base::{Budget, Result};
use crate::operations::call::Call;
use crate::operations::lists::Contents;
use crate::operations::operand::Operand::{Automaton, Text};
use crate::operations::operand::{AUT, AUT_AUT};
use crate::operations::operation::{Operation, operation};
use crate::operations::{AnyAutomaton, Item, Need, Output, Value, Verdict, steps};

#[rustfmt::skip]
pub(super) const OPERATIONS: &[Operation] = &[
    operation("data", AUT, "Count the states, transitions, initial states and final states",
        |call| Ok(data(call.any_automaton(0)?).into()))
        .gives(Output::Report),
    operation("states", AUT, "Count the states", |call| Ok(call.any_automaton(0)?.state_count().into()))
        .gives(Output::Count),
    operation("transitions", AUT, "Count the transitions; one that is labelled by a sum counts once",
        |call| Ok(call.any_automaton(0)?.transition_count().into()))
        .gives(Output::Count),
    operation("cat", AUT, "Read an automaton and write it, in any formats",
        |call| call.any_automaton(0).map(|_| call.operands[0].clone())),
    operation("accessible", AUT, "Keep the states that an initial state leads to",
        algorithm!(accessible(automaton 0))),
    operation("coaccessible", AUT, "Keep the states that lead to a final state",
        algorithm!(coaccessible(automaton 0))),
    operation("trim", AUT, "Keep the states that are on a successful path", algorithm!(trim(automaton 0)))
        .action("Trim", when!(not Trim)),
    operation("is-trim", AUT, "Tell whether every state is on a successful path",
        predicate!(Trim, "trim"))
        .gives(Output::Verdict),
    operation("is-empty", AUT, "Tell whether there is no state; for an empty language, see is-useless", is_empty)
        .gives(Output::Verdict),
    operation("is-useless", AUT, "Tell whether there is no successful path",
        predicate!((not_useless), "Input has no successful computation",
            "Input has a successful computation"))
        .gives(Output::Verdict),
    operation("is-valid", AUT, "Tell whether the weights of the spontaneous paths are summable",
        predicate!(Valid, "valid"))
        .gives(Output::Verdict),
    operation("proper", AUT, "Eliminate the spontaneous transitions", algorithm!(proper(automaton 0)))
        .told(steps::proper)
        .needing(&[Need::Valid])
        .action("Make proper", when!(is Valid, not Proper))
        .in_taf_kit(taf_kit::proper),
    operation("is-proper", AUT, "Tell whether no transition is spontaneous",
        predicate!(Proper, "proper"))
        .gives(Output::Verdict),
    operation("standardize", AUT, "Leave one initial state, of weight one, that no transition enters",
        algorithm!(standardize(automaton 0)))
        .action("Standardize", when!(not Standard)),
    operation("is-standard", AUT, "Tell whether the automaton is standard",
        predicate!(Standard, "standard"))
        .gives(Output::Verdict),
    operation("transpose", AUT, "Reverse the transitions and the words", algorithm!(transpose(automaton 0)))
        .action("Transpose", has_states),
    operation("union", AUT_AUT, "Put two automata side by side", algorithm!(union(automaton 0, automaton 1))),
    operation("sum", AUT_AUT, "Merge the initial states of two automata",
        algorithm!(sum(automaton 0, automaton 1)))
        .needing(&[Need::Standard]),
    operation("concatenate", AUT_AUT, "Put one automaton after another",
        algorithm!(concatenate(automaton 0, automaton 1)))
        .needing(&[Need::Standard]),
    operation("star", AUT, "Build the star of an automaton", algorithm!(star(automaton 0))).needing(&[Need::Standard]),
    operation("left-mult", &[Automaton, Text("WEIGHT")], "Multiply by a weight on the left",
        generic!(|call, W| algorithms::left_mult(call.automaton::<W>(0)?, &call.weight(1)?, call.budget)?))
        .needing(&[Need::Standard])
        .in_taf_kit(taf_kit::left_mult),
    operation("right-mult", &[Automaton, Text("WEIGHT")], "Multiply by a weight on the right",
        generic!(|call, W| algorithms::right_mult(call.automaton::<W>(0)?, &call.weight(1)?, call.budget)?))
        .needing(&[Need::Standard])
        .in_taf_kit(taf_kit::right_mult),
    operation("chain", &[Automaton, Text("N")], "Concatenate N copies; 0 copies denote 1",
        algorithm!(chain(automaton 0, number 1)))
        .needing(&[Need::Standard])
        .in_taf_kit(taf_kit::chain),
    operation("sum-S", AUT_AUT, "Standardize two automata, then take their sum",
        algorithm!(sum_s(automaton 0, automaton 1))),
    operation("cauchy-S", AUT_AUT, "Standardize two automata, then concatenate them",
        algorithm!(cauchy_s(automaton 0, automaton 1))),
    operation("star-S", AUT, "Standardize an automaton, then take its star", algorithm!(star_s(automaton 0))),
    operation("are-isomorphic", AUT_AUT, "Tell whether two automata differ only in the names of their states",
        are_isomorphic)
        .gives(Output::Verdict),
];

fn data(automaton: &AnyAutomaton) -> Contents {
    let (initial, terminal) = automaton.end_counts();
    Contents::Sizes(vec![
        ("States", automaton.state_count()),
        ("Transitions", automaton.transition_count()),
        ("Initial states", initial),
        ("Final states", terminal),
    ])
}

pub(super) fn has_states(item: &Item, _: &Budget) -> Result<bool> {
    Ok(matches!(item, Item::Automaton(any) if any.state_count() > 0))
}

fn are_isomorphic(call: &Call<'_>) -> Result<Value> {
    let (left, right) = (&call.any_automaton(0)?.0, &call.any_automaton(1)?.0);
    let image = with_semiring!(call.semiring(), W => {
        algorithms::isomorphism::<W>(call.automaton(0)?, call.automaton(1)?, call.budget)
    })?;
    let Some(image) = image else {
        let witness = match (left.state_count(), right.state_count()) {
            (first, second) if first != second => format!("they have {first} and {second} states"),
            _ => "no bijection between their states keeps the labels".to_owned(),
        };
        return Ok(Verdict::new(false, "Automata are not isomorphic", Some(Witness::new(witness))).into());
    };
    let pair = |(p, q): (StateId, StateId)| format!("{} → {}", left.state_name(p), right.state_name(q));
    let pairs: Vec<_> = left.states().zip(image).map(pair).collect();
    let witness = (!pairs.is_empty()).then(|| Witness::new(pairs.join(", ")));
    Ok(Verdict::new(true, "Automata are isomorphic", witness).into())
}

/// TAF-Kit's question is about the states, where that of textbooks is about the language.
fn is_empty(call: &Call<'_>) -> Result<Value> {
    const CAVEAT: &str =
        "`is-empty` asks whether there is no state; this automaton accepts no word, which `is-useless` asks";
    let automaton = &*call.any_automaton(0)?.0;
    let mut verdict =
        Verdict::unless(not_empty(automaton, call.budget)?, "Input is empty", "Input is not empty");
    if !verdict.holds && call.settings.is_lenient && not_useless(automaton, call.budget)?.is_none() {
        call.warn(CAVEAT.to_owned());
        verdict.caveat = Some(CAVEAT);
    }
    Ok(verdict.into())
}
