//! Which prefixes lead to words whose weights do not cancel.

use crate::algebra::Letter;
use crate::algebra::weights::{Divisible, Modular, Semiring, as_rational, modulus};
use crate::algorithms::forms::representation::Representation;
use crate::base::{Budget, Result};
use crate::expression::ExprId;
use crate::structures::basis::Basis;
use crate::structures::vector::{Accumulator, Vector, to_sparse};

/// Tells the prefixes whose completions all cancel, which paths alone cannot.
pub(super) trait Guide {
    /// Whether some word of `remaining` letters completes `prefix` to a word of the support.
    /// The last call for a prefix one letter shorter was for the start of this one.
    fn enter(&mut self, prefix: &[Letter], remaining: usize, budget: &Budget) -> Result<bool>;
}

/// None is needed when no two paths can cancel.
pub(super) fn guide<W: Semiring>(
    representation: &Representation<W>,
    budget: &Budget,
) -> Result<Option<Box<dyn Guide>>> {
    if const { W::PROPERTIES.is_positive || !W::PROPERTIES.lies_in_field() } || !representation.branches() {
        return Ok(None);
    }
    Ok(if const { !W::PROPERTIES.is_numeric } {
        Some(Spaces::boxed(representation.clone()))
    } else if representation.weights().all(|k| *k == modulus(k)) {
        None
    } else if const { W::PROPERTIES.is_exact } {
        Some(Spaces::boxed(representation.map(|k| as_rational(k))))
    } else {
        budget.spend(Modular::CONVERSION_STEPS * representation.size())?;
        Some(Spaces::boxed(representation.map(Modular::of_float)))
    })
}

struct Spaces<F> {
    forward: Representation<F>,
    backward: Representation<F>,
    /// For each r, a basis of the span of the vectors `μ(w)·T` for the words of r letters.
    spaces: Vec<Vec<Vector<F>>>,
    basis: Basis<F>,
    /// The vector of each prefix of the current one.
    path: Vec<Vector<F>>,
    sums: Accumulator<F>,
}

impl<F: Divisible> Spaces<F> {
    fn boxed(forward: Representation<F>) -> Box<dyn Guide> {
        let (size, backward) = (forward.state_count(), forward.transposed());
        let (spaces, path) = (vec![vec![to_sparse(&forward.finals)]], vec![forward.initial.clone()]);
        Box::new(Self {
            forward,
            backward,
            spaces,
            basis: Basis::new(size),
            path,
            sums: Accumulator::new(size),
        })
    }
}

impl<F: Divisible> Guide for Spaces<F> {
    fn enter(&mut self, prefix: &[Letter], remaining: usize, budget: &Budget) -> Result<bool> {
        while self.spaces.len() <= remaining {
            for vector in &self.spaces[self.spaces.len() - 1] {
                for (_, longer) in self.backward.successors(vector, budget)? {
                    self.basis.insert(longer, budget)?;
                }
            }
            self.spaces.push(self.basis.take());
        }
        self.path.truncate(prefix.len().max(1));
        if let Some(&letter) = prefix.last() {
            let before = &self.path[prefix.len() - 1];
            self.path.push(self.forward.step(before, ExprId::letter(letter), &mut self.sums, budget)?);
        }
        let vector = &self.path[prefix.len()];
        for future in &self.spaces[remaining] {
            budget.spend(F::STEPS * future.len())?;
            let term = |(state, k): &(u32, F)| {
                let at = vector.binary_search_by_key(state, |entry| entry.0).ok()?;
                Some(vector[at].1.times(k))
            };
            if !future.iter().filter_map(term).fold(F::null(), |sum, term| sum.plus(&term)).is_null() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
