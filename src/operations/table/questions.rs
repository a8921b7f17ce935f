//! Questions about the words of an automaton, and about its structure.

use crate::algebra::Letter;
use crate::algebra::weights::{AnyWeight, B, with_semiring};
use crate::algorithms::decision::finiteness::not_finite;
use crate::algorithms::decision::functional::not_functional;
use crate::algorithms::decision::twins::not_twins;
use crate::algorithms::deterministic::aperiodic::not_star_free;
use crate::algorithms::deterministic::language::not_universal;
use crate::algorithms::deterministic::minimal_weighted::not_minimal;
use crate::algorithms::deterministic::synchronize::synchronize;
use crate::algorithms::{self};
use crate::automaton::Witness;
use crate::base::Result;
use crate::operations::call::Call;
use crate::operations::operand::{AUT, Operand};
use crate::operations::operation::Type::{Free, Transducer};
use crate::operations::operation::{Operation, operation};
use crate::operations::{Need, Output, Value, Verdict, Words};

#[rustfmt::skip]
pub(super) const OPERATIONS: &[Operation] = &[
    operation("is-finite", AUT, "Tell whether finitely many words have a weight other than zero",
        predicate!((not_finite), "Input accepts finitely many words", "Input accepts infinitely many words"))
        .needing(&[Need::Valid])
        .gives(Output::Verdict),
    operation("is-universal", AUT, "Tell whether every word has a weight other than zero",
        predicate!((not_universal), "Input accepts every word", "Input does not accept every word"))
        .on(&[Free])
        .needing(&[Need::Valid])
        .gives(Output::Verdict),
    operation("count", &[Operand::Automaton, Operand::Text("N")], "Count the words of N letters whose weight is not zero",
        generic!(|call, W| Value::Count(algorithms::count_words::<W>(call.automaton(0)?, call.number(1)?, call.budget)?)))
        .on(&[Free])
        .needing(&[Need::Valid])
        .gives(Output::Count),
    operation("is-star-free", AUT, "Tell whether the syntactic monoid holds no group",
        predicate!((not_star_free), "star-free"))
        .on(&[Free])
        .needing(&[Need::Valid])
        .gives(Output::Verdict),
    operation("is-minimal", AUT, "Tell whether it is the minimal deterministic automaton, complete or trim",
        predicate!((not_minimal), "minimal"))
        .on(&[Free])
        .gives(Output::Verdict),
    operation("has-twins-property", AUT, "Tell whether the states that one word leads to agree on their common loops",
        predicate!((not_twins), "Input has the twins property", "Input does not have the twins property"))
        .needing(&[Need::Valid])
        .gives(Output::Verdict),
    operation("is-functional", AUT, "Tell whether no input has two outputs", predicate!((not_functional), "functional"))
        .on(&[Transducer])
        .needing(&[Need::Valid])
        .gives(Output::Verdict),
    operation("is-synchronizing", AUT, "Tell whether some word leads every state to the same one", is_synchronizing)
        .on(&[Free])
        .needing(&[Need::Deterministic, Need::Complete])
        .taking_operand_as_is()
        .gives(Output::Verdict),
    operation("synchronizing-word", AUT, "Give a word that leads every state to the same one", synchronizing_word)
        .on(&[Free])
        .needing(&[Need::Deterministic, Need::Complete])
        .taking_operand_as_is()
        .gives(Output::Words),
];

const NOT_SYNCHRONIZING: &str = "Input is not synchronizing";

fn synchronized(call: &Call<'_>) -> Result<Result<Vec<Letter>, Witness>> {
    with_semiring!(call.semiring(), W => synchronize::<W>(call.automaton(0)?, call.budget))
}

fn is_synchronizing(call: &Call<'_>) -> Result<Value> {
    let automaton = &call.any_automaton(0)?.0;
    Ok(match synchronized(call)? {
        Ok(word) => {
            let text = format!("{} leads every state to the same one", automaton.describe_word(&word));
            Verdict::new(
                true,
                "Input is synchronizing",
                Some(Witness::new(text).with_word(automaton.context(), &word)),
            )
        }
        Err(witness) => Verdict::new(false, NOT_SYNCHRONIZING, Some(witness)),
    }
    .into())
}

fn synchronizing_word(call: &Call<'_>) -> Result<Value> {
    Ok(match synchronized(call)? {
        Ok(word) => Value::Words(Words::listed(
            call.any_automaton(0)?.context(),
            vec![(word, AnyWeight::new(B(true)))],
        )),
        Err(witness) => Verdict::new(false, NOT_SYNCHRONIZING, Some(witness)).into(),
    })
}
