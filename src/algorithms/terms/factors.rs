//! Derived terms, held so that each costs constant space.
//!
//! A derived term is always of the form `((1·G1)·G2)·…·Gn`, with right weights among the factors.
//! As trees, the terms of a product of n factors would take n² nodes. They are held here as
//! hash-consed lists of factors, which share their tails. The first factor of a [`Term`] is never a
//! product, so two terms are equal as expressions exactly when they are the same list.
//!
//! Over a free monoid a word is the product of its letters. Weights are not moved across factors
//! before terms are compared, since the derived-term automaton would then not always be a quotient
//! of the standard automaton.
//!
//! The terms of an intersection are pairs of terms, those of a difference a term and a set of terms, and
//! those of a power its lower powers. There can then be exponentially many, and they are found by derivation.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::lists::Lists;
pub(crate) use super::lists::{Factor, Tail, Term};
use crate::algebra::weights::{Semiring, add_up, sum_of_powers};
use crate::base::{Budget, Interner, Result};
use crate::expression::{Arena, ExprId, ExpressionList, Node};

/// One summand `{weight} label . term` of a differential.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Monomial<W> {
    pub label: ExprId,
    pub term: Term,
    pub weight: W,
}

/// Adds up the weights of equal terms and drops the zeros, keeping the order of first sight.
pub(crate) fn add_like_terms<W: Semiring>(combination: &mut Vec<(Term, W)>) {
    let mut places = Interner::default();
    for (term, k) in std::mem::take(combination) {
        match places.intern(term) {
            (_, true) => combination.push((term, k)),
            (place, false) => combination[place as usize].1 = combination[place as usize].1.add(&k),
        }
    }
    combination.retain(|(_, k)| !k.is_zero());
}

/// The terms made of the subexpressions in one arena.
pub(crate) struct Terms<'a, W> {
    pub arena: &'a Arena<W>,
    pub(super) budget: &'a Budget,
    cells: Interner<(Factor, Tail)>,
    /// By tail.
    constants: Vec<W>,
    normal_forms: Vec<Option<Term>>,
    weights: Interner<W>,
    /// Scratch space of [`Terms::differential`].
    pub(super) pending: Vec<(Factor, Tail, W)>,
    /// The sets of terms that are subtracted, each sorted.
    pub(super) sets: Interner<Vec<Term>>,
    /// The factor that each intersection or difference of the arena is.
    pub(super) operators: FxHashMap<ExprId, Factor>,
    /// The differentials of their operands, as parts of `known`.
    pub(super) differentials: FxHashMap<Term, Range<usize>>,
    pub(super) known: Vec<Monomial<W>>,
    /// Operands whose differentials were needed and not known.
    pub(super) missing: Vec<Term>,
}

impl<'a, W: Semiring> Terms<'a, W> {
    pub(crate) fn new(arena: &'a Arena<W>, budget: &'a Budget) -> Self {
        let (cells, weights) = (Interner::default(), Interner::default());
        Self {
            arena,
            budget,
            cells,
            constants: vec![W::one()],
            normal_forms: vec![None],
            weights,
            pending: Vec::new(),
            sets: Interner::default(),
            operators: FxHashMap::default(),
            differentials: FxHashMap::default(),
            known: Vec::new(),
            missing: Vec::new(),
        }
    }

    /// The first factor of `tail`, and the rest.
    pub(crate) fn split(&self, tail: Tail) -> Option<(Factor, Tail)> {
        tail.0.checked_sub(1).map(|cell| self.cells[cell])
    }

    pub(crate) fn weight(&self, number: u32) -> &W {
        &self.weights[number]
    }

    pub(crate) fn constant_term(&self, term: Term) -> &W {
        &self.constants[term.index()]
    }

    /// The term `expression·tail`.
    pub(crate) fn term(&mut self, expression: ExprId, tail: Tail) -> Result<Term> {
        let tail = if expression == ExprId::ONE { tail } else { self.times(expression, tail)? };
        self.normal_form(tail)
    }

    pub(crate) fn times(&mut self, expression: ExprId, tail: Tail) -> Result<Tail> {
        self.cons(Factor::Times(expression), tail)
    }

    /// `tail` after the right weight `k`, which merges with one that `tail` starts with.
    pub(crate) fn weighted(&mut self, k: &W, tail: Tail) -> Result<Tail> {
        let (k, tail) = match self.split(tail) {
            Some((Factor::Weight(h), rest)) => (k.mul(self.weight(h)), rest),
            _ => (k.clone(), tail),
        };
        if k.is_one() {
            return Ok(tail);
        }
        self.budget.check_weight(&k)?;
        let (number, _) = self.weights.intern(k);
        self.cons(Factor::Weight(number), tail)
    }

    pub(super) fn cons(&mut self, factor: Factor, tail: Tail) -> Result<Tail> {
        let (cell, is_new) = self.cells.intern((factor, tail));
        if is_new {
            self.budget.check_transitions(self.cells.len())?;
            let constant = self.factor_constant(factor)?.mul(&self.constants[tail.0 as usize]);
            self.budget.check_weight(&constant)?;
            self.constants.push(constant);
            self.normal_forms.push(None);
        }
        Ok(Tail(cell + 1))
    }

    #[inline]
    pub(super) fn factor_constant(&self, factor: Factor) -> Result<Cow<'_, W>> {
        Ok(Cow::Borrowed(match factor {
            Factor::Times(expression) => self.arena.constant_term(expression),
            Factor::Weight(k) => self.weight(k),
            Factor::And(left, right) => {
                return Ok(Cow::Owned(self.constant_term(left).mul(self.constant_term(right))));
            }
            Factor::Minus(term, set)
                if self.sets[set].iter().all(|&other| self.constant_term(other).is_zero()) =>
            {
                self.constant_term(term)
            }
            Factor::Minus(..) => self.arena.constant_term(ExprId::ZERO),
            Factor::Power(inner, min, max) => {
                return sum_of_powers(self.arena.constant_term(inner), min, max).map(Cow::Owned);
            }
        }))
    }

    /// Unfolds the products on the left edge of the first factor.
    pub(crate) fn normal_form(&mut self, tail: Tail) -> Result<Term> {
        if let Some(term) = self.normal_forms[tail.0 as usize] {
            return Ok(term);
        }
        let mut normal = tail;
        if let Some((Factor::Times(mut head), mut rest)) = self.split(tail) {
            loop {
                self.budget.spend(1)?;
                (head, rest) = match self.arena.node(head) {
                    Node::Product(left, right) => (left, self.times(right, rest)?),
                    Node::RightMul(inner, k) => (inner, self.weighted(self.arena.weight(k), rest)?),
                    Node::Atom => {
                        (head, rest) = self.first_letter(head, rest)?;
                        break;
                    }
                    _ => break,
                };
            }
            let factor = if matches!(self.arena.node(head), Node::Extended(_)) {
                self.extension(head)?
            } else {
                Factor::Times(head)
            };
            normal = self.cons(factor, rest)?;
        }
        self.normal_forms[tail.0 as usize] = Some(Term(normal));
        Ok(Term(normal))
    }

    /// The label that reads the start of `atom`, and what remains after it.
    fn first_letter(&mut self, atom: ExprId, mut tail: Tail) -> Result<(ExprId, Tail)> {
        let word = self.arena.word(atom);
        if !self.arena.monoid().is_free() {
            return Ok((atom, tail));
        }
        self.budget.spend(word.len())?;
        for &letter in word[1..].iter().rev() {
            tail = self.times(ExprId::letter(letter), tail)?;
        }
        Ok((ExprId::letter(word[0]), tail))
    }

    /// The set D(E) of Definition 19 in *Derived Terms without Derivation*, from left to right.
    pub(crate) fn derived_terms(&mut self, root: ExprId) -> Result<Vec<Term>> {
        if !self.arena.is_plain(root) {
            return self.reachable_terms(root);
        }
        let (mut terms, mut is_listed) = (Vec::new(), Vec::new());
        let (mut visited, mut stack) = (FxHashSet::default(), vec![(root, Tail::EMPTY)]);
        while let Some((id, tail)) = stack.pop() {
            self.budget.spend(1)?;
            // Only a sum can lead twice to the same operand with the same tail.
            match self.arena.node(id) {
                Node::Sum(left, right) if visited.insert((id, tail)) => {
                    stack.extend([(right, tail), (left, tail)])
                }
                Node::Zero | Node::One | Node::Sum(..) | Node::Extended(_) => {}
                Node::Product(left, right) => stack.extend([(right, tail), (left, self.times(right, tail)?)]),
                Node::Star(inner) => stack.push((inner, self.times(id, tail)?)),
                Node::LeftMul(_, inner) => stack.push((inner, tail)),
                Node::RightMul(inner, k) => stack.push((inner, self.weighted(self.arena.weight(k), tail)?)),
                Node::Atom => {
                    let mut rest = self.first_letter(id, tail)?.1;
                    loop {
                        let term = self.normal_form(rest)?;
                        is_listed.resize(self.constants.len(), false);
                        if !std::mem::replace(&mut is_listed[term.index()], true) {
                            terms.push(term);
                            self.budget.check_states(terms.len())?;
                        }
                        let Some((_, next)) = self.split(rest).filter(|_| rest != tail) else { break };
                        rest = next;
                    }
                }
            }
        }
        Ok(terms)
    }

    /// Sets `monomials` to the differential of `term`, sorted by label, with like summands added up.
    pub(crate) fn differential(&mut self, term: Term, monomials: &mut Vec<Monomial<W>>) -> Result<()> {
        let mut waiting = Vec::new();
        loop {
            let next = waiting.last().copied();
            if next.is_some_and(|operand| self.differentials.contains_key(&operand)) {
                waiting.pop();
                continue;
            }
            self.attempt(next.unwrap_or(term), monomials)?;
            match next {
                _ if !self.missing.is_empty() => waiting.append(&mut self.missing),
                None => return Ok(()),
                Some(operand) => {
                    self.differentials.insert(operand, self.known.len()..self.known.len() + monomials.len());
                    self.known.append(monomials);
                    self.budget.check_transitions(self.known.len())?;
                }
            }
        }
    }

    /// As [`differential`](Self::differential), but the result is void if it leaves operands `missing`.
    fn attempt(&mut self, term: Term, monomials: &mut Vec<Monomial<W>>) -> Result<()> {
        monomials.clear();
        let (mut tail, mut prefix) = (term.0, W::one());
        while let Some((factor, rest)) = self.split(tail).filter(|_| !prefix.is_zero()) {
            self.pending.push((factor, rest, prefix.clone()));
            self.first_monomials(monomials)?;
            (tail, prefix) = (rest, prefix.mul(&*self.factor_constant(factor)?));
        }
        add_up(monomials, |monomial| (monomial.label, monomial.term), |monomial| &mut monomial.weight);
        Ok(())
    }

    fn first_monomials(&mut self, monomials: &mut Vec<Monomial<W>>) -> Result<()> {
        let arena = self.arena;
        while let Some((factor, tail, weight)) = self.pending.pop() {
            self.budget.spend(1)?;
            self.budget.check_weight(&weight)?;
            let id = match factor {
                _ if weight.is_zero() => continue,
                Factor::Times(id) => id,
                other => {
                    self.extension_monomials(other, tail, weight, monomials)?;
                    continue;
                }
            };
            let (next, tail, weight) = match arena.node(id) {
                _ if arena.literal_length(id) == 0 => continue,
                Node::Zero | Node::One => continue,
                Node::Atom => {
                    let (label, rest) = self.first_letter(id, tail)?;
                    monomials.push(Monomial { label, term: self.normal_form(rest)?, weight });
                    self.budget.check_transitions(monomials.len())?;
                    continue;
                }
                Node::Extended(_) => {
                    let factor = self.extension(id)?;
                    self.pending.push((factor, tail, weight));
                    continue;
                }
                Node::Sum(left, right) => {
                    self.pending.push((Factor::Times(right), tail, weight.clone()));
                    (left, tail, weight)
                }
                Node::Product(left, right) => {
                    self.pending.push((Factor::Times(right), tail, weight.mul(arena.constant_term(left))));
                    (left, self.times(right, tail)?, weight)
                }
                Node::Star(inner) => (inner, self.times(id, tail)?, weight.mul(arena.constant_term(id))),
                Node::LeftMul(k, inner) => (inner, tail, weight.mul(arena.weight(k))),
                Node::RightMul(inner, k) => (inner, self.weighted(arena.weight(k), tail)?, weight),
            };
            self.pending.push((Factor::Times(next), tail, weight));
        }
        Ok(())
    }

    /// Builds `term` as an expression in `target`, which must be a clone of this arena or have grown from one.
    pub(crate) fn expression(&self, term: Term, target: &mut Arena<W>) -> Result<ExprId> {
        let lists =
            Lists { cells: self.cells.values(), sets: self.sets.values(), weight: &|k| self.weight(k) };
        lists.expression(term, target, self.budget)
    }

    pub(crate) fn expressions(&self, terms: &[Term]) -> Result<ExpressionList> {
        let mut arena = self.arena.clone();
        let roots = terms.iter().map(|&term| self.expression(term, &mut arena)).collect::<Result<_>>()?;
        Ok(ExpressionList { arena: Box::new(arena), roots })
    }
}
