//! Operations on languages and their automata.

use super::call::Call;
use super::operation::Type::{Boolean, Free};
use super::operation::{AUT, AUT_AUT, EXP_EXP, Operation, Type, operation};
use super::weighted::{compiled, describe};
use super::{Value, Verdict};
use crate::algebra::weights::B;
use crate::algorithms;
use crate::algorithms::FiniteMonoid;
use crate::automaton::Automaton;
use crate::base::Result;

/// The table of a larger monoid has a column only for each letter.
const MAX_FULL_TABLE: usize = 64;

const LANGUAGES: &[Type] = &[Boolean, Free];

#[rustfmt::skip]
pub(super) const OPERATIONS: &[Operation] = &[
    operation("determinize", AUT, "Build the accessible subset automaton, which is complete",
        algorithm!(boolean determinize(automaton 0)))
        .on(LANGUAGES)
        .needs("realtime")
        .action("Determinize", when!(not why_not_deterministic)),
    operation("is-deterministic", AUT, "Tell whether every word labels at most one path from the start",
        predicate!(why_not_deterministic, "deterministic"))
        .on(&[Free])
        .needs("realtime"),
    operation("complete", AUT, "Add a sink state, if one is needed", algorithm!(complete(automaton 0)))
        .on(&[Free])
        .needs("realtime")
        .action("Complete", when!(not why_not_complete)),
    operation("is-complete", AUT, "Tell whether every state has a transition by every letter",
        predicate!(why_not_complete, "complete"))
        .on(&[Free])
        .needs("realtime"),
    operation("complement", AUT, "Swap the final states and the others",
        algorithm!(boolean complement(automaton 0)))
        .on(LANGUAGES)
        .needs("complete and deterministic"),
    operation("minimize", AUT, "Build the minimal automaton by Hopcroft's algorithm",
        algorithm!(boolean minimize(automaton 0)))
        .on(LANGUAGES)
        .needs("complete and deterministic")
        .action("Minimize", when!(is why_not_deterministic, is why_not_complete)),
    operation("minimize-moore", AUT, "Build the minimal automaton by Moore's algorithm",
        algorithm!(boolean minimize_moore(automaton 0)))
        .on(LANGUAGES)
        .needs("complete and deterministic"),
    operation("universal", AUT, "Build the universal automaton of the language",
        algorithm!(boolean universal(automaton 0)))
        .on(LANGUAGES)
        .needs("realtime"),
    operation("prefix", AUT, "Make every state final", algorithm!(boolean prefix(automaton 0)))
        .on(LANGUAGES)
        .needs("realtime and trim"),
    operation("suffix", AUT, "Make every state initial", algorithm!(boolean suffix(automaton 0)))
        .on(LANGUAGES)
        .needs("realtime and trim"),
    operation("factor", AUT, "Make every state initial and final", algorithm!(boolean factor(automaton 0)))
        .on(LANGUAGES)
        .needs("realtime and trim"),
    operation("intersection", AUT_AUT, "Make two automata realtime, then take their product",
        algorithm!(intersection(automaton 0, automaton 1)))
        .on(&[Free]),
    operation("is-included", AUT_AUT, "Tell whether the second automaton accepts every word of the first",
        |call| is_included(call, call.automaton(0)?, call.automaton(1)?))
        .on(&[Boolean]),
    operation("is-included-E", EXP_EXP, "Tell whether the second expression denotes every word of the first",
        |call| is_included(call, &compiled(call, 0)?, &compiled(call, 1)?))
        .on(&[Boolean]),
    operation("transition-monoid", AUT, "Give the size, shortest words and table of the transition monoid",
        |call| table(call, &algorithms::transition_monoid(call.automaton(0)?, call.budget)?))
        .on(LANGUAGES)
        .needs("realtime"),
    operation("syntactic-monoid", AUT, "Give the size, shortest words and table of the syntactic monoid",
        |call| table(call, &algorithms::syntactic_monoid(call.automaton(0)?, call.budget)?))
        .on(LANGUAGES),
];

fn is_included(call: &Call<'_>, left: &Automaton<B>, right: &Automaton<B>) -> Result<Value> {
    let witness = algorithms::inclusion_counterexample(left, right, call.budget)?.map(describe);
    Ok(Verdict::unless(
        witness,
        "The first is included in the second",
        "The first is not included in the second",
    )
    .into())
}

/// The size, then the product of the element of each row by that of each column.
fn table(call: &Call<'_>, monoid: &FiniteMonoid) -> Result<Value> {
    let context = call.automaton::<B>(0)?.context();
    let word = |element| Ok(context.word_text(&monoid.representative(element)));
    let columns: Vec<Vec<_>> = match monoid.size() {
        size @ ..=MAX_FULL_TABLE => (0..size).map(|element| monoid.representative(element)).collect(),
        _ => context.monoid().letters().iter().map(|&letter| vec![letter]).collect(),
    };
    // Every cell is padded to the longest name, which the last element nearly has.
    let longest = monoid.representative(monoid.size() - 1).len();
    call.budget.check_output(monoid.size().saturating_mul(longest).saturating_mul(columns.len() + 1))?;
    let names = (0..monoid.size())
        .map(|element| call.budget.spend(longest + columns.len()).and_then(|()| word(element)));
    let names = names.collect::<Result<Vec<String>>>()?;
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    let pad = |text: &str| text.to_owned() + &" ".repeat(width.saturating_sub(text.chars().count()));
    let row = |head: &str, cells: &mut dyn Iterator<Item = String>| {
        let cells: Vec<String> = cells.map(|cell| pad(&cell)).collect();
        Ok(format!("{} | {}", pad(head), cells.join(" ")).trim_end().to_owned())
    };
    let head = [
        Ok(format!("Size: {}", monoid.size())),
        row("", &mut columns.iter().map(|word| context.word_text(word))),
    ];
    let body = names.iter().enumerate().map(|(element, name)| {
        row(name, &mut columns.iter().map(|word| names[monoid.times_word(element, word)].clone()))
    });
    call.lines(head.into_iter().chain(body)).map(Value::Text)
}
