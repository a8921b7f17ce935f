//! The star of the matrix of spontaneous transitions, applied to vectors and never built.
//!
//! Precondition: the automaton is valid. Each strongly connected component is unfolded into an
//! acyclic graph with the same sums of paths, by Gaussian elimination. Applying the star then costs
//! about as much as the part of that graph that the vector reaches.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::weights::{Semiring, Stars, sort_terms};
use crate::automaton::StateId;
use crate::base::{Budget, Result};
use crate::expression::invalid_star;
use crate::structures::graph::{Groups, NONE, components};
use crate::structures::vector::{Accumulator, Vector};

/// A spontaneous transition: its source, its target and its weight.
pub(crate) type Spontaneous<W> = (StateId, StateId, W);

/// The strongly connected components of the spontaneous transitions, in topological order.
pub(crate) struct Condensation {
    pub component: Vec<u32>,
    pub members: Groups<u32>,
    /// The place of each state among the members of its component.
    rank: Vec<u32>,
    /// For each component, the transitions that stay in it.
    pub inner: Groups<u32>,
}

impl Condensation {
    pub(crate) fn new<W: Semiring>(size: usize, edges: &[Spontaneous<W>], budget: &Budget) -> Result<Self> {
        budget.spend(size + edges.len())?;
        let ends =
            (0..).zip(edges).filter(|(_, edge)| !edge.2.is_zero()).map(|(i, edge)| (i, edge.0.0, edge.1.0));
        Ok(Self::of_ends(size, &ends.collect::<Vec<_>>()))
    }

    /// Each edge is its number, its source and its target.
    fn of_ends(size: usize, ends: &[(u32, u32, u32)]) -> Self {
        let ends = ends.iter().copied();
        let (component, count) =
            components(&Groups::by_key(size, ends.clone().map(|(_, from, to)| (from, to))));
        let of = |state: u32| component[state as usize];
        let inner =
            ends.filter(|&(_, from, to)| of(from) == of(to)).map(|(index, from, _)| (of(from), index));
        let (inner, members) =
            (Groups::by_key(count, inner), Groups::positions(count, component.iter().copied()));
        let mut rank = vec![0; size];
        for (_, states) in members.iter() {
            (0..).zip(states).for_each(|(place, &state)| rank[state as usize] = place);
        }
        Self { component, members, rank, inner }
    }

    /// The transitions inside a component, between the ranks of their ends.
    pub(crate) fn local<W: Clone>(&self, component: u32, edges: &[Spontaneous<W>]) -> Vec<(u32, u32, W)> {
        let inner = self.inner[component].iter().map(|&index| &edges[index as usize]);
        inner.map(|(from, to, k)| (self.rank[from.index()], self.rank[to.index()], k.clone())).collect()
    }
}

/// A vertex at the time of its elimination, with its edges from and to those that remain.
pub(crate) struct Pivot<W> {
    pub vertex: u32,
    pub looped: W,
    incoming: Vector<W>,
    outgoing: Vector<W>,
}

/// Eliminates vertices, those that add the fewest edges first, and stops after one whose loop has no star.
pub(crate) fn eliminate<W: Semiring>(
    size: usize,
    edges: impl IntoIterator<Item = (u32, u32, W)>,
    budget: &Budget,
) -> Result<Vec<Pivot<W>>> {
    let mut matrix = Matrix {
        rows: vec![FxHashMap::default(); size],
        columns: vec![FxHashSet::default(); size],
        entries: Vec::new(),
    };
    edges.into_iter().try_for_each(|(from, to, weight)| matrix.add(from, to, weight, budget))?;
    let mut queue: BinaryHeap<_> =
        (0..size as u32).map(|vertex| Reverse((matrix.fill(vertex), vertex))).collect();
    let (mut pivots, mut is_done) = (Vec::new(), vec![false; size]);
    while let Some(Reverse((fill, vertex))) = queue.pop() {
        budget.spend(4)?;
        if fill != matrix.fill(vertex) || std::mem::replace(&mut is_done[vertex as usize], true) {
            continue;
        }
        let pivot = matrix.remove(vertex);
        let Some(star) = pivot.looped.star() else {
            pivots.push(pivot);
            break;
        };
        for (from, k) in &pivot.incoming {
            let k = k.mul(&star);
            pivot.outgoing.iter().try_for_each(|(to, h)| matrix.add(*from, *to, k.mul(h), budget))?;
        }
        let neighbours = pivot.incoming.iter().chain(&pivot.outgoing);
        queue.extend(neighbours.map(|&(other, _)| Reverse((matrix.fill(other), other))));
        pivots.push(pivot);
    }
    Ok(pivots)
}

struct Matrix<W> {
    /// The place of each weight in `entries`.
    rows: Vec<FxHashMap<u32, usize>>,
    columns: Vec<FxHashSet<u32>>,
    entries: Vec<W>,
}

impl<W: Semiring> Matrix<W> {
    fn add(&mut self, from: u32, to: u32, weight: W, budget: &Budget) -> Result<()> {
        let place = *self.rows[from as usize].entry(to).or_insert(self.entries.len());
        if self.columns[to as usize].insert(from) {
            self.entries.push(W::zero());
        }
        budget.spend(6)?;
        budget.check_transitions(4 * self.entries.len())?;
        let sum = &mut self.entries[place];
        *sum = sum.add(&weight);
        budget.check_weight(sum)
    }

    fn fill(&self, vertex: u32) -> usize {
        self.rows[vertex as usize].len() * self.columns[vertex as usize].len()
    }

    fn remove(&mut self, vertex: u32) -> Pivot<W> {
        let mut row = std::mem::take(&mut self.rows[vertex as usize]);
        let mut take = |place: usize| std::mem::replace(&mut self.entries[place], W::zero());
        let looped = row.remove(&vertex).map_or_else(W::zero, &mut take);
        let column = std::mem::take(&mut self.columns[vertex as usize]).into_iter();
        let mut incoming: Vector<W> =
            column.filter_map(|from| Some((from, take(self.rows[from as usize].remove(&vertex)?)))).collect();
        let mut outgoing: Vector<W> = row.into_iter().map(|(to, place)| (to, take(place))).collect();
        for (to, _) in &outgoing {
            self.columns[*to as usize].remove(&vertex);
        }
        sort_terms(&mut incoming, |entry| entry.0);
        sort_terms(&mut outgoing, |entry| entry.0);
        Pivot { vertex, looped, incoming, outgoing }
    }
}

/// An acyclic graph whose paths from the entry of p to the exit of q weigh `E0*(p, q)` in all.
pub(crate) struct Closure<W> {
    /// By state.
    entries: Vec<u32>,
    /// By node: the state it is the exit of.
    exits: Vec<u32>,
    /// By node. Every edge leads to a higher node.
    edges: Groups<(u32, W)>,
    sums: Accumulator<W>,
}

impl<W: Semiring> Closure<W> {
    pub(crate) fn new(size: usize, spontaneous: &[Spontaneous<W>], budget: &Budget) -> Result<Self> {
        let parts = Condensation::new(size, spontaneous, budget)?;
        let (mut entries, mut exit_of) = (vec![NONE; size], vec![NONE; size]);
        let (mut edges, mut node_count) = (Vec::new(), 0);
        let mut node = || {
            node_count += 1;
            node_count - 1
        };
        for (component, members) in parts.members.iter() {
            let state = |rank: u32| members[rank as usize] as usize;
            if parts.inner[component].is_empty() {
                entries[state(0)] = node();
                exit_of[state(0)] = entries[state(0)];
            } else if const { matches!(W::PROPERTIES.stars, Stars::OnlyZero | Stars::Unstated) } {
                return Err(invalid_star(&spontaneous[parts.inner[component][0] as usize].2));
            } else if const { W::PROPERTIES.is_boolean } {
                let hub = node();
                for &member in members {
                    (entries[member as usize], exit_of[member as usize]) = (hub, node());
                    edges.push((hub, exit_of[member as usize], W::one()));
                }
            } else {
                // Forward substitution runs through the entries, and back substitution through the exits.
                let pivots = eliminate(members.len(), parts.local(component, spontaneous), budget)?;
                pivots.iter().for_each(|pivot| entries[state(pivot.vertex)] = node());
                pivots.iter().rev().for_each(|pivot| exit_of[state(pivot.vertex)] = node());
                for Pivot { vertex, looped, incoming, outgoing } in pivots {
                    let star = looped.star().ok_or_else(|| invalid_star(&looped))?;
                    let (entry, exit) = (entries[state(vertex)], exit_of[state(vertex)]);
                    edges.extend(outgoing.iter().map(|(to, k)| (entry, entries[state(*to)], star.mul(k))));
                    edges
                        .extend(incoming.iter().map(|(from, k)| (exit_of[state(*from)], exit, k.mul(&star))));
                    edges.push((entry, exit, star));
                }
            }
        }
        for (from, to, weight) in spontaneous.iter().filter(|edge| !edge.2.is_zero()) {
            if parts.component[from.index()] != parts.component[to.index()] {
                edges.push((exit_of[from.index()], entries[to.index()], weight.clone()));
            }
        }
        let mut exits = vec![NONE; node_count as usize];
        (0..).zip(exit_of).for_each(|(state, node)| exits[node as usize] = state);
        let by_source = Groups::positions(exits.len(), edges.iter().map(|edge| edge.0));
        let edges = by_source.map(|&index| (edges[index as usize].1, edges[index as usize].2.clone()));
        Ok(Self { entries, sums: Accumulator::new(exits.len()), exits, edges })
    }

    pub(crate) fn node_count(&self) -> usize {
        self.exits.len()
    }

    /// The node where the paths from `state` start.
    pub(crate) fn entry(&self, state: u32) -> u32 {
        self.entries[state as usize]
    }

    /// Visits the nodes that `vector` reaches, in order, with the state each is the exit of and the
    /// weight that arrives there. It goes past a node only if `visit` says so.
    pub(crate) fn walk(
        &mut self,
        vector: Vector<W>,
        budget: &Budget,
        mut visit: impl FnMut(u32, Option<u32>, &W) -> bool,
    ) -> Result<()> {
        let mut queue = BinaryHeap::new();
        for (state, weight) in vector {
            let entry = self.entry(state);
            queue.extend(self.sums.add(entry, weight).then_some(Reverse(entry)));
        }
        while let Some(Reverse(node)) = queue.pop() {
            let Some(weight) = self.sums.take(node) else { continue };
            budget.spend(2)?;
            budget.check_weight(&weight)?;
            if visit(node, Some(self.exits[node as usize]).filter(|&state| state != NONE), &weight) {
                budget.spend(self.edges[node].len())?;
                for (next, k) in &self.edges[node] {
                    queue.extend(self.sums.add(*next, budget.product(&weight, k)?).then_some(Reverse(*next)));
                }
            }
        }
        self.sums.finish(budget).map(drop)
    }

    /// `vector · E0*`.
    pub(crate) fn apply(&mut self, vector: Vector<W>, budget: &Budget) -> Result<Vector<W>> {
        let mut closed = Vec::new();
        self.walk(vector, budget, |_, state, weight| {
            closed.extend(state.map(|state| (state, weight.clone())));
            true
        })?;
        sort_terms(&mut closed, |entry| entry.0);
        Ok(closed)
    }
}
