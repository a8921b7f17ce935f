//! The terms and differentials of intersections, differences and powers.

use std::ops::Range;

use super::factors::{Monomial, Terms};
use super::lists::{Factor, Tail, Term};
use crate::algebra::weights::Semiring;
use crate::base::{Interner, Result};
use crate::expression::{ExprId, Extension, Node};

impl<W: Semiring> Terms<'_, W> {
    /// The factor that an extension of the arena is.
    pub(super) fn extension(&mut self, id: ExprId) -> Result<Factor> {
        if let Node::Extended(Extension::Power(inner, min, max)) = self.arena.node(id) {
            return Ok(Factor::Power(inner, min, max));
        }
        // Operands come first, so that their own normal forms need no further call.
        for id in self.arena.bottom_up(id, &|id| self.operators.contains_key(&id)) {
            self.budget.spend(2)?;
            let Node::Extended(extension @ (Extension::And(left, right) | Extension::Minus(left, right))) =
                self.arena.node(id)
            else {
                continue;
            };
            let (left, right) = (self.term(left, Tail::EMPTY)?, self.term(right, Tail::EMPTY)?);
            let factor = match extension {
                Extension::And(..) => Factor::And(left, right),
                _ => Factor::Minus(left, self.sets.intern(vec![right]).0),
            };
            self.operators.insert(id, factor);
        }
        Ok(self.operators[&id])
    }

    /// `tail` after these powers.
    fn powers(&mut self, inner: ExprId, min: u32, max: u32, tail: Tail) -> Result<Tail> {
        match (min, max) {
            (_, 0) => Ok(tail),
            (1, 1) => self.times(inner, tail),
            _ => self.cons(Factor::Power(inner, min, max), tail),
        }
    }

    /// The factors of `term`, then `tail`.
    fn followed(&mut self, term: Term, tail: Tail) -> Result<Term> {
        if tail == Tail::EMPTY {
            return Ok(term);
        }
        let factors: Vec<Factor> = std::iter::successors(self.split(term.0), |(_, rest)| self.split(*rest))
            .map(|cell| cell.0)
            .collect();
        self.budget.spend(factors.len())?;
        let joined = factors.into_iter().try_rfold(tail, |rest, factor| self.cons(factor, rest))?;
        self.normal_form(joined)
    }

    /// The terms that some word derives from `root`, breadth first.
    pub(super) fn reachable_terms(&mut self, root: ExprId) -> Result<Vec<Term>> {
        let (mut terms, mut monomials) = (Interner::default(), Vec::new());
        let (mut next, mut done) = (Some(self.term(root, Tail::EMPTY)?), 0);
        while let Some(term) = next {
            self.differential(term, &mut monomials)?;
            monomials.iter().for_each(|monomial| _ = terms.intern(monomial.term));
            self.budget.check_states(terms.len())?;
            (next, done) = (terms.values().get(done).copied(), done + 1);
        }
        Ok(terms.values().to_vec())
    }

    pub(super) fn extension_monomials(
        &mut self,
        factor: Factor,
        tail: Tail,
        weight: W,
        monomials: &mut Vec<Monomial<W>>,
    ) -> Result<()> {
        match factor {
            Factor::Times(_) | Factor::Weight(_) => {}
            Factor::Power(inner, min, max) => {
                let constant = self.arena.constant_term(inner);
                // Where the empty word costs nothing, a power holds all the lower ones.
                let holds_lower = W::PROPERTIES.is_idempotent && constant.is_one();
                let min = if holds_lower { 0 } else { min.saturating_sub(1) };
                if max > 1 && !holds_lower {
                    self.pending.push((Factor::Power(inner, min, max - 1), tail, weight.mul(constant)));
                }
                let rest = self.powers(inner, min, max - 1, tail)?;
                self.pending.push((Factor::Times(inner), rest, weight));
            }
            Factor::And(left, right) => {
                let (lefts, rights) = (self.operand(left), self.operand(right));
                for first in lefts {
                    for second in self.labelled(rights.clone(), self.known[first].label) {
                        let (first, second) = (&self.known[first], &self.known[second]);
                        let (label, weight) =
                            (first.label, self.budget.product(&weight.mul(&first.weight), &second.weight)?);
                        let term = match (first.term, second.term) {
                            (left, right)
                                if left == right && (W::PROPERTIES.is_boolean || left.0 == Tail::EMPTY) =>
                            {
                                self.followed(left, tail)?
                            }
                            (left, right) => Term(self.cons(Factor::And(left, right), tail)?),
                        };
                        self.budget.spend(4)?;
                        monomials.push(Monomial { label, term, weight });
                    }
                    self.budget.check_transitions(monomials.len())?;
                }
            }
            Factor::Minus(term, set) if const { W::PROPERTIES.is_boolean } => {
                self.difference_monomials(term, set, tail, monomials)?
            }
            Factor::Minus(..) => unreachable!("only languages have a difference"),
        }
        Ok(())
    }

    fn difference_monomials(
        &mut self,
        term: Term,
        set: u32,
        tail: Tail,
        monomials: &mut Vec<Monomial<W>>,
    ) -> Result<()> {
        let others: Vec<_> = self.sets[set].clone().into_iter().map(|other| self.operand(other)).collect();
        let own = self.operand(term);
        for place in own.take(if self.missing.is_empty() { usize::MAX } else { 0 }) {
            let Monomial { label, term, .. } = self.known[place];
            let mut set: Vec<Term> = others
                .iter()
                .flat_map(|other| self.labelled(other.clone(), label))
                .map(|at| self.known[at].term)
                .collect();
            self.budget.spend(4 + others.len() + 2 * set.len())?;
            set.sort_unstable();
            set.dedup();
            let term = match set.binary_search(&term) {
                Ok(_) => continue,
                Err(_) if set.is_empty() => self.followed(term, tail)?,
                Err(_) => {
                    let (set, _) = self.sets.intern(set);
                    Term(self.cons(Factor::Minus(term, set), tail)?)
                }
            };
            monomials.push(Monomial { label, term, weight: W::one() });
        }
        self.budget.check_transitions(monomials.len())
    }

    /// The differential of an operand, as a part of `known`. If it is not there yet, it is `missing`.
    fn operand(&mut self, term: Term) -> Range<usize> {
        self.differentials.get(&term).cloned().unwrap_or_else(|| {
            self.missing.push(term);
            0..0
        })
    }

    fn labelled(&self, part: Range<usize>, label: ExprId) -> Range<usize> {
        let monomials = &self.known[part.clone()];
        part.start + monomials.partition_point(|other| other.label < label)
            ..part.start + monomials.partition_point(|other| other.label <= label)
    }
}
