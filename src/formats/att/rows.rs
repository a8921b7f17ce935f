//! The lines of one automaton as numbers, before it is known what their fields mean.

use super::lines::{Fields, Lines, mistake};
use crate::base::{Budget, Code, Diagnostic, Interner, Result, excerpt, report};

pub(super) const ABSENT: u32 = u32::MAX;

/// The distinct fields of a column, numbered. Each is the slice of the text where it first stands.
pub(super) struct Distinct<'a> {
    all: Interner<&'a str>,
    /// Many fields have one byte, and need no hashing.
    short: [u32; 128],
    /// Most others fit in a key, which spares a look at their first place, far away in the text.
    packed: rustc_hash::FxHashMap<[u64; 2], u32>,
}

impl Default for Distinct<'_> {
    fn default() -> Self {
        Self { all: Interner::default(), short: [ABSENT; 128], packed: Default::default() }
    }
}

impl<'a> Distinct<'a> {
    #[inline(always)]
    pub(super) fn number(&mut self, field: &'a str) -> u32 {
        match *field.as_bytes() {
            [] => ABSENT,
            [ascii] if self.short[usize::from(ascii)] != ABSENT => self.short[usize::from(ascii)],
            _ => self.look_up(field),
        }
    }

    fn look_up(&mut self, field: &'a str) -> u32 {
        match *field.as_bytes() {
            [ascii] => {
                self.short[usize::from(ascii)] = self.all.intern(field).0;
                self.short[usize::from(ascii)]
            }
            ref bytes if bytes.len() < 16 => {
                let key = bytes.iter().fold(1u128, |key, &byte| key << 8 | u128::from(byte));
                *self
                    .packed
                    .entry([key as u64, (key >> 64) as u64])
                    .or_insert_with(|| self.all.intern(field).0)
            }
            _ => self.all.intern(field).0,
        }
    }

    pub(super) fn values(&self) -> &[&'a str] {
        self.all.values()
    }

    pub(super) fn get(&self, number: u32) -> Option<&'a str> {
        self.values().get(number as usize).copied()
    }
}

/// A transition: its two states, then its third, fourth and fifth fields.
pub(super) type Row = [u32; 5];

pub(super) struct Final<'a> {
    pub state: u32,
    pub written: &'a str,
    /// Empty if it has none.
    pub weight: &'a str,
}

#[derive(Default)]
pub(super) struct Rows<'a> {
    pub initial: Option<u32>,
    pub transitions: Vec<Row>,
    pub finals: Vec<Final<'a>>,
    pub columns: [Distinct<'a>; 3],
    /// The last field of the first line of 3, 4 and 5 fields.
    pub first_of_length: [Option<&'a str>; 3],
    /// The first lines with more fields than any can have.
    pub overlong: Vec<Fields<'a>>,
    /// The `--` that ended them.
    pub separator: Option<&'a str>,
}

impl<'a> Rows<'a> {
    /// Takes the lines up to the next `--`. Those that name no state go to `found`.
    pub(super) fn read(
        text: &'a str,
        lines: &mut Lines<'a>,
        found: &mut Vec<Diagnostic>,
        budget: &Budget,
    ) -> Result<Self> {
        let mut rows = Self::default();
        // A `for` would go through the iterator of a reference, which is not inlined.
        while let Some(line) = Lines::next(lines) {
            budget.spend(8)?;
            let [source, target, third, fourth, fifth, _] = line.first;
            if line.is_separator() {
                rows.separator = Some(source);
                break;
            }
            let ends = (state(source), if line.count > 2 { state(target) } else { Some(0) });
            let (Some(from), Some(to)) = ends else {
                report(found, || not_a_state(text, if ends.0.is_none() { source } else { target }));
                continue;
            };
            rows.initial.get_or_insert(from);
            match line.count {
                ..=2 => rows.finals.push(Final { state: from, written: source, weight: target }),
                3..=5 => {
                    rows.first_of_length[line.count - 3].get_or_insert(line.last());
                    let [a, b, c] = &mut rows.columns;
                    rows.transitions.push([from, to, a.number(third), b.number(fourth), c.number(fifth)]);
                    budget.check_transitions(rows.transitions.len())?;
                }
                _ => rows.overlong.extend((rows.overlong.len() < 1000).then_some(line)),
            }
        }
        Ok(rows)
    }

    /// Closes the gaps between the numbers of states, and gives the number that each had.
    pub(super) fn renumber(&mut self) -> Vec<u32> {
        let ends = self.transitions.iter().flat_map(|row| [row[0], row[1]]);
        let used = ends.chain(self.finals.iter().map(|line| line.state)).chain(self.initial);
        let bound = used.clone().max().map_or(0, |last| last as usize + 1);
        let mut numbers: Vec<u32>;
        if bound <= 2 * (self.transitions.len() + self.finals.len()) {
            let mut is_used = vec![false; bound];
            used.for_each(|number| is_used[number as usize] = true);
            numbers = (0..bound as u32).filter(|&number| is_used[number as usize]).collect();
        } else {
            numbers = used.collect();
            numbers.sort_unstable();
            numbers.dedup();
        }
        if numbers.len() < bound {
            let ends = self.transitions.iter_mut().flat_map(|row| &mut row[..2]);
            for state in
                ends.chain(self.finals.iter_mut().map(|line| &mut line.state)).chain(&mut self.initial)
            {
                *state = numbers.partition_point(|other| other < state) as u32;
            }
        }
        numbers
    }
}

#[inline]
pub(super) fn state(field: &str) -> Option<u32> {
    if (1..=9).contains(&field.len()) {
        let digit =
            |number: u32, byte: u8| byte.is_ascii_digit().then(|| number * 10 + u32::from(byte - b'0'));
        if let Some(number) = field.bytes().try_fold(0, digit) {
            return Some(number);
        }
    }
    // Programs that hold a table as floats write `1.0` or `1e+00`.
    field.parse::<f64>().ok().filter(|&float| f64::from(float as u32) == float).map(|float| float as u32)
}

fn not_a_state(text: &str, field: &str) -> Diagnostic {
    let advice =
        if field.contains([',', ';', '|']) { "; fields are separated by tabs or spaces" } else { "" };
    let message =
        format!("expected a state, a number from 0 to {}, not `{}`{advice}", u32::MAX, excerpt(field));
    mistake(Code::Syntax, text, field, message)
}
