//! The names of letters in AT&T text, and OpenFst's symbol tables.

use std::borrow::Cow;
use std::fmt;

use super::lines::{lines, mistake};
use crate::algebra::{Alphabet, Generator, Sort};
use crate::base::{Code, Result, excerpt};
use crate::syntax::{leading_generator, usual_sorts};

pub(super) const EPSILON: &str = "<eps>";

/// The symbols of one tape, each with its number. Number 0 is the empty word.
///
/// Its `Display` is the text that `fstcompile --isymbols` reads.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SymbolTable {
    pub(super) symbols: Vec<(String, u64)>,
}

impl SymbolTable {
    /// `<eps>`, then the letters in order.
    pub fn of(alphabet: &Alphabet) -> Self {
        let names = std::iter::once(EPSILON.to_owned()).chain(alphabet.generators().iter().map(symbol));
        Self { symbols: names.zip(0..).collect() }
    }

    /// Reads lines of the form `SYMBOL NUMBER`.
    pub fn parse(text: &str) -> Result<Self> {
        let symbols = lines(text).map(|line| match line.first[1].parse() {
            Ok(number) if line.count == 2 => Ok((line.first[0].to_owned(), number)),
            _ => {
                let message =
                    format!("expected `{}` and its number, and nothing else", excerpt(line.first[0]));
                Err(mistake(Code::Syntax, text, line.first[0], message).into())
            }
        });
        Ok(Self { symbols: symbols.collect::<Result<_>>()? })
    }
}

impl fmt::Display for SymbolTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.symbols.iter().try_for_each(|(name, number)| writeln!(f, "{name}\t{number}"))
    }
}

/// A letter as one field. Blanks, `ε`, and the start of what would be read as something else are written by their
/// code point: `<U+0020>`.
pub(crate) fn symbol(generator: &Generator) -> String {
    escaped(&generator.to_string(), |c| (c.is_whitespace() || c == 'ε').then(|| code_point(c)))
}

/// The same for foma and HFST. They know no code points, so these are a last resort.
pub(super) fn foma_symbol(generator: &Generator, has_greek: bool) -> String {
    let name = generator.to_string();
    escaped(&name, |c| match c {
        ' ' => Some("@_SPACE_@".to_owned()),
        '\t' => Some("@_TAB_@".to_owned()),
        _ => (c == '\n' || c == '\r' || name == "ε" && !has_greek).then(|| code_point(c)),
    })
}

fn code_point(c: char) -> String {
    format!("<U+{:04X}>", c as u32)
}

fn escaped(name: &str, spell: impl Fn(char) -> Option<String>) -> String {
    let is_reserved =
        [EPSILON, "<epsilon>", "@0@", "@_EPSILON_SYMBOL_@"].iter().any(|own| own.eq_ignore_ascii_case(name))
            || name.len() > 2 && name.starts_with('"') && name.ends_with('"');
    let spelling = |(at, c): (usize, char)| {
        let opens_code =
            ["<U+", "@_SPACE_@", "@_TAB_@", "@_COLON_@"].iter().any(|code| name[at..].starts_with(code));
        if opens_code || at == 0 && is_reserved { code_point(c) } else { spell(c).unwrap_or(c.into()) }
    };
    name.char_indices().map(spelling).collect()
}

/// Whether it is a Greek letter other than ε.
pub(super) fn is_greek(label: &str) -> bool {
    label.parse().is_ok_and(|c: char| ('Ά'..='ώ').contains(&c) && c != 'ε')
}

/// The letter of that sort that `symbol` names.
pub(crate) fn generator(symbol: &str, sort: &Sort) -> Option<Generator> {
    if *sort == Sort::Symbol
        && !symbol.is_empty()
        && symbol.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'+')
    {
        return Some(Generator::symbol(symbol));
    }
    leading_generator(symbol, sort).and_then(|(generator, rest)| rest.is_empty().then_some(generator))
}

/// The first of the usual sorts that reads all of `names`, and else that of symbols. `01` is not the integer 1.
pub(super) fn likeliest_sort(names: &[Cow<'_, str>]) -> Sort {
    let reads = |sort: &Sort, name: &str| {
        generator(name, sort).is_some_and(|letter| *sort != Sort::Int || letter.to_string() == name)
    };
    usual_sorts().find(|sort| names.iter().all(|name| reads(sort, name))).unwrap_or(Sort::Symbol)
}
