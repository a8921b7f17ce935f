//! The tokens of POSIX extended regular expressions, with the escapes that Perl made common.

use std::ops::Range;

use super::characters::{name_length, next_letter};
use super::extensions::exponent_length;
use super::lexer::Lexer;
use super::site::call_name;
use super::tree::Lexeme;
use crate::algebra::{Generator, Letter};
use crate::base::{Code, Diagnostic, Span, excerpt, report};

/// What stands for letters: one of them, or the letters of the alphabet that a class holds.
enum Piece {
    Letter(char),
    Class(Vec<Range<u32>>),
}

/// The length of a mistake, and what is wrong.
type Fault = (usize, String);

/// Each named class, as the ends of its ranges.
const NAMED: &[(&str, &str)] = &[
    ("alnum", "09AZaz"),
    ("alpha", "AZaz"),
    ("blank", "\t\t  "),
    ("cntrl", "\0\x1F\x7F\x7F"),
    ("digit", "09"),
    ("graph", "!~"),
    ("lower", "az"),
    ("print", " ~"),
    ("punct", "!/:@[`{~"),
    ("space", "\t\r  "),
    ("upper", "AZ"),
    ("xdigit", "09AFaf"),
];

impl Lexer<'_> {
    /// Reads the next token.
    pub(super) fn regex(&mut self) {
        let rest = self.rest();
        let Some((c, length)) = next_letter(rest) else { return };
        let (is_at_start, is_outermost) = (!self.follows_operand(), self.open.last() != Some(&None));
        let after = &rest[length..];
        match c {
            '.' if rest == ".^" && self.tokens.is_empty() => _ = self.emit(Lexeme::Zero, 2),
            '.' => self.emit_class(Vec::new(), true, 1),
            '|' | ')' => {
                if is_at_start && (c == '|' || !self.open.is_empty()) {
                    self.emit(Lexeme::One, 0);
                }
                self.emit(if c == '|' { Lexeme::Plus } else { Lexeme::Close }, 1);
                self.end_alternative(c == '|');
            }
            '(' => self.group(after),
            '*' | '+' | '?' | '{' => self.quantifier(c),
            '$' if self.site.has_names && name_length(after) > 0 => _ = self.name(None),
            '^' if is_at_start && is_outermost => {
                self.at += 1;
                self.end_alternative(true);
            }
            '$' if is_outermost && (after.is_empty() || after.starts_with('|') || self.is_separator(self.at + 1)) => {
                if is_at_start { self.emit(Lexeme::One, 1); } else { self.at += 1 }
            }
            '^' | '$' => self.refuse(Lexeme::One, (1, format!("an anchor can only start or end a pattern, which is matched whole; the letter is `\\{c}`"))),
            '@' if is_at_start && call_name(rest).is_some_and(|name| self.site.is_operation(name) && after[name.len()..].starts_with('(')) => self.call(),
            '[' => match self.bracket(rest) {
                Ok((.., length)) if self.tree.strangers.last().is_some_and(|(span, _)| span.start > self.at) => {
                    self.emit(Lexeme::Unknown, length).is_broken = true;
                }
                Ok((ranges, is_negated, length)) => self.emit_class(ranges, is_negated, length),
                Err(fault) => self.refuse(Lexeme::Unknown, fault),
            },
            _ => match self.piece(rest) {
                Ok((Piece::Class(ranges), length)) => self.emit_class(ranges, false, length),
                Ok((Piece::Letter(letter), length)) => self.regex_letter(letter, length),
                Err(fault) => self.refuse(Lexeme::Unknown, fault),
            },
        }
    }

    /// An alternative may be empty at the very end too.
    fn end_alternative(&mut self, is_open: bool) {
        if is_open && (self.at == self.site_end || self.is_separator(self.at)) {
            self.emit(Lexeme::One, 0);
        }
    }

    fn refuse(&mut self, lexeme: Lexeme, (length, message): Fault) {
        self.mistake(lexeme, length, |span| Diagnostic::new(Code::Syntax, span, message));
    }

    fn regex_letter(&mut self, c: char, length: usize) {
        let span = Span::new(self.at, self.at + length);
        if self.rest().starts_with("// ") {
            let message = "`//` is read as letters: in a regex, a comment has a blank before it";
            report(self.diagnostics, || {
                Diagnostic::new(Code::SuspiciousLetters, Span::new(span.start, span.start + 2), message)
            });
        }
        let Some(letter) = self.lexicon.context.monoid().letter(0, &Generator::Char(c)) else {
            self.report_strangers(
                Span::new(
                    span.start + usize::from(self.rest().starts_with('\\') && c.is_ascii_punctuation()),
                    span.end,
                ),
                0,
            );
            return self.emit(Lexeme::Unknown, length).is_broken = true;
        };
        self.tree.push_letter(letter, span);
        self.emit_atom(self.tree.letters.len() - 1, length);
    }

    fn group(&mut self, after: &str) {
        let Some(kind) = after.strip_prefix('?') else {
            self.emit(Lexeme::Open, 1);
            return;
        };
        let around = ["=", "!", "<=", "<!"].into_iter().find(|start| kind.starts_with(start));
        match around {
            _ if kind.starts_with(':') => _ = self.emit(Lexeme::Open, 3),
            Some(start) => self.refuse(
                Lexeme::Open,
                (
                    2 + start.len(),
                    "look-around is not supported: `&` and `~` of the other notations do its work".to_owned(),
                ),
            ),
            None => self.refuse(
                Lexeme::Open,
                (2, "named groups and flags are not supported: a group is `(…)` or `(?:…)`".to_owned()),
            ),
        }
    }

    fn quantifier(&mut self, c: char) {
        let last = self.tokens.last().filter(|last| last.span.end == self.at).map(|last| last.lexeme);
        let is_repeated =
            matches!(last, Some(Lexeme::Star | Lexeme::StrictStar | Lexeme::Optional | Lexeme::Power));
        match c {
            '?' if is_repeated => self.mistake(Lexeme::Optional, 1, |span| {
                let message =
                    "lazy quantifiers are not supported: a pattern is matched whole, so they change nothing";
                Diagnostic::new(Code::Syntax, span, message).with_replacement("")
            }),
            '+' if is_repeated => {
                self.refuse(Lexeme::StrictStar, (1, "possessive quantifiers are not supported".to_owned()))
            }
            '*' => _ = self.emit(Lexeme::Star, 1),
            '+' => _ = self.emit(Lexeme::StrictStar, 1),
            '?' => _ = self.emit(Lexeme::Optional, 1),
            _ => {
                let written = &self.rest()[..exponent_length(self.rest())];
                let inside = written
                    .strip_suffix('}')
                    .filter(|_| !written.contains(' '))
                    .map_or("", |rest| &rest[1..]);
                self.power(inside, written.len(), "`{3}`, `{2,5}` or `{2,}`; the letter is `\\{`");
            }
        }
    }

    fn ranges(&self, ends: &str) -> Vec<Range<u32>> {
        let ends = ends.as_bytes().chunks(2);
        ends.map(|pair| self.letters_in(&(Generator::Char(pair[0].into())..=Generator::Char(pair[1].into()))))
            .collect()
    }

    /// The letter or the escape that `text` starts with, and its length.
    fn piece(&self, text: &str) -> Result<(Piece, usize), Fault> {
        let Some(escaped) = text.strip_prefix('\\') else {
            return next_letter(text)
                .map(|(c, length)| (Piece::Letter(c), length))
                .ok_or_else(|| (0, "expected a letter".to_owned()));
        };
        let Some(c) = escaped.chars().next() else {
            return Err((1, "expected a character after `\\`; the letter is `\\\\`".to_owned()));
        };
        let refused =
            |reason: &str| Err((1 + c.len_utf8(), format!("`\\{}` {reason}", excerpt(&c.to_string()))));
        let ends = match c.to_ascii_lowercase() {
            'd' => "09",
            'w' => "09AZ__az",
            's' => "\t\r  ",
            _ if c == 't' || c == 'n' => return Ok((Piece::Letter(if c == 't' { '\t' } else { '\n' }), 2)),
            _ if c.is_ascii_punctuation() || c == ' ' => return Ok((Piece::Letter(c), 2)),
            '1'..='9' => return refused("is a back-reference, which no finite automaton can check"),
            _ if "bBAzZG".contains(c) => return refused("is an anchor, and a pattern is matched whole"),
            _ => {
                return refused(
                    "is an unknown escape: there are `\\d`, `\\w`, `\\s`, their capitals, `\\t`, `\\n`, and `\\` before punctuation",
                );
            }
        };
        Ok((
            Piece::Class(if c.is_ascii_uppercase() {
                self.others(self.ranges(ends))
            } else {
                self.ranges(ends)
            }),
            2,
        ))
    }

    /// The letters of the bracket expression that `text` starts with, whether it is negated, and its length.
    fn bracket(&mut self, text: &str) -> Result<(Vec<Range<u32>>, bool, usize), Fault> {
        let (first, mut ranges, mut fault) = (1 + usize::from(text.starts_with("[^")), Vec::new(), None);
        let mut at = first;
        while at == first || !text[at..].starts_with(']') {
            if at == text.len() {
                return Err((at, "this class is not closed: expected `]`".to_owned()));
            }
            match self.member(&text[at..]) {
                Ok((more, length)) => {
                    ranges.extend(more);
                    at += length;
                }
                Err((length, message)) => (at, fault) = (at + length, fault.or(Some(message))),
            }
        }
        if let Some(name) = text[1..at]
            .strip_prefix(':')
            .and_then(|rest| rest.strip_suffix(':'))
            .filter(|name| NAMED.iter().any(|(known, _)| known == name))
        {
            fault = Some(format!("a named class stands inside brackets: `[[:{name}:]]`"));
        }
        fault.map_or(Ok((ranges, first == 2, at + 1)), |message| Err((at + 1, message)))
    }

    fn member(&mut self, text: &str) -> Result<(Vec<Range<u32>>, usize), Fault> {
        if let Some(mark) =
            text.strip_prefix('[').and_then(|rest| rest.chars().next()).filter(|mark| ":.=".contains(*mark))
            && let Some(end) = text[2..].find(']').filter(|&end| text[2..2 + end].ends_with(mark))
        {
            let named = NAMED.iter().find(|(name, _)| mark == ':' && *name == &text[2..1 + end]);
            let unknown =
                || (3 + end, format!("`{}` is not a class that is known", excerpt(&text[..3 + end])));
            return named.map(|(_, ends)| (self.ranges(ends), 3 + end)).ok_or_else(unknown);
        }
        let (low, length) = match self.piece(text)? {
            (Piece::Class(ranges), length) => return Ok((ranges, length)),
            (Piece::Letter(low), length) => (low, length),
        };
        let Some(end) =
            text[length..].strip_prefix('-').filter(|end| !end.is_empty() && !end.starts_with(']'))
        else {
            let (letters, span) = (
                self.letters_in(&(Generator::Char(low)..=Generator::Char(low))),
                Span::of(&text[..length], self.text),
            );
            if letters.is_empty() {
                self.report_strangers(span, 0)
            } else {
                self.tree.push_letter(Letter(letters.start), span)
            }
            return Ok((vec![letters], length));
        };
        match self.piece(end).map_err(|(more, message)| (length + 1 + more, message))? {
            (Piece::Letter(high), more) if low <= high => Ok((
                vec![self.letters_in(&(Generator::Char(low)..=Generator::Char(high)))],
                length + 1 + more,
            )),
            (_, more) => Err((
                length + 1 + more,
                format!(
                    "`{}` is not a range from a letter up to another",
                    excerpt(&text[..length + 1 + more])
                ),
            )),
        }
    }
}
