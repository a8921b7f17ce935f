//! Broken derived terms, on the left and on the right, with weights.
//!
//! No precondition. Breaking splits a term at the sums on its left edge, so that no state is a sum.
//!
//! Terms are compared up to the bracketing of products. Theorem 1.1 of the corrigendum needs that:
//! state elimination leads both to `(b.G*).H` and to `b.(G*.H)`.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::derived_term::{Naming, name_states};
use super::plain::as_plain;
use crate::algebra::weights::Semiring;
use crate::algorithms::terms::factors::{Factor, Tail, Term, Terms, add_like_terms};
use crate::algorithms::terms::rewrite::{Direction, rebracket};
use crate::automaton::{Automaton, StateId};
use crate::base::{Budget, Interner, Result};
use crate::expression::{ExprId, Expression, ExpressionList, Node};

/// The automaton whose states are the broken derived terms. Its initial states, which come first,
/// are the broken terms of the expression.
///
/// ```
/// use kleene::algorithms::{Naming, broken_derived_term};
/// use kleene::{Budget, Context, Expression, weights::B};
///
/// let expression = Expression::<B>::parse("(a+1).b*", &Context::from_alphabet("ab")?)?;
/// let automaton = broken_derived_term(&expression, Naming::Terms, &Budget::default())?;
/// let names: Vec<_> = automaton.initial_states().into_iter().map(|state| automaton.state_name(state)).collect();
/// assert_eq!(names, ["a.b*", "b*"]);
/// # Ok::<(), kleene::Error>(())
/// ```
pub fn broken_derived_term<W: Semiring>(
    expression: &Expression<W>,
    naming: Naming,
    budget: &Budget,
) -> Result<Automaton<W>> {
    let expression = &prepared(expression, Direction::Forward, budget)?;
    let mut breaker = Breaker::new(expression, budget)?;
    let (mut automaton, states) = breaker.automaton(expression.root)?;
    if naming == Naming::Terms {
        name_states(&mut automaton, &breaker.terms.expressions(&states)?);
    }
    Ok(automaton)
}

/// The dual of [`broken_derived_term`]: each state is a term for its past. An expression computed
/// from a deterministic automaton by state elimination gives a deterministic automaton.
pub fn right_derived_term<W: Semiring>(
    expression: &Expression<W>,
    naming: Naming,
    budget: &Budget,
) -> Result<Automaton<W>> {
    let mirrored = prepared(expression, Direction::Mirrored, budget)?;
    let mut breaker = Breaker::new(&mirrored, budget)?;
    let (automaton, states) = breaker.automaton(mirrored.root)?;
    let mut automaton = crate::algorithms::forms::transpose::transpose(&automaton, budget)?;
    if naming == Naming::Terms {
        let terms = breaker.terms.expressions(&states)?;
        name_states(&mut automaton, &rebracket(&*terms.arena, &terms.roots, Direction::Mirrored, budget)?);
    }
    Ok(automaton)
}

/// The set B(E), each term with its weight.
pub(crate) fn broken_terms<W: Semiring>(
    expression: &Expression<W>,
    budget: &Budget,
) -> Result<ExpressionList> {
    let expression = &prepared(expression, Direction::Forward, budget)?;
    let mut breaker = Breaker::new(expression, budget)?;
    let (terms, weights): (Vec<_>, Vec<_>) =
        breaker.pieces_of_expression(expression.root)?.into_iter().unzip();
    let mut list = breaker.terms.expressions(&terms)?;
    for (root, k) in list.roots.iter_mut().zip(weights) {
        *root = list.arena.left_mul(&k, *root);
    }
    Ok(list)
}

/// The set BD(E), in the order of the states of [`broken_derived_term`].
pub(crate) fn broken_derived_terms<W: Semiring>(
    expression: &Expression<W>,
    budget: &Budget,
) -> Result<ExpressionList> {
    let expression = &prepared(expression, Direction::Forward, budget)?;
    let mut breaker = Breaker::new(expression, budget)?;
    let (_, states) = breaker.automaton(expression.root)?;
    breaker.terms.expressions(&states)
}

fn prepared<W: Semiring>(
    expression: &Expression<W>,
    direction: Direction,
    budget: &Budget,
) -> Result<Expression<W>> {
    let expression = as_plain(expression, budget)?;
    Ok(rebracket(&expression.arena, &[expression.root], direction, budget)?.first())
}

struct Breaker<'a, W> {
    terms: Terms<'a, W>,
    /// For each subexpression, the weight of 1 among its broken terms, and whether there are others.
    units: Vec<(W, bool)>,
    budget: &'a Budget,
}

impl<'a, W: Semiring> Breaker<'a, W> {
    fn new(expression: &'a Expression<W>, budget: &'a Budget) -> Result<Self> {
        let arena = &expression.arena;
        let mut units = vec![(W::zero(), true); arena.len()];
        for id in arena.bottom_up(expression.root, &|_| false) {
            budget.spend(4)?;
            let unit = match arena.node(id) {
                Node::Extended(_) => unreachable!("the expression was made plain"),
                Node::One => (W::one(), false),
                Node::Zero | Node::Atom | Node::Star(_) => (W::zero(), true),
                Node::Sum(e, f) => {
                    (units[e.index()].0.add(&units[f.index()].0), units[e.index()].1 || units[f.index()].1)
                }
                Node::Product(e, f) => {
                    (units[e.index()].0.mul(&units[f.index()].0), units[e.index()].1 || units[f.index()].1)
                }
                Node::LeftMul(k, e) | Node::RightMul(e, k) => {
                    (arena.weight(k).mul(&units[e.index()].0), units[e.index()].1)
                }
            };
            budget.check_weight(&unit.0)?;
            units[id.index()] = unit;
        }
        Ok(Self { terms: Terms::new(arena, budget), units, budget })
    }

    fn unit(&self, id: ExprId) -> (W, bool) {
        self.units[id.index()].clone()
    }

    fn pieces_of_expression(&mut self, root: ExprId) -> Result<Vec<(Term, W)>> {
        let itself = self.terms.term(root, Tail::EMPTY)?;
        self.pieces(itself)
    }

    /// The broken terms of `term`, with their weights.
    fn pieces(&mut self, term: Term) -> Result<Vec<(Term, W)>> {
        let mut pieces = Vec::new();
        let (mut tail, mut prefix) = (term.0, W::one());
        while let Some((factor, rest)) = self.terms.split(tail).filter(|_| !prefix.is_zero()) {
            let unit = match factor {
                Factor::And(..) | Factor::Minus(..) | Factor::Power(..) => {
                    unreachable!("the expression was made plain")
                }
                Factor::Weight(k) => self.terms.weight(k).clone(),
                Factor::Times(head) => {
                    self.break_head(head, rest, prefix.clone(), &mut pieces)?;
                    self.unit(head).0
                }
            };
            (tail, prefix) = (rest, prefix.mul(&unit));
            self.budget.check_weight(&prefix)?;
        }
        pieces.push((Term(Tail::EMPTY), prefix));
        add_like_terms(&mut pieces);
        Ok(pieces)
    }

    /// Adds the broken terms of `head` other than 1, each times `weight` and followed by `tail`.
    fn break_head(&mut self, head: ExprId, tail: Tail, weight: W, pieces: &mut Vec<(Term, W)>) -> Result<()> {
        let arena = self.terms.arena;
        let mut pending = vec![(head, tail, weight)];
        while let Some((id, tail, weight)) = pending.pop() {
            self.budget.spend(4)?;
            self.budget.check_weight(&weight)?;
            match arena.node(id) {
                _ if weight.is_zero() || !self.unit(id).1 => {}
                Node::Zero | Node::One | Node::Atom | Node::Star(_) | Node::Extended(_) => {
                    pieces.push((self.terms.term(id, tail)?, weight));
                    self.budget.check_transitions(pieces.len())?;
                }
                Node::Sum(left, right) => {
                    pending.extend([(right, tail, weight.clone()), (left, tail, weight)])
                }
                Node::Product(left, right) => {
                    pending.push((right, tail, weight.mul(&self.unit(left).0)));
                    pending.push((left, self.terms.times(right, tail)?, weight));
                }
                Node::LeftMul(k, inner) => pending.push((inner, tail, weight.mul(arena.weight(k)))),
                Node::RightMul(inner, k) => {
                    pending.push((inner, self.terms.weighted(arena.weight(k), tail)?, weight));
                }
            }
        }
        Ok(())
    }

    /// The automaton, and the term of each state.
    fn automaton(&mut self, root: ExprId) -> Result<(Automaton<W>, Vec<Term>)> {
        let arena = self.terms.arena;
        let (mut automaton, mut states) = (Automaton::new(arena.context().clone()), Interner::default());
        for (term, k) in self.pieces_of_expression(root)? {
            automaton.add_initial(StateId(states.intern(term).0), ExprId::ONE, k);
        }
        let (mut monomials, mut targets) = (Vec::new(), FxHashMap::<Term, Vec<(StateId, W)>>::default());
        while automaton.state_count < states.len() {
            self.budget.check_states(states.len())?;
            let source = automaton.add_state();
            automaton.add_final(source, ExprId::ONE, self.terms.constant_term(states[source.0]).clone());
            self.terms.differential(states[source.0], &mut monomials)?;
            for monomial in monomials.drain(..) {
                if let Entry::Vacant(slot) = targets.entry(monomial.term) {
                    let pieces = self.pieces(monomial.term)?.into_iter();
                    slot.insert(pieces.map(|(term, k)| (StateId(states.intern(term).0), k)).collect());
                }
                let label = automaton.arena.atom(arena.word(monomial.label));
                for (target, k) in &targets[&monomial.term] {
                    self.budget.spend(4)?;
                    automaton.add_transition(source, *target, label, monomial.weight.mul(k));
                }
                self.budget.check_transitions(automaton.transitions.len())?;
            }
        }
        automaton.merge_parallel_transitions();
        Ok((automaton, states.values().to_vec()))
    }
}
