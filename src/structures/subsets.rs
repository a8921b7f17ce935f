//! Sets of states as sorted lists, and their numbering.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

use super::graph::Groups;
use crate::base::{Budget, Result};

/// Numbers lists from 0 in order of first sight, and stores each once.
pub(crate) struct Subsets {
    lists: Groups<u32>,
    /// The number of each list with its hash, so that the table grows without reading the lists.
    table: HashTable<(u32, u32)>,
}

impl Subsets {
    pub(crate) fn new() -> Self {
        Self { lists: Groups::with_capacity(0, 0), table: HashTable::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.lists.len()
    }

    /// The total length of the lists.
    pub(crate) fn member_count(&self) -> usize {
        self.lists.items().len()
    }

    #[inline]
    pub(crate) fn get(&self, number: u32) -> &[u32] {
        &self.lists[number]
    }

    /// The number of `subset`, and whether it is new.
    #[inline]
    pub(crate) fn intern(&mut self, subset: &[u32], budget: &Budget) -> Result<(u32, bool)> {
        let hash = FxBuildHasher.hash_one(subset) as u32;
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_same = |&(number, known): &(u32, u32)| known == hash && self.lists[number] == *subset;
        match self.table.entry(spread(hash), is_same, |entry| spread(entry.1)) {
            Entry::Occupied(entry) => Ok((entry.get().0, false)),
            Entry::Vacant(entry) => {
                let number = self.lists.len() as u32;
                budget.check_states(self.lists.len() + 1)?;
                // A member takes a quarter of the memory of a transition.
                budget.check_transitions((self.lists.items().len() + subset.len()).div_ceil(4))?;
                entry.insert((number, hash));
                self.lists.push(subset.iter().copied());
                Ok((number, true))
            }
        }
    }
}

/// Sorts and removes repeats; through `bits` when the list is long for the number of states.
pub(crate) fn sort_distinct(list: &mut Vec<u32>, bits: &mut [u64]) {
    if list.is_sorted_by(|a, b| a < b) {
        return;
    }
    if list.len() * 4 < bits.len() {
        list.sort_unstable();
        return list.dedup();
    }
    list.drain(..).for_each(|state| bits[state as usize / 64] |= 1 << (state % 64));
    for (index, word) in (0..).zip(bits) {
        list.extend(ones(std::mem::take(word)).map(|bit| index * 64 + bit));
    }
}

/// The positions of the bits that are set, from the lowest.
#[inline]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros());
        word &= word.wrapping_sub(1);
        bit
    })
}

/// Whether one sorted list is included in another.
pub(crate) fn is_subset(small: &[u32], large: &[u32]) -> bool {
    let mut rest = large.iter();
    small.len() <= large.len()
        && small.iter().all(|member| rest.find(|&other| other >= member) == Some(member))
}
