//! The operators beyond TAF-Kit's. They exist only where they are not letters or tokens.

use super::lexer::Lexer;
use super::site::call_name;
use super::tables::Entry;
use super::tree::Lexeme;
use crate::algebra::{Notation, Token};
use crate::base::limits::MAX_EXPONENT;
use crate::base::{Code, Diagnostic, Edit, Span, excerpt};

/// The length of the exponent that follows a `^`, whether or not it is well written.
pub(crate) fn exponent_length(text: &str) -> usize {
    match text.strip_prefix('{') {
        Some(inside) => {
            let rest = inside.trim_start_matches(|c: char| c.is_alphanumeric() || ", -+".contains(c));
            let numbers = inside.trim_start_matches(|c: char| c.is_ascii_digit() || c == ',');
            text.len() - rest.strip_prefix('}').unwrap_or(numbers).len()
        }
        None => text.bytes().take_while(u8::is_ascii_digit).count(),
    }
}

impl Lexer<'_> {
    /// Reads the operator at the cursor; false if there is none.
    pub(super) fn extension(&mut self) -> bool {
        let (rest, is_textbook) = (self.rest(), self.lexicon.context.notation() == Notation::Textbook);
        let Some(c) = rest.chars().next() else { return false };
        let lexeme = match c {
            '&' => Lexeme::And,
            '∩' if is_textbook => Lexeme::And,
            '-' if self.follows_operand() => Lexeme::Minus,
            '−' if is_textbook && self.follows_operand() => Lexeme::Minus,
            '?' => Lexeme::Optional,
            '⁺' if is_textbook => Lexeme::StrictStar,
            '~' if self.lexicon.is_inferred => {
                self.mistake(Lexeme::Not, 1, |span| unknown_alphabet(span, "~"));
                return true;
            }
            '~' => Lexeme::Not,
            'Σ' if is_textbook => {
                self.emit_class(Vec::new(), true, c.len_utf8());
                return true;
            }
            '[' => return self.class(),
            '^' => return self.exponent(),
            '@' if self.site.slots.is_some() => {
                self.call();
                return true;
            }
            _ => return false,
        };
        self.emit(lexeme, c.len_utf8());
        true
    }

    fn exponent(&mut self) -> bool {
        let after = &self.rest()[1..];
        if after.starts_with(self.token(Token::Star)) {
            return false;
        }
        if after.starts_with('+') {
            self.emit(Lexeme::StrictStar, 2);
            return true;
        }
        let written = &after[..exponent_length(after)];
        let is_letter = |at: usize| {
            // Either binary digit suggests the other.
            let is_binary = self.lexicon.is_inferred
                && ["0", "1"]
                    .iter()
                    .any(|digit| matches!(self.table.longest(digit), Some((Entry::Letter(_), _))));
            matches!(self.table.longest(&after[at..]), Some((Entry::Letter(_), _)))
                || is_binary && after[at..].starts_with(['0', '1'])
        };
        match (1..written.len()).find(|&at| !written.starts_with('{') && is_letter(at)) {
            Some(cut) => self.mistake(Lexeme::Power, 1 + written.len(), |span| {
                let (number, letters) = written.split_at(cut);
                let readings = [format!("^{{{number}}}{letters}"), format!("^{{{written}}}")];
                let message = format!(
                    "`^{}` can be `{}` or `{}`, since digits are letters here",
                    excerpt(written),
                    excerpt(&readings[0]),
                    excerpt(&readings[1])
                );
                readings.iter().fold(Diagnostic::new(Code::Syntax, span, message), |diagnostic, reading| {
                    diagnostic.with_replacement(reading)
                })
            }),
            None => {
                let inside = if written.starts_with('{') {
                    written.strip_suffix('}').map_or("", |rest| &rest[1..])
                } else {
                    written
                };
                let stray = after.chars().next().filter(|c| written.is_empty() && c.is_alphabetic());
                self.power(
                    inside,
                    1 + written.len() + stray.map_or(0, char::len_utf8),
                    "`^3`, `^{2,5}`, `^{2,}` or `^+`",
                );
            }
        }
        true
    }

    /// Makes the next `length` bytes the exponent `3`, `2,5` or `2,` that is `inside` them.
    pub(super) fn power(&mut self, inside: &str, length: usize, examples: &str) {
        let number = |text: &str| {
            let digits = text.trim();
            (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
                .then(|| digits.parse().unwrap_or(u64::MAX))
        };
        let bounds = match inside.split_once(',') {
            None => number(inside).map(|count| (count, Some(count))),
            Some((min, max)) if max.trim().is_empty() => number(min).map(|min| (min, None)),
            Some((min, max)) => number(min).zip(number(max).map(Some)),
        };
        let (code, message) = match bounds {
            None => (Code::Syntax, format!("expected an exponent, such as {examples}")),
            Some((min, max)) if max.unwrap_or(min).max(min) > MAX_EXPONENT.into() => {
                (Code::Limit, format!("this exponent is past the limit of {MAX_EXPONENT}"))
            }
            Some((min, Some(max))) if min > max => {
                (Code::Syntax, format!("there is no number from {min} up to {max}"))
            }
            Some((min, max)) => {
                return self.emit(Lexeme::Power, length).payload =
                    min as u32..max.map_or(u32::MAX, |max| max as u32);
            }
        };
        self.mistake(Lexeme::Power, length, |span| Diagnostic::new(code, span, message));
    }

    pub(super) fn call(&mut self) {
        let rest = self.rest();
        let name = call_name(rest).unwrap_or_default();
        let bracket = rest[1 + name.len()..].trim_start_matches([' ', '\t']);
        if name.is_empty() || !bracket.starts_with('(') {
            return self.mistake(Lexeme::Unknown, 1 + name.len(), |span| {
                let diagnostic =
                    Diagnostic::new(Code::Syntax, span, "expected a call, such as `@minimize($A)`");
                if name.is_empty() {
                    diagnostic
                } else {
                    diagnostic.with_fix("Add `()`", [Edit::new(Span::at(span.end), "()")])
                }
            });
        }
        let start = self.at as u32 + 1;
        self.emit(Lexeme::Call, rest.len() - bracket.len() + 1).payload = start..start + name.len() as u32;
        self.open.push(Some((name, 0)));
    }
}

pub(super) fn unknown_alphabet(span: Span, written: &str) -> Diagnostic {
    let message = format!("`{}` is taken over the alphabet, and none is declared", excerpt(written));
    Diagnostic::new(Code::UnknownAlphabet, span, message)
}
