//! Isomorphism of automata, by colour refinement and backtracking.
//!
//! Precondition: the alphabets can be merged. Labels are compared as linear combinations, so `a+b`
//! on one transition matches `b` and `a` on two. Refinement alone settles accessible deterministic
//! automata in O(m log n); very symmetric ones can take exponential time.

use std::ops::Range;

use crate::algebra::weights::{Semiring, add_up, known};
use crate::algorithms::forms::labels::Summands;
use crate::automaton::{Automaton, Part, StateId};
use crate::base::{Budget, Interner, Result};
use crate::expression::{Arena, ExprId, Translator};
use crate::structures::graph::NONE;

/// The state of `right` that each state of `left` maps to, if the automata are isomorphic.
pub fn isomorphism<W: Semiring>(
    left: &Automaton<W>,
    right: &Automaton<W>,
    budget: &Budget,
) -> Result<Option<Vec<StateId>>> {
    let mut arena = Arena::new(left.context().union(right.context())?);
    let size = left.state_count;
    if size != right.state_count {
        return Ok(None);
    }
    let (mut weights, mut sides) = (Interner::default(), [Vec::new(), Vec::new()]);
    for (automaton, side) in [left, right].into_iter().zip(&mut sides) {
        let terms = terms(automaton, &mut arena, budget)?.into_iter();
        side.extend(terms.map(|((source, target, label), k)| (source, target, label, weights.intern(k).0)));
    }
    bijection(size, &sides, budget)
}

/// A source, a target and a label; the missing end of an initial or final arrow is [`NONE`].
type Place = (u32, u32, ExprId);

/// The summands of the labels as expressions in `arena`, added up and sorted.
fn terms<W: Semiring>(
    automaton: &Automaton<W>,
    arena: &mut Arena<W>,
    budget: &Budget,
) -> Result<Vec<(Place, W)>> {
    let mut translator = Translator::embedding(automaton.monoid());
    let (mut summands, mut terms) = (Summands::new(&automaton.arena), Vec::new());
    for part in Part::ALL {
        for arrow in automaton.erased().arrows(part) {
            let source = if part == Part::Initials { NONE } else { arrow.source.0 };
            let target = if part == Part::Finals { NONE } else { arrow.target.0 };
            for (summand, k) in summands.of(arrow.label, budget)? {
                budget.spend(16)?;
                let summand = translator.translate(&automaton.arena, *summand, arena)?;
                terms.push(((source, target, summand), known::<W>(arrow.weight).mul(k)));
            }
        }
    }
    add_up(&mut terms, |term| term.0, |term| &mut term.1);
    Ok(terms)
}

/// Each side lists its terms, with a number for each weight.
fn bijection(
    size: usize,
    sides: &[Vec<(u32, u32, ExprId, u32)>; 2],
    budget: &Budget,
) -> Result<Option<Vec<StateId>>> {
    let (mut colours, mut edges, mut arrows) = (Interner::default(), vec![Vec::new(); 2 * size], Vec::new());
    for (terms, offset) in sides.iter().zip([0, size]) {
        for parallel in terms.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let colour =
                2 * colours.intern(parallel.iter().map(|term| (term.2, term.3)).collect::<Vec<_>>()).0;
            match (parallel[0].0, parallel[0].1) {
                (NONE, state) => arrows.push((offset + state as usize, colour)),
                (state, NONE) => arrows.push((offset + state as usize, colour + 1)),
                (source, target) => {
                    edges[offset + source as usize].push((offset + target as usize, colour));
                    edges[offset + target as usize].push((offset + source as usize, colour + 1));
                }
            }
        }
    }
    let mut partition = Partition::new(size, edges, budget);
    let is_found = size == 0 || partition.split(arrows)? && partition.refine()? && partition.search()?;
    let image = |vertex| partition.members(vertex).iter().max().map_or(0, |image| image - size);
    Ok(is_found.then(|| (0..size).map(|vertex| StateId(image(vertex) as u32)).collect()))
}

struct Cell {
    /// Its part of [`Partition::vertices`].
    range: Range<usize>,
    /// The cell that it was cut from, and goes back to on backtracking.
    parent: usize,
    is_pending: bool,
}

/// A partition of the states of both automata in which each cell has as many of one as of the other.
struct Partition<'a> {
    /// Vertices below this are states of the left automaton.
    size: usize,
    edges: Vec<Vec<(usize, u32)>>,
    vertices: Vec<usize>,
    places: Vec<usize>,
    cell_of: Vec<usize>,
    cells: Vec<Cell>,
    /// The cells that have yet to split their neighbours.
    pending: Vec<usize>,
    budget: &'a Budget,
}

impl<'a> Partition<'a> {
    fn new(size: usize, edges: Vec<Vec<(usize, u32)>>, budget: &'a Budget) -> Self {
        let vertices: Vec<usize> = (0..2 * size).collect();
        let cells = vec![Cell { range: 0..2 * size, parent: 0, is_pending: true }];
        let (places, cell_of) = (vertices.clone(), vec![0; 2 * size]);
        Self { size, edges, vertices, places, cell_of, cells, pending: vec![0], budget }
    }

    fn members(&self, vertex: usize) -> &[usize] {
        &self.vertices[self.cells[self.cell_of[vertex]].range.clone()]
    }

    /// Separates the vertices that got different multisets of marks. False if that unbalances a cell.
    fn split(&mut self, mut marks: Vec<(usize, u32)>) -> Result<bool> {
        self.budget.spend(1 + 8 * marks.len())?;
        marks.sort_unstable();
        let mut marked: Vec<(usize, Vec<u32>, usize)> = marks
            .chunk_by(|left, right| left.0 == right.0)
            .map(|own| (self.cell_of[own[0].0], own.iter().map(|mark| mark.1).collect(), own[0].0))
            .collect();
        marked.sort_unstable();
        for in_cell in marked.chunk_by(|left, right| left.0 == right.0) {
            let (parent, first_new) = (in_cell[0].0, self.cells.len());
            for alike in in_cell.chunk_by(|left, right| left.1 == right.1) {
                if 2 * alike.iter().filter(|entry| entry.2 < self.size).count() != alike.len() {
                    return Ok(false);
                }
                if alike.len() < self.cells[parent].range.len() {
                    self.cut(parent, alike.iter().map(|entry| entry.2));
                }
            }
            // Hopcroft's trick: what the largest part would split, the whole and the others already do.
            let parts = std::iter::once(parent).chain(first_new..self.cells.len());
            let largest = parts.clone().max_by_key(|&cell| self.cells[cell].range.len());
            let spared = if self.cells[parent].is_pending { Some(parent) } else { largest };
            for cell in parts.filter(|&cell| Some(cell) != spared) {
                self.cells[cell].is_pending = true;
                self.pending.push(cell);
            }
        }
        Ok(true)
    }

    /// Moves `members` to the end of `parent`, where they form a new cell.
    fn cut(&mut self, parent: usize, members: impl Iterator<Item = usize>) {
        let end = self.cells[parent].range.end;
        let mut start = end;
        for vertex in members {
            start -= 1;
            let displaced = self.vertices[start];
            self.vertices.swap(start, self.places[vertex]);
            self.places.swap(displaced, vertex);
            self.cell_of[vertex] = self.cells.len();
        }
        self.cells[parent].range.end = start;
        self.cells.push(Cell { range: start..end, parent, is_pending: false });
    }

    fn refine(&mut self) -> Result<bool> {
        while let Some(cell) = self.pending.pop() {
            self.cells[cell].is_pending = false;
            let members = &self.vertices[self.cells[cell].range.clone()];
            self.budget.spend(members.len())?;
            if !self.split(members.iter().flat_map(|&vertex| &self.edges[vertex]).copied().collect())? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn backtrack(&mut self, cell_count: usize) {
        for cell in self.pending.drain(..) {
            self.cells[cell].is_pending = false;
        }
        while self.cells.len() > cell_count
            && let Some(Cell { range, parent, .. }) = self.cells.pop()
        {
            self.cells[parent].range.end = range.end;
            range.for_each(|place| self.cell_of[self.vertices[place]] = parent);
        }
    }

    /// Pairs off the vertices that refinement leaves together. True once every cell is a pair.
    fn search(&mut self) -> Result<bool> {
        // For each guess: the left vertex, the number of cells before it, and the images tried.
        let mut guesses: Vec<(usize, usize, Vec<usize>)> = Vec::new();
        let mut next = 0;
        loop {
            let Some(open) = (next..self.size).find(|&vertex| self.members(vertex).len() > 2) else {
                return Ok(true);
            };
            self.budget.spend(open - next)?;
            guesses.push((open, self.cells.len(), Vec::new()));
            next = loop {
                let Some((vertex, cell_count, tried)) = guesses.last_mut() else { return Ok(false) };
                self.backtrack(*cell_count);
                let members = self.members(*vertex);
                let from_both_ends = members.iter().zip(members.iter().rev()).flat_map(|(&a, &b)| [a, b]);
                let is_new = |image: usize| image >= self.size && tried.binary_search(&image).is_err();
                let found = from_both_ends.enumerate().find(|&(_, image)| is_new(image));
                self.budget.spend(found.map_or(members.len(), |(scanned, _)| scanned))?;
                let Some((_, image)) = found else {
                    guesses.pop();
                    continue;
                };
                tried.insert(tried.partition_point(|&other| other < image), image);
                if self.split(vec![(*vertex, 0), (image, 0)])? && self.refine()? {
                    break *vertex;
                }
            };
        }
    }
}
