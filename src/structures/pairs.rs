//! The numbering of the pairs of states that a product reaches.

use rustc_hash::FxHashMap;

use super::graph::{BATCH, NONE, prefetch};
use crate::automaton::{Automaton, StateId};

/// Up to this many possible pairs, a flat table is used. Its pages cost nothing until they are touched.
const MAX_FLAT: usize = 1 << 23;

/// Numbers pairs from 0 in order of first sight.
pub(crate) struct Pairs {
    pairs: Vec<(u32, u32)>,
    width: usize,
    /// Both tables hold one more than the number of each pair.
    flat: Vec<u32>,
    hashed: FxHashMap<(u32, u32), u32>,
    /// The targets of the last transitions, which have no number yet.
    deferred: Vec<(u32, u32)>,
}

impl Pairs {
    /// For pairs (p, q) with p below `height` and q below `width`.
    pub(crate) fn new(height: usize, width: usize) -> Self {
        let flat = vec![0; height.checked_mul(width).filter(|&size| size <= MAX_FLAT).unwrap_or(0)];
        Self { pairs: Vec::new(), width, flat, hashed: FxHashMap::default(), deferred: Vec::new() }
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
        let slot = self.flat.get_mut(place).unwrap_or_else(|| self.hashed.entry((p, q)).or_insert(0));
        if *slot == 0 {
            self.pairs.push((p, q));
            *slot = self.pairs.len() as u32;
        }
        *slot - 1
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
        prefetch(deferred.iter().filter_map(|&(p, q)| self.flat.get(self.place(p, q)).copied()));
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
