//! Weighted rational expressions and automata: algorithms, parsers and file formats.
//!
//! Data flows one way: text, then a syntax tree with its diagnostics, then a typed [`Expression`] or
//! [`Automaton`], then an algorithm. The crate does no input or output.
//!
//! ```
//! use kleene::{Context, Expression, weights::B};
//!
//! let a = Expression::<B>::parse("(a+b)*.a.b", &Context::from_alphabet("ab")?)?.to_automaton()?;
//! assert!(a.accepts("aab")?);
//! println!("{}", a.minimize()?.to_xml()?);
//! # Ok::<(), kleene::Error>(())
//! ```
//!
//! These methods run under the default [`Budget`]. [`algorithms`] has every construction, each with a budget of
//! your choice, and [`operations`] has them by name, for types that are chosen at run time.

#![warn(missing_docs)]

mod algebra;
pub mod algorithms;
mod automaton;
mod base;
pub mod drawing;
mod expression;
pub mod formats;
pub mod operations;
mod structures;
pub mod syntax;

pub use algebra::{
    Alphabet, Context, Generator, Letter, Monoid, Notation, Sort, Token, TypeHint, WritingData, weights,
};
pub use automaton::{Automaton, StateId, Witness};
pub use base::{
    Budget, Code, Diagnostic, Edit, Error, Fix, Monitor, Resource, Result, Setting, Severity, Span, encoding,
    excerpt, finish_diagnostics, limits,
};
pub use expression::{Expression, Form, Operator, Style, Subexpression};
pub use formats::{fsmxml, rat};
pub use operations::{AnyAutomaton, AnyExpression, Item, inspect};
