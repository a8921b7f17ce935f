//! Sets of states as sorted lists, and their numbering.

use std::hash::BuildHasher;
use std::ops::Range;

use rustc_hash::FxBuildHasher;

use super::graph::{Groups, prefetch};
use super::slots::Slots;
use crate::base::{Budget, Result};

/// Numbers lists from 0 in order of first sight, and stores each once.
pub(crate) struct Subsets {
    lists: Groups<u32>,
    /// The number of each list, by its hash.
    table: Slots<u32>,
    /// By state: one more than the number of the list that holds only it. Such lists need no hash.
    singletons: Vec<u32>,
}

impl Subsets {
    pub(crate) fn new() -> Self {
        Self::of_states(0)
    }

    /// For sets of the states below `count`, many of which may be singletons.
    pub(crate) fn of_states(count: usize) -> Self {
        Self { lists: Groups::with_capacity(0, 0), table: Slots::new(), singletons: vec![0; count] }
    }

    pub(crate) fn len(&self) -> usize {
        self.lists.len()
    }

    /// The total length of the lists.
    pub(crate) fn member_count(&self) -> usize {
        self.lists.items().len()
    }

    /// The members of the lists with these numbers, end to end.
    pub(crate) fn members(&self, numbers: Range<u32>) -> &[u32] {
        &self.lists.items()[self.lists.range(numbers.start).start..self.lists.range(numbers.end - 1).end]
    }

    #[inline]
    pub(crate) fn get(&self, number: u32) -> &[u32] {
        &self.lists[number]
    }

    /// The number of `subset`, and whether it is new.
    #[inline]
    pub(crate) fn intern(&mut self, subset: &[u32], budget: &Budget) -> Result<(u32, bool)> {
        self.intern_hashed(subset, self.hash(subset), budget)
    }

    /// The numbers of all these sets. The cache misses of their searches overlap.
    pub(crate) fn intern_all(&mut self, subsets: &Groups<u32>, budget: &Budget) -> Result<Vec<u32>> {
        let mut hashes: Vec<u32> = subsets.iter().map(|(_, subset)| self.hash(subset)).collect();
        // Smaller tables stay in the cache.
        if self.member_count() > 1 << 15 {
            self.table.prefetch(hashes.iter().copied());
            let singletons = subsets.iter().filter(|(_, subset)| subset.len() == 1);
            prefetch(singletons.filter_map(|(_, subset)| self.singletons.get(subset[0] as usize).copied()));
            let likely: Vec<u32> =
                hashes.iter().filter_map(|&hash| self.table.find(hash, |_| true).ok()).collect();
            prefetch(likely.iter().map(|&number| self.lists.range(number).start as u32));
            prefetch(likely.iter().filter_map(|&number| self.lists[number].first().copied()));
        }
        for (hash, (_, subset)) in hashes.iter_mut().zip(subsets.iter()) {
            *hash = self.intern_hashed(subset, *hash, budget)?.0;
        }
        Ok(hashes)
    }

    #[inline]
    fn hash(&self, subset: &[u32]) -> u32 {
        match *subset {
            [state] if (state as usize) < self.singletons.len() => 0,
            _ => FxBuildHasher.hash_one(subset) as u32,
        }
    }

    #[inline]
    fn intern_hashed(&mut self, subset: &[u32], hash: u32, budget: &Budget) -> Result<(u32, bool)> {
        let number = self.lists.len() as u32;
        let check_room = || {
            budget.check_states(self.lists.len() + 1)?;
            // A member takes a quarter of the memory of a transition.
            budget.check_transitions((self.lists.items().len() + subset.len()).div_ceil(4))
        };
        if let [state] = *subset
            && let Some(slot) = self.singletons.get_mut(state as usize)
        {
            if *slot != 0 {
                return Ok((*slot - 1, false));
            }
            check_room()?;
            *slot = number + 1;
        } else {
            match self.table.find(hash, |known| are_equal(&self.lists[known], subset)) {
                Ok(known) => return Ok((known, false)),
                Err(place) => check_room().map(|()| self.table.insert(place, hash, number))?,
            }
        }
        self.lists.push(subset.iter().copied());
        Ok((number, true))
    }
}

/// Lists with the same hash are nearly always equal, so this does not stop early, and calls nothing.
#[inline]
fn are_equal(left: &[u32], right: &[u32]) -> bool {
    left.len() == right.len() && left.iter().zip(right).fold(0, |bits, (a, b)| bits | a ^ b) == 0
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
