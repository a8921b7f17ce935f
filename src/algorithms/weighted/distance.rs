//! The sum of the weights of all paths from each state to the end.
//!
//! It takes linear time with no circuit. Ordered weights take Dijkstra's algorithm, or Bellman and Ford's if an
//! edge is better than one. Any other takes Gaussian elimination.

use std::cmp::Ordering;
use std::collections::{BinaryHeap, VecDeque};

use crate::algebra::weights::{Semiring, coarse, is_better};
use crate::algorithms::forms::closure::Closure;
use crate::algorithms::forms::representation::Representation;
use crate::algorithms::forms::validity::invalid_circuit;
use crate::automaton::StateId;
use crate::base::{Budget, Result};
use crate::structures::graph::Groups;
use crate::structures::vector::{to_dense, to_sparse};

/// The sums by state, or the places of the edges of a circuit that makes them diverge.
pub(crate) type Distances<W> = Result<Vec<W>, Vec<usize>>;

pub(crate) fn distances<W: Semiring>(automaton: &Representation<W>, budget: &Budget) -> Result<Distances<W>> {
    budget.spend(2 * automaton.size())?;
    let (size, mut sums) = (automaton.state_count(), automaton.finals.clone());
    if let Some(order) = automaton.sinks_first() {
        for state in order {
            let mut sum = sums[state as usize].clone();
            for edge in &automaton.rows[state] {
                sum = sum.add(&budget.product(&edge.weight, &sums[edge.target as usize])?);
            }
            budget.check_weight(&sum)?;
            sums[state as usize] = sum;
        }
        return Ok(Ok(sums));
    }
    let improves = || automaton.rows.items().iter().any(|edge| is_better(&edge.weight, &W::one()));
    if const { W::PROPERTIES.is_ordered } && !improves() {
        return relax(automaton, true, budget).map(Ok);
    }
    let edges =
        automaton.edges().map(|(source, edge)| (StateId(edge.target), StateId(source), edge.weight.clone()));
    let backward: Vec<_> = edges.collect();
    if let Some(mut circuit) = invalid_circuit(size, &backward, budget)? {
        circuit.reverse();
        return Ok(Err(circuit));
    }
    if const { W::PROPERTIES.is_ordered } {
        relax(automaton, false, budget).map(Ok)
    } else {
        Ok(Ok(to_dense(&Closure::new(size, &backward, budget)?.apply(to_sparse(&sums), budget)?, size)))
    }
}

/// The order of an ordered semiring, with the better weight first.
#[inline]
pub(crate) fn best_first<W: Semiring>(left: &W, right: &W) -> Ordering {
    if left == right {
        Ordering::Equal
    } else if is_better(left, right) {
        Ordering::Less
    } else {
        Ordering::Greater
    }
}

/// The better its weight, the greater.
#[derive(PartialEq, Eq)]
struct Reached<W>(W, u32);

impl<W: Semiring> Ord for Reached<W> {
    fn cmp(&self, other: &Self) -> Ordering {
        best_first(&other.0, &self.0).then(other.1.cmp(&self.1))
    }
}

impl<W: Semiring> PartialOrd for Reached<W> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// For each state, the source and the place of each edge into it.
pub(crate) fn entering(targets: &Groups<u32>) -> Groups<(u32, u32)> {
    let edges = targets.iter().flat_map(|(source, row)| {
        row.iter().zip(targets.range(source)).map(move |(&target, place)| (target, (source, place as u32)))
    });
    Groups::by_key(targets.len(), edges)
}

/// Improves the sums until none changes, from the best state or else from the one that has waited longest.
fn relax<W: Semiring>(automaton: &Representation<W>, is_best_first: bool, budget: &Budget) -> Result<Vec<W>> {
    let (entering, mut sums) = (entering(&automaton.targets()), automaton.finals.clone());
    let (mut heap, mut queue) = (BinaryHeap::new(), VecDeque::new());
    let finals = to_sparse(&sums).into_iter().map(|(state, weight)| Reached(weight, state));
    if is_best_first {
        heap.extend(finals)
    } else {
        queue.extend(finals)
    }
    while let Some(Reached(weight, state)) = heap.pop().or_else(|| queue.pop_front()) {
        if weight != sums[state as usize] {
            continue;
        }
        budget.spend(4 + 2 * entering[state].len())?;
        for &(source, place) in &entering[state] {
            let through = budget.product(&automaton.rows.items()[place as usize].weight, &weight)?;
            let known = &mut sums[source as usize];
            // Noise must not go round a circuit for ever.
            if is_better(&through, known) && (is_best_first || coarse(&through) != coarse(known)) {
                *known = through.clone();
                if is_best_first {
                    heap.push(Reached(through, source))
                } else {
                    queue.push_back(Reached(through, source))
                }
            }
        }
    }
    Ok(sums)
}
