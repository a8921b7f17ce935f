//! Sparse vectors.

use crate::algebra::weights::Scalar;
use crate::base::{Budget, Result};

/// The entries that are not zero, in order of their index.
pub(crate) type Vector<K> = Vec<(u32, K)>;

/// A vector being summed. Its operations take time in proportion to the entries they touch.
pub(crate) struct Accumulator<K> {
    values: Vec<Option<K>>,
    touched: Vec<u32>,
}

impl<K: Scalar> Accumulator<K> {
    pub(crate) fn new(dimension: usize) -> Self {
        Self { values: vec![None; dimension], touched: Vec::new() }
    }

    /// Adds to an entry, and tells whether it is the first term there.
    #[inline]
    pub(crate) fn add(&mut self, index: u32, term: K) -> bool {
        match &mut self.values[index as usize] {
            Some(sum) => {
                *sum = sum.plus(&term);
                false
            }
            empty => {
                *empty = Some(term);
                self.touched.push(index);
                true
            }
        }
    }

    /// Removes an entry.
    pub(crate) fn take(&mut self, index: u32) -> Option<K> {
        self.values[index as usize].take().filter(|value| !value.is_null())
    }

    /// Removes all entries.
    pub(crate) fn finish(&mut self, budget: &Budget) -> Result<Vector<K>> {
        budget.spend(self.touched.len() + 1)?;
        self.touched.sort_unstable();
        let entry = |index: u32| Some((index, self.values[index as usize].take()?));
        let vector: Vector<K> =
            self.touched.drain(..).filter_map(entry).filter(|(_, k)| !k.is_null()).collect();
        vector.iter().try_for_each(|(_, value)| budget.check_weight(value))?;
        Ok(vector)
    }
}

/// The product of a sparse vector and a dense one.
pub(crate) fn dot<K: Scalar>(sparse: &[(u32, K)], dense: &[K]) -> K {
    let terms = sparse.iter().filter(|(index, _)| !dense[*index as usize].is_null());
    terms.fold(K::null(), |sum, (index, value)| sum.plus(&value.times(&dense[*index as usize])))
}

pub(crate) fn to_dense<K: Scalar>(sparse: &[(u32, K)], dimension: usize) -> Vec<K> {
    let mut dense = vec![K::null(); dimension];
    for (index, value) in sparse {
        dense[*index as usize] = dense[*index as usize].plus(value);
    }
    dense
}

pub(crate) fn to_sparse<K: Scalar>(dense: &[K]) -> Vector<K> {
    (0..)
        .zip(dense)
        .filter(|(_, value)| !value.is_null())
        .map(|(index, value)| (index, value.clone()))
        .collect()
}
