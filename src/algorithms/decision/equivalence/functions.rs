//! Equivalence and inclusion of transducers that are functions of one of their tapes.
//!
//! If they write the same wherever both read, only the series of their inputs are left to compare.

use super::pair::{Finding, Relation};
use crate::algebra::weights::{B, Semiring};
use crate::algebra::{Context, Letter};
use crate::algorithms::decision::functional::Race;
use crate::algorithms::forms::representation::{Edge, Representation};
use crate::automaton::Automaton;
use crate::base::{Budget, Result};
use crate::expression::ExprId;
use crate::structures::graph::Groups;

pub(super) type OnWords<'a, W> =
    dyn Fn(&Representation<W>, &Representation<W>) -> Result<Option<Vec<Letter>>> + 'a;

/// Both sides are trim. Gives `is_counterexample` the pairs that may be one.
pub(super) fn compare<W: Semiring>(
    sides: [&Representation<W>; 2],
    relation: Relation,
    context: &Context,
    on_words: &OnWords<'_, W>,
    is_counterexample: &dyn Fn(&[Letter]) -> Result<bool>,
    budget: &Budget,
) -> Result<Finding> {
    let (monoid, [left, right]) = (context.monoid(), sides.map(Representation::support));
    for input in (0..2).filter(|_| monoid.tapes().len() == 2) {
        let disagreement = |sides| Race::new(sides, monoid, input, budget)?.disagreement(budget);
        let mut suspects = disagreement([&left, &right])?.map_or_else(Vec::new, Vec::from);
        // With weights, the outputs of an input that only one side reads could cancel, or have no sum.
        let are_functions = || {
            Ok::<_, crate::base::Error>(
                disagreement([&left; 2])?.is_none() && disagreement([&right; 2])?.is_none(),
            )
        };
        if suspects.is_empty() && (W::PROPERTIES.is_boolean || are_functions()?) {
            let inputs = |side| inputs(side, input, context, budget);
            let Some(word) = on_words(&inputs(sides[0])?, &inputs(sides[1])?)? else {
                return Ok(Finding::Holds);
            };
            for side in [&left, &right].into_iter().take(if relation == Relation::Equal { 2 } else { 1 }) {
                suspects.extend(
                    Race::new([side, &line(&word)], monoid, input, budget)?.any_pairs().map(|[pair, _]| pair),
                );
            }
        }
        for pair in suspects {
            if is_counterexample(&pair)? {
                return Ok(Finding::Fails(pair));
            }
        }
    }
    Ok(Finding::Nothing)
}

/// The series of the words on one tape.
fn inputs<W: Semiring>(
    trim: &Representation<W>,
    tape: usize,
    context: &Context,
    budget: &Budget,
) -> Result<Representation<W>> {
    let mut erased = trim.clone();
    let others =
        erased.rows.items_mut().iter_mut().filter(|edge| context.monoid().tape_of(edge.letter()) != tape);
    others.for_each(|edge| edge.label = ExprId::ONE);
    Representation::of_series(&erased.write(Automaton::new(context.clone())), budget)
}

/// The automaton of one word.
fn line(word: &[Letter]) -> Representation<B> {
    let mut rows = Groups::with_capacity(word.len() + 1, word.len());
    (1..).zip(word).for_each(|(target, &letter)| {
        rows.push([Edge { label: ExprId::letter(letter), target, weight: B(true) }])
    });
    rows.push([]);
    Representation {
        initial: vec![(0, B(true))],
        rows,
        finals: (0..=word.len()).map(|at| B(at == word.len())).collect(),
    }
}
