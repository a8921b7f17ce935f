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

use rustc_hash::FxHashSet;

use crate::algebra::weights::{Key, Semiring, add_up};
use crate::base::{Budget, Interner, Result};
use crate::expression::{Arena, ExprId, ExpressionList, Node};

/// A list of factors: what remains to be read after some position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Tail(u32);

/// A [`Tail`] in normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Term(pub Tail);

impl Key for Term {
    #[inline]
    fn packed(self) -> u128 {
        self.0.0.into()
    }
}

impl Tail {
    /// The term 1.
    pub(crate) const EMPTY: Self = Self(0);
}

impl Term {
    /// A small number that differs for each term.
    pub(crate) fn index(self) -> usize {
        self.0.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Factor {
    Times(ExprId),
    /// A right weight, by its number in [`Terms::weight`].
    Weight(u32),
}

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
    budget: &'a Budget,
    cells: Interner<(Factor, Tail)>,
    /// By tail.
    constants: Vec<W>,
    normal_forms: Vec<Option<Term>>,
    weights: Interner<W>,
    /// Scratch space of [`Terms::differential`].
    pending: Vec<(ExprId, Tail, W)>,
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

    fn cons(&mut self, factor: Factor, tail: Tail) -> Result<Tail> {
        let (cell, is_new) = self.cells.intern((factor, tail));
        if is_new {
            self.budget.check_transitions(self.cells.len())?;
            let constant = self.factor_constant(factor).mul(&self.constants[tail.0 as usize]);
            self.budget.check_weight(&constant)?;
            self.constants.push(constant);
            self.normal_forms.push(None);
        }
        Ok(Tail(cell + 1))
    }

    fn factor_constant(&self, factor: Factor) -> &W {
        match factor {
            Factor::Times(expression) => self.arena.constant_term(expression),
            Factor::Weight(k) => self.weight(k),
        }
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
            normal = self.times(head, rest)?;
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
        let (mut terms, mut is_listed) = (Vec::new(), Vec::new());
        let (mut visited, mut stack) = (FxHashSet::default(), vec![(root, Tail::EMPTY)]);
        while let Some((id, tail)) = stack.pop() {
            self.budget.spend(1)?;
            // Only a sum can lead twice to the same operand with the same tail.
            match self.arena.node(id) {
                Node::Sum(left, right) if visited.insert((id, tail)) => {
                    stack.extend([(right, tail), (left, tail)])
                }
                Node::Zero | Node::One | Node::Sum(..) => {}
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
        monomials.clear();
        let (mut tail, mut prefix) = (term.0, W::one());
        while let Some((factor, rest)) = self.split(tail).filter(|_| !prefix.is_zero()) {
            if let Factor::Times(expression) = factor {
                self.pending.push((expression, rest, prefix.clone()));
                self.first_monomials(monomials)?;
            }
            (tail, prefix) = (rest, prefix.mul(self.factor_constant(factor)));
        }
        add_up(monomials, |monomial| (monomial.label, monomial.term), |monomial| &mut monomial.weight);
        Ok(())
    }

    fn first_monomials(&mut self, monomials: &mut Vec<Monomial<W>>) -> Result<()> {
        let arena = self.arena;
        while let Some((id, tail, weight)) = self.pending.pop() {
            self.budget.spend(1)?;
            self.budget.check_weight(&weight)?;
            let next = match arena.node(id) {
                _ if weight.is_zero() || arena.literal_length(id) == 0 => continue,
                Node::Zero | Node::One => continue,
                Node::Atom => {
                    let (label, rest) = self.first_letter(id, tail)?;
                    monomials.push(Monomial { label, term: self.normal_form(rest)?, weight });
                    self.budget.check_transitions(monomials.len())?;
                    continue;
                }
                Node::Sum(left, right) => {
                    self.pending.push((right, tail, weight.clone()));
                    (left, tail, weight)
                }
                Node::Product(left, right) => {
                    self.pending.push((right, tail, weight.mul(arena.constant_term(left))));
                    (left, self.times(right, tail)?, weight)
                }
                Node::Star(inner) => (inner, self.times(id, tail)?, weight.mul(arena.constant_term(id))),
                Node::LeftMul(k, inner) => (inner, tail, weight.mul(arena.weight(k))),
                Node::RightMul(inner, k) => (inner, self.weighted(arena.weight(k), tail)?, weight),
            };
            self.pending.push(next);
        }
        Ok(())
    }

    /// Builds `term` as an expression in `target`, which must be a clone of this arena or have grown from one.
    pub(crate) fn expression(&self, term: Term, target: &mut Arena<W>) -> Result<ExprId> {
        let (mut tail, mut expression) = (term.0, ExprId::ONE);
        while let Some((factor, rest)) = self.split(tail) {
            self.budget.spend(8)?;
            self.budget.check_transitions(target.len())?;
            expression = match factor {
                Factor::Times(next) => target.product(expression, next),
                Factor::Weight(k) => target.right_mul(expression, self.weight(k).clone()),
            };
            tail = rest;
        }
        target.check_weights().map(|()| expression)
    }

    pub(crate) fn expressions(&self, terms: &[Term]) -> Result<ExpressionList> {
        let mut arena = self.arena.clone();
        let roots = terms.iter().map(|&term| self.expression(term, &mut arena)).collect::<Result<_>>()?;
        Ok(ExpressionList { arena: Box::new(arena), roots })
    }
}
