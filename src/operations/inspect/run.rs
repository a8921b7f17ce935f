//! The run of a word, letter by letter.

use crate::algebra::Letter;
use crate::algebra::weights::{Semiring, with_semiring};
use crate::algorithms::terms::terms::{Factor, Tail, Terms};
use crate::algorithms::weight_of;
use crate::automaton::Automaton;
use crate::base::{Budget, Result};
use crate::expression::ExprId;
use crate::operations::AnyAutomaton;

/// What an automaton does on one word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// The weight of the word.
    pub weight: String,
    /// Whether that is not zero.
    pub is_accepted: bool,
    /// The start, then one step for each letter. Empty unless every label is made of single letters and constants.
    pub steps: Vec<Step>,
}

/// Where a prefix of the word leads.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The last letter of the prefix; empty at the start.
    pub letter: String,
    /// The numbers of the states reached with a weight other than zero, and those weights.
    pub states: Vec<(usize, String)>,
    /// The numbers of the transitions taken in this step, spontaneous ones included.
    pub transitions: Vec<usize>,
}

/// Runs `automaton` on `word`.
pub fn run(automaton: &AnyAutomaton, word: &[Letter], budget: &Budget) -> Result<Run> {
    with_semiring!(automaton.semiring(), W => {
        let automaton = automaton.typed::<W>()?;
        let weight = weight_of(automaton, word, budget)?;
        Ok(Run { weight: weight.to_string(), is_accepted: !weight.is_zero(), steps: steps(automaton, word, budget)?.unwrap_or_default() })
    })
}

/// A transition's number, one letter or the constant of its label, and the weight of that.
type Move<W> = (usize, ExprId, W);

fn moves<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Option<Vec<Move<W>>>> {
    let (mut terms, mut monomials, mut moves) =
        (Terms::new(&automaton.arena, budget), Vec::new(), Vec::new());
    for (number, transition) in automaton.transitions.iter().enumerate() {
        let label = terms.term(transition.label, Tail::EMPTY)?;
        moves.push((number, ExprId::ONE, transition.weight.mul(terms.constant_term(label))));
        terms.differential(label, &mut monomials)?;
        for monomial in &monomials {
            if !matches!(terms.split(monomial.term.0), None | Some((Factor::Weight(_), Tail::EMPTY))) {
                return Ok(None);
            }
            moves.push((
                number,
                monomial.label,
                transition.weight.mul(&monomial.weight).mul(terms.constant_term(monomial.term)),
            ));
        }
    }
    moves.retain(|(_, _, weight)| !weight.is_zero());
    Ok(Some(moves))
}

fn steps<W: Semiring>(
    automaton: &Automaton<W>,
    word: &[Letter],
    budget: &Budget,
) -> Result<Option<Vec<Step>>> {
    let has_scalar_ends =
        automaton.initials.iter().chain(&automaton.finals).all(|arrow| arrow.label == ExprId::ONE);
    let Some(moves) = moves(automaton, budget)?.filter(|_| has_scalar_ends && automaton.monoid().is_free())
    else {
        return Ok(None);
    };
    let mut spontaneous =
        Automaton { state_count: automaton.state_count, ..Automaton::new(automaton.context().clone()) };
    for (number, _, weight) in moves.iter().filter(|(_, label, _)| *label == ExprId::ONE) {
        spontaneous.add_transition(
            automaton.transitions[*number].source,
            automaton.transitions[*number].target,
            ExprId::ONE,
            weight.clone(),
        );
    }
    let (mut vector, mut steps) = (vec![W::zero(); automaton.state_count], Vec::new());
    automaton
        .initials
        .iter()
        .for_each(|arrow| vector[arrow.state.index()] = vector[arrow.state.index()].add(&arrow.weight));
    for letter in [None].into_iter().chain(word.iter().copied().map(Some)) {
        budget.spend(moves.len() + vector.len())?;
        let taken = |vector: &[W], wanted: ExprId| -> Vec<&Move<W>> {
            moves
                .iter()
                .filter(|(number, label, _)| {
                    *label == wanted && !vector[automaton.transitions[*number].source.index()].is_zero()
                })
                .collect()
        };
        let read = letter.map(|letter| taken(&vector, ExprId::letter(letter)));
        if let Some(read) = &read {
            let before = std::mem::replace(&mut vector, vec![W::zero(); automaton.state_count]);
            for (number, _, weight) in read {
                let (source, target) = (
                    automaton.transitions[*number].source.index(),
                    automaton.transitions[*number].target.index(),
                );
                vector[target] = vector[target].add(&before[source].mul(weight));
            }
        }
        vector = closure(&mut spontaneous, vector, budget)?;
        let reached = vector.iter().enumerate().filter(|(_, weight)| !weight.is_zero());
        steps.push(Step {
            letter: letter.map(|letter| automaton.context().word_text(&[letter])).unwrap_or_default(),
            states: reached.map(|(state, weight)| (state, weight.to_string())).collect(),
            transitions: read
                .into_iter()
                .flatten()
                .chain(taken(&vector, ExprId::ONE))
                .map(|(number, ..)| *number)
                .collect(),
        });
    }
    Ok(Some(steps))
}

/// `vector` after any number of the transitions of `spontaneous`.
fn closure<W: Semiring>(spontaneous: &mut Automaton<W>, vector: Vec<W>, budget: &Budget) -> Result<Vec<W>> {
    if spontaneous.transitions.is_empty() {
        return Ok(vector);
    }
    spontaneous.initials.clear();
    spontaneous
        .states()
        .zip(vector)
        .for_each(|(state, weight)| spontaneous.add_initial(state, ExprId::ONE, weight));
    let states = spontaneous.states();
    let weight_at = |state| {
        spontaneous.finals.clear();
        spontaneous.add_final(state, ExprId::ONE, W::one());
        weight_of(spontaneous, &[], budget)
    };
    states.map(weight_at).collect()
}
