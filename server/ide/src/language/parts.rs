//! The parts of a text that features point at.

use kleene::{Span, excerpt};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Expression,
    Import,
    Assertion,
    Automaton,
    State,
}

pub struct Symbol {
    pub name: String,
    pub detail: Option<String>,
    pub kind: SymbolKind,
    pub span: Span,
    pub name_span: Span,
    pub children: Vec<Symbol>,
}

impl Symbol {
    pub(crate) fn new(name: &str, kind: SymbolKind, span: Span, name_span: Span) -> Self {
        // The protocol forbids a blank name.
        let name = if name.trim().is_empty() { format!("{name:?}") } else { excerpt(name).into_owned() };
        Self { name, detail: None, kind, span, name_span, children: Vec::new() }
    }
}

pub struct Fold {
    /// From a place on the line that stays visible to one on the last line that is hidden.
    pub span: Span,
    pub is_comment: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Keyword,
    Comment,
    /// The use of a name or of a state id.
    Name,
    Definition,
    /// Letters, and paths.
    Letters,
    Weight,
    Operator,
    Constant,
    Semiring,
    TokenName,
    /// The name of an operation.
    Function,
}

pub struct Annotation {
    pub span: Span,
    pub text: String,
}

/// How the call around the cursor is written.
pub struct Signature {
    pub label: String,
    /// Each is a part of `label`.
    pub parameters: Vec<String>,
    /// The parameter that the cursor is in.
    pub active: Option<usize>,
    pub documentation: String,
}

/// Every place where one thing is written.
pub struct Occurrences {
    /// The one under the cursor.
    pub here: Span,
    pub definition: Option<Span>,
    /// In order, the definition included.
    pub all: Vec<Span>,
    pub(crate) kind: Named,
}

impl Occurrences {
    /// Those around the cursor. Editors ask for highlights at each move, and show one screen of them.
    pub fn nearby(&self) -> &[Span] {
        const EACH_SIDE: usize = 2_000;
        let here = self.all.partition_point(|span| *span < self.here);
        &self.all[here.saturating_sub(EACH_SIDE)..self.all.len().min(here + EACH_SIDE)]
    }
}

/// What kind of thing occurs.
pub enum Named {
    Name,
    State,
    Letter(kleene::Sort),
}

impl Named {
    pub fn letter(generator: &kleene::Generator) -> Self {
        Self::Letter(sort_of(generator))
    }
}

fn sort_of(generator: &kleene::Generator) -> kleene::Sort {
    match generator {
        kleene::Generator::Int(_) => kleene::Sort::Int,
        kleene::Generator::Tuple(parts) => kleene::Sort::Tuple(parts.iter().map(sort_of).collect()),
        kleene::Generator::Symbol(_) => kleene::Sort::Symbol,
        _ => kleene::Sort::Char,
    }
}
