//! The numbers of states, by their names.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

const MAX_FAMILIES: usize = 4;
/// The tables have at most this many places for each mention, so a sparse numbering cannot make them large.
const PLACES_PER_MENTION: usize = 32;

/// Most states are called `q0`, `q1` and so on. A table by that number stays in the cache, where a hash table does not.
#[derive(Clone, Debug, Default)]
pub(super) struct Families {
    /// What the names start with, and the state of each number after that.
    tables: Vec<(String, Vec<Option<u32>>)>,
    mentions: usize,
}

impl Families {
    /// Where the number of the state called `name` is kept, unless no table can hold it.
    #[inline]
    pub(super) fn slot(&mut self, name: &str) -> Option<&mut Option<u32>> {
        self.mentions += 1;
        let (start, place) =
            split(name).filter(|&(_, place)| place < self.mentions.saturating_mul(PLACES_PER_MENTION))?;
        let family = self.family(start).unwrap_or(self.tables.len());
        if family == self.tables.len() && family < MAX_FAMILIES {
            self.tables.push((start.to_owned(), Vec::new()));
        }
        let table = &mut self.tables.get_mut(family)?.1;
        if table.len() <= place {
            table.resize(place + 1, None);
        }
        Some(&mut table[place])
    }

    fn get(&self, name: &str) -> Option<u32> {
        let (start, place) = split(name)?;
        *self.tables[self.family(start)?].1.get(place)?
    }

    /// They are too short to be worth a call to `memcmp`.
    #[inline]
    fn family(&self, start: &str) -> Option<usize> {
        self.tables.iter().position(|(known, _)| {
            known.len() == start.len() && known.bytes().zip(start.bytes()).all(|(a, b)| a == b)
        })
    }
}

#[derive(Default)]
pub(super) struct Numbering<'a> {
    families: Families,
    others: FxHashMap<Cow<'a, str>, u32>,
}

impl<'a> Numbering<'a> {
    /// The number of the state called `name`. `add` gives it the first time.
    pub(super) fn number(&mut self, name: Cow<'a, str>, add: impl FnOnce(&str) -> u32) -> u32 {
        match self.families.slot(&name) {
            // It may have come while the tables were not allowed to reach it.
            Some(slot) => {
                *slot.get_or_insert_with(|| self.others.get(&*name).copied().unwrap_or_else(|| add(&name)))
            }
            None => *self.others.entry(name).or_insert_with_key(|name| add(name)),
        }
    }

    /// The number of the state called `name`, if it has one.
    pub(super) fn get(&self, name: &str) -> Option<u32> {
        self.families.get(name).or_else(|| self.others.get(name).copied())
    }
}

/// What stands before the number that ends `name`, and that number, if it has no leading zero.
#[inline]
fn split(name: &str) -> Option<(&str, usize)> {
    const MAX_DIGITS: usize = 9;
    let (mut start, mut number, mut unit) = (name.len(), 0, 1);
    for digit in name.bytes().rev().take(MAX_DIGITS).take_while(u8::is_ascii_digit) {
        (start, number, unit) = (start - 1, number + unit * usize::from(digit - b'0'), unit * 10);
    }
    let digits = &name.as_bytes()[start..];
    (digits.len() == 1 || *digits.first()? != b'0').then(|| (&name[..start], number))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_name_has_one_number_of_its_own() {
        let (mut random, mut numbering, mut expected) =
            (fastrand::Rng::with_seed(2), Numbering::default(), FxHashMap::default());
        for _ in 0..20_000 {
            let start = ["", "q", "q0", "0", "é", "s_", "t", "u"][random.usize(..8)];
            let name = format!("{start}{}", random.u64(..40).pow(random.u32(1..9)));
            let next = expected.len() as u32;
            assert_eq!(numbering.get(&name), expected.get(&name).copied());
            assert_eq!(
                numbering.number(name.clone().into(), |_| next),
                *expected.entry(name).or_insert(next)
            );
        }
    }
}
