//! FSM XML: reading with error recovery, editing in place, and writing.
//!
//! [`read`] and [`write()`] are enough for a program that wants values. A [`Document`] keeps the
//! places of things too, and follows edits by reading again only the states or transitions they touch.
//!
//! ```
//! use kleene::{Budget, Context, Expression, Item, fsmxml, weights::Z};
//!
//! let expression = Expression::<Z>::parse("{2}a*", &Context::from_alphabet("ab")?)?;
//! let mut file = Vec::new();
//! fsmxml::write(&[(None, Item::Expression(expression.into()))], &mut file, &Budget::default())?;
//! let Item::Expression(read) = &fsmxml::read(std::str::from_utf8(&file)?)?.items[0].1 else { panic!() };
//! assert_eq!(read.typed::<Z>()?.preview(80), "{2} a*");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod document;
mod entries;
mod extras;
mod foreign;
mod gestures;
mod graph;
mod incremental;
mod label;
mod markup;
mod memo;
mod parser;
mod prolog;
mod repeats;
mod rewrite;
mod schema;
mod tree;
mod value;
mod value_type;
mod vocabulary;
mod writer;

pub use document::{Definition, Document};
pub(super) use foreign::Markup;
pub use tree::{Attribute, Node, escape};
use value::blocks_reading;
pub use vocabulary::Tag;
pub use writer::write;

use crate::base::{Diagnostic, Result, Severity};
use crate::operations::Item;

/// Whether the root element of `text` is `<fsmxml>`, with any namespace prefix.
///
/// Either of its tags is enough, so that a file with a damaged first tag does not pass for someone else's.
pub fn is_fsmxml(text: &str) -> bool {
    let is_root = |name: &str| name.rsplit(':').next() == Some("fsmxml");
    let end_tag = || {
        Some(
            text.trim_end()
                .strip_suffix("fsmxml>")
                .and(text.rsplit_once("</"))?
                .1
                .trim_end()
                .trim_end_matches('>'),
        )
    };
    markup::root_name(text).is_some_and(is_root) || end_tag().is_some_and(is_root)
}

/// What a file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Contents {
    /// Its automata and expressions, in order, each with its name.
    pub items: Vec<(Option<String>, Item)>,
    /// Harmless deviations from the schema, and collisions of tokens.
    pub warnings: Vec<Diagnostic>,
}

/// Reads a whole file. The error is its first mistake.
///
/// An automaton whose spontaneous paths are not summable is read; algorithms that need its series refuse it.
pub fn read(text: &str) -> Result<Contents> {
    let document = Document::parse(text);
    let mut warnings = document.diagnostics.clone();
    warnings.sort_by_key(|diagnostic| diagnostic.span);
    if let Some(error) = warnings.iter().find(|diagnostic| blocks_reading(diagnostic)) {
        return Err(error.clone().into());
    }
    warnings.iter_mut().for_each(|diagnostic| diagnostic.severity = Severity::Warning);
    let items = document
        .definitions(text)
        .map(|definition| Ok((definition.name(), definition.value()?)))
        .collect::<Result<_>>()?;
    Ok(Contents { items, warnings })
}
