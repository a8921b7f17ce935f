//! Schützenberger's reduction: an equivalent automaton with as few states as the rank of the series.
//!
//! Precondition: the automaton is realtime, and its weights are in a field or in Z. It takes O(kn³)
//! operations for n states and k letters.

use super::lattice::integral;
use crate::algebra::weights::{Divisible, Scalar, Semiring, Tolerant, as_rational};
use crate::algorithms::decision::equivalence::separating_word;
use crate::algorithms::forms::representation::{Edge, Representation};
use crate::algorithms::weighted::quotient::bisimulation;
use crate::algorithms::weighted::span::Span;
use crate::automaton::Automaton;
use crate::base::{Budget, Error, Result};
use crate::structures::graph::Groups;
use crate::structures::vector::dot;

/// An equivalent automaton of minimal dimension, with one transition for each pair of states.
/// One that is already minimal keeps its states and weights.
///
/// The weights must be in Z, Q, R, C or F2. In R and C the rank is taken within
/// [`TOLERANCE`](crate::weights::TOLERANCE), and the result is checked against the operand.
pub fn reduce<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    if const {
        W::PROPERTIES.is_field && W::PROPERTIES.lies_in_field()
            || W::PROPERTIES.is_ring && W::PROPERTIES.is_integral()
    } {
        return by_linear_algebra(automaton, budget);
    }
    Err(Error::TypeMismatch(format!(
        "the weights are in {}, where Z or a field is needed: Q, R, C or F2",
        W::KIND
    )))
}

fn by_linear_algebra<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    let representation = Representation::realtime(automaton, budget)?;
    // Quotients are cheap, and involve no division that could round.
    let mut smaller = representation.clone().trimmed();
    for _ in 0..2 {
        smaller = smaller.merged(&bisimulation(&smaller, budget)?).transposed();
    }
    let reduced = if const { W::PROPERTIES.is_integral() } {
        let minimal = both_sides(&smaller.map(|k| as_rational(k)), budget)?;
        if minimal.state_count() == smaller.state_count() {
            smaller.clone()
        } else {
            integral(&minimal, budget)?
                .map(|k| k.to_number().and_then(|k| W::from_number(&k)).unwrap_or_else(W::zero))
        }
    } else if const { W::PROPERTIES.is_exact } {
        both_sides(&smaller, budget)?
    } else {
        let (reduced, mut is_in_range) = (both_sides(&smaller.map(Tolerant::of), budget)?, true);
        let rounded = reduced.map(|value| {
            value.to_weight().unwrap_or_else(|| {
                is_in_range = false;
                W::zero()
            })
        });
        is_in_range.then_some(rounded).ok_or(Error::Overflow)?
    };
    let mut result = match reduced.state_count() {
        rank if rank == automaton.state_count() => representation.write(automaton.bare_states()),
        rank if rank == smaller.state_count() => smaller.write(automaton.blank()),
        _ => reduced.write(automaton.blank()),
    };
    if const { !W::PROPERTIES.is_exact } && separating_word(&result, automaton, budget)?.is_some() {
        let problem = "the weights are too ill-conditioned to reduce in floating point; Q is exact";
        return Err(Error::Undecided(problem.to_owned()));
    }
    result.group_by_ends();
    Ok(result)
}

fn both_sides<F: Divisible>(
    representation: &Representation<F>,
    budget: &Budget,
) -> Result<Representation<F>> {
    on_span(&on_span(&representation.transposed(), budget)?.transposed(), budget)
}

/// The representation on a basis of the span of the vectors `I·μ(w)`.
fn on_span<F: Divisible>(representation: &Representation<F>, budget: &Budget) -> Result<Representation<F>> {
    let (mut span, mut rows) = (Span::new(representation, budget)?, Groups::with_capacity(0, 0));
    while let Some(successors) = span.expand(rows.len(), budget)? {
        rows.push(successors.into_iter().flat_map(|(letter, coordinates)| {
            let label = crate::expression::ExprId::letter(letter);
            coordinates.into_iter().map(move |(target, weight)| Edge { label, target, weight })
        }));
        budget.check_transitions(rows.items().len())?;
    }
    let final_weight =
        |vector: &Vec<_>| dot(vector, &representation.finals).settled().unwrap_or_else(Scalar::null);
    let finals = span.basis.vectors().iter().map(final_weight).collect();
    Ok(Representation { initial: span.initial, rows, finals })
}
