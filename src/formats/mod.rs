//! File formats: each reads text to a document, and writes.
//!
//! The [`registry`] lists them. A [`Format`] reads values and stops at the first mistake; a
//! [`Document`] goes on, and keeps the place of everything.
//!
//! ```
//! use kleene::formats::{ReadOptions, WriteOptions, registry};
//! use kleene::{Budget, TypeHint};
//!
//! let (hint, budget) = (TypeHint::default(), Budget::default());
//! let contents = registry::find("fst").unwrap().read("0 1 a\n1\n", &ReadOptions::new(&hint, &budget))?;
//! let mut xml = Vec::new();
//! registry::XML.write(&contents.items, &WriteOptions::new(&budget), &mut xml)?;
//! assert!((registry::XML.recognizes)(std::str::from_utf8(&xml)?));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod assertion;
mod att;
mod daut;
mod document;
mod documents;
mod dot;
mod format;
pub mod fsmxml;
mod imported;
mod jflap;
mod mata;
mod numbering;
mod paths;
mod pla;
mod plain;
pub mod rat;
pub mod registry;
mod resemblance;
mod sketch;

pub use att::{Dialect, SymbolTable, read_att, to_att};
pub use document::{Counterexample, Document, Ends, ItemKind, ItemPlace, Revision, StatePlace, WrittenArrow};
pub use dot::to_dot;
pub use format::{Format, Holds, ReadOptions, WriteOptions};
pub use fsmxml::Contents;
pub use pla::to_pla;
pub use resemblance::starts_with_tag;
