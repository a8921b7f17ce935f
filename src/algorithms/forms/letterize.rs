//! Cutting labels into letters. No precondition.
//!
//! The constant term of a label stays one spontaneous transition and no other is added, so the
//! result is valid exactly when the operand is.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::labels::{Grain, Summands};
use crate::algebra::Letter;
use crate::algebra::weights::Semiring;
use crate::algorithms::terms::factors::{Factor, Tail, Term, Terms};
use crate::automaton::{Automaton, StateId};
use crate::base::{Budget, Result};
use crate::expression::{ExprId, Node};

/// An equivalent automaton whose labels are combinations of 1 and of atoms of this grain, and whose
/// initial and final functions are weights. New states come after the others.
pub(crate) fn letterize<'a, W: Semiring>(
    automaton: &'a Automaton<W>,
    grain: Grain,
    budget: &Budget,
) -> Result<Cow<'a, Automaton<W>>> {
    let (arena, mut summands) = (&automaton.arena, Summands::new(&automaton.arena));
    let is_atomic = |id| id == ExprId::ONE || grain.admits(arena, id);
    let mut fits = Vec::with_capacity(automaton.transitions.len());
    for transition in &automaton.transitions {
        let label = transition.label;
        fits.push(is_atomic(label) || summands.of(label, budget)?.iter().all(|&(id, _)| is_atomic(id)));
    }
    budget.spend(fits.len() / 8)?;
    let mut arrows = automaton.initials.iter().chain(&automaton.finals);
    if !fits.contains(&false) && arrows.all(|arrow| arena.literal_length(arrow.label) == 0) {
        return Ok(Cow::Borrowed(automaton));
    }

    let mut cutter =
        Cutter { result: automaton.bare_states(), terms: Terms::new(arena, budget), grain, budget };
    let constant = |label, weight: &W| weight.mul(arena.constant_term(label));
    for (t, fits) in automaton.transitions.iter().zip(fits) {
        if fits {
            cutter.result.transitions.push(t.clone());
        } else {
            cutter.result.add_transition(t.source, t.target, ExprId::ONE, constant(t.label, &t.weight));
            cutter.proper_part(t.source, t.target, summands.of(t.label, budget)?, &t.weight)?;
        }
    }
    let (mut start, mut end) = (None, None);
    for arrow in &automaton.initials {
        cutter.result.add_initial(arrow.state, ExprId::ONE, constant(arrow.label, &arrow.weight));
        if arena.literal_length(arrow.label) > 0 {
            let start = *start.get_or_insert_with(|| cutter.result.add_state());
            cutter.proper_part(start, arrow.state, summands.of(arrow.label, budget)?, &arrow.weight)?;
        }
    }
    for arrow in &automaton.finals {
        cutter.result.add_final(arrow.state, ExprId::ONE, constant(arrow.label, &arrow.weight));
        if arena.literal_length(arrow.label) > 0 {
            let end = *end.get_or_insert_with(|| cutter.result.add_state());
            cutter.proper_part(arrow.state, end, summands.of(arrow.label, budget)?, &arrow.weight)?;
        }
    }
    let mut result = cutter.result;
    start.into_iter().for_each(|start| result.add_initial(start, ExprId::ONE, W::one()));
    end.into_iter().for_each(|end| result.add_final(end, ExprId::ONE, W::one()));
    Ok(Cow::Owned(result))
}

struct Cutter<'a, W> {
    result: Automaton<W>,
    terms: Terms<'a, W>,
    grain: Grain,
    budget: &'a Budget,
}

impl<W: Semiring> Cutter<'_, W> {
    /// Adds paths for `{weight}` times the sum of `summands`, less its constant term.
    fn proper_part(
        &mut self,
        source: StateId,
        target: StateId,
        summands: &[(ExprId, W)],
        weight: &W,
    ) -> Result<()> {
        for (id, k) in summands {
            match self.terms.arena.node(*id) {
                Node::One => {}
                Node::Atom => self.path(source, target, *id, self.budget.product(weight, k)?)?,
                _ => self.derived_terms(source, target, *id, self.budget.product(weight, k)?)?,
            }
        }
        Ok(())
    }

    /// Adds a state for each derived term of `label`, with `target` in the place of the term 1.
    fn derived_terms(&mut self, source: StateId, target: StateId, label: ExprId, weight: W) -> Result<()> {
        let mut pending = vec![(source, self.terms.term(label, Tail::EMPTY)?, weight)];
        let (mut states, mut monomials) = (FxHashMap::default(), Vec::new());
        while let Some((from, term, weight)) = pending.pop() {
            self.terms.differential(term, &mut monomials)?;
            for monomial in monomials.drain(..) {
                let (next, weight) = (monomial.term, self.budget.product(&weight, &monomial.weight)?);
                self.path(
                    from,
                    target,
                    monomial.label,
                    self.budget.product(&weight, self.terms.constant_term(next))?,
                )?;
                if self.has_letters(next)? {
                    let to = *states.entry(next).or_insert_with(|| {
                        let state = self.result.add_state();
                        pending.push((state, next, W::one()));
                        state
                    });
                    self.path(from, to, monomial.label, weight)?;
                }
            }
        }
        Ok(())
    }

    fn has_letters(&self, Term(mut tail): Term) -> Result<bool> {
        while let Some((factor, rest)) = self.terms.split(tail) {
            self.budget.spend(1)?;
            if matches!(factor, Factor::Times(id) if self.terms.arena.literal_length(id) > 0) {
                return Ok(true);
            }
            tail = rest;
        }
        Ok(false)
    }

    /// Adds a path that reads `atom` from the left on all tapes at once, with its weight first.
    fn path(&mut self, mut source: StateId, target: StateId, atom: ExprId, mut weight: W) -> Result<()> {
        if weight.is_zero() {
            return Ok(());
        }
        let (monoid, word) = (self.terms.arena.monoid(), self.terms.arena.word(atom));
        self.budget.spend(4 * word.len())?;
        if self.grain.admits(self.terms.arena, atom) {
            self.result.add_transition(source, target, atom, weight);
            return self.budget.check_size(&self.result);
        }
        let tapes: SmallVec<[_; 2]> =
            (0..monoid.tapes().len()).map(|tape| monoid.project(word, tape)).collect();
        let mut unread = word.len();
        for position in 0..tapes.iter().map(|tape| tape.len()).max().unwrap_or(0) {
            let column: SmallVec<[Letter; 2]> =
                tapes.iter().filter_map(|tape| tape.get(position).copied()).collect();
            for piece in column.chunks(if self.grain == Grain::Letter { 1 } else { tapes.len() }) {
                unread -= piece.len();
                let next = if unread == 0 { target } else { self.result.add_state() };
                let label = self.result.arena.atom(piece);
                self.result.add_transition(source, next, label, std::mem::replace(&mut weight, W::one()));
                source = next;
            }
        }
        self.budget.check_size(&self.result)
    }
}
