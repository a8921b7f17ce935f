//! Constant term, derived terms, derivatives and first words.

use std::collections::BTreeSet;

use crate::algebra::Letter;
use crate::algebra::weights::{Semiring, with_semiring};
use crate::algorithms::differential;
use crate::algorithms::terms::factors::{Tail, Terms};
use crate::base::{Budget, Interner, Result};
use crate::expression::{ExprId, Expression, ExpressionList, Node};
use crate::operations::{AnyExpression, Item};

/// The first few of a list.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Listing<T> {
    /// The first items.
    pub shown: Vec<T>,
    /// How many there are in all.
    pub total: usize,
}

/// What is known of an expression after one pass over it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The start of its reduced form.
    pub text: String,
    /// See [`Expression::literal_length`].
    pub literal_length: u64,
    /// The number of its operators, constants and atoms.
    pub nodes: u64,
    /// How many of them are multiplications on the right.
    pub right_weights: u64,
    /// The weight of the empty word.
    pub constant_term: String,
    /// The letters that occur in it, in order.
    pub letters: Vec<Letter>,
}

/// The summary of `expression`, with its text cut after `max_chars` characters.
pub fn summary(expression: &AnyExpression, max_chars: usize) -> Result<Summary> {
    let (arena, root, mut letters) = (expression.0.arena(), expression.0.root(), BTreeSet::<Letter>::new());
    let mut counts = vec![(0u64, 0u64); arena.len()];
    for id in arena.bottom_up(root, &|_| false) {
        letters.extend(arena.word(id));
        let own = (1u64, u64::from(matches!(arena.node(id), Node::RightMul(..))));
        let below = arena.node(id).children().map(|child| counts[child.index()]);
        counts[id.index()] =
            below.fold(own, |sum, child| (sum.0.saturating_add(child.0), sum.1.saturating_add(child.1)));
    }
    let (nodes, right_weights) = counts[root.index()];
    Ok(Summary {
        text: arena.preview(root, max_chars),
        literal_length: arena.literal_length(root),
        nodes,
        right_weights,
        constant_term: arena.constant_term(root).to_string(),
        letters: letters.into_iter().collect(),
    })
}

/// The set D(E), each term with whether it is E itself.
pub fn derived_terms(
    expression: &AnyExpression,
    count: usize,
    max_chars: usize,
    budget: &Budget,
) -> Result<Listing<(String, bool)>> {
    // Only a right weight lets two terms reduce to one expression, and only then must all be built.
    let may_coincide = summary(expression, 0)?.right_weights > 0;
    let wanted = if may_coincide { usize::MAX } else { count };
    let (list, total) =
        with_semiring!(expression.semiring(), W => first_terms::<W>(expression.typed()?, wanted, budget))?;
    let mut distinct = Interner::default();
    list.roots.iter().for_each(|&term| _ = distinct.intern(term));
    let shown = distinct
        .values()
        .iter()
        .take(count)
        .map(|&term| (list.arena.preview(term, max_chars), term == expression.0.root()));
    Ok(Listing { shown: shown.collect(), total: if may_coincide { distinct.len() } else { total } })
}

/// The first `count` derived terms, and how many there are.
fn first_terms<W: Semiring>(
    expression: &Expression<W>,
    count: usize,
    budget: &Budget,
) -> Result<(ExpressionList, usize)> {
    let mut terms = Terms::new(&expression.arena, budget);
    let (itself, derived) =
        (terms.term(expression.root, Tail::EMPTY)?, terms.derived_terms(expression.root)?);
    let mut list = terms.expressions(&derived[..count.min(derived.len())])?;
    if let Some(root) = derived.iter().position(|&term| term == itself).and_then(|at| list.roots.get_mut(at))
    {
        *root = expression.root;
    }
    Ok((list, derived.len()))
}

/// The derivative by one letter; over a product, by that letter on its tape.
pub fn derivative(expression: &AnyExpression, letter: Letter, budget: &Budget) -> Result<AnyExpression> {
    expression.derived(&[letter], budget)
}

/// Letters with their derivatives: every letter of a small alphabet, else those that occur.
pub fn derivatives(
    expression: &AnyExpression,
    count: usize,
    max_chars: usize,
    budget: &Budget,
) -> Result<Listing<(String, String)>> {
    let context = expression.context();
    let all = context.monoid().letters();
    let letters = if all.len() <= count { all.to_vec() } else { summary(expression, 0)?.letters };
    let entry = |&letter: &Letter| {
        Ok((context.word_text(&[letter]), summary(&derivative(expression, letter, budget)?, max_chars)?.text))
    };
    Ok(Listing { shown: letters.iter().take(count).map(entry).collect::<Result<_>>()?, total: letters.len() })
}

/// The expression as its constant term plus its differential.
pub fn development(expression: &AnyExpression, budget: &Budget) -> Result<AnyExpression> {
    with_semiring!(expression.semiring(), W => {
        let expression = expression.typed::<W>()?;
        let Expression { mut arena, root } = differential(expression, budget)?;
        let constant = arena.left_mul(expression.constant_term().to_owned(), ExprId::ONE);
        let root = arena.sum(constant, root);
        Ok(Expression { arena, root }.into())
    })
}

/// Up to `count` words of non-zero weight, in radix order, each with its weight.
pub fn first_words(item: &Item, count: usize, budget: &Budget) -> Result<Vec<(String, String)>> {
    let words = item.to_automaton(budget)?.first_words(count, budget)?;
    Ok(words
        .into_iter()
        .map(|(word, weight)| (item.context().word_text(&word), weight.to_string()))
        .collect())
}

/// The word of best weight and that weight, if the weights are tropical and the series is not zero.
pub fn lightest_word(item: &Item, budget: &Budget) -> Result<Option<(String, String)>> {
    if !item.semiring().properties().is_tropical() {
        return Ok(None);
    }
    let word = item.to_automaton(budget)?.lightest(1, budget)?.pop();
    Ok(word.map(|(word, weight)| (item.context().word_text(&word), weight.to_string())))
}
