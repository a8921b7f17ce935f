//! Sorts and adds up lists of weighted terms, with one copy of the sorting code for all semirings.

use super::Scalar;

/// A key of up to three numbers of 32 bits.
pub(crate) trait Key: Copy + Ord {
    /// A number in the same order.
    fn packed(self) -> u128;
}

impl Key for u32 {
    #[inline]
    fn packed(self) -> u128 {
        self.into()
    }
}

impl<A: Key, B: Key> Key for (A, B) {
    #[inline]
    fn packed(self) -> u128 {
        self.0.packed() << (8 * size_of::<B>()) | self.1.packed()
    }
}

impl<A: Key, B: Key, C: Key> Key for (A, B, C) {
    #[inline]
    fn packed(self) -> u128 {
        (self.0, (self.1, self.2)).packed()
    }
}

/// A stable sort.
pub(crate) fn sort_terms<T, K: Key>(terms: &mut [T], key: impl Fn(&T) -> K) {
    if terms.len() > 16 {
        let swaps = sorting_swaps(terms.len(), &|at| key(&terms[at]).packed());
        return swaps.iter().enumerate().for_each(|(at, &other)| terms.swap(at, other as usize));
    }
    for next in 1..terms.len() {
        let mut at = next;
        while at > 0 && key(&terms[at - 1]) > key(&terms[at]) {
            terms.swap(at - 1, at);
            at -= 1;
        }
    }
}

/// For each place in turn, the place to swap it with.
fn sorting_swaps(count: usize, key: &dyn Fn(usize) -> u128) -> Vec<u32> {
    let mut keys: Vec<u128> = (0..count).map(|at| key(at) << 32 | at as u128).collect();
    keys.sort_unstable();
    let mut swaps: Vec<u32> = keys.into_iter().map(|key| key as u32).collect();
    for at in 0..count {
        // What stood before `at` has been swapped forward, perhaps several times.
        while (swaps[at] as usize) < at {
            swaps[at] = swaps[swaps[at] as usize];
        }
    }
    swaps
}

/// Sorts `terms` by key, adds up the weights of those with the same key, and drops the zeros.
#[inline]
pub(crate) fn add_up<T, K: Key, W: Scalar>(
    terms: &mut Vec<T>,
    key: impl Fn(&T) -> K,
    weight: impl Fn(&mut T) -> &mut W,
) {
    if !terms.is_sorted_by(|a, b| key(a) < key(b)) {
        sort_terms(terms, &key);
        terms.dedup_by(|next, kept| {
            let same = key(next) == key(kept);
            if same {
                *weight(kept) = weight(kept).plus(weight(next));
            }
            same
        });
    }
    terms.retain_mut(|term| !weight(term).is_null());
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_sort_is_stable_on_both_sides_of_its_threshold() {
        let mut random = fastrand::Rng::with_seed(5);
        for length in 0..200 {
            let mut terms: Vec<_> =
                (0..length).map(|at| (random.u32(..4), random.u32(..3) << 30, at)).collect();
            let mut expected = terms.clone();
            expected.sort();
            super::sort_terms(&mut terms, |term| (term.0, term.1));
            assert_eq!(terms, expected);
        }
    }
}
