//! Equivalence of tropical series, one of which is unambiguous (Krob).
//!
//! Take the product in which the weights of the unambiguous side are subtracted. The series are equal when they have
//! one support, no path there is better than one, and each word has a path that weighs exactly one.

use super::languages::excess;
use super::pair::Finding;
use crate::algebra::Letter;
use crate::algebra::weights::{B, Semiring, are_close, is_better};
use crate::algorithms::decision::ambiguity::in_square;
use crate::algorithms::forms::representation::{Edge, Representation, normalize_row};
use crate::algorithms::forms::square::Square;
use crate::algorithms::weighted::distance::distances;
use crate::algorithms::weighted::push::push;
use crate::base::{Budget, Result};
use crate::structures::graph::{Groups, shortest_path};
use crate::structures::vector::to_dense;

/// Both sides are trim.
pub(super) fn compare<W: Semiring>(
    left: &Representation<W>,
    right: &Representation<W>,
    letter_count: usize,
    budget: &Budget,
) -> Result<Finding> {
    let mut sides = [[left, right], [right, left]];
    sides.sort_by_key(|[_, tested]| (tested.branches(), tested.size()));
    for [any, unambiguous] in sides {
        if in_square(&unambiguous.support(), budget)?.is_none() {
            return Ok(
                difference(any, unambiguous, letter_count, budget)?.map_or(Finding::Holds, Finding::Fails)
            );
        }
    }
    Ok(Finding::Nothing)
}

fn difference<W: Semiring>(
    any: &Representation<W>,
    unambiguous: &Representation<W>,
    letter_count: usize,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>> {
    let supports = [any.support(), unambiguous.support()];
    if let Some(word) = excess(&supports[0], &supports[1], letter_count, budget)? {
        return Ok(Some(word));
    }
    let mut gaps = gaps(any, unambiguous, &Square::new(supports.each_ref(), budget)?, budget)?.trimmed();
    match distances(&gaps, budget)? {
        Ok(potentials) => push(&mut gaps, &potentials, budget)?,
        Err(circuit) => return pumped(&gaps, &circuit, budget).map(Some),
    }
    let is_neutral = |weight: &W| is_better(weight, &W::one()) || are_close(weight, &W::one());
    let mut best = gaps.map(|weight| B(is_neutral(weight)));
    best.initial.retain(|entry| entry.1.0);
    let mut rows = Groups::with_capacity(best.state_count(), 0);
    best.rows.iter().for_each(|(_, row)| rows.push(row.iter().filter(|edge| edge.weight.0).cloned()));
    best.rows = rows;
    if let Some((state, _)) = gaps.initial.iter().find(|(_, k)| is_neutral(k) && !are_close(k, &W::one())) {
        return Ok(Some(best.spelling(
            &shortest_path(&best.targets(), &[*state], &|end| best.is_final(end)).unwrap_or_default(),
        )));
    }
    excess(&supports[1], &best.trimmed(), letter_count, budget)
}

/// The product, with the weights of `any` over those of `unambiguous`.
fn gaps<W: Semiring>(
    any: &Representation<W>,
    unambiguous: &Representation<W>,
    square: &Square,
    budget: &Budget,
) -> Result<Representation<W>> {
    let (mut rows, mut finals, mut row) = (Groups::with_capacity(0, 0), Vec::new(), Vec::new());
    for (vertex, &[p, q]) in (0..).zip(&square.pairs) {
        for (place, &target) in square.graph.range(vertex).zip(&square.graph[vertex]) {
            let [own, other] = square.moves[place].map(|place| place as usize);
            let (own, other) = (&any.rows.items()[own], &unambiguous.rows.items()[other]);
            row.push(Edge { label: own.label, target, weight: budget.quotient(&own.weight, &other.weight)? });
        }
        normalize_row(&mut row);
        rows.push(row.drain(..));
        finals.push(
            any.finals[p as usize].checked_div(&unambiguous.finals[q as usize]).unwrap_or_else(W::zero),
        );
    }
    let starts = any
        .initial
        .iter()
        .flat_map(|own| unambiguous.initial.iter().map(|other| budget.quotient(&own.1, &other.1)));
    Ok(Representation {
        initial: square.roots.iter().copied().zip(starts.collect::<Result<Vec<W>>>()?).collect(),
        rows,
        finals,
    })
}

/// The word of a successful path that goes round `circuit` until it is better than one.
fn pumped<W: Semiring>(gaps: &Representation<W>, circuit: &[usize], budget: &Budget) -> Result<Vec<Letter>> {
    let (graph, root) = (gaps.targets(), gaps.rows.group_of(circuit[0]));
    let before = shortest_path(&graph, &gaps.initial_states().collect::<Vec<_>>(), &|state| state == root)
        .unwrap_or_default();
    let after = shortest_path(&graph, &[root], &|state| gaps.is_final(state)).unwrap_or_default();
    let along = |path: &[usize]| {
        path.iter().fold(W::one(), |product, &place| product.mul(&gaps.rows.items()[place].weight))
    };
    let start = before.first().map_or(root, |&place| graph.group_of(place));
    let end = after.last().map_or(root, |&place| graph.items()[place]);
    let ends = to_dense(&gaps.initial, graph.len())[start as usize].mul(&gaps.finals[end as usize]);
    let (mut weight, turn, mut path) =
        (ends.mul(&along(&before)).mul(&along(&after)), along(circuit), before);
    while !is_better(&weight, &W::one()) {
        budget.spend(4 * circuit.len())?;
        weight = weight.mul(&turn);
        path.extend(circuit);
    }
    path.extend(after);
    Ok(gaps.spelling(&path))
}
