//! Whether the weights of the spontaneous paths are summable.
//!
//! That follows from the [`Stars`] of the semiring: always if every weight has one; when there is no spontaneous
//! circuit, if only zero has; when no circuit improves on one, in an ordered semiring; and when the absolute values
//! are summable, in a numeric one.

use std::collections::VecDeque;

use super::closure::{Condensation, Spontaneous, eliminate};
use crate::algebra::weights::{
    AnyWeight, Semiring, SemiringKind, Stars, Tropical, Zmax, known, log_modulus, modulus, with_semiring,
};
use crate::automaton::{Automaton, DynAutomaton, StateId, Witness};
use crate::base::{Budget, Error, Result};
use crate::structures::graph::{Groups, NONE};

/// Each transition whose label has a constant term, with that term as its weight.
pub(crate) fn spontaneous_part<W: Semiring>(automaton: &Automaton<W>) -> Vec<Spontaneous<W>> {
    let constants = automaton.transitions.iter().map(|t| (t, automaton.arena.constant_term(t.label)));
    constants.filter(|(_, k)| !k.is_zero()).map(|(t, k)| (t.source, t.target, t.weight.mul(k))).collect()
}

/// The [`spontaneous_part`] of a valid automaton, or [`Error::InvalidAutomaton`].
pub(crate) fn check_valid<W: Semiring>(
    automaton: &Automaton<W>,
    budget: &Budget,
) -> Result<Vec<Spontaneous<W>>> {
    let spontaneous = spontaneous_part(automaton);
    let Some(circuit) = invalid_circuit(automaton.state_count(), &spontaneous, budget)? else {
        return Ok(spontaneous);
    };
    Err(invalid_automaton(automaton, &circuit.iter().map(|&edge| spontaneous[edge].0).collect::<Vec<_>>()))
}

/// A circuit that shows that the automaton is not valid, if there is one.
pub(crate) fn not_valid<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Option<Witness>> {
    let spontaneous = spontaneous_part(automaton);
    Ok(invalid_circuit(automaton.state_count(), &spontaneous, budget)?.map(|circuit| {
        let states: Vec<StateId> = circuit.iter().map(|&edge| spontaneous[edge].0).collect();
        Witness::new(invalid_automaton(automaton, &states).to_string()).at(&states)
    }))
}

fn invalid_automaton(automaton: &dyn DynAutomaton, circuit: &[StateId]) -> Error {
    Error::InvalidAutomaton(circuit.iter().map(|&state| automaton.state_name(state)).collect())
}

/// The indices, in order along it, of a circuit that shows that the paths are not summable.
///
/// In Q, R and C it has modulus at least 1 if any circuit of its component has. Otherwise several
/// circuits diverge together, and it is one of them.
pub(crate) fn invalid_circuit<W: Semiring>(
    state_count: usize,
    spontaneous: &[(StateId, StateId, W)],
    budget: &Budget,
) -> Result<Option<Vec<usize>>> {
    if const { matches!(W::PROPERTIES.stars, Stars::All) } || spontaneous.is_empty() {
        return Ok(None);
    }
    let parts = Condensation::new(state_count, spontaneous, budget)?;
    for (component, inner) in parts.inner.iter().filter(|(_, inner)| !inner.is_empty()) {
        let (size, edges) = (parts.members[component].len(), parts.local(component, spontaneous));
        let circuit = if const { matches!(W::PROPERTIES.stars, Stars::AtMostOne) && W::PROPERTIES.is_ordered }
        {
            improving_circuit(size, &edges, budget)?
        } else if const {
            matches!(W::PROPERTIES.stars, Stars::ModulusBelowOne)
                && (W::PROPERTIES.is_numeric || W::PROPERTIES.is_logarithmic)
        } {
            divergent_circuit(size, &edges, budget)?
        } else if W::PROPERTIES.stars == Stars::OnlyZero {
            circuit_through(0, &vec![true; size], &edges)
        } else {
            let reason =
                "there is a spontaneous circuit, and the semiring does not state which weights have a star";
            return Err(Error::Undecided(reason.to_owned()));
        };
        if let Some(circuit) = circuit {
            let mut circuit: Vec<usize> =
                circuit.into_iter().map(|edge| inner[edge as usize] as usize).collect();
            let first = (0..circuit.len()).min_by_key(|&at| spontaneous[circuit[at]].0).unwrap_or(0);
            circuit.rotate_left(first);
            return Ok(Some(circuit));
        }
    }
    Ok(None)
}

/// As [`invalid_circuit`], for weights of `semiring`.
pub(crate) fn any_invalid_circuit(
    semiring: SemiringKind,
    state_count: usize,
    spontaneous: &[(StateId, StateId, AnyWeight)],
    budget: &Budget,
) -> Result<Option<Vec<usize>>> {
    with_semiring!(semiring, W => {
        let typed = spontaneous.iter().map(|(from, to, k)| (*from, *to, W::clone(known(&**k))));
        invalid_circuit(state_count, &typed.collect::<Vec<_>>(), budget)
    })
}

/// A non-negative matrix has a star exactly when every pivot of its elimination has one.
fn divergent_circuit<W: Semiring>(
    size: usize,
    edges: &[(u32, u32, W)],
    budget: &Budget,
) -> Result<Option<Vec<u32>>> {
    let moduli = edges.iter().map(|(from, to, weight)| (*from, *to, modulus(weight)));
    let mut row_sums = vec![W::zero(); size];
    for (from, _, weight) in moduli.clone() {
        row_sums[from as usize] = row_sums[from as usize].add(&weight);
        budget.check_weight(&row_sums[from as usize])?;
    }
    if row_sums.iter().all(|sum| sum.star().is_some()) {
        return Ok(None);
    }
    let pivots = eliminate(size, moduli, budget)?;
    let Some(culprit) = pivots.last().filter(|pivot| pivot.looped.star().is_none()) else { return Ok(None) };
    // Logarithms, rounded up, turn a circuit of modulus 1 or more into a positive one.
    let logarithm = |weight: &W| Tropical(Some(((log_modulus(weight) * 1e12 + 2.0) as i64).into()));
    let logarithms: Vec<(u32, u32, Zmax)> =
        edges.iter().map(|(from, to, k)| (*from, *to, logarithm(k))).collect();
    let mut is_involved = vec![false; size];
    pivots.iter().for_each(|pivot| is_involved[pivot.vertex as usize] = true);
    Ok(improving_circuit(size, &logarithms, budget)?
        .or_else(|| circuit_through(culprit.vertex, &is_involved, edges)))
}

/// A circuit whose tropical weight has no star, by Bellman and Ford's algorithm.
fn improving_circuit<W: Semiring>(
    size: usize,
    edges: &[(u32, u32, W)],
    budget: &Budget,
) -> Result<Option<Vec<u32>>> {
    let leaving = Groups::positions(size, edges.iter().map(|edge| edge.0));
    let (mut best, mut last_edge) = (vec![W::one(); size], vec![NONE; size]);
    let (mut queue, mut is_queued): (VecDeque<u32>, _) = ((0..size as u32).collect(), vec![true; size]);
    let mut improvements = 0;
    while let Some(vertex) = queue.pop_front() {
        is_queued[vertex as usize] = false;
        budget.spend(1 + 2 * leaving[vertex].len())?;
        for &edge in &leaving[vertex] {
            let (_, to, weight) = &edges[edge as usize];
            let better = best[vertex as usize].mul(weight).add(&best[*to as usize]);
            if better == best[*to as usize] {
                continue;
            }
            budget.check_weight(&better)?;
            (best[*to as usize], last_edge[*to as usize]) = (better, edge);
            if !std::mem::replace(&mut is_queued[*to as usize], true) {
                queue.push_back(*to);
            }
            improvements += 1;
            if improvements % size == 0
                && let Some(circuit) = circuit_of_last_edges(&last_edge, edges)
            {
                return Ok(Some(circuit));
            }
        }
    }
    Ok(None)
}

/// A shortest circuit through `root` on the `allowed` vertices.
fn circuit_through<W>(root: u32, allowed: &[bool], edges: &[(u32, u32, W)]) -> Option<Vec<u32>> {
    let leaving = Groups::positions(allowed.len(), edges.iter().map(|edge| edge.0));
    let (mut last_edge, mut queue) = (vec![NONE; allowed.len()], VecDeque::from([root]));
    while let Some(vertex) = queue.pop_front() {
        for &edge in &leaving[vertex] {
            let to = edges[edge as usize].1;
            if allowed[to as usize] && last_edge[to as usize] == NONE {
                last_edge[to as usize] = edge;
                queue.push_back(to);
            }
        }
    }
    circuit_of_last_edges(&last_edge, edges)
}

/// A circuit in the graph that has at most one edge into each vertex.
fn circuit_of_last_edges<W>(last_edge: &[u32], edges: &[(u32, u32, W)]) -> Option<Vec<u32>> {
    let before = |vertex: usize| edges.get(last_edge[vertex] as usize).map(|edge| edge.0 as usize);
    let mut visitor = vec![usize::MAX; last_edge.len()];
    let start = (0..last_edge.len()).find_map(|root| {
        let mut vertex = root;
        while visitor[vertex] == usize::MAX {
            visitor[vertex] = root;
            vertex = before(vertex)?;
        }
        (visitor[vertex] == root).then_some(vertex)
    })?;
    let vertices = std::iter::successors(Some(start), |&vertex| before(vertex).filter(|&next| next != start));
    let mut circuit: Vec<u32> = vertices.map(|vertex| last_edge[vertex]).collect();
    circuit.reverse();
    Some(circuit)
}
