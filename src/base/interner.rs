//! Dense numbering of distinct values.

use std::hash::{BuildHasher, Hash};
use std::ops::Index;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// Numbers values from 0 in order of first sight, and stores each once.
#[derive(Clone, Debug)]
pub(crate) struct Interner<T> {
    values: Vec<T>,
    /// Each number with its hash, so that the table grows without reading the values.
    ids: HashTable<(u32, u32)>,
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
        let hash = FxBuildHasher.hash_one(&value) as u32;
        if let Some(id) = self.find(hash, |known| *known == value) {
            return (id, false);
        }
        let id = self.values.len() as u32;
        insert(&mut self.ids, id, hash);
        self.values.push(value);
        (id, true)
    }

    #[inline]
    fn find(&self, hash: u32, is_same: impl Fn(&T) -> bool) -> Option<u32> {
        let is_entry = |&(id, known): &(u32, u32)| known == hash && is_same(&self.values[id as usize]);
        self.ids.find(spread(hash), is_entry).map(|entry| entry.0)
    }

    /// The number of `value`, if it has one.
    #[inline]
    pub(crate) fn get<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> Option<u32>
    where
        T: std::borrow::Borrow<Q>,
    {
        self.find(FxBuildHasher.hash_one(value) as u32, |known| known.borrow() == value)
    }

    /// Makes room for this many more values.
    pub(crate) fn reserve(&mut self, count: usize) {
        self.values.reserve(count);
        self.ids.reserve(count, |entry| spread(entry.1));
    }

    pub(crate) fn values(&self) -> &[T] {
        &self.values
    }

    pub(crate) fn len(&self) -> usize {
        self.values.len()
    }
}

#[inline]
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

/// Not generic, so that the code that grows a table is compiled once.
fn insert(ids: &mut HashTable<(u32, u32)>, id: u32, hash: u32) {
    ids.insert_unique(spread(hash), (id, hash), |entry| spread(entry.1));
}

impl<T> Index<u32> for Interner<T> {
    type Output = T;

    #[inline]
    fn index(&self, id: u32) -> &T {
        &self.values[id as usize]
    }
}
