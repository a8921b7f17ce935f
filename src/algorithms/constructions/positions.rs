//! The linearised expression: its first, last and follow sets, and the automaton of Berry and Sethi.
//!
//! No precondition. All are read off the standard automaton, whose states are the positions.

use super::derived_term::Naming;
use super::plain::as_plain;
use super::standard::standard;
use crate::algebra::weights::{B, Semiring};
use crate::automaton::{Automaton, StateId};
use crate::base::{Budget, Result};
use crate::expression::{ExprId, Expression, Node, Skeleton};

/// The automaton of Berry and Sethi, which is the standard automaton. With [`Naming::Terms`] its
/// states are called `start` and, for the positions, `a_1`, `b_2` and so on.
pub fn berry_sethi<W: Semiring>(
    expression: &Expression<W>,
    naming: Naming,
    budget: &Budget,
) -> Result<Automaton<W>> {
    let expression = &*as_plain(expression, budget)?;
    let mut automaton = standard(expression, budget)?;
    if naming == Naming::Terms {
        for (state, name) in
            automaton.states().zip(position_names(&expression.arena, expression.root, budget)?)
        {
            automaton.annotations.set_state_name(state.index(), name);
        }
    }
    Ok(automaton)
}

fn position_names(arena: &Skeleton, root: ExprId, budget: &Budget) -> Result<Vec<String>> {
    let (mut names, mut stack) = (vec!["start".to_owned()], vec![root]);
    while let Some(id) = stack.pop() {
        budget.spend(4)?;
        if arena.node(id) == Node::Atom {
            let word = arena.word(id);
            for atom in word.chunks(if arena.monoid().is_free() { 1 } else { word.len() }) {
                names.push(format!("{}_{}", arena.context().word_text(atom), names.len()));
            }
        }
        stack.extend(arena.node(id).children().rev().filter(|&child| arena.literal_length(child) > 0));
    }
    Ok(names)
}

/// The sets that define a local language. Positions are numbered from 1.
pub(crate) struct LocalSets {
    /// By position.
    pub names: Vec<String>,
    pub last: Vec<StateId>,
    /// By position; the first set is at 0.
    pub follow: Vec<Vec<StateId>>,
}

pub(crate) fn local_sets(expression: &Expression<B>, budget: &Budget) -> Result<LocalSets> {
    let expression = &*as_plain(expression, budget)?;
    let automaton = standard(expression, budget)?;
    let mut follow = vec![Vec::new(); automaton.state_count];
    for transition in &automaton.transitions {
        follow[transition.source.index()].push(transition.target);
    }
    follow.iter_mut().for_each(|positions| positions.sort_unstable());
    let last = automaton.final_states().into_iter().filter(|state| state.index() > 0).collect();
    Ok(LocalSets { names: position_names(&expression.arena, expression.root, budget)?, last, follow })
}
