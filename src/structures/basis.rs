//! Sparse Gaussian elimination.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::graph::NONE;
use super::vector::{Accumulator, Vector};
use crate::algebra::weights::Divisible;
use crate::base::{Budget, Result};

/// Independent vectors in echelon form: each has 1 at its pivot, and 0 at the pivots of those before it.
pub(crate) struct Basis<F> {
    vectors: Vec<Vector<F>>,
    pivots: Vec<u32>,
    /// By column: the vector whose pivot it is.
    owners: Vec<u32>,
    sums: Accumulator<F>,
    /// The memory of all vectors, in entries.
    entries: usize,
}

impl<F: Divisible> Basis<F> {
    pub(crate) fn new(dimension: usize) -> Self {
        let (owners, sums) = (vec![NONE; dimension], Accumulator::new(dimension));
        Self { vectors: Vec::new(), pivots: Vec::new(), owners, sums, entries: 0 }
    }

    pub(crate) fn vectors(&self) -> &[Vector<F>] {
        &self.vectors
    }

    /// Removes all vectors. Their memory still counts.
    pub(crate) fn take(&mut self) -> Vec<Vector<F>> {
        self.pivots.drain(..).for_each(|pivot| self.owners[pivot as usize] = NONE);
        std::mem::take(&mut self.vectors)
    }

    /// The coordinates of `vector`, after adding a vector to the basis if that is needed.
    pub(crate) fn insert(&mut self, vector: Vector<F>, budget: &Budget) -> Result<Vector<F>> {
        let (mut coordinates, mut queue) = (Vec::new(), BinaryHeap::new());
        let owner = |column: u32| Some(Reverse(self.owners[column as usize])).filter(|owner| owner.0 != NONE);
        budget.spend(4 + vector.len())?;
        for (column, value) in vector {
            self.sums.add(column, value);
            queue.extend(owner(column));
        }
        while let Some(Reverse(index)) = queue.pop() {
            let (pivot, known) = (self.pivots[index as usize], &self.vectors[index as usize]);
            let Some(coordinate) = self.sums.take(pivot).and_then(F::settled) else { continue };
            budget.spend(F::STEPS * known.len())?;
            let opposite = coordinate.opposite();
            for (column, value) in known.iter().filter(|entry| entry.0 != pivot) {
                let term = opposite.times(value);
                budget.check_weight(&term)?;
                if self.sums.add(*column, term) {
                    queue.extend(owner(*column));
                }
            }
            coordinates.push((index, coordinate));
        }
        let rest = self.sums.finish(budget)?.into_iter();
        let mut rest: Vector<F> =
            rest.filter_map(|(column, value)| Some((column, value.settled()?))).collect();
        if let Some((pivot, coordinate)) =
            rest.iter().max_by(|a, b| a.1.merit().total_cmp(&b.1.merit())).cloned()
        {
            let (index, reciprocal) = (self.vectors.len() as u32, coordinate.reciprocal());
            budget.spend(F::STEPS * (16 + rest.len()))?;
            for (_, value) in &mut rest {
                *value = value.times(&reciprocal);
                budget.check_weight(value)?;
                self.entries += 2 + value.size() as usize / 64;
            }
            budget.check_transitions(self.entries)?;
            self.owners[pivot as usize] = index;
            self.pivots.push(pivot);
            self.vectors.push(rest);
            coordinates.push((index, coordinate));
        }
        Ok(coordinates)
    }
}
