//! An automaton as a linear representation (I, μ, T), which most algorithms work on.

use super::labels::{Grain, Summands, require, scalar_function};
use super::letterize::letterize;
use super::proper::{Sources, close, not_realtime};
use crate::algebra::Letter;
use crate::algebra::weights::{B, Scalar, Semiring, add_up, modulus, sort_terms};
use crate::automaton::{Automaton, StateId};
use crate::base::{Budget, Result};
use crate::expression::ExprId;
use crate::structures::graph::{Groups, NONE, reachable, sinks_first};
use crate::structures::vector::{Accumulator, Vector, to_dense, to_sparse};

/// An entry of a row of μ.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Edge<K> {
    pub label: ExprId,
    pub target: u32,
    pub weight: K,
}

impl<K> Edge<K> {
    /// Its label, which must be a letter.
    #[inline]
    pub(crate) fn letter(&self) -> Letter {
        Letter((self.label.index() - ExprId::letter(Letter(0)).index()) as u32)
    }
}

/// Sorts a row by label and target, and adds up its parallel edges.
#[inline]
pub(crate) fn normalize_row<K: Scalar>(row: &mut Vec<Edge<K>>) {
    add_up(row, |edge| (edge.label, edge.target), |edge| &mut edge.weight);
}

/// The edges of a row, label by label.
pub(crate) fn by_label<K>(row: &[Edge<K>]) -> impl Iterator<Item = &[Edge<K>]> {
    row.chunk_by(|a, b| a.label == b.label)
}

/// The edges of a row that have this label.
#[inline]
pub(crate) fn labelled<K>(row: &[Edge<K>], label: ExprId) -> &[Edge<K>] {
    let rest = &row[row.partition_point(|edge| edge.label < label)..];
    &rest[..rest.partition_point(|edge| edge.label == label)]
}

#[derive(Clone, Debug)]
pub(crate) struct Representation<K> {
    pub initial: Vector<K>,
    /// By source; each is as [`normalize_row`] leaves it.
    pub rows: Groups<Edge<K>>,
    /// By state.
    pub finals: Vec<K>,
}

impl<W: Semiring> Representation<W> {
    /// With one edge for each summand of each label. The initial and final functions must be weights.
    pub(crate) fn of(automaton: &Automaton<W>, budget: &Budget) -> Result<Self> {
        let (size, transitions) = (automaton.state_count(), &automaton.transitions);
        budget.spend((size + transitions.len()) / 2)?;
        let order = (!transitions.is_sorted_by_key(|t| t.source))
            .then(|| Groups::positions(size, transitions.iter().map(|t| t.source.0)));
        let nth = |at: usize| &transitions[order.as_ref().map_or(at, |order| order.items()[at] as usize)];
        let mut sorted = (0..transitions.len()).map(nth).peekable();
        let mut rows = Groups::with_capacity(size, transitions.len());
        let (mut summands, mut row) = (Summands::new(&automaton.arena), Vec::new());
        for state in automaton.states() {
            while let Some(t) = sorted.next_if(|t| t.source == state) {
                let edge = |label, weight| Edge { label, target: t.target.0, weight };
                if automaton.arena.as_letter(t.label).is_some() {
                    row.push(edge(t.label, t.weight.clone()));
                } else {
                    row.extend(
                        summands.of(t.label, budget)?.iter().map(|(id, k)| edge(*id, t.weight.mul(k))),
                    );
                    budget.check_transitions(rows.items().len() + row.len())?;
                }
            }
            normalize_row(&mut row);
            row.iter().try_for_each(|edge| budget.check_weight(&edge.weight))?;
            rows.push(row.drain(..));
        }
        let function = |arrows| scalar_function(&automaton.arena, arrows, budget);
        Ok(Self {
            initial: function(&automaton.initials)?,
            rows,
            finals: to_dense(&function(&automaton.finals)?, size),
        })
    }

    /// Of an automaton that must be realtime.
    pub(crate) fn realtime(automaton: &Automaton<W>, budget: &Budget) -> Result<Self> {
        require(not_realtime(automaton, budget)?, "realtime", "realtime")?;
        Self::of(automaton, budget)
    }

    /// A trim one over single letters for any valid automaton. For a transducer, each path spells
    /// some interleaving of the tapes.
    pub(crate) fn of_series(automaton: &Automaton<W>, budget: &Budget) -> Result<Self> {
        Ok(Self::traced(automaton, budget)?.0)
    }

    /// As [`of_series`](Self::of_series), with the state that each of its states is. Those that cut labels
    /// into letters come after the states of `automaton`.
    pub(crate) fn traced(automaton: &Automaton<W>, budget: &Budget) -> Result<(Self, Vec<u32>)> {
        let proper = close(letterize(automaton, Grain::Letter, budget)?, Sources::Entered, budget)?;
        Ok(Self::of(&proper, budget)?.trimmed_with_origins())
    }

    /// Its transitions with their weights forgotten.
    pub(crate) fn support(&self) -> Representation<B> {
        self.map(|k| B(!k.is_zero()))
    }

    /// Whether the weights of two paths with one label could add up to zero.
    pub(crate) fn may_cancel(&self) -> bool {
        let has_one_sign = || W::PROPERTIES.is_numeric && self.weights().all(|k| *k == modulus(k));
        !W::PROPERTIES.is_positive && !has_one_sign()
    }

    /// An automaton like `model`, in which each state has the annotations of its origin there, unless that is [`NONE`].
    pub(crate) fn write_like(&self, model: &Automaton<W>, origins: &[u32]) -> Automaton<W> {
        let mut result = model.blank();
        origins.iter().for_each(|&origin| _ = result.add_state_like(model, StateId(origin)));
        self.write(result)
    }

    /// Gives its states, transitions and arrows to `automaton`, which has no arrow yet.
    pub(crate) fn write(&self, mut automaton: Automaton<W>) -> Automaton<W> {
        automaton.state_count = self.state_count();
        automaton.transitions.reserve(self.rows.items().len());
        for (state, edge) in self.edges() {
            automaton.add_transition(StateId(state), StateId(edge.target), edge.label, edge.weight.clone());
        }
        for (state, weight) in &self.initial {
            automaton.add_initial(StateId(*state), ExprId::ONE, weight.clone());
        }
        for (state, weight) in to_sparse(&self.finals) {
            automaton.add_final(StateId(state), ExprId::ONE, weight);
        }
        automaton
    }
}

impl Representation<B> {
    /// As [`realtime`](Self::realtime), and faster when each transition has one letter and none is repeated.
    pub(crate) fn of_language(automaton: &Automaton<B>, budget: &Budget) -> Result<Self> {
        require(not_realtime(automaton, budget)?, "realtime", "realtime")?;
        Self::of_letters(automaton, budget)?.map_or_else(|| Self::of(automaton, budget), Ok)
    }

    fn of_letters(automaton: &Automaton<B>, budget: &Budget) -> Result<Option<Self>> {
        let (size, arena, transitions) = (automaton.state_count(), &automaton.arena, &automaton.transitions);
        if !transitions.iter().all(|t| arena.as_letter(t.label).is_some() && t.weight.0) {
            return Ok(None);
        }
        budget.spend((size + transitions.len()) / 2)?;
        let edge = |label, target| Edge { label, target, weight: B(true) };
        let edges = transitions.iter().map(|t| (t.source.0, edge(t.label, t.target.0)));
        let mut rows = Groups::by_key_over(size, edges, edge(ExprId::ONE, NONE));
        if !rows.sort_each(|edge| (edge.label.index() as u64) << 32 | u64::from(edge.target)) {
            return Ok(None);
        }
        let function = |arrows| scalar_function(arena, arrows, budget);
        let (initial, finals) = (function(&automaton.initials)?, function(&automaton.finals)?);
        Ok(Some(Self { initial, rows, finals: to_dense(&finals, size) }))
    }
}

impl<K: Scalar> Representation<K> {
    pub(crate) fn state_count(&self) -> usize {
        self.finals.len()
    }

    /// States and edges together: what one pass over it costs.
    pub(crate) fn size(&self) -> usize {
        self.finals.len() + self.rows.items().len()
    }

    pub(crate) fn is_final(&self, state: u32) -> bool {
        !self.finals[state as usize].is_null()
    }

    pub(crate) fn initial_states(&self) -> impl Iterator<Item = u32> + Clone {
        self.initial.iter().map(|entry| entry.0)
    }

    pub(crate) fn final_states(&self) -> impl Iterator<Item = u32> {
        (0..self.state_count() as u32).filter(|&state| self.is_final(state))
    }

    /// Each edge with its source.
    pub(crate) fn edges(&self) -> impl Iterator<Item = (u32, &Edge<K>)> + Clone {
        self.rows.iter().flat_map(|(state, row)| row.iter().map(move |edge| (state, edge)))
    }

    /// Every weight that is not zero.
    pub(crate) fn weights(&self) -> impl Iterator<Item = &K> {
        let arrows =
            self.initial.iter().map(|entry| &entry.1).chain(self.finals.iter().filter(|k| !k.is_null()));
        arrows.chain(self.rows.items().iter().map(|edge| &edge.weight))
    }

    pub(crate) fn predecessors(&self) -> Groups<u32> {
        self.targets().reversed()
    }

    pub(crate) fn targets(&self) -> Groups<u32> {
        self.rows.map(|edge| edge.target)
    }

    pub(crate) fn map<V>(&self, mut change: impl FnMut(&K) -> V) -> Representation<V> {
        Representation {
            initial: self.initial.iter().map(|(state, weight)| (*state, change(weight))).collect(),
            rows: self.rows.map(|edge| Edge {
                label: edge.label,
                target: edge.target,
                weight: change(&edge.weight),
            }),
            finals: self.finals.iter().map(change).collect(),
        }
    }

    pub(crate) fn transposed(&self) -> Self {
        let edges: Vec<_> = self.edges().collect();
        let entering = Groups::positions(self.state_count(), edges.iter().map(|(_, edge)| edge.target));
        let (mut rows, mut row) = (Groups::with_capacity(self.state_count(), edges.len()), Vec::new());
        for (_, positions) in entering.iter() {
            let entering = positions.iter().map(|&at| edges[at as usize]);
            row.extend(entering.map(|(source, edge)| Edge { target: source, ..edge.clone() }));
            sort_terms(&mut row, |edge| edge.label);
            rows.push(row.drain(..));
        }
        Self { initial: to_sparse(&self.finals), rows, finals: to_dense(&self.initial, self.state_count()) }
    }

    /// Renames each state to its class and drops those of class [`NONE`]. Classes are numbered in
    /// order of their first members, which give them their edges and final weights.
    pub(crate) fn merged(&self, classes: &[u32]) -> Self {
        let (mut rows, mut finals, mut row) = (Groups::with_capacity(0, 0), Vec::new(), Vec::new());
        for (state, edges) in self.rows.iter() {
            if classes[state as usize] as usize == finals.len() {
                let renamed =
                    edges.iter().map(|edge| Edge { target: classes[edge.target as usize], ..edge.clone() });
                row.extend(renamed.filter(|edge| edge.target != NONE));
                normalize_row(&mut row);
                rows.push(row.drain(..));
                finals.push(self.finals[state as usize].clone());
            }
        }
        Self { initial: merged_vector(&self.initial, classes), rows, finals }
    }

    /// Whether every edge leads to a later state, as in most lattices.
    fn is_forward(&self) -> bool {
        self.rows.iter().all(|(state, row)| row.iter().all(|edge| edge.target > state))
    }

    /// The states, each after all its successors, unless there is a circuit.
    pub(crate) fn sinks_first(&self) -> Option<Vec<u32>> {
        if self.is_forward() {
            Some((0..self.state_count() as u32).rev().collect())
        } else {
            sinks_first(&self.targets())
        }
    }

    /// Which states lie on a successful path.
    pub(crate) fn useful(&self) -> Vec<bool> {
        if self.is_forward() {
            let mut reached = vec![false; self.state_count()];
            self.initial_states().for_each(|state| reached[state as usize] = true);
            for (state, row) in self.rows.iter() {
                if reached[state as usize] {
                    row.iter().for_each(|edge| reached[edge.target as usize] = true);
                }
            }
            for state in (0..self.state_count() as u32).rev() {
                reached[state as usize] &=
                    self.is_final(state) || self.rows[state].iter().any(|edge| reached[edge.target as usize]);
            }
            return reached;
        }
        useful(&self.targets(), self.initial_states().collect(), self.final_states().collect())
    }

    pub(crate) fn trimmed(self) -> Self {
        self.trimmed_with_origins().0
    }

    /// The trim part, and the number that each of its states had.
    pub(crate) fn trimmed_with_origins(self) -> (Self, Vec<u32>) {
        let useful = self.useful();
        (if useful.contains(&false) { self.merged(&numbering(&useful)) } else { self }, kept(&useful))
    }

    /// Whether some word labels two paths from the start.
    pub(crate) fn branches(&self) -> bool {
        self.initial.len() > 1
            || self.rows.iter().any(|(_, row)| row.windows(2).any(|two| two[0].label == two[1].label))
    }

    /// The letters of the edges at these places.
    pub(crate) fn spelling(&self, path: &[usize]) -> Vec<Letter> {
        path.iter().map(|&place| self.rows.items()[place].letter()).collect()
    }

    /// `vector · μ(label)`.
    pub(crate) fn step(
        &self,
        vector: &[(u32, K)],
        label: ExprId,
        sums: &mut Accumulator<K>,
        budget: &Budget,
    ) -> Result<Vector<K>> {
        for (state, k) in vector {
            let edges = labelled(&self.rows[*state], label);
            budget.spend(1 + edges.len() / if size_of::<K>() == 1 { 8 } else { 1 })?;
            for edge in edges {
                sums.add(edge.target, budget.product(k, &edge.weight)?);
            }
        }
        sums.finish(budget)
    }

    /// `vector · μ(a)` for each letter `a` in order, leaving out the zero vectors.
    pub(crate) fn successors(
        &self,
        vector: &[(u32, K)],
        budget: &Budget,
    ) -> Result<Vec<(Letter, Vector<K>)>> {
        let mut row = Vec::new();
        for (state, k) in vector {
            budget.spend(4 + 4 * self.rows[*state].len())?;
            for Edge { label, target, weight } in &self.rows[*state] {
                row.push(Edge { label: *label, target: *target, weight: budget.product(k, weight)? });
            }
        }
        normalize_row(&mut row);
        let vector =
            |edges: &[Edge<K>]| edges.iter().map(|edge| (edge.target, edge.weight.clone())).collect();
        Ok(by_label(&row).map(|edges| (edges[0].letter(), vector(edges))).collect())
    }
}

/// `vector` with its entries added up by class.
pub(crate) fn merged_vector<K: Scalar>(vector: &[(u32, K)], classes: &[u32]) -> Vector<K> {
    let renamed = vector.iter().map(|(state, weight)| (classes[*state as usize], weight.clone()));
    let mut merged: Vector<K> = renamed.filter(|entry| entry.0 != NONE).collect();
    add_up(&mut merged, |entry| entry.0, |entry| &mut entry.1);
    merged
}

/// For each label that two sorted rows share, their edges with that label.
#[inline]
pub(crate) fn matching<'a, K>(
    mut left: &'a [Edge<K>],
    mut right: &'a [Edge<K>],
) -> impl Iterator<Item = (&'a [Edge<K>], &'a [Edge<K>])> {
    std::iter::from_fn(move || {
        loop {
            let (first, second) = (left.first()?.label, right.first()?.label);
            if first == second {
                let same = |edge: &Edge<K>| edge.label == first;
                return Some((take_while(&mut left, same), take_while(&mut right, same)));
            }
            let behind = if first < second { &mut left } else { &mut right };
            take_while(behind, |edge| edge.label < first.max(second));
        }
    })
}

/// Splits off the items that pass `test`, which come first: by a scan if they are few, else by bisection.
#[inline]
pub(crate) fn take_while<'a, T>(items: &mut &'a [T], test: impl Fn(&T) -> bool) -> &'a [T] {
    let count = match items.get(8) {
        Some(item) if test(item) => items.partition_point(test),
        _ => items.iter().take_while(|item| test(item)).count(),
    };
    let (taken, rest) = items.split_at(count);
    *items = rest;
    taken
}

fn useful(targets: &Groups<u32>, initials: Vec<u32>, finals: Vec<u32>) -> Vec<bool> {
    let (accessible, coaccessible) = (reachable(targets, initials), reachable(&targets.reversed(), finals));
    accessible.into_iter().zip(coaccessible).map(|(a, b)| a && b).collect()
}

fn kept(keep: &[bool]) -> Vec<u32> {
    (0..).zip(keep).filter(|(_, is_kept)| **is_kept).map(|(state, _)| state).collect()
}

/// The rank of each state that is kept, and [`NONE`] for the others.
fn numbering(keep: &[bool]) -> Vec<u32> {
    let mut numbers = 0..;
    keep.iter().map(|&is_kept| if is_kept { numbers.next().unwrap_or(NONE) } else { NONE }).collect()
}
