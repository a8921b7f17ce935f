//! The pairs of paths that read the same word in two automata, with no weights.

use super::representation::{Representation, labelled};
use crate::algebra::Letter;
use crate::algebra::weights::B;
use crate::base::{Budget, Result};
use crate::structures::graph::{Groups, NONE, reachable, shortest_path};
use crate::structures::pairs::Pairs;

/// The accessible part of a product. Its vertices are numbered breadth first.
pub(crate) struct Square {
    pub pairs: Vec<[u32; 2]>,
    /// The pairs of initial states.
    pub roots: Vec<u32>,
    pub graph: Groups<u32>,
    /// For each edge, the place of the edge that each side takes, or [`NONE`] if it waits.
    pub moves: Vec<[u32; 2]>,
    pub is_final: Vec<bool>,
}

impl Square {
    pub(crate) fn new(sides: [&Representation<B>; 2], budget: &Budget) -> Result<Self> {
        Self::with_silent(sides, &|_| false, budget)
    }

    /// Each side reads the silent letters alone.
    pub(crate) fn with_silent(
        [left, right]: [&Representation<B>; 2],
        is_silent: &dyn Fn(Letter) -> bool,
        budget: &Budget,
    ) -> Result<Self> {
        let mut numbers = Pairs::new(left.state_count(), right.state_count());
        budget.check_states(left.initial.len().saturating_mul(right.initial.len()))?;
        let starts = left.initial_states().flat_map(|p| right.initial_states().map(move |q| (p, q)));
        let roots = starts.map(|(p, q)| numbers.intern(p, q)).collect();
        let (mut pairs, mut graph, mut moves, mut row) =
            (Vec::new(), Groups::with_capacity(0, 0), Vec::new(), Vec::new());
        while let Some((p, q)) = numbers.get(pairs.len()) {
            pairs.push([p, q]);
            let (others, start) = (&right.rows[q], right.rows.range(q).start);
            for (place, edge) in left.rows.range(p).zip(&left.rows[p]) {
                if is_silent(edge.letter()) {
                    row.push(numbers.intern(edge.target, q));
                    moves.push([place as u32, NONE]);
                    continue;
                }
                let first = start + others.partition_point(|other| other.label < edge.label);
                for (other_place, other) in (first..).zip(labelled(others, edge.label)) {
                    row.push(numbers.intern(edge.target, other.target));
                    moves.push([place as u32, other_place as u32]);
                }
                budget.check_transitions(moves.len())?;
            }
            for (place, other) in (start..).zip(others).filter(|(_, other)| is_silent(other.letter())) {
                row.push(numbers.intern(p, other.target));
                moves.push([NONE, place as u32]);
            }
            budget.spend(8 + left.rows[p].len() + others.len() + 8 * row.len())?;
            budget.check_states(numbers.len())?;
            graph.push(row.drain(..));
        }
        let is_final = pairs.iter().map(|&[p, q]| left.is_final(p) && right.is_final(q)).collect();
        Ok(Self { pairs, roots, graph, moves, is_final })
    }

    pub(crate) fn vertices(&self) -> std::ops::Range<u32> {
        0..self.pairs.len() as u32
    }

    /// Which vertices lead to a `goal`.
    pub(crate) fn leading_to(&self, goal: &dyn Fn(u32) -> bool) -> Vec<bool> {
        reachable(&self.graph.reversed(), self.vertices().filter(|&vertex| goal(vertex)).collect())
    }

    /// Which vertices lie on a pair of successful paths.
    pub(crate) fn useful(&self) -> Vec<bool> {
        self.leading_to(&|vertex| self.is_final[vertex as usize])
    }

    /// A shortest path between vertices that have one.
    pub(crate) fn path(&self, from: &[u32], to: u32) -> Vec<usize> {
        shortest_path(&self.graph, from, &|vertex| vertex == to).unwrap_or_default()
    }

    /// A shortest path to a pair of final states.
    pub(crate) fn completion(&self, from: &[u32]) -> Option<Vec<usize>> {
        shortest_path(&self.graph, from, &|vertex| self.is_final[vertex as usize])
    }

    /// What one side, which is `automaton`, reads along a path.
    pub(crate) fn spelling(&self, path: &[usize], side: usize, automaton: &Representation<B>) -> Vec<Letter> {
        let places = path.iter().map(|&edge| self.moves[edge][side]).filter(|&place| place != NONE);
        places.map(|place| automaton.rows.items()[place as usize].letter()).collect()
    }
}
