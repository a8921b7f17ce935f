//! Terms as hash-consed lists of factors, and the way back to expressions.

use rustc_hash::FxHashMap;

use crate::algebra::weights::{DynWeight, Key};
use crate::base::{Budget, Result};
use crate::expression::{DynArena, ExprId, Extension};

/// A list of factors: what remains to be read after some position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Tail(pub(super) u32);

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
    /// A right weight, by its number among the weights of the terms.
    Weight(u32),
    And(Term, Term),
    /// A term less the sum of a set of terms, by the number of that set.
    Minus(Term, u32),
    /// The sum of these powers.
    Power(ExprId, u32, u32),
}

/// What the numbers in some terms stand for.
pub(super) struct Lists<'a> {
    pub cells: &'a [(Factor, Tail)],
    pub sets: &'a [Vec<Term>],
    pub weight: &'a dyn Fn(u32) -> &'a dyn DynWeight,
}

impl Lists<'_> {
    fn factors(&self, term: Term) -> impl Iterator<Item = Factor> {
        let split = |tail: Tail| tail.0.checked_sub(1).map(|cell| self.cells[cell as usize]);
        std::iter::successors(split(term.0), move |&(_, rest)| split(rest)).map(|(factor, _)| factor)
    }

    pub(super) fn expression(
        &self,
        term: Term,
        target: &mut dyn DynArena,
        budget: &Budget,
    ) -> Result<ExprId> {
        let (mut built, mut work) = (FxHashMap::<Term, ExprId>::default(), vec![(term, false)]);
        while let Some((term, has_operands)) = work.pop() {
            if built.contains_key(&term) {
                continue;
            }
            if !has_operands {
                work.push((term, true));
                for factor in self.factors(term) {
                    match factor {
                        Factor::And(left, right) => work.extend([(left, false), (right, false)]),
                        Factor::Minus(left, set) => work.extend(
                            self.sets[set as usize].iter().chain([&left]).map(|&operand| (operand, false)),
                        ),
                        _ => {}
                    }
                }
                continue;
            }
            let mut product = ExprId::ONE;
            for factor in self.factors(term) {
                budget.spend(8)?;
                budget.check_transitions(target.len())?;
                let next = match factor {
                    Factor::Weight(k) => {
                        product = target.right_mul(product, (self.weight)(k));
                        continue;
                    }
                    Factor::Times(next) => next,
                    Factor::And(left, right) => {
                        target.extension(Extension::And(built[&left], built[&right]))?
                    }
                    Factor::Minus(left, set) => {
                        let others: Vec<ExprId> =
                            self.sets[set as usize].iter().map(|other| built[other]).collect();
                        let others = target.sum_of(&others);
                        target.extension(Extension::Minus(built[&left], others))?
                    }
                    Factor::Power(inner, min, max) => target.extension(Extension::Power(inner, min, max))?,
                };
                product = target.product(product, next);
            }
            built.insert(term, product);
        }
        target.check_weights().map(|()| built[&term])
    }
}
