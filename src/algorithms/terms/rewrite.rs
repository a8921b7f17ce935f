//! Rewritings of expressions that see a sum or a product as a list of operands.
//!
//! No precondition.

use rustc_hash::FxHashMap;

use crate::algebra::Letter;
use crate::algebra::weights::Semiring;
use crate::base::{Budget, Result};
use crate::expression::{DynArena, ExprId, Expression, ExpressionList, Node, Skeleton, Translator};

/// The same expression with each word written as the product of its letters.
pub fn cut_words<W: Semiring>(expression: &Expression<W>) -> Result<Expression<W>> {
    Ok(with_words_cut(&expression.arena, expression.root)?.first())
}

pub(crate) fn with_words_cut(source: &dyn DynArena, root: ExprId) -> Result<ExpressionList> {
    let mut arena = source.fresh(source.context().clone());
    let mut translator = Translator::new(|arena, word| Ok(append_letters(arena, ExprId::ONE, word)));
    let root = translator.translate(source, root, &mut *arena)?;
    Ok(ExpressionList::single(arena, root))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Mirrored,
}

/// `roots` or their mirror images, with every sum and product bracketed on the left. Over a free
/// monoid the words among the factors of a product are cut into letters.
pub(crate) fn rebracket(
    source: &dyn DynArena,
    roots: &[ExprId],
    direction: Direction,
    budget: &Budget,
) -> Result<ExpressionList> {
    let (mut arena, is_mirrored) = (source.fresh(source.context().clone()), direction == Direction::Mirrored);
    let roots = fold_unbracketed(source, roots, budget, |id, operands: &[ExprId]| {
        let image = match (source.node(id), is_mirrored) {
            (Node::Extended(_), _) => unreachable!("the expression was made plain"),
            (Node::Zero | Node::One, _) => id,
            (Node::Atom, false) => arena.atom(source.word(id)),
            (Node::Atom, true) => arena.atom(&source.word(id).iter().rev().copied().collect::<Vec<_>>()),
            (Node::Sum(..), _) => arena.sum_of(operands),
            (Node::Product(..), false) => product_of(&mut *arena, operands.iter(), budget)?,
            (Node::Product(..), true) => product_of(&mut *arena, operands.iter().rev(), budget)?,
            (Node::Star(_), _) => arena.star(operands[0])?,
            (Node::LeftMul(k, _), false) | (Node::RightMul(_, k), true) => {
                arena.left_mul(source.weight(k), operands[0])
            }
            (Node::RightMul(_, k), false) | (Node::LeftMul(k, _), true) => {
                arena.right_mul(operands[0], source.weight(k))
            }
        };
        arena.check_weights().map(|()| image)
    })?;
    Ok(ExpressionList { arena, roots })
}

fn product_of<'a>(
    arena: &mut dyn DynArena,
    factors: impl Iterator<Item = &'a ExprId>,
    budget: &Budget,
) -> Result<ExprId> {
    let mut product = ExprId::ONE;
    for &factor in factors {
        let letters = arena.word(factor).to_vec();
        budget.spend(8 * letters.len())?;
        product = match letters.len() {
            2.. if arena.monoid().is_free() => append_letters(arena, product, &letters),
            _ => arena.product(product, factor),
        };
    }
    Ok(product)
}

fn append_letters(arena: &mut dyn DynArena, product: ExprId, letters: &[Letter]) -> ExprId {
    letters.iter().fold(product, |product, &letter| arena.product(product, ExprId::letter(letter)))
}

/// Evaluates `roots` bottom up. `combine` gets nested sums as one sum, and nested products as one product.
pub(crate) fn fold_unbracketed<T: Copy>(
    arena: &Skeleton,
    roots: &[ExprId],
    budget: &Budget,
    mut combine: impl FnMut(ExprId, &[T]) -> Result<T>,
) -> Result<Vec<T>> {
    let mut done: FxHashMap<ExprId, T> = FxHashMap::default();
    let mut work: Vec<(ExprId, Option<Vec<ExprId>>)> = roots.iter().map(|&root| (root, None)).collect();
    while let Some((id, operands)) = work.pop() {
        if let Some(operands) = operands {
            let values: Vec<T> = operands.iter().map(|operand| done[operand]).collect();
            done.insert(id, combine(id, &values)?);
        } else if !done.contains_key(&id) {
            let operands = unbracketed_operands(arena, id, budget)?;
            work.push((id, Some(operands.clone())));
            work.extend(operands.into_iter().rev().map(|operand| (operand, None)));
        }
    }
    Ok(roots.iter().map(|root| done[root]).collect())
}

fn unbracketed_operands(arena: &Skeleton, id: ExprId, budget: &Budget) -> Result<Vec<ExprId>> {
    let top = arena.node(id);
    let (mut operands, mut stack) = (Vec::new(), top.children().rev().collect::<Vec<_>>());
    while let Some(next) = stack.pop() {
        budget.spend(8)?;
        match (top, arena.node(next)) {
            (Node::Sum(..), Node::Sum(left, right)) | (Node::Product(..), Node::Product(left, right)) => {
                stack.extend([right, left]);
            }
            _ => operands.push(next),
        }
        budget.check_transitions(operands.len())?;
    }
    Ok(operands)
}
