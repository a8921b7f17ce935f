//! Text that starts with `(` and is not a group: a transducer's `(ab,x)`, or a letter such as `(a,1)`.

use super::characters::{is_blank, next_letter};
use super::habits::{habit, symbol_length};
use super::lexer::Lexer;
use super::tables::Entry;
use super::tree::Lexeme;
use crate::algebra::{Generator, Sort, Token};
use crate::base::{Code, Diagnostic, Edit, Span, excerpt, report};

/// Separators that are also letters are tried as separators at this many places at most.
const MAX_CUTS: usize = 64;

impl Lexer<'_> {
    /// Reads the pair at the cursor, or reports a mistaken one; false if there is none.
    pub(super) fn pair(&mut self, longest: Option<(Entry, usize)>) -> bool {
        let monoid = self.lexicon.context.monoid();
        let first = self.tree.letters.len();
        if !monoid.is_free() {
            let mut cuts_left = MAX_CUTS;
            if let Some(end) = self.components(0, self.at + 1, &mut cuts_left) {
                self.check_components(first);
                self.emit_atom(first, end - self.at);
                return true;
            }
        }
        let reads_commas = monoid.is_free() && self.table.longest(",").is_some();
        if reads_commas
            || longest.is_some_and(|(entry, length)| length > 1 || matches!(entry, Entry::Letter(_)))
        {
            return false;
        }
        let Some(span) = self.pair_shape() else { return false };
        let written = &self.text[span.range()];
        let compact: String = written.chars().filter(|&c| !is_blank(c)).collect();
        if let Some((Entry::Letter(letter), _)) =
            self.table.longest(&compact).filter(|&(_, length)| length == compact.len())
        {
            self.tree.push_letter(letter, span);
            self.emit_atom(first, span.len());
            return true;
        }
        self.report_pair(span);
        self.emit(Lexeme::Unknown, span.len()).is_broken = true;
        true
    }

    /// Reads the words of `tape` and the later tapes from `at`; gives the end of the closing bracket.
    fn components(&mut self, tape: usize, mut at: usize, cuts_left: &mut usize) -> Option<usize> {
        let is_last = tape + 1 == self.lexicon.tapes.len();
        let (separator, first) = (if is_last { ')' } else { ',' }, self.tree.letters.len());
        let (mut cuts, mut is_empty) = (Vec::new(), true);
        while let Some(c) = self.text[at..self.end].chars().next().filter(|_| cuts.len() < MAX_CUTS) {
            if c == separator && !is_empty {
                cuts.push((at + 1, self.tree.letters.len()));
            }
            match self.lexicon.tapes[tape].longest(&self.text[at..self.end]) {
                // `((a,x)` opens a group even where `(` is a letter, unless groups are written another way.
                _ if c == '(' && is_empty && tape == 0 && self.token(Token::OPar) == "(" => break,
                Some((entry, length)) => {
                    if let Entry::Letter(letter) = entry {
                        self.tree.push_letter(letter, Span::new(at, at + length));
                    }
                    is_empty &= entry == Entry::Token(Token::Concat);
                    at += length;
                }
                None if is_blank(c) => at += c.len_utf8(),
                None => break,
            }
        }
        while let Some((after, letters)) = cuts.pop().filter(|_| *cuts_left > 0) {
            self.truncate_letters(letters);
            if let Some(end) = if is_last { Some(after) } else { self.components(tape + 1, after, cuts_left) }
            {
                return Some(end);
            }
            *cuts_left = cuts_left.saturating_sub(1);
        }
        self.truncate_letters(first);
        None
    }

    fn truncate_letters(&mut self, length: usize) {
        self.tree.letters.truncate(length);
        self.tree.letter_spans.truncate(length);
    }

    /// Looks for ambiguous integers in each unseparated run of letters from `first` on.
    fn check_components(&mut self, first: usize) {
        let (letters, spans) = (self.tree.letters.split_off(first), self.tree.letter_spans.split_off(first));
        let mut run = first;
        for (index, (&letter, &span)) in letters.iter().zip(&spans).enumerate() {
            self.tree.push_letter(letter, span);
            if spans.get(index + 1).is_none_or(|next| next.start > span.end) {
                self.check_integers(run, self.lexicon.context.monoid().tape_of(letter));
                run = self.tree.letters.len();
            }
        }
    }

    /// The text at the cursor, if it has a comma before any other bracket or weight.
    fn pair_shape(&self) -> Option<Span> {
        let inside = &self.rest()[1..];
        let stop = inside.find(['(', ')']).unwrap_or(inside.len());
        let comma = inside[..stop].find(',').filter(|&comma| {
            !inside[..comma].contains(self.token(Token::OWeight)) && !inside[..comma].contains(['{', '['])
        })?;
        let unclosed = || {
            inside[comma..stop]
                .find(|c: char| !c.is_alphanumeric() && !",#-".contains(c))
                .map_or(stop, |at| comma + at)
        };
        let length = if inside[stop..].starts_with(')') { stop + 1 } else { unclosed() };
        Some(Span::new(self.at, self.at + 1 + length))
    }

    fn report_pair(&mut self, span: Span) {
        let (monoid, written) = (self.lexicon.context.monoid(), &self.text[span.range()]);
        let Some(inside) = written[1..].strip_suffix(')') else {
            let diagnostic = Diagnostic::new(Code::Syntax, span, "this pair is not closed: expected `)`");
            return report(self.diagnostics, || {
                diagnostic.with_fix("Add `)`", [Edit::new(Span::at(span.end), ")")])
            });
        };
        if matches!(monoid.tapes()[0].sort(), Sort::Tuple(_)) && monoid.is_free() {
            return self.report_strangers(span, 0);
        }
        let (tapes, found) = (monoid.tapes().len(), inside.split(',').count());
        let (code, message) = match tapes {
            1 => (
                Code::UnknownLetter,
                format!("`{}` is a pair, but {monoid} is not the alphabet of a transducer", excerpt(written)),
            ),
            _ if tapes != found => {
                (Code::Syntax, format!("expected {tapes} words between these brackets, found {found}"))
            }
            _ if inside.split(',').enumerate().any(|(tape, word)| self.report_component(tape, word)) => {
                return;
            }
            _ => (Code::Syntax, format!("`{}` is not a pair of words", excerpt(written))),
        };
        report(self.diagnostics, || Diagnostic::new(code, span, message));
    }

    /// Reports the first mistake in one word of a pair, if it has one.
    fn report_component(&mut self, tape: usize, word: &str) -> bool {
        let (table, one) = (&self.lexicon.tapes[tape], self.lexicon.context.tape_token(tape, Token::One));
        if word.trim_matches(is_blank).is_empty() {
            let message = format!("expected a word here: the empty word is written `{one}`");
            let span = Span::of(word, self.text);
            report(self.diagnostics, || Diagnostic::new(Code::Syntax, span, message).with_replacement(one));
            return true;
        }
        let (mut rest, first) = (word, self.tree.letters.len());
        while let Some((c, length)) = next_letter(rest) {
            let known = table.longest(rest);
            if let Some((Entry::Letter(letter), length)) = known {
                self.tree.push_letter(letter, Span::of(&rest[..length], self.text));
            }
            if let Some(length) = known.map(|(_, length)| length).or(is_blank(c).then_some(length)) {
                rest = &rest[length..];
                continue;
            }
            let alphabet = &self.lexicon.context.monoid().tapes()[tape];
            let digits = rest[length..]
                .bytes()
                .take_while(|byte| byte.is_ascii_digit() && *alphabet.sort() == Sort::Int)
                .count();
            let symbol = symbol_length(rest, false).filter(|_| *alphabet.sort() == Sort::Symbol);
            let span = Span::of(&rest[..symbol.unwrap_or(length + digits)], self.text);
            if matches!(habit(c), Some((Token::One, _))) && !alphabet.contains(&Generator::Char(c)) {
                let message = format!("`{c}` is not a letter: the empty word is written `{one}`");
                report(self.diagnostics, || {
                    Diagnostic::new(Code::UnknownLetter, span, message).with_replacement(one)
                });
            } else {
                self.report_strangers(span, tape);
            }
            return true;
        }
        self.truncate_letters(first);
        false
    }
}
