//! The space spanned by the vectors `I·μ(w)`.

use crate::algebra::Letter;
use crate::algebra::weights::Divisible;
use crate::algorithms::forms::representation::Representation;
use crate::base::{Budget, Result};
use crate::structures::basis::Basis;
use crate::structures::graph::Trail;
use crate::structures::vector::Vector;

type Successors<F> = Vec<(Letter, Vector<F>)>;

/// The search for a basis of the span of the vectors `I·μ(w)`, in radix order of the words.
///
/// Vector i of the basis is a multiple of `I·μ(w)` for its word w, plus vectors of earlier words.
pub(crate) struct Span<'a, F> {
    representation: &'a Representation<F>,
    pub basis: Basis<F>,
    /// The coordinates of I.
    pub initial: Vector<F>,
    /// The word of vector i + 1 is node i.
    trail: Trail<Letter>,
}

impl<'a, F: Divisible> Span<'a, F> {
    pub(crate) fn new(representation: &'a Representation<F>, budget: &Budget) -> Result<Self> {
        let mut basis = Basis::new(representation.state_count());
        let initial = basis.insert(representation.initial.clone(), budget)?;
        Ok(Self { representation, basis, initial, trail: Trail::new() })
    }

    /// The coordinates of vector `index` times each `μ(a)`; none past the end of the basis.
    /// It is called for each index in turn.
    pub(crate) fn expand(&mut self, index: usize, budget: &Budget) -> Result<Option<Successors<F>>> {
        let Some(vector) = self.basis.vectors().get(index) else { return Ok(None) };
        let mut successors = self.representation.successors(vector, budget)?;
        for (letter, vector) in &mut successors {
            let before = self.basis.vectors().len();
            *vector = self.basis.insert(std::mem::take(vector), budget)?;
            if self.basis.vectors().len() > before {
                self.trail.extend((index as u32).wrapping_sub(1), *letter);
            }
        }
        Ok(Some(successors))
    }

    /// The word of a vector of the basis.
    pub(crate) fn word(&self, index: usize) -> Vec<Letter> {
        self.trail.word((index as u32).wrapping_sub(1))
    }
}
