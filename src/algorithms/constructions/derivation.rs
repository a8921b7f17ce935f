//! Derivation of weighted expressions: derivatives, the differential and the list of derived terms.
//!
//! No precondition.

use rustc_hash::FxHashMap;

use crate::algebra::weights::Semiring;
use crate::algebra::{Letter, Monoid};
use crate::algorithms::elimination::state_elimination::{Order, eliminate_states};
use crate::algorithms::terms::factors::{Tail, Term, Terms, add_like_terms};
use crate::automaton::{Automaton, StateId};
use crate::base::{Budget, Interner, Result};
use crate::expression::{ExprId, Expression, ExpressionList};

/// The derivative by `word`: a linear combination of derived terms that denotes the left quotient.
/// Over a product of monoids it is an expression for the left quotient by that element.
///
/// ```
/// use kleene::{Budget, Context, Expression, algorithms::derive, syntax::Lexicon, weights::Z};
///
/// let context = Context::from_alphabet("ab")?;
/// let expression = Expression::<Z>::parse("a*.(a*+{-1}b*)*", &context)?;
/// let derivative = derive(&expression, &Lexicon::new(&context).word("ab")?, &Budget::default())?;
/// assert_eq!(derivative.preview(80), "{-2} (b*.(a*+{-1} b*)*)");
/// # Ok::<(), kleene::Error>(())
/// ```
pub fn derive<W: Semiring>(
    expression: &Expression<W>,
    word: &[Letter],
    budget: &Budget,
) -> Result<Expression<W>> {
    if word.is_empty() {
        return Ok(expression.clone());
    }
    let mut terms = Terms::new(&expression.arena, budget);
    let itself = terms.term(expression.root, Tail::EMPTY)?;
    if !expression.arena.monoid().is_free() {
        return left_quotient(&mut terms, itself, word, budget);
    }
    let (mut combination, mut monomials) = (vec![(itself, W::one())], Vec::new());
    for &letter in word {
        for (term, k) in std::mem::take(&mut combination) {
            budget.check_weight(&k)?;
            terms.differential(term, &mut monomials)?;
            let read = monomials.iter().filter(|monomial| monomial.label == ExprId::letter(letter));
            combination.extend(read.map(|monomial| (monomial.term, k.mul(&monomial.weight))));
            budget.check_transitions(combination.len())?;
        }
        add_like_terms(&mut combination);
    }
    let (mut arena, mut root) = (expression.arena.clone(), ExprId::ZERO);
    for (term, k) in combination {
        let term = terms.expression(term, &mut arena)?;
        let summand = arena.left_mul(k, term);
        root = arena.sum(root, summand);
    }
    arena.check_weights().map(|()| Expression { arena, root })
}

/// One tape can run past its part of `element` while another lags, any number of times. So the
/// quotient is the behaviour of an automaton on the pairs (term, what is left of `element`).
fn left_quotient<W: Semiring>(
    terms: &mut Terms<'_, W>,
    itself: Term,
    element: &[Letter],
    budget: &Budget,
) -> Result<Expression<W>> {
    let source = terms.arena;
    let mut automaton = Automaton::with_arena(source.clone());
    let (mut states, mut monomials) = (Interner::default(), Vec::new());
    states.intern((itself, element.to_vec()));
    automaton.add_initial(StateId(0), ExprId::ONE, W::one());
    while automaton.state_count < states.len() {
        let state = automaton.add_state();
        let (term, left) = states[state.0].clone();
        if left.is_empty() {
            let label = terms.expression(term, &mut automaton.arena)?;
            automaton.add_final(state, label, W::one());
            continue;
        }
        terms.differential(term, &mut monomials)?;
        budget.spend(monomials.len() * left.len())?;
        for monomial in monomials.drain(..) {
            if let Some((surplus, left)) = cancel(source.monoid(), source.word(monomial.label), &left) {
                let (label, target) =
                    (automaton.arena.atom(&surplus), states.intern((monomial.term, left)).0);
                automaton.add_transition(state, StateId(target), label, monomial.weight);
            }
        }
        budget.check_states(states.len())?;
    }
    eliminate_states(&automaton, &Order::DelgadoMorais, budget)
}

/// What is left of each element without their common prefix, if on each tape one is a prefix of the other.
fn cancel(monoid: &Monoid, first: &[Letter], second: &[Letter]) -> Option<(Vec<Letter>, Vec<Letter>)> {
    let mut rests = (Vec::new(), Vec::new());
    for tape in 0..monoid.tapes().len() {
        let (first, second) = (monoid.project(first, tape), monoid.project(second, tape));
        match first.strip_prefix(second) {
            Some(rest) => rests.0.extend(rest),
            None => rests.1.extend(second.strip_prefix(first)?),
        }
    }
    Some(rests)
}

/// The differential dE: the sum, over the derived terms, of a combination of atoms times the term.
/// The expression denotes its constant term plus its differential.
///
/// ```
/// use kleene::{Budget, Context, Expression, algorithms::differential, weights::Z};
///
/// let expression = Expression::<Z>::parse("({2}a+b)*", &Context::from_alphabet("ab")?)?;
/// assert_eq!(differential(&expression, &Budget::default())?.preview(80), "({2} a+b).({2} a+b)*");
/// # Ok::<(), kleene::Error>(())
/// ```
pub fn differential<W: Semiring>(expression: &Expression<W>, budget: &Budget) -> Result<Expression<W>> {
    let (mut terms, mut monomials) = (Terms::new(&expression.arena, budget), Vec::new());
    let itself = terms.term(expression.root, Tail::EMPTY)?;
    terms.differential(itself, &mut monomials)?;
    let mut arena = expression.arena.clone();
    let (mut order, mut coefficients) = (Vec::new(), FxHashMap::default());
    for monomial in monomials {
        let coefficient = coefficients.entry(monomial.term).or_insert_with(|| {
            order.push(monomial.term);
            ExprId::ZERO
        });
        let summand = arena.left_mul(monomial.weight, monomial.label);
        *coefficient = arena.sum(*coefficient, summand);
    }
    let mut root = ExprId::ZERO;
    for term in order {
        let rest = terms.expression(term, &mut arena)?;
        let summand = arena.product(coefficients[&term], rest);
        root = arena.sum(root, summand);
    }
    arena.check_weights().map(|()| Expression { arena, root })
}

/// The set D(E), from left to right. Terms that differ only in where a weight stands are all there.
pub(crate) fn derived_terms<W: Semiring>(
    expression: &Expression<W>,
    budget: &Budget,
) -> Result<ExpressionList> {
    let mut terms = Terms::new(&expression.arena, budget);
    let derived = terms.derived_terms(expression.root)?;
    terms.expressions(&derived)
}
