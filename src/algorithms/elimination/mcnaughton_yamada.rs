//! The algorithm of McNaughton and Yamada.

use std::collections::BTreeMap;

use super::label_graph::{Graph, STEPS_PER_LABEL, Side};
use crate::algebra::weights::Semiring;
use crate::automaton::{Automaton, DynAutomaton};
use crate::base::{Budget, Result};
use crate::expression::{ExprId, Expression, ExpressionList};

/// An expression for the behaviour, by the recurrence `X(i,j) + X(i,k).(X(k,k)*.X(k,j))` on the
/// non-empty paths, with the states `k` taken by number.
pub fn mcnaughton_yamada<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Expression<W>> {
    crate::algorithms::forms::validity::check_valid(automaton, budget)?;
    Ok(by_recurrence(automaton, budget)?.first())
}

fn by_recurrence(automaton: &dyn DynAutomaton, budget: &Budget) -> Result<ExpressionList> {
    let mut graph = Graph::new(automaton, budget)?;
    let (start, end) = (graph.start(), graph.end());
    let (initials, finals) = (graph.detach_outgoing(start), graph.detach_incoming(end));
    for pivot in 0..automaton.state_count() {
        let looped = graph.label(pivot, pivot);
        let starred = graph.arena.star(looped)?;
        let (incoming, outgoing) = (graph.incoming(pivot), graph.outgoing(pivot));
        graph.connect(&incoming, starred, &outgoing, |_| Side::After)?;
    }
    let finals: BTreeMap<usize, ExprId> = finals.into_iter().collect();
    let mut root = ExprId::ZERO;
    for (source, before) in initials {
        let mut paths: BTreeMap<usize, ExprId> = graph.outgoing(source).into_iter().collect();
        let looped = graph.label(source, source);
        paths.insert(source, graph.arena.sum(ExprId::ONE, looped));
        budget.spend(paths.len() * STEPS_PER_LABEL)?;
        for (label, &after) in paths.iter().filter_map(|(target, &label)| Some((label, finals.get(target)?)))
        {
            let rest = graph.arena.product(label, after);
            let term = graph.arena.product(before, rest);
            root = graph.arena.sum(root, term);
        }
        graph.arena.check_weights()?;
    }
    Ok(ExpressionList::single(graph.arena, root))
}
