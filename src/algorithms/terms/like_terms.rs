//! Adds up the terms of a sum that differ only by their weights. Nothing is distributed.
//!
//! No precondition.

use rustc_hash::FxHashMap;

use super::rewrite::fold_unbracketed;
use crate::algebra::weights::AnyWeight;
use crate::base::{Budget, Result};
use crate::expression::{DynArena, ExprId, ExpressionList, Node};

/// A weight, and the factors that it multiplies.
type Term = (AnyWeight, Vec<ExprId>);

/// `a.b+a.b` is `{2} a.b`. An expression with no like terms stays as it is written.
pub(crate) fn add_like_terms(source: &dyn DynArena, root: ExprId, budget: &Budget) -> Result<ExpressionList> {
    let (mut arena, one) = (source.fresh(source.context().clone()), || source.one().owned());
    let (mut terms, mut has_like_terms) = (Vec::<Term>::new(), false);
    let roots = fold_unbracketed(source, &[root], budget, |id, operands: &[usize]| {
        let operands: Vec<&Term> = operands.iter().map(|&operand| &terms[operand]).collect();
        budget.spend(operands.iter().map(|(_, factors)| 1 + factors.len()).sum())?;
        let term = match source.node(id) {
            Node::Zero => (source.constant_term(id).owned(), Vec::new()),
            Node::Extended(_) => unreachable!("state elimination gives plain expressions"),
            Node::One => (one(), Vec::new()),
            Node::Atom => (one(), vec![arena.atom(source.word(id))]),
            Node::LeftMul(k, _) | Node::RightMul(_, k) => {
                (budget.any_product(source.weight(k), &*operands[0].0)?, operands[0].1.clone())
            }
            Node::Product(..) => (
                operands.iter().try_fold(one(), |product, (k, _)| budget.any_product(&*product, &**k))?,
                operands.iter().flat_map(|(_, factors)| factors).copied().collect(),
            ),
            Node::Star(_) => {
                let inner = build(&mut *arena, operands[0]);
                (one(), vec![arena.star(inner)?])
            }
            Node::Sum(..) => {
                let mut sums = added(&operands);
                has_like_terms |= sums.len() < operands.len();
                if sums.len() == 1 {
                    sums.remove(0)
                } else {
                    let summands: Vec<ExprId> = sums.iter().map(|term| build(&mut *arena, term)).collect();
                    (one(), vec![arena.sum_of(&summands)])
                }
            }
        };
        terms.push(term);
        Ok(terms.len() - 1)
    })?;
    let sum = build(&mut *arena, &terms[roots[0]]);
    arena.check_weights()?;
    Ok(if has_like_terms {
        ExpressionList::single(arena, sum)
    } else {
        ExpressionList::single(source.cloned(), root)
    })
}

/// One term for each list of factors, in the order in which they first occur.
fn added(terms: &[&Term]) -> Vec<Term> {
    let (mut sums, mut places) = (Vec::<Term>::new(), FxHashMap::default());
    for (weight, factors) in terms {
        let place = *places.entry(factors).or_insert(sums.len());
        match sums.get_mut(place) {
            Some((sum, _)) => *sum = sum.added(&**weight),
            None => sums.push((weight.clone(), factors.clone())),
        }
    }
    sums
}

/// The weight goes on the first factor, where it needs no brackets.
fn build(arena: &mut dyn DynArena, (weight, factors): &Term) -> ExprId {
    let first = arena.left_mul(&**weight, factors.first().copied().unwrap_or(ExprId::ONE));
    factors.iter().skip(1).fold(first, |product, &factor| arena.product(product, factor))
}
