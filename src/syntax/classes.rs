//! Classes of letters: `[a-cx]`, `[^a]`, and over other sorts `[1-5 8]` or `[open close]`.

use std::ops::{Range, RangeInclusive};

use super::characters::{is_blank, next_letter, quoted_length, unquote};
use super::extensions::unknown_alphabet;
use super::generators::leading_generator;
use super::lexer::Lexer;
use super::tree::Lexeme;
use crate::algebra::{Generator, Notation, Sort, Token, is_in_name};
use crate::base::limits::MAX_RANGE;
use crate::base::{Code, Diagnostic, Edit, Span, excerpt};

/// A letter or a range of a class, with its text.
pub(crate) type Member<'a> = (RangeInclusive<Generator>, &'a str);

/// What stands between the brackets that `text` starts with, if they are closed.
pub(crate) fn class_inside<'a>(text: &'a str, sort: &Sort) -> Option<&'a str> {
    let mut rest = &text[1..];
    while let Some(c) = rest.chars().next().filter(|c| !"[]".contains(*c)) {
        let escaped = rest[c.len_utf8()..].chars().next().filter(|_| c == '\\').map_or(0, char::len_utf8);
        rest =
            &rest[quoted_length(rest).filter(|_| *sort == Sort::Symbol).unwrap_or(c.len_utf8() + escaped)..];
    }
    rest.starts_with(']').then(|| &text[1..text.len() - rest.len()])
}

/// The members that `inside` lists, and the text from the first that is not a letter of that sort.
pub(crate) fn members<'a>(
    inside: &'a str,
    sort: &Sort,
    blanks_are_letters: bool,
) -> (Vec<Member<'a>>, &'a str) {
    let (mut found, mut rest) = (Vec::new(), inside);
    loop {
        rest = rest.trim_start_matches(|c| {
            if *sort == Sort::Char { is_blank(c) && !blanks_are_letters } else { is_blank(c) || c == ',' }
        });
        let Some((low, after)) = letter(rest, sort) else { return (found, rest) };
        let high = after
            .strip_prefix('-')
            .filter(|_| matches!(sort, Sort::Char | Sort::Int))
            .and_then(|end| letter(end, sort));
        let (high, after) = high.unwrap_or((low.clone(), after));
        found.push((low..=high, &rest[..rest.len() - after.len()]));
        rest = after;
    }
}

fn letter<'a>(text: &'a str, sort: &Sort) -> Option<(Generator, &'a str)> {
    match sort {
        Sort::Char => {
            let text = text.strip_prefix('\\').unwrap_or(text);
            next_letter(text).map(|(c, length)| (Generator::Char(c), &text[length..]))
        }
        Sort::Int => {
            let rest =
                text.strip_prefix('-').unwrap_or(text).trim_start_matches(|c: char| c.is_ascii_digit());
            Some((Generator::Int(text[..text.len() - rest.len()].parse().ok()?), rest))
        }
        Sort::Symbol => match quoted_length(text) {
            Some(length) => Some((Generator::symbol(&unquote(&text[1..length - 1])), &text[length..])),
            None => {
                let (name, rest) = text.split_at(text.find(|c| !is_in_name(c)).unwrap_or(text.len()));
                (!name.is_empty()).then(|| (Generator::symbol(name), rest))
            }
        },
        Sort::Tuple(_) => leading_generator(text, sort),
    }
}

impl Lexer<'_> {
    /// Reads the class at the cursor.
    pub(super) fn class(&mut self) -> bool {
        let (rest, monoid) = (self.rest(), self.lexicon.context.monoid());
        let alphabet = &monoid.tapes()[0];
        let Some(inside) = class_inside(rest, alphabet.sort()) else {
            let length = 1 + rest[1..]
                .find(|c: char| !c.is_alphanumeric() && !"^-_".contains(c))
                .unwrap_or(rest.len() - 1);
            self.mistake(Lexeme::Unknown, length, |span| {
                Diagnostic::new(Code::Syntax, span, "this class is not closed: expected `]`")
                    .with_fix("Add `]`", [Edit::new(Span::at(span.end), "]")])
            });
            return true;
        };
        let (whole, negated) = (Span::new(self.at, self.at + inside.len() + 2), inside.strip_prefix('^'));
        let (members, unread) =
            members(negated.unwrap_or(inside), alphabet.sort(), alphabet.contains(&Generator::Char(' ')));
        let fault = match () {
            () if !monoid.is_free() => self.as_group(whole).or(Some(Diagnostic::new(
                Code::TypeMismatch,
                whole,
                "a class needs one tape, and this is a transducer",
            ))),
            () if !unread.is_empty() => self.as_group(whole).or_else(|| {
                let message =
                    format!("expected a letter of sort `{}`, not `{}`", alphabet.sort(), excerpt(unread));
                Some(Diagnostic::new(Code::Syntax, Span::of(unread, self.text), message))
            }),
            () if members.is_empty() && negated.is_none() => {
                Some(Diagnostic::new(Code::Syntax, whole, "this class is empty"))
            }
            () => members.iter().find_map(|member| self.fault(member, whole)),
        };
        match fault {
            Some(diagnostic) => self.mistake(Lexeme::Unknown, whole.len(), |_| diagnostic),
            None => {
                let ranges = members.iter().map(|(range, _)| self.letters_in(range)).collect();
                for (range, written) in members.iter().filter(|(range, _)| range.start() == range.end()) {
                    self.tree.push_letter(
                        crate::algebra::Letter(self.letters_in(range).start),
                        Span::of(written, self.text),
                    );
                }
                self.emit_class(ranges, negated.is_some(), whole.len());
            }
        }
        true
    }

    /// The numbers of the letters of the alphabet that lie in `range`.
    pub(super) fn letters_in(&self, range: &RangeInclusive<Generator>) -> Range<u32> {
        let letters = self.lexicon.context.monoid().tapes()[0].generators();
        letters.partition_point(|letter| letter < range.start()) as u32
            ..letters.partition_point(|letter| letter <= range.end()) as u32
    }

    fn fault(&mut self, (range, written): &Member<'_>, whole: Span) -> Option<Diagnostic> {
        let (context, span) = (&self.lexicon.context, Span::of(written, self.text));
        let diagnostic = |code, message: String| Some(Diagnostic::new(code, span, message));
        if range.is_empty() {
            return diagnostic(Code::Syntax, format!("the range `{}` runs backwards", excerpt(written)));
        }
        if let (true, &Generator::Char(low), &Generator::Char(high)) =
            (self.lexicon.is_inferred, range.start(), range.end())
        {
            let (size, is_taf_kit) = ((low..=high).count(), context.notation() == Notation::TafKit);
            if is_taf_kit && low <= '1' && high >= '0' {
                let message = format!(
                    "`{}` holds a constant: with no `alphabet`, `0` is the empty set and `1` is the empty word",
                    excerpt(written)
                );
                return diagnostic(Code::AmbiguousConstant, message);
            } else if size > MAX_RANGE {
                return diagnostic(
                    Code::Limit,
                    format!("with no `alphabet`, this range is past the limit of {MAX_RANGE} letters"),
                );
            } else if size > 1 && self.letters_in(range).len() < size {
                let message = format!(
                    "`{}` holds signs that are letters only where an `alphabet` declares them",
                    excerpt(written)
                );
                return diagnostic(Code::UnknownLetter, message);
            }
        }
        if range.start() != range.end() || !self.letters_in(range).is_empty() {
            return None;
        }
        self.as_group(whole).or_else(|| {
            let message = format!("`{}` is not in the alphabet {}", excerpt(written), context.monoid());
            let diagnostic = Diagnostic::new(Code::UnknownLetter, span, message);
            if *written == "," {
                let plain = self.text[whole.range()].replace([',', ' '], "");
                return Some(
                    diagnostic.with_fix(format!("Write `{}`", excerpt(&plain)), [Edit::new(whole, plain)]),
                );
            }
            self.tree.strangers.push((span, 0));
            Some(diagnostic)
        })
    }

    /// The mistake of brackets that hold operators, and so were meant as a group.
    fn as_group(&self, whole: Span) -> Option<Diagnostic> {
        let inside = &self.text[whole.start + 1..whole.end - 1];
        let operators = [Token::Plus, Token::Times, Token::Star, Token::OPar].map(|token| self.token(token));
        operators.into_iter().chain(["∪"]).any(|operator| inside.contains(operator)).then(|| {
            let [open, close] = [Token::OPar, Token::CPar].map(|token| self.token(token));
            let edits = [
                Edit::new(Span::new(whole.start, whole.start + 1), open),
                Edit::new(Span::new(whole.end - 1, whole.end), close),
            ];
            let message = format!("`[…]` lists letters: a group is written `{open}…{close}`");
            Diagnostic::new(Code::UnknownLetter, whole, message)
                .with_fix(format!("Write `{open}…{close}`"), edits)
        })
    }

    /// Makes the next `length` bytes the class of these letters, or of the others.
    pub(super) fn emit_class(&mut self, ranges: Vec<Range<u32>>, is_negated: bool, length: usize) {
        let (written, monoid) = (&self.rest()[..length], self.lexicon.context.monoid());
        if !monoid.is_free() {
            let message = format!("`{}` needs one tape, and this is a transducer", excerpt(written));
            return self
                .mistake(Lexeme::Unknown, length, |span| Diagnostic::new(Code::TypeMismatch, span, message));
        }
        if is_negated && self.lexicon.is_inferred {
            return self.mistake(Lexeme::Unknown, length, |span| unknown_alphabet(span, written));
        }
        let (others, first) = (self.others(ranges), self.tree.classes.len() as u32);
        let letters = if is_negated { others } else { self.others(others) };
        self.tree.classes.extend(letters);
        self.emit(Lexeme::Class, length).payload = first..self.tree.classes.len() as u32;
    }

    /// The letters that are in none of `ranges`, in order.
    pub(super) fn others(&self, mut ranges: Vec<Range<u32>>) -> Vec<Range<u32>> {
        ranges.sort_unstable_by_key(|range| range.start);
        let (end, mut next) = (self.lexicon.context.monoid().letters().len() as u32, 0);
        ranges.push(end..end);
        let mut gaps = Vec::new();
        for range in ranges {
            gaps.extend((next < range.start).then_some(next..range.start));
            next = next.max(range.end);
        }
        gaps
    }
}
