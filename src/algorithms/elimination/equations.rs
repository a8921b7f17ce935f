//! The system of linear equations of an automaton.

use super::label_graph::Graph;
use crate::automaton::DynAutomaton;
use crate::base::{Budget, Result};
use crate::expression::{DynArena, ExprId};

/// The behaviour, then the future of each state, as a sum of terms.
pub(crate) struct Equations {
    pub arena: Box<dyn DynArena>,
    /// Each term is a label, and the state whose future it multiplies unless it stands alone.
    pub sums: Vec<Vec<(ExprId, Option<usize>)>>,
}

pub(crate) fn equations(automaton: &dyn DynAutomaton, budget: &Budget) -> Result<Equations> {
    let graph = Graph::new(automaton, budget)?;
    let term = |(target, label)| (label, (target != graph.end()).then_some(target));
    let states = std::iter::once(graph.start()).chain(0..automaton.state_count());
    let sums = states.map(|state| graph.outgoing(state).into_iter().map(term).collect()).collect();
    Ok(Equations { arena: graph.arena, sums })
}
