//! Operations on languages and their automata.

use super::taf_kit;
use super::weighted::{describe, sides};
use crate::algebra::weights::B;
use crate::algorithms;
use crate::algorithms::FiniteMonoid;
use crate::automaton::Automaton;
use crate::base::{Budget, Error, Result};
use crate::operations::call::Call;
use crate::operations::lists::Contents;
use crate::operations::operand::{AUT, AUT_AUT, EXP_EXP};
use crate::operations::operation::Type::{Boolean, Free};
use crate::operations::operation::{Operation, Type, operation};
use crate::operations::{Need, Output, Value, Verdict};

const LANGUAGES: &[Type] = &[Boolean, Free];

#[rustfmt::skip]
pub(super) const OPERATIONS: &[Operation] = &[
    operation("determinize", AUT, "Build the accessible subset automaton, which is complete",
        algorithm!(boolean determinize(automaton 0)))
        .on(LANGUAGES)
        .needing(&[Need::Realtime])
        .action("Determinize", when!(not Deterministic))
        .in_taf_kit(taf_kit::determinize),
    operation("determinize-partial", AUT, "Build the accessible subset automaton, without its sink",
        algorithm!(boolean determinize_partial(automaton 0)))
        .on(LANGUAGES)
        .needing(&[Need::Realtime]),
    operation("is-deterministic", AUT, "Tell whether every word labels at most one path from the start",
        predicate!(Deterministic, "deterministic"))
        .on(&[Free])
        .needing(&[Need::Realtime])
        .as_is()
        .gives(Output::Verdict),
    operation("complete", AUT, "Add a sink state, if one is needed", algorithm!(complete(automaton 0)))
        .on(&[Free])
        .needing(&[Need::Realtime])
        .action("Complete", when!(not Complete)),
    operation("is-complete", AUT, "Tell whether every state has a transition by every letter",
        predicate!(Complete, "complete"))
        .on(&[Free])
        .needing(&[Need::Realtime])
        .as_is()
        .gives(Output::Verdict),
    operation("complement", AUT, "Swap the final states and the others",
        algorithm!(boolean complement(automaton 0)))
        .on(LANGUAGES)
        .needing(&[Need::Deterministic, Need::Complete]),
    operation("minimize", AUT, "Build the minimal automaton by Hopcroft's algorithm",
        |call| minimize(call, algorithms::minimize, algorithms::minimize_partial))
        .on(LANGUAGES)
        .needing(&[Need::Deterministic, Need::Complete])
        .as_is()
        .action("Minimize", when!(is Deterministic, is Complete)),
    operation("minimize-moore", AUT, "Build the minimal automaton by Moore's algorithm",
        |call| minimize(call, algorithms::minimize_moore, algorithms::minimize_moore_partial))
        .on(LANGUAGES)
        .needing(&[Need::Deterministic, Need::Complete])
        .as_is(),
    operation("universal", AUT, "Build the universal automaton of the language",
        algorithm!(boolean universal(automaton 0)))
        .on(LANGUAGES)
        .needing(&[Need::Realtime]),
    operation("prefix", AUT, "Make every state final", algorithm!(boolean prefix(automaton 0)))
        .on(LANGUAGES)
        .needing(&[Need::Realtime, Need::Trim]),
    operation("suffix", AUT, "Make every state initial", algorithm!(boolean suffix(automaton 0)))
        .on(LANGUAGES)
        .needing(&[Need::Realtime, Need::Trim]),
    operation("factor", AUT, "Make every state initial and final", algorithm!(boolean factor(automaton 0)))
        .on(LANGUAGES)
        .needing(&[Need::Realtime, Need::Trim]),
    operation("intersection", AUT_AUT, "Make two automata realtime, then take their product",
        algorithm!(intersection(automaton 0, automaton 1)))
        .on(&[Free]),
    operation("is-included", AUT_AUT, "Tell whether the second automaton accepts every word of the first",
        is_included)
        .on(&[Boolean])
        .gives(Output::Verdict),
    operation("is-included-E", EXP_EXP, "Tell whether the second expression denotes every word of the first",
        is_included)
        .on(&[Boolean])
        .gives(Output::Verdict),
    operation("transition-monoid", AUT, "Give the size, shortest words and table of the transition monoid",
        |call| table(call, algorithms::transition_monoid(call.automaton(0)?, call.budget)?))
        .on(LANGUAGES)
        .needing(&[Need::Realtime])
        .gives(Output::Report),
    operation("syntactic-monoid", AUT, "Give the size, shortest words and table of the syntactic monoid",
        |call| table(call, algorithms::syntactic_monoid(call.automaton(0)?, call.budget)?))
        .on(LANGUAGES)
        .gives(Output::Report),
];

type Minimization = fn(&Automaton<B>, &Budget) -> Result<Automaton<B>>;

/// The result is complete for a complete deterministic automaton, and trim for any other operand.
fn minimize(call: &Call<'_>, complete: Minimization, partial: Minimization) -> Result<Value> {
    let (automaton, budget) = (call.any_automaton(0)?, call.budget);
    if matches!(call.given[0], Value::Automaton(_)) {
        match complete(automaton.typed()?, budget) {
            Err(Error::Precondition { .. }) if call.settings.is_lenient => {}
            outcome => return outcome.map(Value::from),
        }
    }
    Ok(partial(Need::Deterministic.establish(automaton, budget)?.typed()?, budget)?.into())
}

fn is_included(call: &Call<'_>) -> Result<Value> {
    let [left, right] = sides(call)?;
    let witness = left.excess(&right, call.budget)?.map(describe);
    Ok(Verdict::unless(
        witness,
        "The first is included in the second",
        "The first is not included in the second",
    )
    .into())
}

fn table(call: &Call<'_>, monoid: FiniteMonoid) -> Result<Value> {
    Ok(Contents::Monoid(monoid, call.any_automaton(0)?.context().clone()).into())
}
