//! Formatting. It changes blanks and the case of keywords, and nothing that it cannot parse.

mod rat;
mod xml;

use crate::analysis::{Analysis, Syntax};
use crate::lines::line_ending;

/// The formatted text, with the line ends that the file has.
pub fn format(analysis: &Analysis) -> String {
    let (text, newline) = (analysis.text.as_str(), line_ending(&analysis.text));
    match &analysis.syntax {
        Syntax::Rat(document) if !document.statements().is_empty() => rat::format(text, document, newline),
        Syntax::Xml(document) if document.is_well_formed() => xml::format(text, document, newline),
        _ => text.to_owned(),
    }
}
