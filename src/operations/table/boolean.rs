//! Operations on languages and their automata.

use super::taf_kit;
use super::weighted::{describe, sides};
use crate::algebra::weights::{B, with_semiring};
use crate::algorithms;
use crate::algorithms::FiniteMonoid;
use crate::algorithms::deterministic::minimize::{Method, minimize_realtime};
use crate::algorithms::deterministic::subsequential::is_subsequential;
use crate::automaton::{Automaton, Part};
use crate::base::{Budget, Error, Result};
use crate::operations::call::Call;
use crate::operations::lists::Contents;
use crate::operations::operand::{AUT, AUT_AUT, EXP_EXP};
use crate::operations::operation::Type::{Boolean, Free};
use crate::operations::operation::{Operation, Test, Type, operation};
use crate::operations::{AnyAutomaton, Item, Need, Output, Value, Verdict, steps};
use crate::structures::graph::{Groups, sinks_first};

const LANGUAGES: &[Type] = &[Boolean, Free];

#[rustfmt::skip]
pub(super) const OPERATIONS: &[Operation] = &[
    operation("determinize", AUT,
        "Build the accessible subset automaton, complete in B; of a functional transducer, a subsequential one",
        determinize)
        .needing(&[Need::Letters])
        .action("Determinize", can_determinize)
        .in_taf_kit_on(LANGUAGES)
        .in_taf_kit(taf_kit::determinize)
        .told(|call, story| steps::determinize(call, story, true)),
    operation("determinize-partial", AUT, "Build the accessible subset automaton, without its sink",
        |call| call.any_automaton(0)?.determinized(call.budget).map(Value::Automaton))
        .told(|call, story| steps::determinize(call, story, false))
        .needing(&[Need::Letters]),
    operation("is-deterministic", AUT, "Tell whether every word labels at most one path from the start",
        predicate!(Deterministic, "deterministic"))
        .on(&[Free])
        .needing(&[Need::Realtime])
        .taking_operand_as_is()
        .gives(Output::Verdict),
    operation("complete", AUT, "Add a sink state, if one is needed", algorithm!(complete(automaton 0)))
        .on(&[Free])
        .needing(&[Need::Realtime])
        .action("Complete", when!(not Complete)),
    operation("is-complete", AUT, "Tell whether every state has a transition by every letter",
        predicate!(Complete, "complete"))
        .on(&[Free])
        .needing(&[Need::Realtime])
        .taking_operand_as_is()
        .gives(Output::Verdict),
    operation("complement", AUT, "Swap the final states and the others",
        algorithm!(boolean complement(automaton 0)))
        .on(LANGUAGES)
        .needing(&[Need::Deterministic, Need::Complete]),
    operation("minimize", AUT, "Build the minimal automaton by Hopcroft's algorithm, after pushing any weights",
        |call| minimize(call, algorithms::minimize, Method::Hopcroft))
        .told(steps::minimize)
        .on(&[Free])
        .in_taf_kit_on(LANGUAGES)
        .needing(&[Need::Deterministic, Need::Complete])
        .taking_operand_as_is()
        .action("Minimize", can_minimize),
    operation("minimize-moore", AUT, "Build the minimal automaton by Moore's algorithm",
        |call| minimize(call, algorithms::minimize_moore, Method::Moore))
        .told(steps::minimize)
        .on(LANGUAGES)
        .needing(&[Need::Deterministic, Need::Complete])
        .taking_operand_as_is(),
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
        .told(steps::product)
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
fn minimize(call: &Call<'_>, strict: Minimization, method: Method) -> Result<Value> {
    if !call.semiring().properties().is_boolean {
        return minimize_weighted(call);
    }
    let (automaton, budget) = (call.any_automaton(0)?, call.budget);
    let is_given = matches!(call.given[0], Value::Automaton(_));
    if is_given && !call.settings.is_lenient {
        return strict(automaton.typed()?, budget).map(Value::from);
    }
    match minimize_realtime(automaton.typed()?, method, is_given, budget) {
        Err(Error::Precondition { .. }) => {
            let realtime = Need::Realtime.establish(automaton, budget)?;
            Ok(minimize_realtime(realtime.typed()?, method, false, budget)?.into())
        }
        outcome => outcome.map(Value::from),
    }
}

fn minimize_weighted(call: &Call<'_>) -> Result<Value> {
    let (automaton, budget) = (call.any_automaton(0)?, call.budget);
    let minimal = |automaton: &AnyAutomaton| -> Result<AnyAutomaton> {
        with_semiring!(automaton.semiring(), W => Ok(algorithms::minimize_weighted::<W>(automaton.typed()?, budget)?.into()))
    };
    let result = match minimal(automaton) {
        Err(Error::Precondition { .. }) if call.settings.is_lenient => {
            return minimal(&Need::Deterministic.establish(automaton, budget)?).map(Value::Automaton);
        }
        result => result?,
    };
    // The last state of a lattice has no transition, which settles it at once.
    let last = automaton.0.states().next_back();
    let may_be_complete = automaton.context().monoid().letters().is_empty()
        || automaton.0.arrows(Part::Transitions).any(|t| Some(t.source) == last);
    if may_be_complete
        && matches!(call.given[0], Value::Automaton(_))
        && Need::Complete.witness(automaton, budget)?.is_none()
    {
        return Need::Complete.establish(&result, budget).map(Value::Automaton);
    }
    Ok(Value::Automaton(result))
}

fn can_minimize(item: &Item, budget: &Budget) -> Result<bool> {
    let test: Test = if item.semiring().properties().is_boolean {
        when!(is Deterministic, is Complete)
    } else {
        when!(is Deterministic)
    };
    test(item, budget)
}

fn determinize(call: &Call<'_>) -> Result<Value> {
    let automaton = call.any_automaton(0)?;
    match automaton.typed::<B>() {
        Ok(boolean) if boolean.monoid().is_free() => {
            Ok(algorithms::determinize(boolean, call.budget)?.into())
        }
        _ => automaton.determinized(call.budget).map(Value::Automaton),
    }
}

/// With weights or outputs it may not end, so it is offered if there is no circuit or a short trial ends.
fn can_determinize(item: &Item, budget: &Budget) -> Result<bool> {
    const TRIAL_STEPS: u64 = 50_000;
    let Item::Automaton(any) = item else { return Ok(false) };
    let is_free = any.context().monoid().is_free();
    let would_change = if is_free {
        Need::Deterministic.strict_witness(any, budget)?.is_some()
    } else {
        !is_subsequential(&*any.0)
    };
    let is_acyclic = || sinks_first(&Groups::of_edges(any.state_count(), &any.0.edges(), 0)).is_some();
    let always_ends = || is_free && (any.semiring().properties().is_boolean || is_acyclic());
    Ok(would_change
        && (always_ends() || budget.limited(TRIAL_STEPS, |budget| any.determinized(budget)).is_ok()))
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
