//! Schützenberger's reduction: an equivalent automaton with as few states as the rank of the series.
//!
//! Precondition: the automaton is realtime, and its weights are in a field. It takes O(kn³)
//! operations for n states and k letters.

use crate::algebra::weights::{Divisible, F2, Q, Scalar, Semiring, SemiringKind, Tolerant, cast};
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
/// The weights must be in Q, R, C or F2. In R and C the rank is taken within
/// [`TOLERANCE`](crate::weights::TOLERANCE), and the result is checked against the operand.
pub fn reduce<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    let is_float = matches!(W::KIND, SemiringKind::R | SemiringKind::C);
    if !is_float && !matches!(W::KIND, SemiringKind::Q | SemiringKind::F2) {
        return Err(Error::TypeMismatch(format!(
            "the weights are in {}, where a field is needed: Q, R, C or F2",
            W::KIND
        )));
    }
    let representation = Representation::realtime(automaton, budget)?;
    // Quotients are cheap, and involve no division that could round.
    let mut smaller = representation.clone().trimmed();
    for _ in 0..2 {
        smaller = smaller.merged(&bisimulation(&smaller, budget)?).transposed();
    }
    let reduced = match W::KIND {
        SemiringKind::Q => exactly::<W, Q>(&smaller, budget)?,
        SemiringKind::F2 => exactly::<W, F2>(&smaller, budget)?,
        _ => {
            let (reduced, mut is_in_range) = (both_sides(&smaller.map(Tolerant::of), budget)?, true);
            let rounded = reduced.map(|value| {
                value.to_weight().unwrap_or_else(|| {
                    is_in_range = false;
                    W::zero()
                })
            });
            is_in_range.then_some(rounded).ok_or(Error::Overflow)?
        }
    };
    let mut result = match reduced.state_count() {
        rank if rank == automaton.state_count() => representation.write(automaton.bare_states()),
        rank if rank == smaller.state_count() => smaller.write(automaton.blank()),
        _ => reduced.write(automaton.blank()),
    };
    if is_float && separating_word(&result, automaton, budget)?.is_some() {
        let problem = "the weights are too ill-conditioned to reduce in floating point; Q is exact";
        return Err(Error::Undecided(problem.to_owned()));
    }
    result.group_by_ends();
    Ok(result)
}

/// `F` is `W`, known to be a field.
fn exactly<W: Semiring, F: Semiring + Divisible>(
    representation: &Representation<W>,
    budget: &Budget,
) -> Result<Representation<W>> {
    let reduced =
        cast::<Representation<F>>(representation).map(|typed| both_sides(typed, budget)).transpose()?;
    Ok(reduced.as_ref().and_then(|reduced| cast(reduced)).unwrap_or(representation).clone())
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
