//! Weighted rational expressions and automata: algorithms, parsers and file formats.
//!
//! Data flows one way: text, then a syntax tree with its diagnostics, then a typed [`Expression`] or
//! [`Automaton`], then an algorithm. The crate does no input or output.
//!
//! ```
//! use kleene::{Budget, Context, Expression, algorithms, weights::Z};
//!
//! let expression = Expression::<Z>::parse("a*.(a*+{-1}b*)*", &Context::from_alphabet("ab")?)?;
//! let automaton = algorithms::standard(&expression, &Budget::default())?;
//! assert_eq!(automaton.state_count(), 4);
//! # Ok::<(), kleene::Error>(())
//! ```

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
    Alphabet, Context, Generator, Letter, Monoid, Sort, Token, TypeHint, WritingData, weights,
};
pub use automaton::{Automaton, StateId};
pub use base::{
    Budget, Code, Diagnostic, Edit, Error, Fix, Monitor, Resource, Result, Severity, Span, encoding, excerpt,
    finish_diagnostics, limits,
};
pub use expression::{Expression, Operator, Style, Subexpression};
pub use formats::{fsmxml, rat};
pub use operations::{AnyAutomaton, AnyExpression, Item, inspect};
