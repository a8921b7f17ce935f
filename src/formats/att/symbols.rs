//! The names of letters in AT&T text, and OpenFst's symbol tables.

use std::fmt;

use super::{lines, mistake};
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
                Err(mistake(Code::Syntax, text, line.first[0], message))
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

/// A letter as one field. Blanks, and `ε`, are written by their code point: `<U+0020>`.
pub(crate) fn symbol(generator: &Generator) -> String {
    let name =
        |c: char| if c.is_whitespace() || c == 'ε' { format!("<U+{:04X}>", c as u32) } else { c.into() };
    generator.to_string().chars().map(name).collect()
}

/// The letter of that sort that `symbol` names.
pub(super) fn generator(symbol: &str, sort: &Sort) -> Option<Generator> {
    leading_generator(symbol, sort).and_then(|(generator, rest)| rest.is_empty().then_some(generator))
}

/// The first of the usual sorts that reads the most of `symbols`.
pub(super) fn likeliest_sort<'a>(symbols: impl Iterator<Item = &'a str> + Clone) -> Sort {
    let misses = |sort: &Sort| symbols.clone().filter(|symbol| generator(symbol, sort).is_none()).count();
    usual_sorts().min_by_key(misses).unwrap_or(Sort::Char)
}
