//! The Thompson automaton of an expression.
//!
//! No precondition. Its size is linear in that of the expression. With weights it can be invalid
//! although the expression is valid, as for `(a*+{-1}b*)*` over Z.

use super::plain::as_plain;
use crate::algebra::weights::{AnyWeight, Semiring};
use crate::automaton::{Automaton, DynAutomaton, Part, StateId};
use crate::base::{Budget, Result};
use crate::expression::{DynArena, ExprId, Expression, Node};

/// A state at the border of a part, with the weight that the next spontaneous transition there takes.
type Port = (StateId, AnyWeight);

/// The automaton with one initial and one final state, whose parts are joined by spontaneous
/// transitions. Each sum and each star adds two states; weights add none.
pub fn thompson<W: Semiring>(expression: &Expression<W>, budget: &Budget) -> Result<Automaton<W>> {
    let expression = as_plain(expression, budget)?;
    let mut automaton = Automaton::new(expression.context().clone());
    build(&expression.arena, expression.root, &mut automaton, budget).map(|()| automaton)
}

fn build(
    arena: &dyn DynArena,
    root: ExprId,
    automaton: &mut dyn DynAutomaton,
    budget: &Budget,
) -> Result<()> {
    budget.check_states(usize::try_from(arena.literal_length(root)).unwrap_or(usize::MAX))?;
    let (mut work, one) = (vec![(root, false)], arena.one().owned());
    // The entry and the exit of each finished operand.
    let mut parts: Vec<[Port; 2]> = Vec::new();
    while let Some((id, has_operands)) = work.pop() {
        budget.spend(4)?;
        let node = arena.node(id);
        if !has_operands {
            work.push((id, true));
            work.extend(node.children().rev().map(|child| (child, false)));
            continue;
        }
        let operands = parts.split_off(parts.len() - node.children().count());
        let part = match (node, &operands[..]) {
            (Node::Product(..), [[entry, left], [right, exit]]) => {
                join(automaton, left, right);
                [entry.clone(), exit.clone()]
            }
            (Node::LeftMul(k, _), [[entry, exit]]) => {
                [(entry.0, budget.any_product(arena.weight(k), &*entry.1)?), exit.clone()]
            }
            (Node::RightMul(_, k), [[entry, exit]]) => {
                [entry.clone(), (exit.0, budget.any_product(&*exit.1, arena.weight(k))?)]
            }
            (Node::Atom, _) => path(automaton, arena.word(id)).map(|state| (state, one.clone())),
            _ => {
                let [entry, exit] = [(); 2].map(|()| (automaton.add_states(1), one.clone()));
                for [inner_entry, inner_exit] in &operands {
                    join(automaton, &entry, inner_entry);
                    join(automaton, inner_exit, &exit);
                    if matches!(node, Node::Star(_)) {
                        join(automaton, inner_exit, inner_entry);
                    }
                }
                if matches!(node, Node::One | Node::Star(_)) {
                    join(automaton, &entry, &exit);
                }
                [entry, exit]
            }
        };
        budget.check_states(automaton.state_count())?;
        budget.check_transitions(automaton.count(Part::Transitions))?;
        parts.push(part);
    }
    for [entry, exit] in parts {
        automaton.add(Part::Initials, [entry.0; 2], ExprId::ONE, Some(&*entry.1));
        automaton.add(Part::Finals, [exit.0; 2], ExprId::ONE, Some(&*exit.1));
    }
    Ok(())
}

fn join(automaton: &mut dyn DynAutomaton, source: &Port, target: &Port) {
    automaton.add(
        Part::Transitions,
        [source.0, target.0],
        ExprId::ONE,
        Some(&*source.1.multiplied(&*target.1)),
    );
}

/// One transition for each letter of a word, or one for a pair.
fn path(automaton: &mut dyn DynAutomaton, word: &[crate::algebra::Letter]) -> [StateId; 2] {
    let entry = automaton.add_states(1);
    let mut exit = entry;
    for piece in word.chunks(if automaton.monoid().is_free() { 1 } else { word.len() }) {
        let (next, label) = (automaton.add_states(1), automaton.arena_mut().atom(piece));
        automaton.add(Part::Transitions, [exit, next], label, None);
        exit = next;
    }
    [entry, exit]
}
