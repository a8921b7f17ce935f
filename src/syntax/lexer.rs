//! Cuts the text of an expression into tokens, by longest match.

use std::ops::Range;

use super::characters::{is_blank, name_length};
use super::site::Site;
use super::tables::{Atoms, Entry, Lexicon, Table};
use super::tree::{Lexeme, Tree};
use crate::algebra::{Letter, Notation, Sort, Token};
use crate::base::limits::MAX_TOKENS;
use crate::base::{Code, Diagnostic, Edit, Span, excerpt, report};

#[derive(Clone, Debug)]
pub(super) struct Lexed {
    pub lexeme: Lexeme,
    /// Whether it was reported: it stands for what its author probably meant.
    pub is_broken: bool,
    pub span: Span,
    /// An atom's letters in the tree, or the bytes of a weight's text.
    pub payload: Range<u32>,
}

pub(super) struct Lexer<'a> {
    pub lexicon: &'a Lexicon,
    pub table: &'a Table,
    pub text: &'a str,
    pub site: Site,
    /// The calls and groups that are open, from the outermost: a call with its name and the place of its operand.
    pub open: Vec<Option<(&'a str, usize)>>,
    /// Whether a word is read, in which blanks and operators are mistakes.
    pub is_word: bool,
    atoms: Atoms,
    pub at: usize,
    pub end: usize,
    /// Where the last piece of the text ends.
    pub site_end: usize,
    pub tokens: Vec<Lexed>,
    pub tree: Tree,
    pub diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(
        lexicon: &'a Lexicon,
        table: &'a Table,
        text: &'a str,
        atoms: Atoms,
        diagnostics: &'a mut Vec<Diagnostic>,
    ) -> Self {
        let (tokens, tree) = (Vec::new(), Tree::default());
        let (site, open, is_word) = (Site::default(), Vec::new(), false);
        let is_wordless = lexicon.context.notation() != Notation::TafKit
            || *lexicon.context.monoid().tapes()[0].sort() == Sort::Symbol;
        let atoms = if is_wordless { Atoms::Letters } else { atoms };
        Self {
            lexicon,
            table,
            text,
            site,
            open,
            is_word,
            atoms,
            at: 0,
            end: 0,
            site_end: 0,
            tokens,
            tree,
            diagnostics,
        }
    }

    pub(super) fn finish(mut self) -> (Vec<Lexed>, Tree) {
        let shown = |token: &Lexed| if token.is_broken { Lexeme::Unknown } else { token.lexeme };
        self.tree.lexemes = self.tokens.iter().map(|token| (shown(token), token.span)).collect();
        (self.tokens, self.tree)
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..self.end]
    }

    pub(super) fn token(&self, token: Token) -> &'a str {
        self.lexicon.context.token(token)
    }

    /// Reads one piece of the text; false if that passed the limit on tokens.
    pub(super) fn read(&mut self, piece: Span) -> bool {
        (self.at, self.end) = (piece.start, piece.end);
        while self.at < self.end {
            self.step();
            if self.tokens.len().max(self.tree.letters.len()) > MAX_TOKENS {
                let message =
                    format!("this expression is past the limit of {MAX_TOKENS} letters and operators");
                self.diagnostics.push(Diagnostic::new(Code::Limit, Span::at(self.at), message));
                return false;
            }
        }
        true
    }

    fn step(&mut self) {
        if self.punctuation() {
            return;
        }
        if self.lexicon.context.notation() == Notation::Regex && !self.is_word {
            return self.regex();
        }
        let rest = self.rest();
        let longest = self.table.longest(rest);
        if self.site.has_names && self.name(longest) || rest.starts_with('(') && self.pair(longest) {
            return;
        }
        let (token, length) = match longest {
            Some((Entry::Letter(_), _)) => return self.word(),
            Some((Entry::Token(token), length)) => (token, length),
            None => match rest.chars().next() {
                Some(blank) if is_blank(blank) && (!self.is_word || self.has_symbols()) => {
                    (Token::Space, blank.len_utf8())
                }
                _ if self.lexicon.has_extensions && !self.is_word && self.extension() => return,
                _ => return self.unknown(),
            },
        };
        let lexeme = match token {
            Token::Space => return self.at += length,
            Token::OWeight => return self.weight(length),
            Token::CWeight => return self.stray_weight_end(length),
            Token::Zero => Lexeme::Zero,
            Token::One => Lexeme::One,
            Token::Star => Lexeme::Star,
            Token::Plus => Lexeme::Plus,
            Token::Concat if self.is_word && self.has_symbols() => return self.at += length,
            Token::Times | Token::Concat => Lexeme::Times,
            Token::OPar => Lexeme::Open,
            Token::CPar => Lexeme::Close,
        };
        self.emit(lexeme, length);
    }

    pub(super) fn has_symbols(&self) -> bool {
        *self.lexicon.context.monoid().tapes()[0].sort() == Sort::Symbol
    }

    pub(super) fn follows_operand(&self) -> bool {
        // A weight after an operand may be a right weight.
        self.tokens
            .iter()
            .rfind(|token| token.lexeme != Lexeme::Weight)
            .is_some_and(|last| last.lexeme.ends_operand())
    }

    /// Reports the next `length` bytes, and lets them stand for `lexeme`.
    pub(super) fn mistake(
        &mut self,
        lexeme: Lexeme,
        length: usize,
        diagnostic: impl FnOnce(Span) -> Diagnostic,
    ) {
        let token = self.emit(lexeme, length);
        token.is_broken = true;
        let span = token.span;
        report(self.diagnostics, || diagnostic(span));
    }

    /// Whether the text at `at` ends an operand of a call, or a term of a label. That wins over any letter.
    pub(super) fn is_separator(&self, at: usize) -> bool {
        match (self.open.last(), self.text.as_bytes().get(at).filter(|_| at < self.end)) {
            (Some(Some(_)), Some(b',' | b')')) => true,
            (None, Some(b',')) => self.site.is_label,
            _ => false,
        }
    }

    /// Reads a separator, or an operand of a call that is no expression; false if there is none.
    fn punctuation(&mut self) -> bool {
        if self.open.is_empty() && !self.site.is_label || self.open.last() == Some(&None) {
            return false;
        }
        let (rest, last) = (self.rest(), self.tokens.last());
        let blanks = rest.len() - rest.trim_start_matches(is_blank).len();
        let is_at_start = last.is_some_and(|last| {
            matches!(last.lexeme, Lexeme::Call | Lexeme::Comma) || &self.text[last.span.range()] == ","
        });
        if blanks > 0 && (is_at_start || self.is_separator(self.at + blanks)) {
            self.at += blanks;
        } else if self.is_separator(self.at) {
            let inside = if self.open.is_empty() { Lexeme::Plus } else { Lexeme::Comma };
            self.emit(if rest.starts_with(',') { inside } else { Lexeme::Close }, 1);
        } else if let Some(&Some((name, place))) = self.open.last()
            && is_at_start
            && let Some(length) =
                self.site.slot(name, place).literal_length(rest, self.table.longest(rest).is_some())
        {
            self.emit(Lexeme::Literal, length);
        } else {
            return false;
        }
        true
    }

    /// Makes the next `length` bytes a token.
    pub(super) fn emit(&mut self, lexeme: Lexeme, length: usize) -> &mut Lexed {
        match (lexeme, self.open.last_mut()) {
            (Lexeme::Open, _) => self.open.push(None),
            (Lexeme::Close, _) => _ = self.open.pop(),
            (Lexeme::Comma, Some(Some((_, place)))) => *place += 1,
            _ => {}
        }
        let span = Span::new(self.at, self.at + length);
        self.at = span.end;
        let index = self.tokens.len();
        self.tokens.push(Lexed { lexeme, is_broken: false, span, payload: 0..0 });
        &mut self.tokens[index]
    }

    /// Makes the next `length` bytes an atom of the letters pushed since `first`.
    pub(super) fn emit_atom(&mut self, first: usize, length: usize) {
        let payload = first as u32..self.tree.letters.len() as u32;
        self.emit(Lexeme::Atom, length).payload = payload;
    }

    pub(super) fn name(&mut self, longest: Option<(Entry, usize)>) -> bool {
        let Some(after) = self.rest().strip_prefix('$') else { return false };
        // Where `$` is a letter or starts a token, it starts a name only if what follows is neither.
        let starts_name = name_length(after) > 0 && self.table.longest(after).is_none();
        if longest.is_some_and(|(_, length)| length > 1 || !starts_name) {
            return false;
        }
        let token = self.emit(Lexeme::Name, 1 + name_length(after));
        if token.span.len() == 1 {
            token.is_broken = true;
            let span = token.span;
            report(self.diagnostics, || Diagnostic::new(Code::Syntax, span, "expected a name after `$`"));
        }
        true
    }

    fn word(&mut self) {
        let (start, first) = (self.at, self.tree.letters.len());
        let (mut end, mut next, mut run) = (start, start, first);
        while let Some((Entry::Letter(letter), length)) = self.table.longest(&self.text[next..self.end]) {
            if next > start && (self.starts_name(next) || self.is_separator(next))
                || self.tree.letters.len() > MAX_TOKENS
            {
                break;
            }
            if next > end {
                self.check_integers(run, 0);
                run = self.tree.letters.len();
            }
            end = next + length;
            self.tree.push_letter(letter, Span::new(next, end));
            next = match self.table.longest(&self.text[end..self.end]) {
                Some((Entry::Token(Token::Concat), length)) => end + length,
                _ => end,
            };
        }
        self.check_integers(run, 0);
        if self.atoms == Atoms::Words {
            return self.emit_atom(first, end - start);
        }
        for index in first..self.tree.letters.len() {
            let span = self.tree.letter_spans[index];
            self.at = span.start;
            self.emit(Lexeme::Atom, span.len()).payload = index as u32..index as u32 + 1;
        }
    }

    fn starts_name(&self, at: usize) -> bool {
        let after = self.text[at..self.end].strip_prefix('$').filter(|_| self.site.has_names);
        after.is_some_and(|after| name_length(after) > 0 && self.table.longest(after).is_none())
    }

    /// Warns if the integer letters from `first` on, which nothing separates, can be cut another way.
    pub(super) fn check_integers(&mut self, first: usize, tape: usize) {
        let context = &self.lexicon.context;
        let spans = &self.tree.letter_spans[first..];
        let (Sort::Int, Some(head), Some(last)) =
            (context.monoid().tapes()[tape].sort(), spans.first(), spans.last())
        else {
            return;
        };
        let (span, chosen) = (head.to(*last), &self.tree.letters[first..]);
        let Some(other) = other_reading(&self.lexicon.tapes[tape], &self.text[span.range()], chosen) else {
            return;
        };
        let spell = |word: &[Letter]| {
            let letters: Vec<String> =
                word.iter().map(|&letter| context.monoid().generator(letter).to_string()).collect();
            letters.join(context.tape_token(tape, Token::Concat))
        };
        let (written, chosen, other) = (&self.text[span.range()], spell(chosen), spell(&other));
        report(self.diagnostics, || {
            let [a, b, c] = [written, &chosen, &other].map(excerpt);
            let message = format!("`{a}` is read by longest match as `{b}`, but it can also be `{c}`");
            let readings = [&chosen, &other].into_iter().filter(|&reading| reading != written);
            readings.fold(Diagnostic::new(Code::AmbiguousLetters, span, message), |d, reading| {
                d.with_replacement(reading)
            })
        });
    }

    fn weight(&mut self, opening: usize) {
        let (open, close) = (self.token(Token::OWeight), self.token(Token::CWeight));
        let inside = &self.rest()[opening..];
        let is_delimiter = |&at: &usize| inside[at..].starts_with(close) || inside[at..].starts_with(open);
        let delimiter = inside.char_indices().map(|(at, _)| at).find(is_delimiter);
        let start = self.at + opening;
        if let Some(length) = delimiter.filter(|&at| inside[at..].starts_with(close)) {
            self.emit(Lexeme::Weight, opening + length + close.len()).payload =
                start as u32..(start + length) as u32;
            return;
        }
        let is_numeric =
            |&(at, c): &(usize, char)| c.is_ascii_digit() || c == '/' || c == '.' || at == 0 && c == '-';
        let length = inside.char_indices().take_while(is_numeric).count();
        let token = self.emit(Lexeme::Weight, opening + length);
        token.is_broken = true;
        let span = token.span;
        report(self.diagnostics, || {
            Diagnostic::new(Code::Syntax, span, format!("this weight is not closed: expected `{close}`"))
                .with_fix(format!("Add `{close}`"), [Edit::new(Span::at(span.end), close)])
        });
    }

    fn stray_weight_end(&mut self, length: usize) {
        let span = Span::new(self.at, self.at + length);
        // A weight that lost its start has been reported as unknown letters already.
        if !self.tokens.last().is_some_and(|last| last.is_broken && last.span.end == span.start) {
            let message = format!("this `{}` closes no weight", self.token(Token::CWeight));
            report(self.diagnostics, || Diagnostic::new(Code::Syntax, span, message).with_replacement(""));
        }
        self.emit(Lexeme::Unknown, length).is_broken = true;
    }
}

/// A way to cut all of `text` into letters that differs from `avoided`.
pub(super) fn other_reading(table: &Table, text: &str, avoided: &[Letter]) -> Option<Vec<Letter>> {
    // `shortest[at]` is the shortest letter at `at` after which the rest can be cut too.
    let mut shortest: Vec<Option<(Letter, usize)>> = vec![None; text.len()];
    for at in (0..text.len()).rev().filter(|&at| text.is_char_boundary(at)) {
        let viable = |&(_, length): &(Entry, usize)| shortest.get(at + length).is_none_or(Option::is_some);
        if let Some((Entry::Letter(letter), length)) = table.matches(&text[at..]).filter(viable).last() {
            shortest[at] = Some((letter, length));
        }
    }
    let (mut at, mut reading) = (0, Vec::new());
    while at < text.len() {
        let (letter, length) = shortest[at]?;
        reading.push(letter);
        at += length;
    }
    (reading != avoided).then_some(reading)
}
