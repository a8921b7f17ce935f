//! The XML parser, for formats with other elements.

use super::parser::parse;
use super::tree::{Node, XmlTree};
use crate::base::Diagnostic;

/// The tree of any XML text.
#[derive(Clone, Debug)]
pub(crate) struct Markup(XmlTree);

impl Markup {
    pub(crate) fn parse(text: &str) -> (Self, Vec<Diagnostic>) {
        let parsed = parse(text, "");
        (Self(parsed.tree), parsed.diagnostics)
    }

    /// The node with this [`number`](Node::number). Node 0 is the document.
    pub(crate) fn node<'a>(&'a self, text: &'a str, number: u32) -> Node<'a> {
        self.0.node(text, number)
    }

    /// The name of the first element of `text`.
    pub(crate) fn root_name(text: &str) -> Option<&str> {
        super::markup::root_name(text)
    }
}
