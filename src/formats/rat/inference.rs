//! The default alphabet: the letters and digits that the statements use.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use super::lines::{Kind, Layout, clip, pieces};
use super::parts::Head;
use super::{block_lines, head, slots};
use crate::algebra::{Alphabet, Generator, Monoid, Notation, Sort, Token};
use crate::base::Span;
use crate::base::limits::MAX_RANGE;
use crate::syntax::{
    Lexicon, Slot, call_name, class_inside, exponent_length, is_blank, members, name_length, next_letter,
};

/// Where a letter stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Place {
    Word,
    Input,
    Output,
}

/// An open bracket. That of a call has the name of the operation and the place of its operand.
type Open<'a> = Option<(&'a str, usize)>;

/// Whether `c` is a letter where no alphabet says so.
fn is_inferable(c: char, notation: Notation) -> bool {
    c.is_alphanumeric() && !(if notation == Notation::Textbook { "εϵλΛΣU" } else { "01εϵ" }).contains(c)
}

/// The letters of one statement.
#[derive(Clone, Debug, Default)]
pub(super) struct UsedLetters {
    letters: SmallVec<[(Place, char); 4]>,
    pub has_pairs: bool,
}

impl UsedLetters {
    /// `operators` is the lexicon of the tokens in force, over no letters.
    pub(super) fn of(text: &str, kind: Kind, span: Span, operators: &Lexicon, layout: Layout) -> Self {
        let mut used = Self::default();
        if kind == Kind::Import {
            return used;
        }
        let (pieces, _) = pieces(text, kind, span, layout);
        if kind == Kind::Automaton {
            let (_, lines) = block_lines::parse(text, span, &pieces, &mut Vec::new());
            let labels = lines.iter().filter_map(|line| line.label);
            labels.for_each(|label| used.scan(&text[label.range()], operators, &mut Vec::new()));
            return used;
        }
        let Head { bodies, quoted, .. } = head::parse(text, kind, &pieces, layout, &mut Vec::new());
        for part in bodies.into_iter().chain(quoted) {
            let mut open = Vec::new();
            clip(text, &pieces, part)
                .iter()
                .for_each(|piece| used.scan(&text[piece.range()], operators, &mut open));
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

    fn insert(&mut self, place: Place, c: char, notation: Notation) {
        if let (true, Err(rank)) = (is_inferable(c, notation), self.letters.binary_search(&(place, c))) {
            self.letters.insert(rank, (place, c));
        }
    }

    /// The length of the class that `text` starts with, or of its bracket if it is not closed.
    fn scan_class(&mut self, text: &str, notation: Notation) -> usize {
        let Some(inside) = class_inside(text, &Sort::Char) else { return 1 };
        for (range, _) in members(inside.strip_prefix('^').unwrap_or(inside), &Sort::Char, false).0 {
            if let (Generator::Char(low), Generator::Char(high)) = range.into_inner()
                && (low..=high).count() <= MAX_RANGE
            {
                (low..=high).for_each(|c| self.insert(Place::Word, c, notation));
            }
        }
        inside.len() + 2
    }

    /// The length of the operand that `text` starts with, if it is no expression. Only a word has letters.
    fn scan_literal(&mut self, text: &str, open: &[Open<'_>], operators: &Lexicon) -> usize {
        let Some(&Some((name, place))) = open.last() else { return 0 };
        let (slot, operand) = (slots::SITE.slot(name, place), text.trim_start_matches(is_blank));
        let Some(length) = slot.literal_length(operand, false) else { return 0 };
        if slot == Slot::Word {
            operand[..length]
                .chars()
                .for_each(|c| self.insert(Place::Word, c, operators.context().notation()));
        }
        text.len() - operand.len() + length
    }

    fn scan<'a>(&mut self, mut rest: &'a str, operators: &Lexicon, open: &mut Vec<Open<'a>>) {
        let notation = operators.context().notation();
        rest = &rest[self.scan_literal(rest, open, operators)..];
        let (mut place, close) = (Place::Word, operators.context().token(Token::CWeight));
        let mut may_close = true;
        while let Some((c, length)) = next_letter(rest) {
            let is_in_word = |c: char| {
                c.is_alphanumeric() || c.is_whitespace() || unicode_normalization::char::is_combining_mark(c)
            };
            match c {
                '(' if !open.is_empty() => open.push(None),
                ')' => _ = open.pop(),
                _ => {}
            }
            let skipped = match operators.operator_at(rest) {
                _ if c == '(' && rest[1..].trim_start_matches(is_in_word).starts_with(',') => {
                    (place, self.has_pairs) = (Place::Input, true);
                    length
                }
                _ if c == ',' && place == Place::Input => {
                    place = Place::Output;
                    length
                }
                _ if c == ',' && matches!(open.last(), Some(Some(_))) => {
                    open.iter_mut().rev().take(1).flatten().for_each(|(_, place)| *place += 1);
                    length + self.scan_literal(&rest[length..], open, operators)
                }
                None if c == '@' => {
                    let name = call_name(rest).unwrap_or_default();
                    let after = &rest[1 + name.len()..];
                    let inside = after.trim_start_matches([' ', '\t']).strip_prefix('(');
                    open.extend(inside.map(|_| Some((name, 0))));
                    rest.len()
                        - inside.map_or(after.len(), |inside| {
                            inside.len() - self.scan_literal(inside, open, operators)
                        })
                }
                None if c == '[' => self.scan_class(rest, notation),
                None if c == '^' => length + exponent_length(&rest[length..]),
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
                _ if is_inferable(c, notation) => {
                    self.insert(place, c, notation);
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

    pub(super) fn letters(&self) -> impl Iterator<Item = (Place, char)> {
        self.0.keys().copied()
    }

    /// The monoid of expressions without pairs, and that of expressions with them.
    pub(super) fn monoids(&self, notation: Notation) -> (Monoid, Monoid) {
        let alphabet = |wanted| {
            Alphabet::of_chars(
                self.letters()
                    .filter(|&(place, c)| place == wanted && is_inferable(c, notation))
                    .map(|(_, c)| c),
            )
        };
        (
            Monoid::free(alphabet(Place::Word)),
            Monoid::product(alphabet(Place::Input), alphabet(Place::Output)),
        )
    }
}
