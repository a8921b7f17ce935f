//! Distribution of products over sums.
//!
//! No precondition. The result can be exponentially larger than the operand.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::plain::as_plain;
use crate::algebra::Letter;
use crate::algebra::weights::{AnyWeight, Semiring};
use crate::base::{Budget, Error, Resource, Result};
use crate::expression::{DynArena, ExprId, Expression, ExpressionList, Node};

/// Distributes products over sums, under stars too, joins adjacent words and adds up like terms.
///
/// Terms are in lexicographic order, words before stars, with the constant last.
///
/// ```
/// use kleene::{Budget, Context, Expression, algorithms::expand, weights::Z};
///
/// let expression = Expression::<Z>::parse("(a+b)(a+{-1}b)", &Context::from_alphabet("ab")?)?;
/// assert_eq!(expand(&expression, &Budget::default())?.preview(80), "aa+{-1} ab+ba+{-1} bb");
/// # Ok::<(), kleene::Error>(())
/// ```
pub fn expand<W: Semiring>(expression: &Expression<W>, budget: &Budget) -> Result<Expression<W>> {
    let expression = as_plain(expression, budget)?;
    Ok(expanded(&expression.arena, expression.root, budget)?.first())
}

fn expanded(source: &dyn DynArena, root: ExprId, budget: &Budget) -> Result<ExpressionList> {
    distribute(source, root, budget).map_err(|error| match error {
        Error::Limit(Resource::Transitions, limit) => Error::Limit(Resource::Symbols, limit),
        other => other,
    })
}

fn distribute(source: &dyn DynArena, root: ExprId, budget: &Budget) -> Result<ExpressionList> {
    let mut expander =
        Expander { arena: source.fresh(source.context().clone()), one: source.one().owned(), budget };
    let order = source.bottom_up(root, &|_| false);
    // A polynomial is moved to its last user, so a long sum or product is not copied at each operator.
    let mut uses: FxHashMap<ExprId, usize> = FxHashMap::default();
    for child in order.iter().flat_map(|&id| source.node(id).children()) {
        *uses.entry(child).or_default() += 1;
    }
    let mut done: FxHashMap<ExprId, Polynomial> = FxHashMap::default();
    for id in order {
        let mut take = |child: ExprId| -> Result<Polynomial> {
            let left = uses.entry(child).and_modify(|uses| *uses -= 1).or_default();
            let polynomial =
                if *left == 0 { done.remove(&child) } else { done.get(&child).cloned() }.unwrap_or_default();
            budget.spend(if *left == 0 {
                1
            } else {
                polynomial.iter().map(|(monomial, _)| 1 + monomial.len()).sum()
            })?;
            Ok(polynomial)
        };
        let polynomial = match source.node(id) {
            Node::Extended(_) => unreachable!("the expression was made plain"),
            Node::Zero => Vec::new(),
            Node::One | Node::Atom => {
                vec![(source.word(id).iter().copied().map(Symbol::Letter).collect(), expander.one.clone())]
            }
            Node::Sum(left, right) => {
                let (mut left, mut right) = (take(left)?, take(right)?);
                if left.len() < right.len() {
                    std::mem::swap(&mut left, &mut right);
                }
                // Like terms wait until a product needs them merged, unless sharing could double them again and again.
                let is_balanced = right.len() * 2 > left.len();
                left.append(&mut right);
                if is_balanced { expander.collect(left)? } else { left }
            }
            Node::Product(left, right) => expander.product(take(left)?, take(right)?)?,
            Node::Star(inner) => expander.star(take(inner)?)?,
            Node::LeftMul(k, inner) | Node::RightMul(inner, k) => {
                expander.product(take(inner)?, vec![(SmallVec::new(), source.weight(k).owned())])?
            }
        };
        budget.check_transitions(polynomial.len())?;
        done.insert(id, polynomial);
    }
    let polynomial = expander.collect(done.remove(&root).unwrap_or_default())?;
    let root = expander.expression(&polynomial)?;
    Ok(ExpressionList::single(expander.arena, root))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Symbol {
    Letter(Letter),
    /// An expanded star, in the new arena.
    Star(ExprId),
}

type Monomial = SmallVec<[Symbol; 4]>;
type Polynomial = Vec<(Monomial, AnyWeight)>;

struct Expander<'a> {
    arena: Box<dyn DynArena>,
    one: AnyWeight,
    budget: &'a Budget,
}

impl Expander<'_> {
    fn product(&self, left: Polynomial, right: Polynomial) -> Result<Polynomial> {
        let (left, right) = (self.collect(left)?, self.collect(right)?);
        self.budget.check_transitions(left.len().saturating_mul(right.len()))?;
        let (mut terms, mut symbols) = (Vec::new(), 0);
        for (mut prefix, k) in left {
            for (index, (suffix, h)) in right.iter().enumerate() {
                let is_last = index + 1 == right.len();
                self.budget.spend(1 + suffix.len() + if is_last { 0 } else { prefix.len() })?;
                let mut monomial = if is_last { std::mem::take(&mut prefix) } else { prefix.clone() };
                monomial.extend_from_slice(suffix);
                symbols += monomial.len();
                self.budget.check_transitions(symbols)?;
                let weight = if h.is_unit() { k.clone() } else { self.budget.any_product(&*k, &**h)? };
                terms.push((monomial, weight));
            }
        }
        Ok(terms)
    }

    fn star(&mut self, inner: Polynomial) -> Result<Polynomial> {
        let inner = self.collect(inner)?;
        let operand = self.expression(&inner)?;
        let star = self.arena.star(operand)?;
        if star == ExprId::ONE {
            return Ok(vec![(SmallVec::new(), self.one.clone())]);
        }
        Ok(vec![(smallvec![Symbol::Star(star)], self.one.clone())])
    }

    /// Adds up like terms.
    fn collect(&self, mut terms: Polynomial) -> Result<Polynomial> {
        if terms.len() < 2 {
            return Ok(terms);
        }
        self.budget.spend(terms.len() * 4)?;
        let monoid = self.arena.monoid();
        for (monomial, _) in terms.iter_mut().filter(|_| !monoid.is_free()) {
            self.budget.spend(monomial.len() / 2)?;
            for word in monomial.split_mut(|symbol| matches!(symbol, Symbol::Star(_))) {
                word.sort_by_key(|symbol| {
                    if let Symbol::Letter(letter) = symbol { monoid.tape_of(*letter) } else { 0 }
                });
            }
        }
        let mut compared = 0;
        terms.sort_by(|(left, _), (right, _)| compare(left, right, &mut compared));
        self.budget.spend(compared / 8)?;
        terms.dedup_by(|(next, h), (kept, k)| {
            if next == kept {
                *k = k.added(&**h);
            }
            next == kept
        });
        terms.retain(|(_, weight)| !weight.is_nil());
        Ok(terms)
    }

    fn expression(&mut self, polynomial: &Polynomial) -> Result<ExprId> {
        let mut sum = ExprId::ZERO;
        for (monomial, weight) in polynomial {
            self.budget.spend(1 + monomial.len())?;
            let mut product = self.arena.left_mul(&**weight, ExprId::ONE);
            for run in factors(monomial) {
                let letter =
                    |symbol: &Symbol| if let Symbol::Letter(letter) = symbol { Some(*letter) } else { None };
                let factor = match run {
                    [Symbol::Star(star)] => *star,
                    _ => self.arena.atom(&run.iter().filter_map(letter).collect::<Vec<_>>()),
                };
                product = self.arena.product(product, factor);
            }
            sum = self.arena.sum(sum, product);
            self.arena.check_weights()?;
        }
        Ok(sum)
    }
}

/// The words and stars of a monomial.
fn factors(monomial: &[Symbol]) -> impl Iterator<Item = &[Symbol]> {
    monomial.chunk_by(|left, right| matches!((left, right), (Symbol::Letter(_), Symbol::Letter(_))))
}

/// Orders monomials factor by factor, the constant last. Adds the equal symbols it passes to `compared`.
fn compare(left: &[Symbol], right: &[Symbol], compared: &mut usize) -> Ordering {
    let shared = left.iter().zip(right).take_while(|(left, right)| left == right).count();
    *compared += shared;
    // A word that a star ends comes before one that goes on, which shows from its last letter.
    let window = shared.saturating_sub(1)..shared + 1;
    let around = |monomial: &[Symbol]| window.start..window.end.min(monomial.len());
    let by_factors = || factors(&left[around(left)]).cmp(factors(&right[around(right)]));
    left.is_empty().cmp(&right.is_empty()).then_with(by_factors)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn monomials_are_ordered_as_lists_of_factors() {
        let letters = crate::Context::from_alphabet("ab").unwrap().monoid().letters().to_vec();
        let symbols = [Symbol::Letter(letters[0]), Symbol::Letter(letters[1]), Symbol::Star(ExprId::ONE)];
        let mut random = fastrand::Rng::with_seed(4);
        for _ in 0..5000 {
            let [left, right]: [Monomial; 2] =
                [(); 2].map(|()| (0..random.usize(1..6)).map(|_| symbols[random.usize(..3)]).collect());

            assert_eq!(
                compare(&left, &right, &mut 0),
                factors(&left).cmp(factors(&right)),
                "{left:?} {right:?}"
            );
        }
    }
}
