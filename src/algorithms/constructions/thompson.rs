//! The Thompson automaton of an expression.
//!
//! No precondition. Its size is linear in that of the expression. With weights it can be invalid
//! although the expression is valid, as for `(a*+{-1}b*)*` over Z.

use crate::algebra::weights::Semiring;
use crate::automaton::{Automaton, StateId};
use crate::base::{Budget, Result};
use crate::expression::{ExprId, Expression, Node};

/// A state at the border of a part, with the weight that the next spontaneous transition there takes.
type Port<W> = (StateId, W);

/// The automaton with one initial and one final state, whose parts are joined by spontaneous
/// transitions. Each sum and each star adds two states; weights add none.
pub fn thompson<W: Semiring>(expression: &Expression<W>, budget: &Budget) -> Result<Automaton<W>> {
    let arena = &expression.arena;
    budget.check_states(usize::try_from(expression.literal_length()).unwrap_or(usize::MAX))?;
    let mut automaton = Automaton::new(arena.context().clone());
    let mut work = vec![(expression.root, false)];
    // The entry and the exit of each finished operand.
    let mut parts: Vec<[Port<W>; 2]> = Vec::new();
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
                join(&mut automaton, left, right);
                [entry.clone(), exit.clone()]
            }
            (Node::LeftMul(k, _), [[entry, exit]]) => {
                [(entry.0, arena.weight(k).mul(&entry.1)), exit.clone()]
            }
            (Node::RightMul(_, k), [[entry, exit]]) => [entry.clone(), (exit.0, exit.1.mul(arena.weight(k)))],
            (Node::Atom, _) => path(&mut automaton, arena.word(id)),
            _ => {
                let [entry, exit] = [(); 2].map(|()| (automaton.add_state(), W::one()));
                for [inner_entry, inner_exit] in &operands {
                    join(&mut automaton, &entry, inner_entry);
                    join(&mut automaton, inner_exit, &exit);
                    if matches!(node, Node::Star(_)) {
                        join(&mut automaton, inner_exit, inner_entry);
                    }
                }
                if matches!(node, Node::One | Node::Star(_)) {
                    join(&mut automaton, &entry, &exit);
                }
                [entry, exit]
            }
        };
        part.iter().try_for_each(|(_, weight)| budget.check_weight(weight))?;
        budget.check_states(automaton.state_count)?;
        budget.check_transitions(automaton.transitions.len())?;
        parts.push(part);
    }
    for [entry, exit] in parts {
        automaton.add_initial(entry.0, ExprId::ONE, entry.1);
        automaton.add_final(exit.0, ExprId::ONE, exit.1);
    }
    Ok(automaton)
}

fn join<W: Semiring>(automaton: &mut Automaton<W>, source: &Port<W>, target: &Port<W>) {
    automaton.add_transition(source.0, target.0, ExprId::ONE, source.1.mul(&target.1));
}

/// One transition for each letter of a word, or one for a pair.
fn path<W: Semiring>(automaton: &mut Automaton<W>, word: &[crate::algebra::Letter]) -> [Port<W>; 2] {
    let entry = automaton.add_state();
    let mut exit = entry;
    for piece in word.chunks(if automaton.monoid().is_free() { 1 } else { word.len() }) {
        let (next, label) = (automaton.add_state(), automaton.arena.atom(piece));
        automaton.add_transition(exit, next, label, W::one());
        exit = next;
    }
    [(entry, W::one()), (exit, W::one())]
}
