//! The run of a word, letter by letter.

use crate::algebra::Letter;
use crate::algebra::weights::{AnyWeight, Semiring, known, with_semiring};
use crate::algorithms::forms::closure::Closure;
use crate::algorithms::forms::validity::spontaneous_part;
use crate::algorithms::terms::factors::{Factor, Tail, Terms};
use crate::automaton::{Automaton, DynAutomaton, Part};
use crate::base::{Budget, Result};
use crate::expression::ExprId;
use crate::operations::{AnyAutomaton, Item};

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
    automaton.context().require_ordinary_letters("running a word")?;
    let weight = Item::Automaton(automaton.clone()).weight_of(word, automaton.context(), budget)?;
    let moves = with_semiring!(automaton.semiring(), W => moves::<W>(automaton.typed()?, budget))?;
    let steps = moves.map(|moves| steps(&*automaton.0, &moves, word, budget)).transpose()?;
    Ok(Run { weight: weight.to_string(), is_accepted: !weight.is_nil(), steps: steps.unwrap_or_default() })
}

/// A transition's number, one letter or the constant of its label, and the weight of that.
type Move = (usize, ExprId, AnyWeight);

fn moves<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Option<Vec<Move>>> {
    let has_scalar_ends =
        automaton.initials.iter().chain(&automaton.finals).all(|arrow| arrow.label == ExprId::ONE);
    if !has_scalar_ends || !automaton.monoid().is_free() {
        return Ok(None);
    }
    let (mut terms, mut monomials, mut moves) =
        (Terms::new(&automaton.arena, budget), Vec::new(), Vec::new());
    for (number, transition) in automaton.transitions.iter().enumerate() {
        let label = terms.term(transition.label, Tail::EMPTY)?;
        moves.push((number, ExprId::ONE, AnyWeight::new(transition.weight.mul(terms.constant_term(label)))));
        terms.differential(label, &mut monomials)?;
        for monomial in &monomials {
            if !matches!(terms.split(monomial.term.0), None | Some((Factor::Weight(_), Tail::EMPTY))) {
                return Ok(None);
            }
            moves.push((
                number,
                monomial.label,
                AnyWeight::new(
                    transition.weight.mul(&monomial.weight).mul(terms.constant_term(monomial.term)),
                ),
            ));
        }
    }
    moves.retain(|(_, _, weight)| !weight.is_nil());
    Ok(Some(moves))
}

fn steps(
    automaton: &dyn DynAutomaton,
    moves: &[Move],
    word: &[Letter],
    budget: &Budget,
) -> Result<Vec<Step>> {
    let zeros = vec![automaton.arena().constant_term(ExprId::ZERO).owned(); automaton.state_count()];
    let ends = |number: usize| automaton.arrow(Part::Transitions, number);
    let mut spontaneous = <dyn DynAutomaton>::new(automaton.arena().semiring(), automaton.context().clone())?;
    spontaneous.add_states(automaton.state_count());
    for (number, _, weight) in moves.iter().filter(|(_, label, _)| *label == ExprId::ONE) {
        spontaneous.add(
            Part::Transitions,
            [ends(*number).source, ends(*number).target],
            ExprId::ONE,
            Some(&**weight),
        );
    }
    let spontaneous = AnyAutomaton(spontaneous.into());
    let (mut vector, mut steps) = (zeros.clone(), Vec::new());
    for arrow in automaton.arrows(Part::Initials) {
        vector[arrow.source.index()] = vector[arrow.source.index()].added(arrow.weight);
    }
    for letter in [None].into_iter().chain(word.iter().copied().map(Some)) {
        budget.spend(moves.len() + vector.len())?;
        let taken = |vector: &[AnyWeight], wanted: ExprId| -> Vec<&Move> {
            moves
                .iter()
                .filter(|(number, label, _)| {
                    *label == wanted && !vector[ends(*number).source.index()].is_nil()
                })
                .collect()
        };
        let read = letter.map(|letter| taken(&vector, ExprId::letter(letter)));
        if let Some(read) = &read {
            let before = std::mem::replace(&mut vector, zeros.clone());
            for (number, _, weight) in read {
                let (source, target) = (ends(*number).source.index(), ends(*number).target.index());
                vector[target] = vector[target].added(&*before[source].multiplied(&**weight));
            }
        }
        if spontaneous.transition_count() > 0 {
            let closed = with_semiring!(spontaneous.semiring(), W => closure::<W>(spontaneous.typed()?, &vector, budget))?;
            vector.clone_from(&zeros);
            closed.into_iter().for_each(|(state, weight)| vector[state as usize] = weight);
        }
        let reached = vector.iter().enumerate().filter(|(_, weight)| !weight.is_nil());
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
    Ok(steps)
}

/// `vector` after any number of the transitions of `spontaneous`.
fn closure<W: Semiring>(
    spontaneous: &Automaton<W>,
    vector: &[AnyWeight],
    budget: &Budget,
) -> Result<Vec<(u32, AnyWeight)>> {
    let live = (0..).zip(vector).filter(|(_, weight)| !weight.is_nil());
    let vector = live.map(|(state, weight)| (state, known::<W>(&**weight).clone())).collect();
    let closed = Closure::new(spontaneous.state_count(), &spontaneous_part(spontaneous), budget)?
        .apply(vector, budget)?;
    Ok(closed.into_iter().map(|(state, weight)| (state, AnyWeight::new(weight))).collect())
}
