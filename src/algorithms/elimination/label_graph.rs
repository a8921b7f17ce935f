//! An automaton with one expression for each pair of states.

use std::collections::{BTreeMap, BTreeSet};

use crate::automaton::{DynAutomaton, Part};
use crate::base::{Budget, Result};
use crate::expression::{DynArena, ExprId};

/// Steps that one new label costs: three interned nodes and two tree insertions.
pub(super) const STEPS_PER_LABEL: usize = 40;

/// Where a new summand goes in a label.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Before,
    After,
}

/// Some transitions, as the heuristics see them.
#[derive(Clone, Copy, Default)]
struct Tally {
    count: u128,
    letters: u128,
}

impl Tally {
    fn add(&mut self, other: Self) {
        *self = Self { count: self.count + other.count, letters: self.letters + other.letters };
    }

    fn without(self, other: Self) -> Self {
        Self { count: self.count - other.count, letters: self.letters - other.letters }
    }
}

#[derive(Clone, Default)]
struct Vertex {
    /// The sum of the labels to each target.
    targets: BTreeMap<usize, (ExprId, Tally)>,
    sources: BTreeSet<usize>,
    entering: Tally,
    leaving: Tally,
}

type Labels = Vec<(usize, ExprId)>;

/// The automaton with one label for each pair of states, and its subliminal states made real.
pub(crate) struct Graph<'a> {
    pub arena: Box<dyn DynArena>,
    vertices: Vec<Vertex>,
    budget: &'a Budget,
}

impl<'a> Graph<'a> {
    pub(crate) fn new(automaton: &dyn DynAutomaton, budget: &'a Budget) -> Result<Self> {
        let vertices = vec![Vertex::default(); automaton.state_count() + 2];
        let mut graph = Self { arena: automaton.arena().cloned(), vertices, budget };
        let (start, end) = (graph.start(), graph.end());
        for part in Part::ALL {
            for arrow in automaton.arrows(part) {
                budget.spend(STEPS_PER_LABEL)?;
                let source = if part == Part::Initials { start } else { arrow.source.index() };
                let target = if part == Part::Finals { end } else { arrow.target.index() };
                let label = graph.arena.left_mul(arrow.weight, arrow.label);
                graph.add(source, target, label, Side::After);
            }
        }
        Ok(graph)
    }

    pub(crate) fn start(&self) -> usize {
        self.vertices.len() - 2
    }

    pub(crate) fn end(&self) -> usize {
        self.vertices.len() - 1
    }

    pub(crate) fn label(&self, source: usize, target: usize) -> ExprId {
        self.vertices[source].targets.get(&target).map_or(ExprId::ZERO, |edge| edge.0)
    }

    pub(crate) fn incoming(&self, state: usize) -> Labels {
        self.vertices[state].sources.iter().map(|&source| (source, self.label(source, state))).collect()
    }

    pub(crate) fn outgoing(&self, state: usize) -> Labels {
        self.vertices[state].targets.iter().map(|(&target, edge)| (target, edge.0)).collect()
    }

    fn add(&mut self, source: usize, target: usize, label: ExprId, side: Side) {
        let tally = Tally { count: 1, letters: self.arena.literal_length(label).into() };
        let edge = self.vertices[source].targets.entry(target).or_insert((ExprId::ZERO, Tally::default()));
        edge.0 = match side {
            Side::Before => self.arena.sum(label, edge.0),
            Side::After => self.arena.sum(edge.0, label),
        };
        edge.1.add(tally);
        self.vertices[source].leaving.add(tally);
        self.vertices[target].entering.add(tally);
        self.vertices[target].sources.insert(source);
    }

    fn remove(&mut self, source: usize, target: usize) -> ExprId {
        let Some((label, tally)) = self.vertices[source].targets.remove(&target) else { return ExprId::ZERO };
        self.vertices[source].leaving = self.vertices[source].leaving.without(tally);
        self.vertices[target].entering = self.vertices[target].entering.without(tally);
        self.vertices[target].sources.remove(&source);
        label
    }

    pub(super) fn detach_incoming(&mut self, state: usize) -> Labels {
        self.incoming(state).into_iter().map(|(source, _)| (source, self.remove(source, state))).collect()
    }

    pub(super) fn detach_outgoing(&mut self, state: usize) -> Labels {
        self.outgoing(state).into_iter().map(|(target, _)| (target, self.remove(state, target))).collect()
    }

    pub(super) fn connect(
        &mut self,
        incoming: &Labels,
        starred: ExprId,
        outgoing: &Labels,
        side: impl Fn(usize) -> Side,
    ) -> Result<()> {
        for &(target, after) in outgoing {
            self.budget.spend((1 + incoming.len()) * STEPS_PER_LABEL)?;
            let rest = self.arena.product(starred, after);
            for &(source, before) in incoming {
                let label = self.arena.product(before, rest);
                self.add(source, target, label, side(source));
            }
            self.arena.check_weights()?;
            // A node and its share of the graph take the memory of four transitions.
            self.budget.check_transitions(4 * self.arena.len())?;
        }
        Ok(())
    }

    /// Removes `state`, and gives its neighbours.
    pub(crate) fn eliminate(&mut self, state: usize) -> Result<Vec<usize>> {
        let looped = self.remove(state, state);
        let (incoming, outgoing) = (self.detach_incoming(state), self.detach_outgoing(state));
        if !incoming.is_empty() && !outgoing.is_empty() {
            let starred = self.arena.star(looped)?;
            // This rule puts the summands in the order that TAF-Kit prints.
            let side = |source| if state < source { Side::Before } else { Side::After };
            self.connect(&incoming, starred, &outgoing, side)?;
        }
        Ok(incoming.iter().chain(&outgoing).map(|&(neighbour, _)| neighbour).collect())
    }

    pub(super) fn degree_product(&self, state: usize) -> u128 {
        self.vertices[state].entering.count * self.vertices[state].leaving.count
    }

    /// The weight of Delgado and Morais: each label counts for every further copy made of it.
    pub(super) fn added_letters(&self, state: usize) -> u128 {
        let vertex = &self.vertices[state];
        let loops = vertex.targets.get(&state).map_or_else(Tally::default, |edge| edge.1);
        let (entering, leaving) = (vertex.entering.without(loops), vertex.leaving.without(loops));
        [(entering, leaving.count), (leaving, entering.count), (loops, entering.count * leaving.count)]
            .into_iter()
            .map(|(labels, copies)| labels.letters.saturating_mul(copies.saturating_sub(1)))
            .fold(0, u128::saturating_add)
    }
}
