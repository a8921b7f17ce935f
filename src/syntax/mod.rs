//! The text of expressions, alphabets and writing data.
//!
//! Operators and letters are chosen at run time, so a [`Lexicon`] is built for each context and
//! reads by longest match. Parsing always gives a [`Tree`]; what could not be read becomes an error
//! node, and one diagnostic says why.
//!
//! ```
//! use kleene::syntax::{Atoms, Lexicon};
//! use kleene::{Code, Context};
//!
//! let mut diagnostics = Vec::new();
//! let tree = Lexicon::new(&Context::from_alphabet("ab")?).parse("(a+b", Atoms::Words, &mut diagnostics);
//! assert_eq!(tree.nodes().len(), 4);
//! assert_eq!(diagnostics.iter().map(|d| d.code).collect::<Vec<_>>(), [Code::Syntax]);
//! # Ok::<(), kleene::Error>(())
//! ```

mod collision;
mod evaluate;
mod generators;
mod habits;
mod lexer;
mod pairs;
mod parser;
mod read;
mod specs;
mod tables;
mod tree;

pub use collision::Collision;
pub(crate) use evaluate::invalid_weight;
pub(crate) use generators::{leading_generator, usual_sorts};
pub(crate) use lexer::{is_blank, name_length, next_letter};
pub(crate) use specs::{AlphabetSpec, escape_letter, escape_token, trim_unescaped};
pub use specs::{TokenSpec, parse_alphabet, parse_tokens};
pub use tables::{Atoms, Lexicon};
pub use tree::{Lexeme, NodeId, NodeKind, SyntaxNode, Tree};
