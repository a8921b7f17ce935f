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

pub mod algorithms;
mod any;
mod automaton;
mod budget;
mod context;
mod diagnostic;
pub mod drawing;
pub mod encoding;
mod error;
mod expression;
pub mod formats;
pub mod fsmxml;
mod hint;
pub mod inspect;
mod interner;
pub mod limits;
mod monoid;
pub mod operations;
pub mod rat;
pub mod syntax;
pub mod weights;
mod writing;

pub use any::{AnyAutomaton, AnyExpression, Item};
pub use automaton::{Automaton, StateId};
pub use budget::{Budget, Monitor};
pub use context::Context;
pub use diagnostic::{Code, Diagnostic, Edit, Fix, Severity, Span, excerpt, finish_diagnostics};
pub use error::{Error, Resource, Result};
pub use expression::{Expression, Operator, Style, Subexpression};
pub use hint::TypeHint;
pub use monoid::{Alphabet, Generator, Letter, Monoid, Sort};
pub use writing::{Token, WritingData};
