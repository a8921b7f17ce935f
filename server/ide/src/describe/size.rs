//! The size of a value, in a few words.

use kleene::{Budget, Item, inspect};

use crate::plural;

pub fn automaton_size(states: usize, transitions: usize) -> String {
    format!("{}, {}", plural(states, "state"), plural(transitions, "transition"))
}

pub fn size(value: &Item, budget: &Budget) -> Option<String> {
    let expression = match value {
        Item::Automaton(automaton) => {
            return Some(automaton_size(automaton.state_count(), automaton.transition_count()));
        }
        Item::Expression(expression) => expression,
    };
    let length =
        Some(inspect::summary(expression, 0).ok()?.literal_length).filter(|&length| length < u64::MAX)?;
    let terms = (length <= 10_000).then(|| inspect::derived_terms(expression, 0, 0, budget).ok()).flatten();
    Some(format!(
        "literal length {length}{}",
        terms.map_or(String::new(), |terms| format!(", {}", plural(terms.total, "derived term")))
    ))
}
