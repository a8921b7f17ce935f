//! The role of the values of attributes.

use kleene::Span;
use kleene::fsmxml::{Document, Tag};

use super::navigation::state_mentions;
use crate::language::Role;

pub fn tokens(document: &Document, text: &str, within: Span) -> Vec<(Span, Role)> {
    let mut tokens = Vec::new();
    let meets = |span: Span| span.start <= within.end && within.start <= span.end;
    for node in document.top(text).descendants().filter(|node| meets(node.start_tag())) {
        tokens.extend(state_mentions(node).map(|id| {
            (id.value_span(), if node.tag() == Tag::State { Role::Definition } else { Role::Name })
        }));
        let (role, names): (_, &[&str]) = match node.tag() {
            Tag::MonGen | Tag::MonCompGen => (Role::Letters, &["value"]),
            Tag::Weight => (Role::Weight, &["value"]),
            Tag::Semiring => (Role::Semiring, &["set", "operations"]),
            Tag::WritingData => (Role::Operator, Tag::WritingData.attributes()),
            _ => continue,
        };
        tokens.extend(names.iter().filter_map(|name| Some((node.attribute(name)?.value_span(), role))));
    }
    tokens
}
