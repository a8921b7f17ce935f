//! Dense numbering of distinct values.

use std::hash::{BuildHasher, Hash};
use std::ops::Index;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

/// Numbers values from 0 in order of first sight, and stores each once.
#[derive(Clone, Debug)]
pub(crate) struct Interner<T> {
    values: Vec<T>,
    ids: HashTable<u32>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), ids: HashTable::new() }
    }
}

impl<T: Hash + Eq> Interner<T> {
    /// The number of `value`, and whether it is new.
    #[inline]
    pub(crate) fn intern(&mut self, value: T) -> (u32, bool) {
        let values = &mut self.values;
        let hash = |value: &T| FxBuildHasher.hash_one(value);
        match self.ids.entry(
            hash(&value),
            |&id| values[id as usize] == value,
            |&id| hash(&values[id as usize]),
        ) {
            Entry::Occupied(entry) => (*entry.get(), false),
            Entry::Vacant(entry) => {
                let id = values.len() as u32;
                entry.insert(id);
                values.push(value);
                (id, true)
            }
        }
    }

    /// The number of `value`, if it has one.
    #[inline]
    pub(crate) fn get<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> Option<u32>
    where
        T: std::borrow::Borrow<Q>,
    {
        self.ids
            .find(FxBuildHasher.hash_one(value), |&id| self.values[id as usize].borrow() == value)
            .copied()
    }

    pub(crate) fn values(&self) -> &[T] {
        &self.values
    }

    pub(crate) fn len(&self) -> usize {
        self.values.len()
    }
}

impl<T> Index<u32> for Interner<T> {
    type Output = T;

    #[inline]
    fn index(&self, id: u32) -> &T {
        &self.values[id as usize]
    }
}
