//! A monoid together with the way its expressions are written.

use std::fmt::Write;
use std::sync::Arc;

use super::{Alphabet, Generator, Letter, Monoid, Notation, Sort, Token, WritingData, is_in_name, quoted};
use crate::base::Result;

/// All of a value's type but its semiring. Cheap to clone.
///
/// ```
/// use kleene::{Context, Token};
///
/// assert_eq!(Context::from_alphabet("ab")?.token(Token::One), "1");
/// assert_eq!(Context::from_alphabet("01")?.token(Token::One), "e");
/// # Ok::<(), kleene::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Context {
    monoid: Arc<Monoid>,
    writing: Arc<WritingData>,
    form: Form,
}

/// How FSM XML presents the type. It changes no series.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Plain,
    /// The monoid with one element, held as the free monoid with no letters.
    Unit,
    /// The tapes from this one on are written as weights in a semiring of series.
    SeriesFrom(usize),
}

impl Context {
    /// `monoid`, written with `writing`.
    pub fn new(monoid: Monoid, writing: WritingData) -> Self {
        Self { monoid: Arc::new(monoid), writing: Arc::new(writing), form: Form::Plain }
    }

    /// Its monoid.
    pub fn monoid(&self) -> &Monoid {
        &self.monoid
    }

    /// The tokens that the user chose.
    pub fn writing(&self) -> &WritingData {
        &self.writing
    }

    /// How its expressions are read and written.
    pub fn notation(&self) -> Notation {
        self.writing.notation()
    }

    /// The same monoid and tokens in another notation.
    pub fn in_notation(&self, notation: Notation) -> Self {
        self.with_writing(self.writing().clone().in_notation(notation))
    }

    /// Whether `c` is a letter or starts a token, so that it cannot be an operator such as `&`.
    pub(crate) fn reserves(&self, c: char) -> bool {
        let alphabet = &self.monoid.tapes()[0];
        let is_letter =
            self.monoid.is_free() && *alphabet.sort() == Sort::Char && alphabet.contains(&Generator::Char(c));
        let is_sign = c == '-'
            && alphabet.generators().first().is_some_and(|first| matches!(first, Generator::Int(..0)));
        let mut tokens = Token::ALL
            .iter()
            .map(|&token| self.token(token))
            .chain(self.writing.more_spaces().iter().map(String::as_str));
        is_letter || is_sign || tokens.any(|token| token.starts_with(c))
    }

    /// The same monoid with other writing data.
    pub fn with_writing(&self, writing: WritingData) -> Self {
        Self { writing: Arc::new(writing), ..self.clone() }
    }

    pub(crate) fn form(&self) -> Form {
        self.form
    }

    pub(crate) fn with_form(&self, form: Form) -> Self {
        Self { form, ..self.clone() }
    }

    /// The context over the letters of both, written as this one is.
    pub(crate) fn union(&self, other: &Self) -> Result<Self> {
        if self.monoid == other.monoid {
            return Ok(self.clone());
        }
        let form = if self.form == Form::Unit { Form::Plain } else { self.form };
        Ok(Self { monoid: Arc::new(self.monoid.union(&other.monoid)?), writing: self.writing.clone(), form })
    }

    /// The string that stands for `token`: the user's, or the first default that is not a letter.
    pub fn token(&self, token: Token) -> &str {
        let alphabet = self.monoid.is_free().then(|| &self.monoid.tapes()[0]);
        self.writing.get(token).unwrap_or_else(|| default_token(token, alphabet, self.notation()))
    }

    /// The string for `token` on one tape: inside the pairs, for a transducer.
    pub fn tape_token(&self, tape: usize, token: Token) -> &str {
        if self.monoid.is_free() {
            return self.token(token);
        }
        let alphabet = &self.monoid.tapes()[tape];
        let is_on_tape = |c: char| match alphabet.sort() {
            Sort::Int => c.is_ascii_digit() || c == '-',
            _ => alphabet.contains(&Generator::Char(c)),
        };
        let inherited =
            matches!(token, Token::One | Token::Concat).then(|| self.writing.get(token)).flatten();
        let inherited =
            inherited.filter(|text| !text.contains(is_on_tape) && !text.contains([',', '(', ')']));
        let own = self.writing.tapes.get(tape).and_then(|writing| writing.get(token));
        own.or(inherited).unwrap_or_else(|| default_token(token, Some(alphabet), self.notation()))
    }

    /// Forgets choices that equal their default, so that they follow the alphabet when it grows.
    pub(crate) fn without_redundant_choices(mut self) -> Self {
        for &token in Token::ALL {
            let mut writing = self.writing().clone();
            writing.unset(token);
            let plainer = self.with_writing(writing);
            if plainer.token(token) == self.token(token) && self.writing.more_spaces().is_empty() {
                self = plainer;
            }
            for tape in 0..self.writing.tapes.len().min(self.monoid.tapes().len()) {
                let mut writing = self.writing().clone();
                writing.tapes[tape].unset(token);
                let plainer = self.with_writing(writing);
                if plainer.tape_token(tape, token) == self.tape_token(tape, token) {
                    self = plainer;
                }
            }
        }
        self
    }

    /// An element of the monoid as text: `ab`, `1#2`, `(ab,1)`.
    pub fn word_text(&self, word: &[Letter]) -> String {
        let mut text = String::new();
        self.write_element(word, false, &mut text);
        text
    }

    /// As [`word_text`](Self::word_text), for an expression, where fewer symbols can do without quotes.
    pub(crate) fn write_word(&self, word: &[Letter], out: &mut String) {
        self.write_element(word, true, out);
    }

    fn write_element(&self, word: &[Letter], is_in_expression: bool, out: &mut String) {
        if word.is_empty() {
            return out.push_str(self.token(Token::One));
        }
        if self.monoid.is_free() {
            return self.write_tape(0, word, is_in_expression, out);
        }
        for tape in 0..self.monoid.tapes().len() {
            out.push(if tape == 0 { '(' } else { ',' });
            self.write_tape(tape, self.monoid.project(word, tape), is_in_expression, out);
        }
        out.push(')');
    }

    fn write_tape(&self, tape: usize, word: &[Letter], is_in_expression: bool, out: &mut String) {
        if word.is_empty() {
            out.push_str(self.tape_token(tape, Token::One));
        }
        let sort = self.monoid.tapes()[tape].sort();
        for (position, &letter) in word.iter().enumerate() {
            if position > 0 {
                out.push_str(if *sort == Sort::Symbol { " " } else { self.tape_token(tape, Token::Concat) });
            }
            let generator = self.monoid.generator(letter);
            match sort {
                Sort::Char | Sort::Int => _ = write!(out, "{generator}"),
                Sort::Symbol if !is_in_expression => {
                    let name = generator.to_string();
                    let is_plain = |c: char| is_in_name(c) || !c.is_whitespace() && !"\"\\(),.".contains(c);
                    out.push_str(&if name.chars().all(is_plain) { name } else { quoted(&name) });
                }
                _ => out.push_str(&generator.spelling(sort)),
            }
        }
    }
}

/// `alphabet` is `None` outside the pairs of a transducer, where no letter can stand.
fn default_token(token: Token, alphabet: Option<&Alphabet>, notation: Notation) -> &'static str {
    let integers = alphabet.is_some_and(|alphabet| *alphabet.sort() == Sort::Int);
    let is_letter = |text: &str| {
        alphabet.is_some_and(|alphabet| text.chars().all(|c| alphabet.contains(&Generator::Char(c))))
    };
    let constant = |digit, letter, escaped| match () {
        () if !integers && !is_letter(digit) => digit,
        () if !is_letter(letter) => letter,
        () => escaped,
    };
    let sign = |signs: &[&'static str], escaped| {
        signs.iter().copied().find(|sign| !is_letter(sign)).unwrap_or(escaped)
    };
    match token {
        Token::Zero if notation != Notation::TafKit => sign(&["∅"], "_z"),
        Token::One if notation != Notation::TafKit => sign(&["ε", "λ", "Λ"], "_e"),
        Token::Zero => constant("0", "z", "_z"),
        Token::One => constant("1", "e", "_e"),
        Token::Star => "*",
        Token::Plus => "+",
        Token::Times => ".",
        Token::Concat if integers => "#",
        Token::Concat => "",
        Token::OPar => "(",
        Token::CPar => ")",
        Token::OWeight => "{",
        Token::CWeight => "}",
        Token::Space => " ",
    }
}
