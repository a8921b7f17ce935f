//! The standard automaton of an expression, also called its position or Glushkov automaton.
//!
//! No precondition. It has one state for each letter, plus one; transitions can be quadratic in that.

use super::plain::as_plain;
use crate::algebra::weights::Semiring;
use crate::automaton::{Automaton, StateId};
use crate::base::{Budget, Result};
use crate::expression::{Arena, ExprId, Expression, Node};

/// The standard automaton S_E. Over a free monoid words are cut into letters, so it is realtime;
/// over a product each pair labels one transition. State 0 is initial, and state i is the i-th atom.
pub fn standard<W: Semiring>(expression: &Expression<W>, budget: &Budget) -> Result<Automaton<W>> {
    let Expression { arena, root } = &*as_plain(expression, budget)?;
    budget
        .check_states(usize::try_from(arena.literal_length(*root)).unwrap_or(usize::MAX).saturating_add(1))?;
    let mut builder =
        Builder { automaton: Automaton::new(arena.context().clone()), labels: Vec::new(), budget };
    let initial = builder.position(ExprId::ONE);
    let Ends { first, last } = builder.build(arena, *root)?;
    let start = [(initial, W::one())];
    builder.connect(&start, &first)?;
    let mut automaton = builder.automaton;
    automaton.add_initial(initial, ExprId::ONE, W::one());
    automaton.add_final(initial, ExprId::ONE, arena.constant_term(*root).clone());
    for (state, weight) in last {
        automaton.add_final(state, ExprId::ONE, weight);
    }
    automaton.merge_final_arrows();
    automaton.merge_parallel_transitions();
    Ok(automaton)
}

type Vector<W> = Vec<(StateId, W)>;

/// The positions that can start and end a word of a subexpression, with their weights.
struct Ends<W> {
    first: Vector<W>,
    last: Vector<W>,
}

struct Builder<'a, W> {
    automaton: Automaton<W>,
    /// The label of every transition into each state.
    labels: Vec<ExprId>,
    budget: &'a Budget,
}

impl<W: Semiring> Builder<'_, W> {
    fn position(&mut self, label: ExprId) -> StateId {
        self.labels.push(label);
        self.automaton.add_state()
    }

    fn build(&mut self, arena: &Arena<W>, root: ExprId) -> Result<Ends<W>> {
        let none = || Ends { first: Vec::new(), last: Vec::new() };
        let (mut work, mut done) = (vec![(root, false)], Vec::new());
        while let Some((id, has_operands)) = work.pop() {
            self.budget.spend(1)?;
            let node = arena.node(id);
            if arena.literal_length(id) == 0 {
                done.push(none());
                continue;
            }
            if !has_operands && node != Node::Atom {
                work.push((id, true));
                work.extend(node.children().rev().map(|child| (child, false)));
                continue;
            }
            let mut pop = || done.pop().unwrap_or_else(none);
            let ends = match node {
                Node::Extended(_) => unreachable!("the expression was made plain"),
                Node::Zero | Node::One => none(),
                Node::Atom => self.atom(arena, id),
                Node::Sum(..) => {
                    let (right, left) = (pop(), pop());
                    Ends { first: union(left.first, right.first), last: union(left.last, right.last) }
                }
                Node::Product(left_id, right_id) => {
                    let (right, left) = (pop(), pop());
                    self.connect(&left.last, &right.first)?;
                    let first = union(left.first, self.scaled(right.first, arena.constant_term(left_id))?);
                    Ends {
                        first,
                        last: union(self.scaled(left.last, arena.constant_term(right_id))?, right.last),
                    }
                }
                Node::Star(_) => {
                    let (inner, starred) = (pop(), arena.constant_term(id));
                    let first = self.scaled(inner.first, starred)?;
                    self.connect(&inner.last, &first)?;
                    Ends { first, last: self.scaled(inner.last, starred)? }
                }
                Node::LeftMul(k, _) => {
                    let inner = pop();
                    Ends { first: self.scaled(inner.first, arena.weight(k))?, last: inner.last }
                }
                Node::RightMul(_, k) => {
                    let inner = pop();
                    Ends { first: inner.first, last: self.scaled(inner.last, arena.weight(k))? }
                }
            };
            done.push(ends);
        }
        Ok(done.pop().unwrap_or_else(none))
    }

    fn atom(&mut self, arena: &Arena<W>, atom: ExprId) -> Ends<W> {
        let word = arena.word(atom);
        let (label, rest) = if arena.monoid().is_free() {
            (ExprId::letter(word[0]), &word[1..])
        } else {
            (self.automaton.arena.atom(word), &[][..])
        };
        let first = self.position(label);
        let mut last = first;
        for &letter in rest {
            let next = self.position(ExprId::letter(letter));
            self.automaton.add_transition(last, next, ExprId::letter(letter), W::one());
            last = next;
        }
        Ends { first: vec![(first, W::one())], last: vec![(last, W::one())] }
    }

    fn connect(&mut self, sources: &[(StateId, W)], targets: &[(StateId, W)]) -> Result<()> {
        let count = sources.len().saturating_mul(targets.len());
        self.budget.check_transitions(count.saturating_add(self.automaton.transitions.len()))?;
        for (source, k) in sources.iter().filter(|_| count > 0) {
            self.budget.spend(targets.len())?;
            for (target, h) in targets {
                let weight = k.mul(h);
                self.budget.check_weight(&weight)?;
                self.automaton.add_transition(*source, *target, self.labels[target.index()], weight);
            }
        }
        Ok(())
    }

    fn scaled(&self, mut vector: Vector<W>, k: &W) -> Result<Vector<W>> {
        if k.is_zero() {
            vector.clear();
        } else if !k.is_one() {
            self.budget.spend(vector.len())?;
            for (_, weight) in &mut vector {
                *weight = weight.mul(k);
                self.budget.check_weight(weight)?;
            }
        }
        Ok(vector)
    }
}

/// Moves the shorter into the longer, so that sums nested on either side stay cheap.
fn union<W>(mut left: Vector<W>, mut right: Vector<W>) -> Vector<W> {
    if left.len() < right.len() {
        std::mem::swap(&mut left, &mut right);
    }
    left.append(&mut right);
    left
}
