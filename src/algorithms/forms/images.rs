//! The images of a set of states by each letter.

use crate::algebra::Letter;
use crate::algebra::weights::B;
use crate::algorithms::forms::representation::Representation;
use crate::base::{Budget, Result};
use crate::structures::subsets::sort_distinct;

/// The images of one set by each letter.
pub(crate) struct Images {
    /// By letter.
    sets: Vec<Vec<u32>>,
    letters: Vec<Letter>,
    /// Scratch space: one bit for each state.
    bits: Vec<u64>,
}

impl Images {
    pub(crate) fn new(representation: &Representation<B>, letter_count: usize) -> Self {
        let bits = vec![0; representation.state_count().div_ceil(64)];
        Self { sets: vec![Vec::new(); letter_count], letters: Vec::new(), bits }
    }

    pub(crate) fn compute(
        &mut self,
        representation: &Representation<B>,
        set: &[u32],
        budget: &Budget,
    ) -> Result<()> {
        self.compute_some(representation, set, |_| true, budget)
    }

    /// Leaves empty the images by the letters that are not wanted.
    #[inline]
    pub(crate) fn compute_some(
        &mut self,
        representation: &Representation<B>,
        set: &[u32],
        is_wanted: impl Fn(Letter) -> bool,
        budget: &Budget,
    ) -> Result<()> {
        self.letters.drain(..).for_each(|letter| self.sets[letter.index()].clear());
        let mut work = set.len();
        for &state in set {
            let row = &representation.rows[state];
            work += row.len();
            for edge in row.iter().filter(|edge| is_wanted(edge.letter())) {
                let image = &mut self.sets[edge.letter().index()];
                if image.is_empty() {
                    self.letters.push(edge.letter());
                }
                image.push(edge.target);
            }
        }
        for letter in &self.letters {
            sort_distinct(&mut self.sets[letter.index()], &mut self.bits);
        }
        budget.spend(2 + work / 2)
    }

    pub(crate) fn sort_letters(&mut self) {
        self.letters.sort_unstable();
    }

    /// The letters whose image is not empty, in no order unless they are sorted.
    pub(crate) fn letters(&self) -> &[Letter] {
        &self.letters
    }

    #[inline]
    pub(crate) fn by(&self, letter: Letter) -> &[u32] {
        &self.sets[letter.index()]
    }
}
