//! The text of each label, and the size of each definition.

use kleene::fsmxml::{Definition, Document, Node, Tag};
use kleene::{Monitor, Span, inspect};

use crate::describe::{automaton_size, size};
use crate::language::Annotation;
use crate::quick_budget;

const LABEL_CHARS: usize = 60;

/// A `<label>` or `<typedRegExp>` on one line.
pub fn label_text(definition: Definition<'_>, holder: Node<'_>) -> Option<String> {
    let ((semiring, context), tree) = (definition.value_type()?, definition.expression(holder)?);
    Some(inspect::summary(&tree.to_expression(tree.root(), semiring, context).ok()?, LABEL_CHARS).ok()?.text)
}

pub fn labels(document: &Document, text: &str, within: Span) -> Vec<Annotation> {
    let is_shown = |span: &Span| within.touches(span.end);
    let hints = document.definitions(text).flat_map(|definition| {
        let holders = definition
            .entries()
            .filter_map(|entry| entry.child(Tag::Label))
            .chain(definition.node().child(Tag::TypedRegExp));
        holders.filter_map(move |holder| {
            Some(Annotation {
                span: Some(holder.start_tag()).filter(is_shown)?,
                text: label_text(definition, holder)?,
            })
        })
    });
    hints.collect()
}

pub fn sizes(document: &Document, text: &str, monitor: &Monitor) -> Vec<Annotation> {
    let (budget, mut lenses) = (quick_budget(monitor), Vec::new());
    for definition in document.definitions(text) {
        let count = |tag| definition.entries().filter(|entry| entry.tag() == tag).count();
        let size = match definition.node().tag() {
            Tag::Automaton => Some(automaton_size(count(Tag::State), count(Tag::Transition))),
            _ => definition.value().ok().and_then(|value| size(&value, &budget)),
        };
        lenses.extend(size.map(|text| Annotation { span: definition.node().name_span(), text }));
    }
    lenses
}
