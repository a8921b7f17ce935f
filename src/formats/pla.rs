//! The programmable logic array of an automaton, in the Berkeley format.

use super::att::symbol;
use crate::algebra::weights::B;
use crate::algorithms::forms::representation::Representation;
use crate::base::{Budget, Result};
use crate::operations::AnyAutomaton;

/// The array that computes one step of the subset automaton of a realtime Boolean automaton.
///
/// Its inputs are a wire for each letter, then one for each state; its outputs are a wire for each
/// state. Each transition is one product term. Comments list the initial and the final states.
pub fn to_pla(automaton: &AnyAutomaton, budget: &Budget) -> Result<String> {
    let automaton = automaton.typed::<B>()?;
    let representation = Representation::realtime(automaton, budget)?;
    let (monoid, states) = (automaton.monoid(), automaton.state_count());
    let (letters, terms) = (monoid.letters().len(), representation.rows.items().len());
    budget.check_output(terms.saturating_mul(letters + 2 * states + 2))?;
    let wires = |prefix: &str, states: &mut dyn Iterator<Item = u32>| -> String {
        states.map(|state| format!(" {prefix}{state}")).collect()
    };
    // `#` starts a comment.
    let name = |&letter| format!(" {}", symbol(monoid.generator(letter)).replace('#', "<U+0023>"));
    let mut text = format!(
        "# initial:{}\n# final:{}\n.i {}\n.o {states}\n.ilb{}{}\n.ob{}\n.p {terms}\n",
        wires("q", &mut representation.initial_states()),
        wires("q", &mut representation.final_states()),
        letters + states,
        monoid.letters().iter().map(name).collect::<String>(),
        wires("q", &mut (0..states as u32)),
        wires("next", &mut (0..states as u32)),
    );
    for (source, edge) in representation.edges() {
        budget.spend(1 + (letters + states) / 8)?;
        let one_hot = |size: usize, hot: usize, other: char| {
            (0..size).map(move |wire| if wire == hot { '1' } else { other })
        };
        text.extend(one_hot(letters, edge.letter().index(), '-').chain(one_hot(
            states,
            source as usize,
            '-',
        )));
        text.push(' ');
        text.extend(one_hot(states, edge.target as usize, '0'));
        text.push('\n');
    }
    Ok(text + ".e\n")
}
