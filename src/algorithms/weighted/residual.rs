//! The quotient of a series by another, on the left or on the right.
//!
//! Precondition: both automata are realtime. Their alphabets are merged.

use super::distance::distances;
use crate::algebra::weights::{Semiring, add_up};
use crate::algorithms::forms::operands::in_common_context;
use crate::algorithms::forms::representation::{Edge, Representation};
use crate::algorithms::forms::square::Square;
use crate::automaton::Automaton;
use crate::base::{Budget, Error, Result};
use crate::structures::graph::Groups;
use crate::structures::vector::{Vector, to_dense};

/// The trim automaton that gives w the sum over all u of `prefixes`(u) · `automaton`(uw). That sum must converge.
pub fn left_quotient<W: Semiring>(
    automaton: &Automaton<W>,
    prefixes: &Automaton<W>,
    budget: &Budget,
) -> Result<Automaton<W>> {
    residual(automaton, prefixes, false, budget)
}

/// The trim automaton that gives w the sum over all u of `automaton`(wu) · `suffixes`(u). That sum must converge.
pub fn right_quotient<W: Semiring>(
    automaton: &Automaton<W>,
    suffixes: &Automaton<W>,
    budget: &Budget,
) -> Result<Automaton<W>> {
    residual(automaton, suffixes, true, budget)
}

fn residual<W: Semiring>(
    automaton: &Automaton<W>,
    divisor: &Automaton<W>,
    is_right: bool,
    budget: &Budget,
) -> Result<Automaton<W>> {
    let (automaton, divisor) = in_common_context(automaton, divisor, budget)?;
    let (mut series, origins) = Representation::realtime(&automaton, budget)?.trimmed_with_origins();
    let divisor = Representation::realtime(&divisor, budget)?.trimmed();
    if is_right {
        series.finals = to_dense(&after(&series.transposed(), &divisor.transposed(), budget)?, origins.len());
    } else {
        series.initial = after(&series, &divisor, budget)?;
    }
    let (series, kept) = series.trimmed_with_origins();
    Ok(series.write_like(&automaton, &kept.iter().map(|&state| origins[state as usize]).collect::<Vec<_>>()))
}

/// The sum over all u of `prefixes`(u) · I·μ(u).
fn after<W: Semiring>(
    series: &Representation<W>,
    prefixes: &Representation<W>,
    budget: &Budget,
) -> Result<Vector<W>> {
    let square = Square::new([&series.support(), &prefixes.support()], budget)?;
    let is_wanted = square.leading_to(&|vertex| prefixes.is_final(square.pairs[vertex as usize][1]));
    let (mut rows, mut row) = (Groups::with_capacity(square.pairs.len(), 0), Vec::new());
    for vertex in square.vertices() {
        for (place, &target) in square.graph.range(vertex).zip(&square.graph[vertex]) {
            let [own, other] = square.moves[place].map(|place| place as usize);
            let (own, other) = (&series.rows.items()[own], &prefixes.rows.items()[other]);
            if is_wanted[target as usize] {
                row.push(Edge {
                    label: own.label,
                    target,
                    weight: budget.product(&own.weight, &other.weight)?,
                });
            }
        }
        rows.push(row.drain(..));
    }
    let starts = series
        .initial
        .iter()
        .flat_map(|own| prefixes.initial.iter().map(|other| budget.product(&own.1, &other.1)));
    let initial = square.roots.iter().copied().zip(starts.collect::<Result<Vec<W>>>()?).collect();
    let product = Representation { initial, rows, finals: vec![W::zero(); square.pairs.len()] };
    let sums = distances(&product.transposed(), budget)?.map_err(|_| Error::Precondition {
        problem: format!(
            "the quotient adds up the weights of infinitely many words, and that sum does not converge in {}",
            W::KIND
        ),
        remedy: None,
    })?;
    let terms = square
        .pairs
        .iter()
        .zip(&sums)
        .map(|(&[p, q], sum)| Ok((p, budget.product(sum, &prefixes.finals[q as usize])?)));
    let mut vector = terms.collect::<Result<Vector<W>>>()?;
    add_up(&mut vector, |entry| entry.0, |entry| &mut entry.1);
    Ok(vector)
}
