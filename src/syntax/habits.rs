//! Text that is neither a token nor a letter, and the habits from regexes and papers that explain it.

use super::characters::{is_blank, next_letter, quoted_length};
use super::lexer::{Lexer, other_reading};
use super::tree::Lexeme;
use crate::algebra::{Generator, Sort, Token, is_in_name};
use crate::base::{Code, Diagnostic, Edit, Span, closest, excerpt, report};

/// In a larger alphabet, no near symbol is looked for.
const MAX_COMPARED_SYMBOLS: usize = 1_000;

/// The token that `c` stands for elsewhere. The default tokens count, for files that changed them.
pub(super) fn habit(c: char) -> Option<(Token, Lexeme)> {
    Some(match c {
        '|' | '∪' | '∨' | '⊕' | '+' => (Token::Plus, Lexeme::Plus),
        '·' | '⋅' | '∙' | '•' | '⊗' | '.' => (Token::Times, Lexeme::Times),
        '∗' | '⋆' | '﹡' | '＊' | '*' => (Token::Star, Lexeme::Star),
        'ε' | 'ϵ' | 'ɛ' | 'λ' => (Token::One, Lexeme::One),
        '∅' | '⌀' | 'Ø' => (Token::Zero, Lexeme::Zero),
        '(' => (Token::OPar, Lexeme::Open),
        ')' => (Token::CPar, Lexeme::Close),
        _ => return None,
    })
}

impl Lexer<'_> {
    /// Reports the text at the cursor, and stands in the token that was probably meant.
    pub(super) fn unknown(&mut self) {
        let rest = self.rest();
        let Some((c, length)) = next_letter(rest) else { return };
        let span = Span::new(self.at, self.at + length);
        let other = match c {
            '⁺' => Some(("^+", Lexeme::StrictStar, "one or more")),
            '∩' | '∧' => Some(("&", Lexeme::And, "the intersection")),
            '¬' | '∁' => Some(("~", Lexeme::Not, "the complement")),
            '−' | '–' | '∖' | '\\'
                if self.follows_operand() && (c != '\\' || rest[1..].starts_with(is_blank)) =>
            {
                Some(("-", Lexeme::Minus, "the difference"))
            }
            _ => None,
        };
        let other = other.filter(|(meant, ..)| meant.starts_with(|c| self.lexicon.has_operator(c)));
        let is_negative_letter =
            *self.lexicon.context.monoid().tapes()[0].sort() == Sort::Int && starts_number(&rest[length..]);
        match (c, habit(c)) {
            _ if self.is_word => self.strangers(),
            (_, Some((token, lexeme))) => self.misspelt(span, self.token(token), lexeme, token.meaning()),
            _ if other.is_some() => other
                .into_iter()
                .for_each(|(meant, lexeme, meaning)| self.misspelt(span, meant, lexeme, meaning)),
            ('−' | '–' | '-', _) if !is_negative_letter && self.lexicon.has_extensions => {
                self.mistake(Lexeme::Weight, length, |span| {
                    Diagnostic::new(
                        Code::UnknownLetter,
                        span,
                        format!("`{c}` stands between two expressions; a negative weight stands in braces"),
                    )
                })
            }
            ('^', _) if rest[length..].starts_with(self.token(Token::Star)) => {
                let message =
                    format!("`^` is not a letter: a star is written `{}` alone", self.token(Token::Star));
                report(self.diagnostics, || {
                    Diagnostic::new(Code::UnknownLetter, span, message).with_replacement("")
                });
                self.emit(Lexeme::Star, length + self.token(Token::Star).len()).is_broken = true;
            }
            _ => self.strangers(),
        }
    }

    fn misspelt(&mut self, span: Span, meant: &str, lexeme: Lexeme, meaning: &str) {
        let written = &self.text[span.range()];
        self.mistake(lexeme, span.len(), |span| {
            let message = format!("`{written}` is not a letter: {meaning} is written `{meant}`");
            Diagnostic::new(Code::UnknownLetter, span, message).with_replacement(meant)
        });
    }

    /// A run of characters that are not in the alphabet.
    fn strangers(&mut self) {
        let (rest, monoid) = (self.rest(), self.lexicon.context.monoid());
        let integers = *monoid.tapes()[0].sort() == Sort::Int && monoid.is_free();
        let ends_run = |&(at, c): &(usize, char)| match () {
            () if at == 0 || integers && c.is_ascii_digit() => false,
            () => {
                self.table.longest(&rest[at..]).is_some()
                    || is_blank(c)
                    || habit(c).is_some()
                    || "$?⁺&~^[@∩".contains(c)
                    || c == '-' && !integers
                    || self.is_separator(self.at + at)
            }
        };
        let length = rest.char_indices().find(ends_run).map_or(rest.len(), |(at, _)| at);
        let length =
            self.has_symbols().then(|| symbol_length(rest, self.is_word)).flatten().unwrap_or(length);
        let span = Span::new(self.at, self.at + length);
        if monoid.is_free() {
            self.report_strangers(span, 0);
        } else {
            let message = format!(
                "`{}` stands outside a pair: a transducer's atoms are like `(ab,x)`",
                excerpt(&rest[..length])
            );
            report(self.diagnostics, || Diagnostic::new(Code::UnknownLetter, span, message));
        }
        self.emit(Lexeme::Unknown, length).is_broken = true;
    }

    /// Reports that the text at `span` is not in the alphabet of `tape`.
    pub(super) fn report_strangers(&mut self, span: Span, tape: usize) {
        let (context, text) = (&self.lexicon.context, self.text);
        let alphabet = &context.monoid().tapes()[tape];
        let integers = *alphabet.sort() == Sort::Int;
        // Longest match may have taken the start of this number for a letter.
        let taken = self.tree.letter_spans.iter().rev().filter(|_| integers);
        let number = taken.scan(span.start, |start, letter| {
            (letter.end == *start).then(|| *start = letter.start).map(|()| *start)
        });
        let number = Span::new(number.last().unwrap_or(span.start), span.end);
        let reading =
            integers.then(|| other_reading(&self.lexicon.tapes[tape], &text[number.range()], &[])).flatten();
        if reading.is_none() && self.diagnostics.len() <= crate::base::limits::MAX_DIAGNOSTICS {
            self.tree.strangers.push((if starts_number(&text[span.range()]) { number } else { span }, tape));
        }
        report(self.diagnostics, || {
            let written = &text[span.range()];
            let shown = match written.chars().next() {
                Some(c) if !c.is_ascii_graphic() && !c.is_alphanumeric() => {
                    format!("`{}` (U+{:04X})", excerpt(written), c as u32)
                }
                _ => format!("`{}`", excerpt(written)),
            };
            let role = match (context.monoid().tapes().len(), tape) {
                (2, 0) => "input ",
                (2, _) => "output ",
                _ => "",
            };
            let mut diagnostic = Diagnostic::new(
                Code::UnknownLetter,
                span,
                format!("{shown} is not in the {role}alphabet {alphabet}"),
            );
            if *alphabet.sort() == Sort::Symbol && alphabet.generators().len() <= MAX_COMPARED_SYMBOLS {
                let names: Vec<String> = alphabet.generators().iter().map(Generator::to_string).collect();
                let meant = closest(
                    written,
                    names.iter().map(String::as_str).filter(|name| name.chars().all(is_in_name)),
                );
                diagnostic = meant.into_iter().fold(diagnostic, Diagnostic::with_replacement);
            }
            if let Some(reading) = reading {
                let letters: Vec<String> =
                    reading.iter().map(|&letter| context.monoid().generator(letter).to_string()).collect();
                let spelt = letters.join(context.tape_token(tape, Token::Concat));
                diagnostic.message +=
                    &format!(": letters are read by longest match, so write `{}`", excerpt(&spelt));
                diagnostic =
                    diagnostic.with_fix(format!("Write `{}`", excerpt(&spelt)), [Edit::new(number, spelt)]);
            }
            diagnostic
        });
    }
}

fn starts_number(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

/// The length of the symbol that `text` starts with, whether or not it is in the alphabet.
pub(super) fn symbol_length(text: &str, is_in_word: bool) -> Option<usize> {
    let end = text.find(|c| if is_in_word { is_blank(c) } else { !is_in_name(c) }).unwrap_or(text.len());
    quoted_length(text).or(Some(end)).filter(|&length| length > 0)
}
