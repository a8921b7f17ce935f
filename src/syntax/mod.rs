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

mod characters;
mod classes;
mod collision;
mod evaluate;
mod extensions;
mod generators;
mod habits;
mod lexer;
mod lower;
mod pairs;
mod parser;
mod read;
mod regex;
mod site;
mod specs;
mod tables;
mod tree;

pub(crate) use characters::{is_blank, name_length, next_letter, quoted_length, unquote};
pub(crate) use classes::{class_inside, members};
pub use collision::Collision;
pub(crate) use evaluate::{Value, invalid_weight};
pub(crate) use extensions::exponent_length;
pub(crate) use generators::{leading_generator, usual_sorts};
pub(crate) use site::{Site, Slot, call_name};
pub(crate) use specs::{
    AlphabetSpec, escape_letter, escape_token, is_in_symbol, trim_unescaped, with_symbols,
};
pub use specs::{TokenSpec, parse_alphabet, parse_tokens};
pub use tables::{Atoms, Lexicon};
pub use tree::{Lexeme, NodeId, NodeKind, SyntaxNode, Tree};
