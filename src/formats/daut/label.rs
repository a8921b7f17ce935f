//! Labels such as `<2>a, \e, [c-f], b|x`.

use super::context::{Tape, Type, character, letters};
use crate::algebra::weights::AnyWeight;
use crate::base::limits::MAX_RANGE;
use crate::base::{Code, Diagnostic, Span, excerpt};
use crate::formats::sketch::{Label, Sketch, Term};

type Outcome<T> = Result<T, Box<Diagnostic>>;

struct Cursor<'a> {
    whole: &'a str,
    rest: &'a str,
    span: Span,
}

impl Cursor<'_> {
    /// The place of what was read since `from` was left. Escapes of the file may hide it.
    fn since(&self, from: &str) -> Span {
        let at = |rest: &str| self.span.end - rest.len();
        if self.span.len() == self.whole.len() { Span::new(at(from), at(self.rest)) } else { self.span }
    }

    fn mistake(&self, code: Code, from: &str, message: impl Into<String>) -> Box<Diagnostic> {
        Diagnostic::new(code, self.since(from), message).into()
    }

    fn eat(&mut self, mark: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(mark).map(|after| self.rest = after).is_some()
    }
}

impl Type {
    /// Adds the label `text`, which stands at `span`. Only an initial or final arrow needs no letter.
    pub(crate) fn label(
        &self,
        text: &str,
        span: Span,
        is_transition: bool,
        sketch: &mut Sketch,
    ) -> Outcome<u32> {
        let (mut cursor, mut terms) = (Cursor { whole: text, rest: text, span }, Vec::new());
        let needs_letter = is_transition && !self.tapes.iter().all(|tape| tape.is_nullable);
        loop {
            let (weight, from) = (self.weight(&mut cursor)?, cursor.rest);
            let mut words = vec![Term { weight, word: Default::default() }];
            for (rank, tape) in self.tapes.iter().enumerate() {
                if rank > 0 && !cursor.eat("|") {
                    if words.iter().all(|term| term.word.is_empty()) {
                        break;
                    }
                    return Err(cursor.mistake(Code::Syntax, from, "expected `|` and an output"));
                }
                sketch.check_room(span)?;
                words = component(&mut cursor, words, rank, tape, sketch)?;
            }
            let is_blank = from[..from.len() - cursor.rest.len()].trim().is_empty();
            let is_bare = words.iter().all(|term| term.weight.is_none());
            if is_blank && (needs_letter || is_bare && !text.trim().is_empty()) {
                return Err(cursor.mistake(Code::Syntax, from, "expected a letter; the empty word is `\\e`"));
            }
            terms.append(&mut words);
            if terms.len() > MAX_RANGE * 16 {
                return Err(cursor.mistake(Code::Limit, text, "this label stands for too many words"));
            }
            if !cursor.eat(",") {
                break;
            }
        }
        let from = cursor.rest;
        match character(&mut cursor.rest) {
            None if from.is_empty() => sketch.label(Label::Terms(terms), span),
            Some('|') => Err(cursor.mistake(
                Code::Syntax,
                from,
                "the context has no further tape; the letter is `\\|`",
            )),
            _ => Err(cursor.mistake(Code::Syntax, from, "expected `,` or the end of the label")),
        }
    }

    fn weight(&self, cursor: &mut Cursor<'_>) -> Outcome<Option<AnyWeight>> {
        let from = cursor.rest.trim_start();
        if !cursor.eat("<") && !cursor.eat("⟨") {
            return Ok(None);
        }
        let Some((written, after)) = cursor.rest.split_once(['>', '⟩']) else {
            return Err(cursor.mistake(Code::Syntax, from, "this weight is not closed: expected `>`"));
        };
        cursor.rest = after;
        self.semiring.parse(written.trim()).map(Some).map_err(|reason| {
            cursor.mistake(
                Code::InvalidWeight,
                from,
                format!("`{}` is not a weight here: {reason}", excerpt(written)),
            )
        })
    }
}

/// Extends each of `words` by what the label reads on one tape.
fn component(
    cursor: &mut Cursor<'_>,
    mut words: Vec<Term>,
    rank: usize,
    tape: &Tape,
    sketch: &mut Sketch,
) -> Outcome<Vec<Term>> {
    let (start, mut length) = (cursor.rest.trim_start(), 0);
    let is_declared = |c: char| tape.letters.as_ref().map(|letters| letters.contains(&c));
    loop {
        cursor.rest = cursor.rest.trim_start();
        let from = cursor.rest;
        let choices: Vec<char> = if from.is_empty() || from.starts_with([',', '|', '<']) {
            return Ok(words);
        } else if cursor.eat("\\e") || is_declared('ε') != Some(true) && cursor.eat("ε") {
            continue;
        } else if cursor.eat("\\z") {
            Vec::new()
        } else if cursor.eat("[") {
            let is_negated = cursor.rest.strip_prefix('^').map(|after| cursor.rest = after).is_some();
            let listed =
                letters(&mut cursor.rest, ']').map_err(|why| cursor.mistake(Code::Syntax, from, why))?;
            match &tape.letters {
                Some(all) if is_negated => all.difference(&listed).copied().collect(),
                None if is_negated => {
                    return Err(cursor.mistake(
                        Code::UnknownAlphabet,
                        from,
                        "`[^…]` needs the letters in the context",
                    ));
                }
                _ => listed.into_iter().collect(),
            }
        } else {
            let unfinished = "expected a character after `\\`";
            vec![character(&mut cursor.rest).ok_or_else(|| cursor.mistake(Code::Syntax, from, unfinished))?]
        };
        length += 1;
        if length > 1 && !tape.has_words {
            let message =
                "a label of this context is one letter; `,` separates labels, and `law_char` allows words";
            return Err(cursor.mistake(Code::Syntax, start, message));
        }
        let mut numbers = Vec::new();
        for c in choices {
            if is_declared(c) == Some(false) {
                return Err(cursor.mistake(
                    Code::UnknownLetter,
                    from,
                    format!("`{c}` is not a letter of the context"),
                ));
            }
            numbers.push(sketch.letter(rank, &c.to_string(), cursor.since(from))?);
        }
        if words.len() * numbers.len().max(1) * if words.len() * numbers.len() > 1 { length } else { 1 }
            > MAX_RANGE
        {
            return Err(cursor.mistake(Code::Limit, start, "this label stands for too many words"));
        }
        if let [only] = numbers[..] {
            words.iter_mut().for_each(|term| term.word.push(only));
            continue;
        }
        let extended = |term: &Term, letter| {
            let mut term = term.clone();
            term.word.push(letter);
            term
        };
        words =
            words.iter().flat_map(|term| numbers.iter().map(move |&letter| extended(term, letter))).collect();
    }
}
