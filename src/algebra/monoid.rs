//! Alphabets, free monoids and their products.
//!
//! The letters of all tapes are numbered together, tape after tape and in alphabetical order. An
//! element of a product is one sequence of letters with its tapes in order: `(ab,x)` is `a b x`.
//! Algorithms therefore treat words and tuples of words alike.

use std::fmt;
use std::ops::Range;

use super::generator::{Generator, Sort, joined};
use crate::base::{Error, Result};

/// A generator of a [`Monoid`], by its number there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Letter(pub(crate) u32);

impl Letter {
    /// Its rank among the letters of the monoid, from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A finite, ordered set of generators of one sort.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Alphabet {
    sort: Sort,
    generators: Vec<Generator>,
    /// The sort key of each, which spares most comparisons of names.
    keys: Vec<u64>,
}

impl Alphabet {
    /// The alphabet of these generators, which must be of that sort.
    pub(crate) fn new(sort: Sort, generators: impl IntoIterator<Item = Generator>) -> Self {
        let mut keyed: Vec<_> = generators.into_iter().map(|one| (one.sort_key(), one)).collect();
        keyed.sort_unstable();
        keyed.dedup();
        let (keys, generators) = keyed.into_iter().unzip();
        Self { sort, generators, keys }
    }

    /// The alphabet of these characters.
    pub fn of_chars(chars: impl IntoIterator<Item = char>) -> Self {
        Self::new(Sort::Char, chars.into_iter().map(Generator::Char))
    }

    /// The alphabet of the symbols with these names, none of them empty.
    ///
    /// ```
    /// assert_eq!(kleene::Alphabet::of_symbols(["open", "close", "open"]).to_string(), "{close, open}");
    /// ```
    pub fn of_symbols<'a>(names: impl IntoIterator<Item = &'a str>) -> Self {
        Self::new(Sort::Symbol, names.into_iter().map(Generator::symbol))
    }

    /// The type of its generators.
    pub fn sort(&self) -> &Sort {
        &self.sort
    }

    /// Its generators, in order.
    pub fn generators(&self) -> &[Generator] {
        &self.generators
    }

    pub(crate) fn contains(&self, generator: &Generator) -> bool {
        self.rank(generator).is_some()
    }

    fn rank(&self, generator: &Generator) -> Option<usize> {
        let key = generator.sort_key();
        let start = self.keys.partition_point(|&other| other < key);
        if self.generators.get(start)? == generator {
            return Some(start);
        }
        let count = self.keys[start..].partition_point(|&other| other == key);
        Some(start + self.generators[start..start + count].binary_search(generator).ok()?)
    }

    pub(crate) fn union(&self, other: &Self) -> Result<Self> {
        if self == other {
            return Ok(self.clone());
        }
        let (left, right) = (&self.sort, &other.sort);
        let mismatch = || {
            Error::TypeMismatch(format!(
                "the {left} alphabet {self} and the {right} alphabet {other} cannot be merged"
            ))
        };
        Ok(Self::new(
            left.join(right).ok_or_else(mismatch)?,
            self.generators.iter().chain(&other.generators).cloned(),
        ))
    }
}

impl fmt::Display for Alphabet {
    /// `{a, b}`; a long alphabet is cut, with its size shown.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 16;
        let shown = |generator: &Generator| crate::base::excerpt(&generator.to_string()).into_owned();
        write!(f, "{{{}", joined(self.generators.iter().take(SHOWN).map(shown), ", "))?;
        if self.generators.len() > SHOWN {
            write!(f, ", … ({} letters)", self.generators.len())?;
        }
        f.write_str("}")
    }
}

/// A free monoid, or a product of free monoids: one alphabet for each tape.
#[derive(Clone, Debug, Eq)]
pub struct Monoid {
    tapes: Vec<Alphabet>,
    /// The first letter of each tape, then the number of letters.
    starts: Vec<u32>,
    /// Every letter in order, so that a one-letter word needs no storage of its own.
    letters: Vec<Letter>,
}

impl PartialEq for Monoid {
    /// Values mostly share their monoid, and then its size costs nothing.
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other) || self.tapes == other.tapes
    }
}

impl Monoid {
    /// The free monoid over `alphabet`.
    pub fn free(alphabet: Alphabet) -> Self {
        Self::with_tapes(vec![alphabet])
    }

    /// The monoid of a transducer.
    pub fn product(input: Alphabet, output: Alphabet) -> Self {
        Self::with_tapes(vec![input, output])
    }

    /// `tapes` must not be empty.
    pub(crate) fn with_tapes(tapes: Vec<Alphabet>) -> Self {
        let mut starts = vec![0];
        for tape in &tapes {
            starts.push(starts[starts.len() - 1] + tape.generators.len() as u32);
        }
        let letters = (0..starts[tapes.len()]).map(Letter).collect();
        Self { tapes, starts, letters }
    }

    /// The alphabet of each tape; at least one.
    pub fn tapes(&self) -> &[Alphabet] {
        &self.tapes
    }

    /// Whether it has one tape.
    pub fn is_free(&self) -> bool {
        self.tapes.len() == 1
    }

    /// The letters of all tapes, in order.
    pub fn letters(&self) -> &[Letter] {
        &self.letters
    }

    /// The numbers of the letters of one tape.
    pub(crate) fn tape_range(&self, tape: usize) -> Range<usize> {
        self.starts[tape] as usize..self.starts[tape + 1] as usize
    }

    /// The tape that `letter` belongs to.
    pub fn tape_of(&self, letter: Letter) -> usize {
        self.starts[1..].partition_point(|&end| end <= letter.0)
    }

    /// What `letter` stands for.
    pub fn generator(&self, letter: Letter) -> &Generator {
        let tape = self.tape_of(letter);
        &self.tapes[tape].generators[(letter.0 - self.starts[tape]) as usize]
    }

    /// The letter that stands for `generator` on `tape`.
    pub fn letter(&self, tape: usize, generator: &Generator) -> Option<Letter> {
        let rank = self.tapes.get(tape)?.rank(generator)?;
        Some(Letter(self.starts[tape] + rank as u32))
    }

    /// The component of `word` on `tape`.
    pub fn project<'a>(&self, word: &'a [Letter], tape: usize) -> &'a [Letter] {
        let before = |tape: usize| word.partition_point(|letter| letter.0 < self.starts[tape]);
        &word[before(tape)..before(tape + 1)]
    }

    /// Turns a product of letters, in any order of tapes, into an element.
    pub(crate) fn normalize(&self, word: &mut [Letter]) {
        if !self.is_free() {
            word.sort_by_key(|&letter| self.tape_of(letter));
        }
    }

    /// The monoid over the letters of both, tape by tape.
    pub(crate) fn union(&self, other: &Self) -> Result<Self> {
        if self.tapes.len() != other.tapes.len() {
            return Err(Error::TypeMismatch(format!("{self} and {other} have different numbers of tapes")));
        }
        let tapes = self.tapes.iter().zip(&other.tapes).map(|(left, right)| left.union(right));
        Ok(Self::with_tapes(tapes.collect::<Result<_>>()?))
    }

    /// The letter of `target` with the same tape and generator as `letter`.
    pub(crate) fn embed(&self, letter: Letter, target: &Self) -> Result<Letter> {
        let generator = self.generator(letter);
        let missing = || Error::TypeMismatch(format!("the letter `{generator}` is not in {target}"));
        target.letter(self.tape_of(letter), generator).ok_or_else(missing)
    }
}

impl fmt::Display for Monoid {
    /// `{a, b}`, or `{a, b} × {x, y}`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&joined(&self.tapes, " × "))
    }
}

#[test]
fn an_alphabet_is_in_the_order_of_its_generators_and_finds_each() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut generator = || match random.usize(..6) {
        0 => Generator::Int(
            [i64::MIN, -1 << 60, -2, 0, 1 << 60, i64::MAX - 2][random.usize(..6)] + random.i64(0..3),
        ),
        1 => Generator::Tuple(vec![Generator::Int(random.i64(0..3))]),
        _ => {
            let parts = ["a", "b", "é", "\0", "\u{10000}", "common"];
            Generator::symbol(&(0..random.usize(1..5)).map(|_| parts[random.usize(..6)]).collect::<String>())
        }
    };
    for size in 0..100 {
        let expected: std::collections::BTreeSet<_> = (0..size).map(|_| generator()).collect();
        let alphabet = Alphabet::new(Sort::Symbol, expected.iter().rev().chain(&expected).cloned());
        assert!(alphabet.generators().iter().eq(&expected));
        for sought in (0..50).map(|_| generator()).chain(expected.iter().cloned()) {
            assert_eq!(alphabet.rank(&sought), expected.iter().position(|own| *own == sought));
        }
    }
}
