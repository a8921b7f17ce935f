//! Adds up the terms of a sum that differ only by their weights. Nothing is distributed.
//!
//! No precondition.

use rustc_hash::FxHashMap;

use super::rewrite::fold_unbracketed;
use crate::algebra::weights::Semiring;
use crate::base::{Budget, Result};
use crate::expression::{Arena, ExprId, Expression, Node};

/// A weight, and the factors that it multiplies.
type Term<W> = (W, Vec<ExprId>);

/// `a.b+a.b` is `{2} a.b`. An expression with no like terms stays as it is written.
pub(crate) fn add_like_terms<W: Semiring>(
    expression: &Expression<W>,
    budget: &Budget,
) -> Result<Expression<W>> {
    let (source, mut arena) = (&expression.arena, Arena::new(expression.context().clone()));
    let (mut terms, mut has_like_terms) = (Vec::<Term<W>>::new(), false);
    let roots = fold_unbracketed(source, &[expression.root], budget, |id, operands: &[usize]| {
        let operands: Vec<&Term<W>> = operands.iter().map(|&operand| &terms[operand]).collect();
        budget.spend(operands.iter().map(|(_, factors)| 1 + factors.len()).sum())?;
        let term = match source.node(id) {
            Node::Zero => (W::zero(), Vec::new()),
            Node::One => (W::one(), Vec::new()),
            Node::Atom => (W::one(), vec![arena.atom(source.word(id))]),
            Node::LeftMul(k, _) | Node::RightMul(_, k) => {
                (budget.product(source.weight(k), &operands[0].0)?, operands[0].1.clone())
            }
            Node::Product(..) => (
                operands.iter().try_fold(W::one(), |product, (k, _)| budget.product(&product, k))?,
                operands.iter().flat_map(|(_, factors)| factors).copied().collect(),
            ),
            Node::Star(_) => {
                let inner = build(&mut arena, operands[0]);
                (W::one(), vec![arena.star(inner)?])
            }
            Node::Sum(..) => {
                let mut sums = added(&operands);
                has_like_terms |= sums.len() < operands.len();
                if sums.len() == 1 {
                    sums.remove(0)
                } else {
                    let summands: Vec<ExprId> = sums.iter().map(|term| build(&mut arena, term)).collect();
                    (W::one(), vec![arena.sum_of(summands)])
                }
            }
        };
        terms.push(term);
        Ok(terms.len() - 1)
    })?;
    let root = build(&mut arena, &terms[roots[0]]);
    arena.check_weights()?;
    Ok(if has_like_terms { Expression { arena, root } } else { expression.clone() })
}

/// One term for each list of factors, in the order in which they first occur.
fn added<W: Semiring>(terms: &[&Term<W>]) -> Vec<Term<W>> {
    let (mut sums, mut places) = (Vec::<Term<W>>::new(), FxHashMap::default());
    for (weight, factors) in terms {
        let place = *places.entry(factors).or_insert(sums.len());
        match sums.get_mut(place) {
            Some((sum, _)) => *sum = sum.add(weight),
            None => sums.push((weight.clone(), factors.clone())),
        }
    }
    sums
}

/// The weight goes on the first factor, where it needs no brackets.
fn build<W: Semiring>(arena: &mut Arena<W>, (weight, factors): &Term<W>) -> ExprId {
    let first = arena.left_mul(weight.clone(), factors.first().copied().unwrap_or(ExprId::ONE));
    factors.iter().skip(1).fold(first, |product, &factor| arena.product(product, factor))
}
