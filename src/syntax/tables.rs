//! The longest-match tables of one context.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use unicode_normalization::UnicodeNormalization;

use crate::algebra::{Context, Generator, Letter, Notation, Sort, Token, is_in_name, quoted};

/// What a star or a weight next to a run of letters applies to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Atoms {
    /// The whole run, as in TAF-Kit: `ab*` is `(ab)*`.
    #[default]
    Words,
    /// One letter, as in textbooks: `ab*` is `a.b*`.
    Letters,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Entry {
    Token(Token),
    Letter(Letter),
}

#[derive(Clone, Debug)]
pub(super) struct Table {
    entries: FxHashMap<Box<str>, Entry>,
    /// The lengths of the entries, longest first.
    lengths: SmallVec<[u32; 4]>,
    /// By ASCII character: 0 if no entry starts with it, [`Table::LONGER`] if a longer one does, or
    /// else its place in `singles`, from 1. This spares most text the hash table.
    ascii: [u8; 128],
    singles: Vec<Entry>,
    /// Whether letters that spell a token win over it, as in TAF-Kit.
    prefers_words: bool,
    /// Whether an integer may have leading zeros, as in TAF-Kit.
    skips_zeros: bool,
    /// Whether a name is read whole, as symbols are.
    keeps_names_whole: bool,
}

impl Table {
    const LONGER: u8 = u8::MAX;

    /// Of two equal strings the later wins.
    fn new(entries: impl Iterator<Item = (String, Entry)>) -> Self {
        let entries: FxHashMap<Box<str>, Entry> =
            entries.filter(|(text, _)| !text.is_empty()).map(|(text, entry)| (text.into(), entry)).collect();
        let mut lengths: SmallVec<[u32; 4]> = entries.keys().map(|text| text.len() as u32).collect();
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths.dedup();
        lengths.shrink_to_fit();
        let (mut ascii, mut singles) = ([0; 128], Vec::new());
        for (text, &entry) in &entries {
            match ascii.get_mut(usize::from(text.as_bytes()[0])) {
                Some(slot) if text.len() > 1 => *slot = Self::LONGER,
                Some(slot @ 0) => {
                    singles.push(entry);
                    *slot = singles.len() as u8;
                }
                _ => {}
            }
        }
        Self {
            entries,
            lengths,
            ascii,
            singles,
            prefers_words: false,
            skips_zeros: false,
            keeps_names_whole: false,
        }
    }

    /// The entries that `text` starts with, longest first, each with its length.
    pub(super) fn matches<'a>(&'a self, text: &'a str) -> impl Iterator<Item = (Entry, usize)> + 'a {
        self.lengths.iter().filter_map(move |&length| {
            Some((*self.entries.get(text.get(..length as usize)?)?, length as usize))
        })
    }

    #[inline]
    pub(super) fn longest(&self, text: &str) -> Option<(Entry, usize)> {
        if self.keeps_names_whole {
            let is_whole = |&(_, length): &(Entry, usize)| {
                !(text[..length].ends_with(is_in_name) && text[length..].starts_with(is_in_name))
            };
            return self.matches(text).find(is_whole);
        }
        if self.prefers_words {
            return self.word_or_token(text);
        }
        match self.ascii.get(usize::from(*text.as_bytes().first()?)) {
            Some(0) => None,
            Some(&Self::LONGER) | None => self.matches(text).next(),
            Some(&place) => Some((self.singles[usize::from(place) - 1], 1)),
        }
    }

    fn word_or_token(&self, text: &str) -> Option<(Entry, usize)> {
        let token = self.matches(text).next().filter(|(entry, _)| matches!(entry, Entry::Token(_)));
        let mut spelled = 0;
        while spelled < token.map_or(0, |(_, length)| length) {
            let Some((_, length)) = self.letter(&text[spelled..]) else { return token };
            spelled += length;
        }
        self.letter(text)
    }

    /// The longest letter that `text` starts with, and its length with any leading zeros.
    fn letter(&self, text: &str) -> Option<(Entry, usize)> {
        const MAX_DIGITS: usize = 64;
        let plain = |text: &str| self.matches(text).find(|(entry, _)| matches!(entry, Entry::Letter(_)));
        let (sign, rest) = text.split_at(usize::from(text.starts_with('-')));
        if !self.skips_zeros || !rest.starts_with('0') {
            return plain(text);
        }
        let digits = &rest[..rest.bytes().take(MAX_DIGITS).take_while(u8::is_ascii_digit).count()];
        let significant = digits.trim_start_matches('0');
        let (letter, length) = plain(&format!("{sign}{significant}"))?;
        Some((letter, length + digits.len() - significant.len()))
    }
}

/// Reads the expressions and words of one context. Build it once and read many texts.
#[derive(Clone, Debug)]
pub struct Lexicon {
    pub(super) context: Context,
    /// Operators, constants and, for a free monoid, letters. A letter wins over an equal token.
    pub(super) outer: Table,
    /// For each tape: its letters, `CONCAT`, and inside pairs `ONE`.
    pub(super) tapes: Vec<Table>,
    /// Whether there are operators beyond TAF-Kit's.
    pub(super) has_extensions: bool,
    /// Whether the alphabet is only the letters that are used, which is too uncertain for a complement.
    pub(crate) is_inferred: bool,
}

/// Further spellings in the notation of textbooks.
const TEXTBOOK: &[(&str, Token)] = &[
    ("∪", Token::Plus),
    ("U", Token::Plus),
    ("|", Token::Plus),
    ("·", Token::Times),
    ("⋅", Token::Times),
    ("∘", Token::Times),
    ("∗", Token::Star),
    ("ε", Token::One),
    ("ϵ", Token::One),
    ("λ", Token::One),
    ("Λ", Token::One),
    ("∅", Token::Zero),
];

impl Lexicon {
    /// The tables for `context`.
    pub fn new(context: &Context) -> Self {
        let monoid = context.monoid();
        let is_named = |tape: usize| *monoid.tapes()[tape].sort() == Sort::Symbol;
        let letters = |tape: usize, is_outer: bool| {
            monoid.letters()[monoid.tape_range(tape)].iter().flat_map(move |&letter| {
                let (generator, sort) = (monoid.generator(letter), monoid.tapes()[tape].sort());
                let text = if is_named(tape) && !is_outer {
                    generator.to_string()
                } else {
                    generator.spelling(sort)
                };
                // Some systems save an accented letter as a base and a combining mark.
                let decomposed: String = if text.is_ascii() { String::new() } else { text.nfd().collect() };
                let decomposed = (decomposed.chars().count() > text.chars().count()).then_some(decomposed);
                let in_quotes = is_named(tape).then(|| quoted(&generator.to_string()));
                decomposed
                    .into_iter()
                    .chain(in_quotes)
                    .chain([text])
                    .map(move |text| (text, Entry::Letter(letter)))
            })
        };
        let entry = |(text, token): (&str, Token)| (text.to_owned(), Entry::Token(token));
        let synonyms = TEXTBOOK.iter().copied().filter(|_| context.notation() == Notation::Textbook);
        let spaces = context.writing().more_spaces().iter().map(|text| (text.as_str(), Token::Space));
        let tokens = Token::ALL.iter().rev().map(|&token| (context.token(token), token));
        let operators = synonyms.clone().chain(spaces).chain(tokens).map(entry);
        let mut outer = Table::new(operators.chain(letters(0, true).filter(|_| monoid.is_free())));
        outer.keeps_names_whole = monoid.is_free() && is_named(0);
        let tapes = (0..monoid.tapes().len()).map(|tape| {
            let tokens = [Token::Concat, Token::One].map(|token| (context.tape_token(tape, token), token));
            let dot = is_named(tape).then_some((".", Token::Concat));
            let is_wanted = |&(_, token): &(&str, Token)| {
                token == Token::Concat || token == Token::One && !monoid.is_free()
            };
            let table = Table::new(
                synonyms
                    .clone()
                    .chain(dot)
                    .chain(tokens)
                    .filter(is_wanted)
                    .map(entry)
                    .chain(letters(tape, false)),
            );
            Table { keeps_names_whole: is_named(tape), ..table }
        });
        Self {
            context: context.clone(),
            outer,
            tapes: tapes.collect(),
            has_extensions: true,
            is_inferred: false,
        }
    }

    /// The same, for an alphabet that nobody declared. `~`, `[^…]` and `Σ` are then refused.
    #[must_use]
    pub fn inferred(self) -> Self {
        Self { is_inferred: true, ..self }
    }

    /// Whether `c` is free to be an operator such as `&` or `@`.
    pub(crate) fn has_operator(&self, c: char) -> bool {
        let is_regex = self.context.notation() == Notation::Regex;
        self.has_extensions && (is_regex || self.outer.longest(c.encode_utf8(&mut [0; 4])).is_none())
    }

    /// The same, reading as TAF-Kit does: a word wins over a token that it spells, and an integer may have
    /// leading zeros unless 0 is a letter. Only its operators exist.
    pub(crate) fn like_taf_kit(mut self) -> Self {
        self.has_extensions = false;
        let monoid = self.context.monoid();
        let outer = monoid.is_free().then_some((0, &mut self.outer));
        for (tape, table) in self.tapes.iter_mut().enumerate().chain(outer) {
            let alphabet = &monoid.tapes()[tape];
            table.prefers_words = true;
            table.skips_zeros =
                *alphabet.sort() == crate::algebra::Sort::Int && !alphabet.contains(&Generator::Int(0));
        }
        self
    }

    /// The context it reads.
    pub fn context(&self) -> &Context {
        &self.context
    }

    /// The token that `text` starts with, and its length.
    pub(crate) fn operator_at(&self, text: &str) -> Option<(Token, usize)> {
        self.outer.longest(text).and_then(|(entry, length)| {
            if let Entry::Token(token) = entry { Some((token, length)) } else { None }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_match_is_the_longest_entry_that_starts_the_text() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut word = || -> String {
            (0..random.usize(..4)).map(|_| ['a', 'b', '\0', '\x7F', 'é'][random.usize(..5)]).collect()
        };
        for _ in 0..2000 {
            let entries: Vec<_> = Token::ALL.iter().map(|&token| (word(), Entry::Token(token))).collect();
            let (table, text) = (Table::new(entries.iter().cloned()), word());
            let starts = entries.iter().filter(|(entry, _)| !entry.is_empty() && text.starts_with(entry));
            let longest = starts.map(|(text, entry)| (*entry, text.len())).max_by_key(|&(_, length)| length);
            assert_eq!(table.longest(&text), longest, "{text:?} in {entries:?}");
        }
    }
}
