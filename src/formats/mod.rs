//! File formats: each reads text to a document, and writes.
//!
//! ```
//! use kleene::formats::{Dialect, read_att};
//! use kleene::{Budget, TypeHint};
//!
//! let (automaton, _) = read_att("0 1 a\n1\n", Dialect::Fst, &TypeHint::default(), &[], &Budget::default())?;
//! assert_eq!(automaton.state_count(), 2);
//! # Ok::<(), kleene::Error>(())
//! ```

mod att;
pub mod fsmxml;
mod pla;
mod plain;
pub mod rat;

pub use att::{Dialect, SymbolTable, read_att, to_att};
pub use pla::to_pla;
