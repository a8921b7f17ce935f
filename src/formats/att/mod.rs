//! The AT&T format of OpenFst, Kaldi, foma, HFST and lttoolbox.
//!
//! AT&T text has one line for each transition, `SOURCE TARGET LABEL [OUTPUT] [WEIGHT]`, and one for
//! each final state, `STATE [WEIGHT]`. The first line starts with the initial state. The text does
//! not hold its type, so the reader takes a [`TypeHint`](crate::TypeHint).
//!
//! ```
//! use kleene::formats::{Dialect, read_att, to_att};
//! use kleene::{Budget, TypeHint};
//!
//! let (budget, text) = (Budget::default(), "0\t1\ta\n1\n");
//! let (automaton, _warnings) = read_att(text, Dialect::Fst, &TypeHint::default(), &[], &budget)?;
//! assert_eq!(to_att(&automaton, Dialect::Fsm, &budget)?, "0\t1\ta\t 0\n1\t 0\n");
//! # Ok::<(), kleene::Error>(())
//! ```

mod columns;
mod dialect;
mod document;
mod labels;
mod lines;
mod read;
mod rows;
mod symbols;
mod write;

pub(super) use dialect::Choices;
pub use dialect::Dialect;
pub(super) use document::Document;
pub(super) use lines::{is_att, is_fsm};
pub(super) use read::read_all;
pub use read::read_att;
pub use symbols::SymbolTable;
pub(super) use symbols::{generator, symbol};
pub use write::to_att;
