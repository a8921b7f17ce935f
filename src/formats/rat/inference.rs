//! The default alphabet: the letters and digits that the statements use.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use super::head;
use super::head::Head;
use super::lines::{Kind, clip, pieces};
use crate::algebra::{Alphabet, Monoid, Token};
use crate::base::Span;
use crate::syntax::{Lexicon, name_length, next_letter};

/// Where a letter stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Word,
    Input,
    Output,
}

/// The letters of one statement.
#[derive(Clone, Debug, Default)]
pub(super) struct UsedLetters {
    letters: SmallVec<[(Place, char); 4]>,
    pub has_pairs: bool,
}

impl UsedLetters {
    /// `operators` is the lexicon of the tokens in force, over no letters.
    pub(super) fn of(text: &str, kind: Kind, span: Span, operators: &Lexicon, slash_is_text: bool) -> Self {
        let mut used = Self::default();
        if matches!(kind, Kind::Let | Kind::Assert | Kind::Expression) {
            let (pieces, _) = pieces(text, kind, span, slash_is_text);
            let Head { bodies, quoted, .. } = head::parse(text, kind, &pieces, &mut Vec::new());
            let parts = bodies.iter().flat_map(|&body| clip(text, &pieces, body)).chain(quoted);
            parts.for_each(|part: Span| used.scan(&text[part.range()], operators));
        }
        used
    }

    pub(super) fn is_empty(&self) -> bool {
        self.letters.is_empty()
    }

    /// Whether `letter` stands outside a pair.
    pub(super) fn holds(&self, letter: char) -> bool {
        self.letters.binary_search(&(Place::Word, letter)).is_ok()
    }

    fn scan(&mut self, mut rest: &str, operators: &Lexicon) {
        let (mut place, close) = (Place::Word, operators.context().token(Token::CWeight));
        let mut may_close = true;
        while let Some((c, length)) = next_letter(rest) {
            let is_in_word = |c: char| {
                c.is_alphanumeric() || c.is_whitespace() || unicode_normalization::char::is_combining_mark(c)
            };
            let skipped = match operators.operator_at(rest) {
                _ if c == '(' && rest[1..].trim_start_matches(is_in_word).starts_with(',') => {
                    (place, self.has_pairs) = (Place::Input, true);
                    length
                }
                _ if c == ',' && place == Place::Input => {
                    place = Place::Output;
                    length
                }
                Some((Token::OWeight, length)) if may_close => {
                    let end = rest[length..].find(close).map(|inside| length + inside + close.len());
                    may_close = end.is_some();
                    end.unwrap_or(length)
                }
                Some((token, length))
                    if place == Place::Word || matches!(token, Token::One | Token::Concat | Token::Space) =>
                {
                    length
                }
                _ if c == '$' => length + name_length(&rest[length..]),
                _ if c.is_alphanumeric() && !"01εϵ".contains(c) => {
                    if let Err(rank) = self.letters.binary_search(&(place, c)) {
                        self.letters.insert(rank, (place, c));
                    }
                    length
                }
                _ => {
                    place = if is_in_word(c) { place } else { Place::Word };
                    length
                }
            };
            rest = &rest[skipped..];
        }
    }
}

/// How many statements use each letter.
#[derive(Clone, Debug, Default)]
pub(super) struct LetterCounts(BTreeMap<(Place, char), usize>);

impl LetterCounts {
    /// True if that adds a letter to the alphabet.
    pub(super) fn add(&mut self, used: &UsedLetters) -> bool {
        let before = self.0.len();
        used.letters.iter().for_each(|&letter| *self.0.entry(letter).or_default() += 1);
        self.0.len() > before
    }

    /// True if that takes a letter from the alphabet.
    pub(super) fn remove(&mut self, used: &UsedLetters) -> bool {
        let mut is_last_use =
            |letter| self.0.get_mut(letter).map(|count| std::mem::replace(count, *count - 1)) == Some(1);
        used.letters.iter().filter(|letter| is_last_use(*letter)).count() > 0
    }

    /// The monoid of expressions without pairs, and that of expressions with them.
    pub(super) fn monoids(&self) -> (Monoid, Monoid) {
        let alphabet =
            |wanted| Alphabet::of_chars(self.0.keys().filter(|(place, _)| *place == wanted).map(|&(_, c)| c));
        (
            Monoid::free(alphabet(Place::Word)),
            Monoid::product(alphabet(Place::Input), alphabet(Place::Output)),
        )
    }
}
