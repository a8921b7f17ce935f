//! Constant term, derived terms, derivatives and first words.

use std::collections::BTreeSet;

use crate::algebra::Letter;
use crate::algebra::weights::with_semiring;
use crate::algorithms::terms::terms::{Tail, Terms};
use crate::algorithms::{Naming, derive, derived_term, differential, enumerate};
use crate::base::{Budget, Result};
use crate::expression::{ExprId, Expression, Node};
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
    with_semiring!(expression.semiring(), W => {
        let expression = expression.typed::<W>()?;
        let (arena, mut letters) = (&expression.arena, BTreeSet::<Letter>::new());
        let mut counts = vec![(0u64, 0u64); arena.len()];
        for id in arena.bottom_up(expression.root, |_| false) {
            letters.extend(arena.word(id));
            let own = (1u64, u64::from(matches!(arena.node(id), Node::RightMul(..))));
            let below = arena.node(id).children().map(|child| counts[child.index()]);
            counts[id.index()] = below.fold(own, |sum, child| (sum.0.saturating_add(child.0), sum.1.saturating_add(child.1)));
        }
        let (nodes, right_weights) = counts[expression.root.index()];
        let (text, constant_term) = (expression.preview(max_chars), expression.constant_term().to_string());
        Ok(Summary { text, literal_length: expression.literal_length(), nodes, right_weights, constant_term, letters: letters.into_iter().collect() })
    })
}

/// The set D(E), each term with whether it is E itself.
pub fn derived_terms(
    expression: &AnyExpression,
    count: usize,
    max_chars: usize,
    budget: &Budget,
) -> Result<Listing<(String, bool)>> {
    with_semiring!(expression.semiring(), W => {
        let Expression { arena, root } = expression.typed::<W>()?;
        let mut terms = Terms::new(arena, budget);
        let (itself, derived) = (terms.term(*root, Tail::EMPTY)?, terms.derived_terms(*root)?);
        // Only a right weight lets two terms reduce to one expression, and only then must all be built.
        let may_coincide = summary(expression, 0)?.right_weights > 0;
        let (mut arena, mut distinct) = (arena.clone(), crate::base::Interner::<ExprId>::default());
        for &term in derived.iter().take(if may_coincide { usize::MAX } else { count }) {
            distinct.intern(if term == itself { *root } else { terms.expression(term, &mut arena)? });
        }
        let shown = distinct.values().iter().take(count).map(|&term| (arena.preview(term, max_chars), term == *root)).collect();
        Ok(Listing { shown, total: if may_coincide { distinct.len() } else { derived.len() } })
    })
}

/// The derivative by one letter; over a product, by that letter on its tape.
pub fn derivative(expression: &AnyExpression, letter: Letter, budget: &Budget) -> Result<AnyExpression> {
    with_semiring!(expression.semiring(), W => Ok(derive(expression.typed::<W>()?, &[letter], budget)?.into()))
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
    with_semiring!(item.semiring(), W => {
        let words = match item {
            Item::Automaton(automaton) => enumerate(automaton.typed::<W>()?, usize::MAX, count, budget)?,
            Item::Expression(expression) => enumerate(&derived_term(expression.typed::<W>()?, Naming::Numbers, budget)?, usize::MAX, count, budget)?,
        };
        Ok(words.into_iter().map(|(word, weight)| (item.context().word_text(&word), weight.to_string())).collect())
    })
}
