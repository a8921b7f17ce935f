//! The derived-term automaton of an expression, for any semiring and any product of free monoids.
//!
//! No precondition. It has at most one state more than the expression has letters.

use crate::algebra::weights::Semiring;
use crate::algorithms::terms::factors::{Tail, Term, Terms};
use crate::automaton::{Automaton, DynAutomaton, StateId};
use crate::base::{Budget, Result};
use crate::expression::{ExprId, Expression, ExpressionList};

/// A state's name is cut after this many characters, since all terms together are quadratic.
const NAME_CHARS: usize = 400;

/// What to call the states of an automaton built from terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    /// Their numbers.
    Numbers,
    /// Their terms.
    Terms,
}

/// The derived-term automaton D_E. State 0 is E, and the others are the rest of D(E).
///
/// ```
/// use kleene::algorithms::{Naming, derived_term};
/// use kleene::{Budget, Context, Expression, weights::Z};
///
/// let expression = Expression::<Z>::parse("a*.(a*+{-1}b*)*", &Context::from_alphabet("ab")?)?;
/// let automaton = derived_term(&expression, Naming::Terms, &Budget::default())?;
/// let names: Vec<_> = automaton.states().map(|state| automaton.state_name(state)).collect();
/// assert_eq!(names, ["a*.(a*+{-1} b*)*", "b*.(a*+{-1} b*)*"]);
/// # Ok::<(), kleene::Error>(())
/// ```
pub fn derived_term<W: Semiring>(
    expression: &Expression<W>,
    naming: Naming,
    budget: &Budget,
) -> Result<Automaton<W>> {
    let mut terms = Terms::new(&expression.arena, budget);
    let itself = terms.term(expression.root, Tail::EMPTY)?;
    let mut states = vec![itself];
    states.extend(terms.derived_terms(expression.root)?.into_iter().filter(|&term| term != itself));
    automaton_of_terms(expression, &mut terms, &states, naming, budget)
}

/// The standard derived-term automaton T_E. State 0 is initial and no transition enters it; the
/// others are D(E).
pub fn standard_derived_term<W: Semiring>(
    expression: &Expression<W>,
    naming: Naming,
    budget: &Budget,
) -> Result<Automaton<W>> {
    let mut terms = Terms::new(&expression.arena, budget);
    let mut states = vec![terms.term(expression.root, Tail::EMPTY)?];
    states.extend(terms.derived_terms(expression.root)?);
    automaton_of_terms(expression, &mut terms, &states, naming, budget)
}

/// The automaton with these states, the first of them initial and standing for the whole expression.
/// A term that is listed twice is entered at its later place.
fn automaton_of_terms<W: Semiring>(
    expression: &Expression<W>,
    terms: &mut Terms<'_, W>,
    states: &[Term],
    naming: Naming,
    budget: &Budget,
) -> Result<Automaton<W>> {
    budget.check_states(states.len())?;
    let mut automaton = Automaton::new(expression.context().clone());
    let mut state_of = vec![StateId(0); states.iter().map(|term| term.index() + 1).max().unwrap_or(0)];
    for term in states {
        state_of[term.index()] = automaton.add_state();
    }
    automaton.add_initial(StateId(0), ExprId::ONE, W::one());
    let mut monomials = Vec::new();
    for (source, &term) in automaton.states().zip(states) {
        automaton.add_final(source, ExprId::ONE, terms.constant_term(term).clone());
        terms.differential(term, &mut monomials)?;
        budget.check_transitions(automaton.transitions.len() + monomials.len())?;
        for monomial in monomials.drain(..) {
            let label = automaton.arena.atom(expression.arena.word(monomial.label));
            automaton.add_transition(source, state_of[monomial.term.index()], label, monomial.weight);
        }
    }
    if naming == Naming::Terms {
        let mut names = terms.expressions(states)?;
        for (name, _) in names.roots.iter_mut().zip(states).filter(|(_, term)| **term == states[0]) {
            *name = expression.root;
        }
        name_states(&mut automaton, &names);
    }
    Ok(automaton)
}

pub(crate) fn name_states(automaton: &mut dyn DynAutomaton, terms: &ExpressionList) {
    for (state, &term) in terms.roots.iter().enumerate() {
        automaton.annotations_mut().set_state_name(state, terms.arena.preview(term, NAME_CHARS));
    }
}
