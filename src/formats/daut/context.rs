//! Contexts such as `lal_char(ab), z`.

use std::collections::BTreeSet;

use crate::algebra::weights::SemiringKind;
use crate::base::limits::MAX_RANGE;
use crate::base::{Code, Diagnostic, Span, excerpt};
use crate::formats::sketch::Sketch;

/// Vcsn's names of the semirings. The first name of a semiring is the one written.
pub(super) const WEIGHT_SETS: &[(&str, SemiringKind)] = &[
    ("b", SemiringKind::B),
    ("f2", SemiringKind::F2),
    ("z", SemiringKind::Z),
    ("q", SemiringKind::Q),
    ("qmp", SemiringKind::Q),
    ("r", SemiringKind::R),
    ("zmin", SemiringKind::Zmin),
    ("nmin", SemiringKind::Zmin),
    ("rmin", SemiringKind::Rmin),
    ("log", SemiringKind::Log),
];

#[derive(Clone, Debug, Default)]
pub(super) struct Tape {
    /// None if any letter is allowed.
    pub letters: Option<BTreeSet<char>>,
    pub has_words: bool,
    pub is_nullable: bool,
}

/// What a context says.
#[derive(Clone, Debug)]
pub(crate) struct Type {
    pub(super) tapes: Vec<Tape>,
    pub(super) semiring: SemiringKind,
}

impl Default for Type {
    /// That of a file with no context.
    fn default() -> Self {
        Self { tapes: vec![Tape { is_nullable: true, ..Tape::default() }], semiring: SemiringKind::B }
    }
}

impl Type {
    /// Reads the context `text`, which stands at `span`, and gives `sketch` that type.
    pub(crate) fn declare(text: &str, span: Span, sketch: &mut Sketch) -> Result<Self, Box<Diagnostic>> {
        let own = Self::parse(text).map_err(|message| Diagnostic::new(Code::Syntax, span, message))?;
        (sketch.semiring, sketch.tapes) = (own.semiring, own.tapes.len());
        for (rank, tape) in own.tapes.iter().enumerate() {
            for letter in tape.letters.iter().flatten() {
                sketch.letter(rank, &letter.to_string(), span)?;
            }
        }
        Ok(own)
    }

    fn parse(mut text: &str) -> Result<Self, String> {
        let rest = &mut text;
        let mut outer = 0;
        while eat(rest, "nullableset<") {
            outer += 1;
        }
        let is_product = eat(rest, "lat<");
        let mut tapes = vec![tape(rest)?];
        while is_product && eat(rest, ",") {
            tapes.push(tape(rest)?);
        }
        tapes.iter_mut().for_each(|tape| tape.is_nullable |= outer > 0);
        (0..outer + usize::from(is_product)).try_for_each(|_| expect(rest, ">"))?;
        if tapes.len() > 2 {
            return Err("more than two tapes are not supported".to_owned());
        }
        if !eat(rest, "_") {
            expect(rest, ",")?;
        }
        let name = rest.trim();
        let found = WEIGHT_SETS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
        let (_, semiring) =
            found.ok_or_else(|| format!("the weights `{}` are not supported", excerpt(name)))?;
        Ok(Self { tapes, semiring: *semiring })
    }
}

fn eat(rest: &mut &str, mark: &str) -> bool {
    rest.trim_start().strip_prefix(mark).map(|after| *rest = after).is_some()
}

fn expect(rest: &mut &str, mark: &str) -> Result<(), String> {
    let example = "in a context such as `lal_char(ab), z`";
    eat(rest, mark).then_some(()).ok_or_else(|| format!("expected `{mark}` {example}"))
}

fn tape(rest: &mut &str) -> Result<Tape, String> {
    let (mut tape, mut depth) = (Tape::default(), 0);
    loop {
        let text = rest.trim_start();
        let name = &text[..text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len())];
        *rest = &text[name.len()..];
        match name {
            "nullableset" | "lan" | "lan_char" => tape.is_nullable = true,
            "wordset" | "law" | "law_char" => (tape.has_words, tape.is_nullable) = (true, true),
            "lao" | "oneset" => (tape.letters, tape.is_nullable) = (Some(BTreeSet::new()), true),
            "letterset" | "lal" | "lal_char" | "char_letters" | "char" => {}
            _ => return Err(format!("the labels `{}` are not supported", excerpt(name))),
        }
        if !eat(rest, "<") {
            break;
        }
        depth += 1;
    }
    if eat(rest, "(") {
        tape.letters = Some(letters(rest, ')')?).filter(|letters| !letters.is_empty());
    }
    (0..depth).try_for_each(|_| expect(rest, ">")).map(|()| tape)
}

/// The first character of `rest`, which a backslash may escape.
pub(super) fn character(rest: &mut &str) -> Option<char> {
    let mut chars = rest.chars();
    let mut found = chars.next()?;
    if found == '\\' {
        let code =
            chars.as_str().strip_prefix('x').and_then(|digits| u8::from_str_radix(digits.get(..2)?, 16).ok());
        found = match (chars.next()?, code) {
            (_, Some(code)) => chars.nth(1).map(|_| char::from(code))?,
            ('n', _) => '\n',
            ('r', _) => '\r',
            ('t', _) => '\t',
            (other, _) => other,
        };
    }
    *rest = chars.as_str();
    Some(found)
}

/// Letters and ranges, up to and with `close`.
pub(super) fn letters(rest: &mut &str, close: char) -> Result<BTreeSet<char>, String> {
    let (mut letters, mut listed, unclosed) = (BTreeSet::new(), 0, || format!("expected `{close}`"));
    while !rest.starts_with(close) {
        let first = character(rest).ok_or_else(unclosed)?;
        let mut last = first;
        if let Some(after) = rest.strip_prefix('-').filter(|after| !after.starts_with(close)) {
            *rest = after;
            last = character(rest).ok_or_else(unclosed)?;
        }
        listed += (first..=last).size_hint().0;
        if first > last {
            return Err(format!("the range from `{first}` to `{last}` is empty"));
        } else if listed > MAX_RANGE {
            return Err(format!("these letters are past the limit of {MAX_RANGE}"));
        }
        letters.extend(first..=last);
    }
    *rest = &rest[1..];
    Ok(letters)
}
