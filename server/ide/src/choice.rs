//! The one place that asks which kind of document it has.

use std::any::Any;

use crate::analysis::Analysis;
use crate::language::{Language, Plain};
use crate::rat::Rat;
use crate::xml::Xml;

pub fn language_of(analysis: &Analysis) -> Box<dyn Language<'_> + '_> {
    let (document, text): (&dyn Any, &str) = (&*analysis.document, &analysis.text);
    if let Some(document) = document.downcast_ref() {
        Box::new(Rat { analysis, document, text })
    } else if let Some(document) = document.downcast_ref() {
        Box::new(Xml { analysis, document, text })
    } else {
        Box::new(Plain(analysis))
    }
}
