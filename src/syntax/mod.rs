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
mod habits;
mod lexer;
mod lexicon;
mod pairs;
mod parser;
mod specs;
mod tree;

pub use collision::Collision;
pub(crate) use evaluate::{AnyWeight, invalid_weight};
pub(crate) use lexer::{is_blank, name_length, next_letter};
pub use lexicon::{Atoms, Lexicon};
pub(crate) use specs::{AlphabetSpec, escape_letter, escape_token, trim_unescaped};
pub use specs::{TokenSpec, parse_alphabet, parse_tokens};
pub use tree::{Lexeme, NodeId, NodeKind, SyntaxNode, Tree};
