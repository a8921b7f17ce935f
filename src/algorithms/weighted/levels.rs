//! Which prefixes the paths of an automaton can complete to a given length.

use rustc_hash::FxHashSet;
use smallvec::smallvec;

use super::eval::Heads;
use crate::algebra::weights::B;
use crate::algebra::{Letter, Monoid};
use crate::algorithms::forms::representation::Representation;
use crate::base::{Budget, Result};
use crate::structures::graph::Groups;

pub(super) struct Levels {
    representation: Representation<B>,
    predecessors: Groups<u32>,
    /// For each r up to the current length, the states with a path of r letters to a final state, sorted.
    levels: Groups<u32>,
}

impl Levels {
    pub(super) fn new(representation: Representation<B>) -> Self {
        Self {
            predecessors: representation.predecessors(),
            levels: Groups::with_capacity(0, 0),
            representation,
        }
    }

    /// One more than the current length.
    pub(super) fn len(&self) -> usize {
        self.levels.len()
    }

    pub(super) fn can_end(&self, state: u32, remaining: usize) -> bool {
        self.levels[remaining as u32].binary_search(&state).is_ok()
    }

    /// Goes on to the next length, unless no path is that long.
    pub(super) fn extend(&mut self, budget: &Budget) -> Result<bool> {
        let mut level: Vec<u32> = match self.levels.len().checked_sub(1) {
            None => self.representation.final_states().collect(),
            Some(last) => self.levels[last as u32]
                .iter()
                .flat_map(|&state| &self.predecessors[state])
                .copied()
                .collect(),
        };
        budget.spend(4 + level.len())?;
        level.sort_unstable();
        level.dedup();
        if level.is_empty() {
            return Ok(false);
        }
        self.levels.push(level);
        budget.check_transitions(self.levels.items().len()).map(|()| true)
    }

    /// The letters that follow the prefix `word` in a tuple of the current length that a path spells.
    ///
    /// The tapes before that of its last letter are complete. Past the prefix, the next letter is
    /// the first one that the path reads on the lowest tape.
    pub(super) fn next_letters(
        &self,
        monoid: &Monoid,
        word: &[Letter],
        budget: &Budget,
    ) -> Result<Vec<Letter>> {
        let length = self.levels.len() - 1;
        let tapes: Vec<_> = (0..monoid.tapes().len()).map(|tape| monoid.project(word, tape)).collect();
        let open = word.last().map_or(0, |&letter| monoid.tape_of(letter));
        let mut front: FxHashSet<(u32, Heads, Option<Letter>)> = self
            .representation
            .initial_states()
            .map(|state| (state, smallvec![0; tapes.len()], None))
            .collect();
        for remaining in (0..length).rev() {
            for (state, heads, next) in std::mem::take(&mut front) {
                let row = &self.representation.rows[state];
                budget.spend(2 + 3 * row.len())?;
                for edge in row.iter().filter(|edge| self.can_end(edge.target, remaining)) {
                    let (letter, mut heads, mut next) = (edge.letter(), heads.clone(), next);
                    let tape = monoid.tape_of(letter);
                    match tapes[tape].get(heads[tape] as usize) {
                        Some(&expected) if expected == letter => heads[tape] += 1,
                        None if tape >= open => {
                            next = next.filter(|&next| monoid.tape_of(next) <= tape).or(Some(letter))
                        }
                        _ => continue,
                    }
                    if word.len() - heads.iter().sum::<u32>() as usize <= remaining {
                        front.insert((edge.target, heads, next));
                    }
                }
                budget.check_states(front.len())?;
            }
        }
        let mut letters: Vec<Letter> = front.into_iter().filter_map(|(_, _, next)| next).collect();
        letters.sort_unstable();
        letters.dedup();
        Ok(letters)
    }
}
