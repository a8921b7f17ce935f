//! What a reader must be told, since AT&T text does not say it.

use super::symbols::SymbolTable;
use crate::algebra::TypeHint;

/// How AT&T text writes weights and labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// TAF-Kit's `fsm`: every line ends in a weight, and `0` stands for the one of the semiring.
    Fsm,
    /// OpenFst's: the one of the semiring is left out.
    Fst,
    /// That of foma and HFST: two labels on every line, `@0@` for the empty word, and 0 as the initial state.
    Att,
}

/// OpenFst's zero, which marks a state that is listed but not final.
pub(super) const NOT_FINAL: &str = "Infinity";

#[derive(Clone, Copy)]
pub(crate) struct Choices<'a> {
    pub dialect: Dialect,
    pub hint: &'a TypeHint,
    pub tables: &'a [Option<SymbolTable>],
    /// Whether a fourth field is a weight.
    pub is_acceptor: bool,
    /// The label of the empty word.
    pub epsilon: Option<&'a str>,
}

impl<'a> Choices<'a> {
    pub(super) fn new(dialect: Dialect, hint: &'a TypeHint) -> Self {
        Self { dialect, hint, tables: &[], is_acceptor: false, epsilon: None }
    }

    pub(super) fn table(&self, tape: usize) -> Option<&'a SymbolTable> {
        self.tables.get(tape)?.as_ref()
    }
}
