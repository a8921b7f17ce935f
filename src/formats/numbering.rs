//! The numbers of states, by their names.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

const MAX_FAMILIES: usize = 4;
/// The tables have at most this many places for each mention, so a sparse numbering cannot make them large.
const PLACES_PER_MENTION: usize = 64;
const UNSEEN: u32 = u32::MAX;

/// Most states are called `q0`, `q1` and so on. A table by that number stays in the cache, where a hash table does not.
#[derive(Default)]
pub(super) struct Numbering<'a> {
    /// What the names start with, and the state of each number after that.
    families: Vec<(String, Vec<u32>)>,
    others: FxHashMap<Cow<'a, str>, u32>,
    mentions: usize,
}

impl<'a> Numbering<'a> {
    /// The number of the state called `name`. `add` gives it the first time.
    pub(super) fn number(&mut self, name: Cow<'a, str>, add: impl FnOnce(&str) -> u32) -> u32 {
        self.mentions += 1;
        let Some((family, place)) = self.place(&name) else {
            return *self.others.entry(name).or_insert_with_key(|name| add(name));
        };
        let table = &mut self.families[family].1;
        table.resize(table.len().max(place + 1), UNSEEN);
        if table[place] == UNSEEN {
            // It may have come while the tables were not allowed to reach it.
            table[place] = self.others.get(&*name).copied().unwrap_or_else(|| add(&name));
        }
        table[place]
    }

    /// The number of the state called `name`, if it has one.
    pub(super) fn get(&self, name: &str) -> Option<u32> {
        let in_table = split(name)
            .and_then(|(start, place)| self.families.iter().find(|(known, _)| known == start)?.1.get(place));
        in_table.filter(|&&number| number != UNSEEN).or_else(|| self.others.get(name)).copied()
    }

    fn place(&mut self, name: &str) -> Option<(usize, usize)> {
        let (start, place) =
            split(name).filter(|&(_, place)| place < self.mentions.saturating_mul(PLACES_PER_MENTION))?;
        let family =
            self.families.iter().position(|(known, _)| known == start).unwrap_or(self.families.len());
        if family == self.families.len() && family < MAX_FAMILIES {
            self.families.push((start.to_owned(), Vec::new()));
        }
        (family < MAX_FAMILIES).then_some((family, place))
    }
}

/// What stands before the number that ends `name`, and that number, if it has no leading zero.
fn split(name: &str) -> Option<(&str, usize)> {
    let (start, digits) =
        name.split_at(name.len() - name.bytes().rev().take_while(u8::is_ascii_digit).count());
    Some((start, digits.parse().ok().filter(|_| digits.len() == 1 || !digits.starts_with('0'))?))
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
            let name = format!("{start}{}", random.usize(..40).pow(random.u32(1..5)));
            let next = expected.len() as u32;
            assert_eq!(numbering.get(&name), expected.get(&name).copied());
            assert_eq!(
                numbering.number(name.clone().into(), |_| next),
                *expected.entry(name).or_insert(next)
            );
        }
    }
}
