//! The best distinct words (Mohri and Riley).
//!
//! Precondition: the automaton is valid, and its weights are ordered and can be divided. Once they are pushed, the
//! best word after a prefix shows in the vector of that prefix. So the search walks straight to each word, and
//! keeps only as many of the branches that it passes as words are still wanted.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::distance::{best_first, distances};
use super::push::{improving, push};
use crate::algebra::Letter;
use crate::algebra::weights::{Semiring, is_better};
use crate::algorithms::forms::representation::{Edge, Representation, by_label, normalize_row};
use crate::automaton::Automaton;
use crate::base::{Budget, Error, Result};
use crate::structures::graph::{Groups, NONE};
use crate::structures::vector::{Vector, dot};

/// The `count` words of best weight, best first: the least in Zmin and Rmin, the greatest in Zmax and Rmax.
/// Words of one weight come in radix order, and pairs by length. A useful circuit that is better than one is an error.
///
/// ```
/// use kleene::algorithms::{lightest, standard};
/// use kleene::{Budget, Context, Expression, weights::Rmin};
///
/// let (context, budget) = (Context::from_alphabet("ab")?, Budget::default());
/// let automaton = standard(&Expression::<Rmin>::parse("({0.5}a)*.{1}b+{0.75}ab", &context)?, &budget)?;
/// let words = lightest(&automaton, 3, &budget)?;
/// let lines: Vec<_> = words.iter().map(|(word, k)| format!("{} {k}", context.word_text(word))).collect();
/// assert_eq!(lines, ["ab 0.75", "b 1", "aab 2"]);
/// # Ok::<(), kleene::Error>(())
/// ```
pub fn lightest<W: Semiring>(
    automaton: &Automaton<W>,
    count: usize,
    budget: &Budget,
) -> Result<Vec<(Vec<Letter>, W)>> {
    if const { W::PROPERTIES.is_ordered && W::PROPERTIES.is_divisible && W::PROPERTIES.is_positive } {
        return of_ordered(automaton, count, budget);
    }
    Err(Error::TypeMismatch(format!(
        "the weights are in {}, where an order is needed: a sum must be the better of its terms, as in Rmin",
        W::KIND
    )))
}

fn of_ordered<W: Semiring>(
    automaton: &Automaton<W>,
    count: usize,
    budget: &Budget,
) -> Result<Vec<(Vec<Letter>, W)>> {
    let (mut pushed, origins) = Representation::traced(automaton, budget)?;
    let potentials = distances(&pushed, budget)?
        .map_err(|circuit| improving(automaton, &pushed, &origins, &circuit, "there is no lightest word"))?;
    push(&mut pushed, &potentials, budget)?;
    drop((potentials, origins));
    let is_neutral = |weight: &W| !is_better(&W::one(), weight);
    let mut best_edges = Groups::with_capacity(pushed.state_count(), pushed.state_count());
    for state in 0..pushed.state_count() as u32 {
        let range = pushed.rows.range(state);
        let best = pushed.rows.items_mut()[range].iter_mut().filter(|edge| is_neutral(&edge.weight));
        best_edges.push(best.map(|edge| {
            // Only noise can be better than one now.
            edge.weight = W::one();
            edge.target
        }));
    }
    let ends = pushed.final_states().filter(|&state| is_neutral(&pushed.finals[state as usize])).collect();
    let lengths = lengths_from(&best_edges.reversed(), ends);

    // Several interleavings of the tapes can spell one pair. The first has its weight.
    let mut wanted = count;
    loop {
        let mut words =
            Search { pushed: &pushed, lengths: &lengths, branches: BTreeSet::new(), room: wanted, budget }
                .run()?;
        if automaton.monoid().is_free() {
            return Ok(words);
        }
        let (is_all, mut seen) = (words.len() < wanted, FxHashSet::default());
        words.retain_mut(|(word, _)| {
            automaton.monoid().normalize(word);
            seen.insert(word.clone())
        });
        if is_all || words.len() >= count {
            words.truncate(count);
            return Ok(words);
        }
        wanted = wanted.saturating_mul(2);
    }
}

/// The length of a shortest path from `queue` to each vertex.
fn lengths_from(graph: &Groups<u32>, mut queue: Vec<u32>) -> Vec<u32> {
    let (mut lengths, mut done) = (vec![NONE; graph.len()], 0);
    queue.iter().for_each(|&vertex| lengths[vertex as usize] = 0);
    while let Some(&vertex) = queue.get(done) {
        for &next in &graph[vertex] {
            if lengths[next as usize] == NONE {
                lengths[next as usize] = lengths[vertex as usize] + 1;
                queue.push(next);
            }
        }
        done += 1;
    }
    lengths
}

/// The first `depth` letters of a word of the search, then another letter or the end.
#[derive(Clone)]
struct Prefix {
    stem: Rc<RefCell<Vec<Letter>>>,
    depth: usize,
    next: Option<Letter>,
}

impl Prefix {
    fn compare(&self, other: &Self) -> Ordering {
        let shared = if Rc::ptr_eq(&self.stem, &other.stem) { self.depth.min(other.depth) } else { 0 };
        let (own, others) = (self.stem.borrow(), other.stem.borrow());
        own[shared..self.depth]
            .iter()
            .chain(&self.next)
            .cmp(others[shared..other.depth].iter().chain(&other.next))
    }
}

/// The words with a prefix, by the weight and the length of the best of them.
struct Branch<W> {
    weight: W,
    length: usize,
    prefix: Prefix,
    /// Empty if the prefix is the whole word.
    vector: Vector<W>,
}

impl<W: Semiring> Ord for Branch<W> {
    fn cmp(&self, other: &Self) -> Ordering {
        best_first(&self.weight, &other.weight)
            .then(self.length.cmp(&other.length))
            .then_with(|| self.prefix.compare(&other.prefix))
    }
}

impl<W: Semiring> PartialOrd for Branch<W> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<W: Semiring> PartialEq for Branch<W> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<W: Semiring> Eq for Branch<W> {}

struct Search<'a, W> {
    pushed: &'a Representation<W>,
    /// By state: the letters of the shortest of its best paths.
    lengths: &'a [u32],
    branches: BTreeSet<Branch<W>>,
    /// The words that are wanted after the current one.
    room: usize,
    budget: &'a Budget,
}

impl<W: Semiring> Search<'_, W> {
    fn run(mut self) -> Result<Vec<(Vec<Letter>, W)>> {
        let (mut words, mut bytes, mut row) = (Vec::new(), 0, Vec::new());
        if !self.pushed.initial.is_empty() {
            let root = self
                .branch(Prefix { stem: Rc::default(), depth: 0, next: None }, self.pushed.initial.clone());
            self.keep(root);
        }
        while let Some(mut branch) = self.branches.pop_first() {
            self.room -= 1;
            let Prefix { stem, depth, next } = &branch.prefix;
            let stem = Rc::new(RefCell::new(
                stem.borrow()[..*depth].iter().chain(next).copied().collect::<Vec<_>>(),
            ));
            while !branch.vector.is_empty() {
                branch = self.fork(&branch, &stem, &mut row)?;
                stem.borrow_mut().extend(branch.prefix.next);
            }
            let word = stem.borrow().clone();
            bytes += size_of::<(Vec<Letter>, W)>() + size_of_val(&word[..]);
            self.budget.spend(word.len() / 4)?;
            self.budget.check_output(bytes)?;
            words.push((word, branch.weight));
        }
        Ok(words)
    }

    fn branch(&self, prefix: Prefix, vector: Vector<W>) -> Branch<W> {
        let weight = vector.iter().fold(W::zero(), |best, entry| best.add(&entry.1));
        let rests =
            vector.iter().filter(|entry| entry.1 == weight).map(|entry| self.lengths[entry.0 as usize]);
        Branch { length: prefix.depth + 1 + rests.min().unwrap_or(0) as usize, weight, prefix, vector }
    }

    /// Gives the best part of `branch`, whose prefix is all of `stem`, and keeps the others.
    fn fork(
        &mut self,
        branch: &Branch<W>,
        stem: &Rc<RefCell<Vec<Letter>>>,
        row: &mut Vec<Edge<W>>,
    ) -> Result<Branch<W>> {
        // With no room left, a path that is worse than every branch is of no wanted word.
        let bound = match self.branches.last() {
            _ if self.branches.len() < self.room => W::zero(),
            worst => worst.unwrap_or(branch).weight.clone(),
        };
        row.clear();
        for (state, k) in &branch.vector {
            self.budget.spend(8 + self.pushed.rows[*state].len())?;
            for edge in
                self.pushed.rows[*state].iter().filter(|edge| !is_better(&bound, &k.mul(&edge.weight)))
            {
                row.push(Edge { weight: self.budget.product(k, &edge.weight)?, ..*edge });
            }
        }
        self.budget.spend(8 * row.len())?;
        self.budget.check_states(self.branches.len())?;
        normalize_row(row);
        let depth = stem.borrow().len();
        let prefix = |next| Prefix { stem: stem.clone(), depth, next };
        let mut best = Branch {
            weight: dot(&branch.vector, &self.pushed.finals),
            length: depth,
            prefix: prefix(None),
            vector: Vec::new(),
        };
        for edges in by_label(row) {
            let vector = edges.iter().map(|edge| (edge.target, edge.weight.clone())).collect();
            let mut other = self.branch(prefix(Some(edges[0].letter())), vector);
            if other < best {
                std::mem::swap(&mut other, &mut best);
            }
            self.keep(other);
        }
        Ok(best)
    }

    fn keep(&mut self, branch: Branch<W>) {
        let is_full = self.branches.len() >= self.room;
        if branch.weight.is_zero() || is_full && self.branches.last().is_none_or(|worst| *worst < branch) {
            return;
        }
        self.branches.insert(branch);
        if is_full {
            self.branches.pop_last();
        }
    }
}
