//! Text that is neither a token nor a letter, and the habits from regexes and papers that explain it.

use super::lexer::{Lexed, Lexer, is_blank, next_letter, other_reading};
use super::tree::Lexeme;
use crate::algebra::{Sort, Token};
use crate::base::{Code, Diagnostic, Edit, Span, excerpt, report};

/// The token that `c` stands for elsewhere. The default tokens count, for files that changed them.
pub(super) fn habit(c: char) -> Option<(Token, Lexeme)> {
    Some(match c {
        '|' | '∪' | '∨' | '⊕' | '+' => (Token::Plus, Lexeme::Plus),
        '·' | '⋅' | '∙' | '•' | '⊗' | '.' => (Token::Times, Lexeme::Times),
        '∗' | '⋆' | '﹡' | '＊' | '*' => (Token::Star, Lexeme::Star),
        'ε' | 'ϵ' | 'ɛ' | 'λ' => (Token::One, Lexeme::One),
        '∅' | '⌀' | 'Ø' => (Token::Zero, Lexeme::Zero),
        '[' | '(' => (Token::OPar, Lexeme::Open),
        ']' | ')' => (Token::CPar, Lexeme::Close),
        _ => return None,
    })
}

impl Lexer<'_> {
    /// Reports the text at the cursor, and stands in the token that was probably meant.
    pub(super) fn unknown(&mut self) {
        let rest = self.rest();
        let Some((c, length)) = next_letter(rest) else { return };
        let span = Span::new(self.at, self.at + length);
        let follows_operand = self.tokens.last().is_some_and(|last| {
            !matches!(last.lexeme, Lexeme::Plus | Lexeme::Times | Lexeme::Open | Lexeme::Weight)
        });
        match (c, habit(c)) {
            _ if self.is_word => self.strangers(),
            ('[', _) if class_length(rest).is_some() => self.class(class_length(rest).unwrap_or(1)),
            (_, Some((token, lexeme))) => self.misspelt(span, token, lexeme),
            ('?', _) if follows_operand => self.optional(span),
            ('⁺', _) if follows_operand => self.strict_star(span),
            ('^', _) if follows_operand && rest[length..].starts_with('+') => {
                self.strict_star(Span::new(span.start, span.end + 1))
            }
            ('−' | '–' | '-', _)
                if *self.lexicon.context.monoid().tapes()[0].sort() != Sort::Int
                    || !starts_number(&rest[length..]) =>
            {
                let message = format!(
                    "`{c}` is not a letter, and there is no subtraction: where weights have signs, use the weight -1"
                );
                report(self.diagnostics, || Diagnostic::new(Code::UnknownLetter, span, message));
                self.tree.minus_signs.push((span, follows_operand));
                self.emit(if follows_operand { Lexeme::Plus } else { Lexeme::Weight }, length).is_broken =
                    true;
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

    fn misspelt(&mut self, span: Span, token: Token, lexeme: Lexeme) {
        let meant = self.token(token);
        match self.open_squares.pop_if(|_| token == Token::CPar) {
            Some(opening) => {
                if let Some(fix) =
                    self.diagnostics.get_mut(opening).and_then(|opening| opening.fixes.first_mut())
                {
                    fix.edits.push(Edit::new(span, meant));
                }
            }
            None => {
                self.open_squares.extend((token == Token::OPar).then_some(self.diagnostics.len()));
                let written = &self.text[span.range()];
                report(self.diagnostics, || {
                    let message =
                        format!("`{written}` is not a letter: {} is written `{meant}`", token.meaning());
                    Diagnostic::new(Code::UnknownLetter, span, message).with_replacement(meant)
                });
            }
        }
        self.emit(lexeme, span.len()).is_broken = true;
    }

    /// `[ab]`, which is `(a+b)`.
    fn class(&mut self, length: usize) {
        let [open, plus, close] = [Token::OPar, Token::Plus, Token::CPar].map(|token| self.token(token));
        let span = Span::new(self.at, self.at + length);
        let inside = &self.text[span.start + 1..span.end - 1];
        report(self.diagnostics, || {
            let message =
                format!("there are no classes of letters: a choice is written `{open}a{plus}b{close}`");
            let diagnostic = Diagnostic::new(Code::UnknownLetter, span, message);
            let letters: Vec<String> = inside.chars().map(String::from).collect();
            match inside.chars().all(char::is_alphabetic) {
                true => diagnostic.with_replacement(&format!("{open}{}{close}", letters.join(plus))),
                false => diagnostic,
            }
        });
        self.emit(Lexeme::Unknown, length).is_broken = true;
    }

    /// `E?`, which is `(E+1)`.
    fn optional(&mut self, span: Span) {
        let [open, plus, one, close] =
            [Token::OPar, Token::Plus, Token::One, Token::CPar].map(|token| self.token(token));
        let (tokens, letters) = (&self.tokens, &self.tree.letter_spans);
        report(self.diagnostics, || {
            let message =
                format!("`?` is not a letter: an optional E is written `{open}E{plus}{one}{close}`");
            let diagnostic = Diagnostic::new(Code::UnknownLetter, span, message);
            let Some(start) = operand_start(tokens, letters, span.start) else { return diagnostic };
            let edits = [Edit::new(Span::at(start), open), Edit::new(span, format!("{plus}{one}{close}"))];
            diagnostic.with_fix(format!("Write `{open}…{plus}{one}{close}`"), edits)
        });
        self.emit(Lexeme::Unknown, span.len()).is_broken = true;
    }

    /// `E^+`, which is `(E.E*)`.
    fn strict_star(&mut self, span: Span) {
        const MAX_COPIED_BYTES: usize = 1_000;
        let [open, times, star, close] =
            [Token::OPar, Token::Times, Token::Star, Token::CPar].map(|token| self.token(token));
        let (text, tokens, letters) = (self.text, &self.tokens, &self.tree.letter_spans);
        report(self.diagnostics, || {
            let written = &text[span.range()];
            let message =
                format!("`{written}` is not an operator: one E or more is written `E{times}E{star}`");
            let diagnostic = Diagnostic::new(Code::UnknownLetter, span, message);
            let operand = operand_start(tokens, letters, span.start).map(|start| &text[start..span.start]);
            let is_copiable =
                |operand: &&str| operand.len() <= MAX_COPIED_BYTES && !operand.contains(['\n', '\r']);
            let Some(operand) = operand.filter(is_copiable) else { return diagnostic };
            let meant = format!("{open}{operand}{times}{operand}{star}{close}");
            diagnostic.with_fix(
                format!("Write `{}`", excerpt(&meant)),
                [Edit::new(Span::of(operand, text).to(span), meant)],
            )
        });
        self.emit(Lexeme::Unknown, span.len()).is_broken = true;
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
                    || "$?⁺".contains(c)
            }
        };
        let length = rest.char_indices().find(ends_run).map_or(rest.len(), |(at, _)| at);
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

/// Where the operand of a postfix operator at `end` starts. In a regex, that of `ab?` is the last letter.
fn operand_start(tokens: &[Lexed], letters: &[Span], end: usize) -> Option<usize> {
    let mut depth = 0;
    let operand = tokens.iter().rev().find(|token| {
        depth += i64::from(token.lexeme == Lexeme::Close) - i64::from(token.lexeme == Lexeme::Open);
        depth <= 0 && !matches!(token.lexeme, Lexeme::Star | Lexeme::Weight)
    })?;
    Some(letters.last().filter(|letter| letter.end == end).unwrap_or(&operand.span).start)
}

fn starts_number(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

/// The length of the class that `text` starts with, unless its brackets hold operators and so are a group.
fn class_length(text: &str) -> Option<usize> {
    let inside = text[1..].trim_start_matches(|c: char| c.is_alphanumeric() || "^-_".contains(c));
    inside.starts_with(']').then(|| text.len() - inside.len() + 1)
}
