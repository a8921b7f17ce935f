//! A row of the registry: how a format is named, recognized, read and written.

use std::io::{self, Write};
use std::path::Path;

use super::att::SymbolTable;
use super::document::Document;
use super::fsmxml::Contents;
use crate::algebra::TypeHint;
use crate::base::{Budget, Error, Result};
use crate::drawing::{Drawing, DrawingStyle};
use crate::expression::Style;
use crate::operations::Item;

type Parser = fn(&str) -> Box<dyn Document>;
type Reader = fn(&str, &ReadOptions<'_>) -> Result<Contents>;
type Writer = fn(&[(Option<String>, Item)], &WriteOptions<'_>, &mut dyn Write) -> io::Result<()>;

/// A file format. Start from [`Format::new`], and set what the format has.
#[derive(Debug)]
#[non_exhaustive]
pub struct Format {
    /// What users call it, in lower case.
    pub name: &'static str,
    /// What a message calls a file of it.
    pub title: &'static str,
    /// In lower case, the usual one first. Text that is typed, and not kept in files, has none.
    pub extensions: &'static [&'static str],
    /// Whether other formats use these extensions, so that a file must also [resemble](Self::resembles) it.
    pub shares_extensions: bool,
    /// Whether a text is surely of this format, whatever its name. It runs at each keystroke.
    pub recognizes: fn(&str) -> bool,
    /// Whether a text may be of this format.
    pub resembles: fn(&str) -> bool,
    /// What a file can hold.
    pub holds: Holds,
    /// Whether its text leaves out the type, so that its reader needs the hint and the symbol tables.
    pub lacks_type: bool,
    /// Whether its documents import others. Such a document cannot be imported, so there is no circle.
    pub has_imports: bool,
    /// Whether checking a folder takes its files in.
    pub is_checked_in_folders: bool,
    /// Analyses a text, for checks, editors and imports.
    pub parser: Option<Parser>,
    /// Reads the values of a text, for commands. The error is its first mistake.
    pub reader: Option<Reader>,
    /// Writes items that it [holds](Self::holds). An [`Error`] comes inside the `io::Error`.
    pub writer: Option<Writer>,
    /// Writes a drawing, if the format is one of pictures.
    pub painter: Option<fn(&Drawing) -> String>,
    /// Whether writing computes a layout, which only a small automaton can afford.
    pub needs_layout: bool,
}

impl Format {
    /// A format that is never recognized, read or written.
    pub const fn new(
        name: &'static str,
        title: &'static str,
        extensions: &'static [&'static str],
        holds: Holds,
    ) -> Self {
        Self {
            name,
            title,
            extensions,
            shares_extensions: false,
            recognizes: |_| false,
            resembles: |_| false,
            holds,
            lacks_type: false,
            has_imports: false,
            is_checked_in_folders: false,
            parser: None,
            reader: None,
            writer: None,
            painter: None,
            needs_layout: false,
        }
    }

    /// Whether `path` ends in one of its extensions, in any case.
    pub fn names(&self, path: &Path) -> bool {
        path.extension()
            .is_some_and(|own| self.extensions.iter().any(|other| own.eq_ignore_ascii_case(other)))
    }

    /// Whether a document can import its files.
    pub fn is_importable(&self) -> bool {
        self.parser.is_some() && !self.has_imports
    }

    /// The values of `text`.
    pub fn read(&self, text: &str, options: &ReadOptions<'_>) -> Result<Contents> {
        self.reader.ok_or_else(|| self.refusal("gives no values"))?(text, options)
    }

    /// Writes `items`, or nothing if the format cannot hold them all.
    pub fn write(
        &self,
        items: &[(Option<String>, Item)],
        options: &WriteOptions<'_>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let refused = |reason| io::Error::other(self.refusal(reason));
        let writer = self.writer.ok_or_else(|| refused("is not written"))?;
        let lack = items.iter().find_map(|(_, item)| self.holds.lack(item, items.len()));
        lack.map_or_else(|| writer(items, options, out), |reason| Err(refused(reason)))
    }

    fn refusal(&self, reason: &str) -> Error {
        Error::TypeMismatch(format!("the format `{}` {reason}", self.name))
    }
}

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Format {}

/// What a file of a format can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Holds {
    /// One automaton.
    Automaton,
    /// Any number of automata.
    Automata,
    /// One automaton or one expression.
    Item,
    /// Expressions only.
    Expressions,
    /// Any number of automata and expressions.
    Items,
}

impl Holds {
    /// Whether `item` can be one of `count` items.
    pub fn admits(self, item: &Item, count: usize) -> bool {
        self.lack(item, count).is_none()
    }

    /// Whether an expression can be among them.
    pub fn expressions(self) -> bool {
        !matches!(self, Self::Automaton | Self::Automata)
    }

    fn lack(self, item: &Item, count: usize) -> Option<&'static str> {
        match (self, item) {
            (Self::Automaton | Self::Automata, Item::Expression(_)) => Some("cannot hold an expression"),
            (Self::Automaton, _) if count > 1 => Some("cannot hold several automata"),
            (Self::Item, _) if count > 1 => Some("cannot hold several items"),
            (Self::Expressions, Item::Automaton(_)) => Some("cannot hold an automaton"),
            _ => None,
        }
    }
}

/// What a reader is told besides the text.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct ReadOptions<'a> {
    /// The type, for a text that leaves it out.
    pub hint: &'a TypeHint,
    /// The symbols of each tape.
    pub tables: &'a [Option<SymbolTable>],
    /// Whether the fourth field of AT&T text is a weight.
    pub is_acceptor: bool,
    /// The label of the empty word in AT&T text.
    pub epsilon: Option<&'a str>,
    /// What reading may spend.
    pub budget: &'a Budget,
}

impl<'a> ReadOptions<'a> {
    /// With no symbol table.
    pub fn new(hint: &'a TypeHint, budget: &'a Budget) -> Self {
        Self { hint, tables: &[], is_acceptor: false, epsilon: None, budget }
    }
}

/// What a writer is told besides the items.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct WriteOptions<'a> {
    /// That of expressions, where the format leaves the choice.
    pub style: Style,
    /// That of pictures, if not that of the notation.
    pub drawing_style: Option<DrawingStyle>,
    /// What writing may spend.
    pub budget: &'a Budget,
}

impl<'a> WriteOptions<'a> {
    /// With the fewest brackets.
    pub fn new(budget: &'a Budget) -> Self {
        Self { style: Style::Exp, drawing_style: None, budget }
    }
}

impl Contents {
    /// The values of a document that imports nothing. The error is its first mistake.
    pub fn of(document: &dyn Document, text: &str, budget: &Budget) -> Result<Self> {
        let warnings = document.diagnostics(text);
        if let Some(error) = warnings.iter().find(|diagnostic| diagnostic.is_error()) {
            return Err(error.clone().into());
        }
        let items = document.items(text).into_iter();
        let items = items.map(|item| document.value(text, &item, budget).map(|value| (item.name, value)));
        Ok(Self { items: items.collect::<Result<_>>()?, warnings })
    }
}
