//! A hash table of numbers that can be read ahead, so that the cache misses of many searches overlap.

use super::graph::prefetch;

/// What a slot holds besides its number.
pub(super) trait Key: Copy + Default + Eq {
    /// Its high bits choose the slot.
    fn hash(self) -> u64;
}

/// It is already a hash.
impl Key for u32 {
    #[inline]
    fn hash(self) -> u64 {
        u64::from(self) << 32
    }
}

impl Key for (u32, u32) {
    #[inline]
    fn hash(self) -> u64 {
        // The golden ratio, in 64 bits. One product would leave the rows of a grid in clusters.
        const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
        let product = (u64::from(self.0) << 32 | u64::from(self.1)).wrapping_mul(ODD);
        (product ^ product >> 32).wrapping_mul(ODD)
    }
}

/// Open addressing with linear probing. Slots are in the order of their hashes, so growing is one sweep.
pub(super) struct Slots<K> {
    /// Each key with one more than its number; 0 marks a free slot.
    slots: Vec<(K, u32)>,
    shift: u32,
    count: usize,
}

impl<K: Key> Slots<K> {
    pub(super) fn new() -> Self {
        Self::with_bits(3)
    }

    fn with_bits(bits: u32) -> Self {
        Self { slots: vec![(K::default(), 0); 1 << bits], shift: 64 - bits, count: 0 }
    }

    #[inline]
    fn home(&self, key: K) -> usize {
        (key.hash() >> self.shift) as usize
    }

    /// Brings into the cache the slots that these keys will be sought in.
    #[inline]
    pub(super) fn prefetch(&self, keys: impl Iterator<Item = K>) {
        prefetch(keys.map(|key| self.slots[self.home(key)].1));
    }

    /// The first number stored with `key` that passes `is_same`; or else the free slot for it.
    #[inline]
    pub(super) fn find(&self, key: K, is_same: impl Fn(u32) -> bool) -> Result<u32, usize> {
        let mut place = self.home(key);
        loop {
            match self.slots[place] {
                (_, 0) => return Err(place),
                (known, number) if known == key && is_same(number - 1) => return Ok(number - 1),
                _ => place = (place + 1) & (self.slots.len() - 1),
            }
        }
    }

    /// Fills the free slot that [`find`](Self::find) has just given.
    #[inline]
    pub(super) fn insert(&mut self, place: usize, key: K, number: u32) {
        self.slots[place] = (key, number + 1);
        self.count += 1;
        if 8 * self.count > 5 * self.slots.len() {
            self.grow();
        }
    }

    #[cold]
    fn grow(&mut self) {
        let mut larger = Self { count: self.count, ..Self::with_bits(65 - self.shift) };
        for &(key, number) in self.slots.iter().filter(|slot| slot.1 != 0) {
            if let Err(place) = larger.find(key, |_| false) {
                larger.slots[place] = (key, number);
            }
        }
        *self = larger;
    }
}
