//! The numbering of the pairs of states that a product reaches.

use super::graph::{BATCH, NONE, prefetch};
use super::slots::Slots;
use crate::automaton::{Automaton, StateId};

/// Up to this many possible pairs, the table is flat from the start. Its pages cost nothing until they are touched.
const MAX_FLAT: usize = 1 << 23;

/// Otherwise pairs are hashed until one in this many is reached, when a flat table takes little more room.
const DENSE: usize = 16;

/// Numbers pairs from 0 in order of first sight.
pub(crate) struct Pairs {
    pairs: Vec<(u32, u32)>,
    width: usize,
    /// How many pairs there can be.
    area: usize,
    /// One more than the number of each pair; empty while pairs are hashed.
    flat: Vec<u32>,
    hashed: Slots<(u32, u32)>,
    /// The targets of the last transitions, which have no number yet.
    deferred: Vec<(u32, u32)>,
}

impl Pairs {
    /// For pairs (p, q) with p below `height` and q below `width`.
    pub(crate) fn new(height: usize, width: usize) -> Self {
        let area = height.saturating_mul(width);
        let flat = vec![0; if area <= MAX_FLAT { area } else { 0 }];
        Self { pairs: Vec::new(), width, area, flat, hashed: Slots::new(), deferred: Vec::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.pairs.len()
    }

    pub(crate) fn get(&self, number: usize) -> Option<(u32, u32)> {
        self.pairs.get(number).copied()
    }

    #[inline]
    fn place(&self, p: u32, q: u32) -> usize {
        (p as usize).wrapping_mul(self.width).wrapping_add(q as usize)
    }

    #[inline]
    pub(crate) fn intern(&mut self, p: u32, q: u32) -> u32 {
        let place = self.place(p, q);
        let Some(slot) = self.flat.get_mut(place) else { return self.intern_hashed((p, q)) };
        if *slot == 0 {
            self.pairs.push((p, q));
            *slot = self.pairs.len() as u32;
        }
        *slot - 1
    }

    fn intern_hashed(&mut self, pair: (u32, u32)) -> u32 {
        self.hashed.find(pair, |_| true).unwrap_or_else(|place| {
            let number = self.pairs.len() as u32;
            self.pairs.push(pair);
            self.hashed.insert(place, pair, number);
            if self.pairs.len() == self.area / DENSE && self.flat.is_empty() {
                self.flatten();
            }
            number
        })
    }

    #[cold]
    fn flatten(&mut self) {
        self.hashed = Slots::new();
        let mut flat = vec![0; self.area];
        (1..).zip(&self.pairs).for_each(|(slot, &(p, q))| flat[self.place(p, q)] = slot);
        self.flat = flat;
    }

    fn prefetch(&self, pairs: &[(u32, u32)]) {
        if self.flat.is_empty() {
            return self.hashed.prefetch(pairs.iter().copied());
        }
        prefetch(pairs.iter().filter_map(|&(p, q)| self.flat.get(self.place(p, q)).copied()));
    }

    /// A stand-in for the target (p, q) of the next transition, until it is [`resolve`](Self::resolve)d.
    #[inline]
    pub(crate) fn defer(&mut self, p: u32, q: u32) -> StateId {
        self.deferred.push((p, q));
        StateId(NONE)
    }

    /// Gives the last transitions of `automaton` the targets that were deferred.
    pub(crate) fn resolve<W>(&mut self, automaton: &mut Automaton<W>) {
        let mut deferred = std::mem::take(&mut self.deferred);
        self.prefetch(&deferred);
        let start = automaton.transitions.len() - deferred.len();
        for (transition, (p, q)) in automaton.transitions[start..].iter_mut().zip(deferred.drain(..)) {
            transition.target = StateId(self.intern(p, q));
        }
        self.deferred = deferred;
    }

    /// The pair that the next state of `automaton` stands for; none once it is complete.
    #[inline]
    pub(crate) fn next<W>(&mut self, automaton: &mut Automaton<W>) -> Option<(u32, u32)> {
        if self.deferred.len() >= BATCH || automaton.state_count == self.pairs.len() {
            self.resolve(automaton);
        }
        self.get(automaton.state_count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pairs_keep_their_numbers_when_the_table_becomes_flat() {
        let (mut pairs, mut expected) = (Pairs::new(2_900, 2_900), rustc_hash::FxHashMap::default());
        let mut random = fastrand::Rng::with_seed(1);
        assert!(pairs.flat.is_empty());
        for _ in 0..600_000 {
            let (p, q, next) = (random.u32(..2_900), random.u32(..2_900), expected.len() as u32);
            assert_eq!(pairs.intern(p, q), *expected.entry((p, q)).or_insert(next));
        }
        assert!(!pairs.flat.is_empty());
    }
}
