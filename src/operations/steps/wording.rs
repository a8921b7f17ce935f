//! Sentences with formulas in them.
//!
//! A formula stands between two control characters, which it cannot hold itself. All that a user wrote is in
//! formulas, so each printer knows what to escape.

use std::fmt::Display;

use crate::drawing::{Drawing, printable};

const OPEN: char = '\u{1}';
const CLOSE: char = '\u{2}';
/// Starts a line that is an item of a list.
pub(super) const ITEM: &str = "- ";

pub(super) fn formula(text: impl Display) -> String {
    [OPEN].into_iter().chain(printable(&text.to_string())).chain([CLOSE]).collect()
}

/// `sentence`, with each formula passed through `write`.
pub(super) fn rendered(sentence: &str, write: &dyn Fn(&str) -> String) -> String {
    let parts = sentence.split([OPEN, CLOSE]).enumerate();
    parts.map(|(place, part)| if place % 2 == 1 { write(part) } else { part.to_owned() }).collect()
}

pub(super) fn plain(sentence: &str) -> String {
    rendered(sentence, &str::to_owned)
}

/// `a`, `a and b`, `a, b and c`.
pub(super) fn listed(items: &[String]) -> String {
    match items {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}

pub(super) fn counted(count: usize, one: &str, several: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { several })
}

/// These states, in a sentence.
pub(super) fn names(drawing: &Drawing, states: &[usize]) -> String {
    listed(&states.iter().map(|&state| formula(&drawing.states[state].label)).collect::<Vec<_>>())
}

/// `{p,q}`, or `∅`.
pub(super) fn set(drawing: &Drawing, states: &[usize]) -> String {
    let members: Vec<&str> = states.iter().map(|&state| drawing.states[state].label.as_str()).collect();
    if members.is_empty() { "∅".to_owned() } else { format!("{{{}}}", members.join(",")) }
}

/// A row for each state: its transitions by each label, or all together if there are many labels.
pub(super) fn transition_table(drawing: &Drawing) -> Vec<Vec<String>> {
    const MAX_COLUMNS: usize = 6;
    let mut labels: Vec<&str> = drawing.transitions.iter().map(|t| t.label.as_str()).collect();
    labels.sort_unstable();
    labels.dedup();
    let is_listed = labels.len() > MAX_COLUMNS;
    let headings =
        if is_listed { vec!["transitions".to_owned()] } else { labels.iter().map(formula).collect() };
    let mut cells = vec![vec![Vec::new(); headings.len()]; drawing.states.len()];
    for t in &drawing.transitions {
        let target = &drawing.states[t.target].label;
        match labels.binary_search(&t.label.as_str()) {
            Ok(column) if !is_listed => cells[t.source][column].push(formula(target)),
            _ => cells[t.source][0].push(formula(format_args!("{} → {target}", t.label))),
        }
    }
    let mut table = vec![[vec!["state".to_owned()], headings, vec![String::new()]].concat()];
    for (state, cells) in drawing.states.iter().zip(cells) {
        let roles = [("initial", &state.initial), ("final", &state.terminal)].into_iter();
        let roles = roles.filter_map(|(role, weight)| match weight.as_deref()? {
            "" => Some(role.to_owned()),
            weight => Some(format!("{role} with {}", formula(weight))),
        });
        let row = [formula(&state.label)].into_iter().chain(cells.iter().map(|cell| cell.join(", ")));
        table.push(row.chain([roles.collect::<Vec<_>>().join(", ")]).collect());
    }
    table
}
