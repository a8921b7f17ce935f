//! Hovers on the elements of FSM XML.

use kleene::fsmxml::{Definition, Document, Node, Tag};
use kleene::syntax::NodeKind;
use kleene::{Monitor, Span, excerpt};

use super::focus::{XmlFocus, definition_at};
use super::hints::label_text;
use super::navigation::state_mentions;
use crate::describe::{Markup, describe};
use crate::language::Focus;
use crate::{quick_budget, type_name};

const SHOWN_TRANSITIONS: usize = 12;

pub fn hover(
    document: &Document,
    text: &str,
    offset: usize,
    out: &mut Markup,
    monitor: &Monitor,
) -> Option<Span> {
    subexpression(document, text, offset, out, monitor)
        .or_else(|| element(document, text, offset, out, monitor))
}

fn subexpression(
    document: &Document,
    text: &str,
    offset: usize,
    out: &mut Markup,
    monitor: &Monitor,
) -> Option<Span> {
    let focus = XmlFocus::at(document, text, offset)?;
    let (tree, holder) = (focus.tree(), focus.holder);
    let node = tree
        .covering(Span::new(offset, offset + 1))
        .or_else(|| holder.span().range().contains(&offset).then(|| tree.root()))
        .filter(|&node| tree.nodes()[node].kind != NodeKind::Error)?;
    describe(&focus.value(node, &quick_budget(monitor)), out, monitor);
    let element = holder
        .path_to(offset)
        .pop()
        .filter(|element| element.name_span().touches(offset) && element.tag().is_element());
    element.iter().for_each(|element| {
        _ = out
            .paragraph("")
            .code(&format!("<{}>", element.tag().name()))
            .words(": ")
            .words(element.tag().description())
    });
    Some(if focus.span(node).touches(offset) { focus.span(node) } else { holder.span() })
}

fn element(
    document: &Document,
    text: &str,
    offset: usize,
    out: &mut Markup,
    monitor: &Monitor,
) -> Option<Span> {
    let node = *document.top(text).path_to(offset).last()?;
    let tag_span = [Some(node.start_tag()), node.end_tag()]
        .into_iter()
        .flatten()
        .find(|tag| tag.range().contains(&offset))?;
    let definition = definition_at(document, text, offset);
    let mention = state_mentions(node)
        .find(|id| node.tag() == Tag::State || id.span().touches(offset) || node.tag() != Tag::Transition);
    match (definition, mention, node.tag()) {
        (Some(definition), Some(id), _) => {
            describe_state(definition, &id.value(), out);
            out.paragraph(if node.tag() == Tag::State || id.span().touches(offset) {
                ""
            } else {
                node.tag().description()
            });
            return Some(if id.span().touches(offset) { id.value_span() } else { tag_span });
        }
        (Some(definition), _, Tag::Automaton | Tag::RegExp) => {
            definition.name().iter().for_each(|name| _ = out.paragraph("Name: ").code(&excerpt(name)));
            let value = definition.value();
            if let (Err(_), Some((semiring, context))) = (&value, definition.value_type()) {
                out.paragraph("").plain(&type_name(semiring, context));
            }
            describe(&value, out, monitor);
        }
        (Some(definition), _, Tag::Transition) => {
            write_transition(definition, node, out.paragraph(""));
            out.paragraph(node.tag().description());
        }
        (_, _, Tag::Unknown) => return None,
        (definition, _, tag) if tag.is_element() => {
            out.paragraph("").code(&format!("<{}>", tag.name())).words(": ").words(tag.description());
            let value_type = definition
                .and_then(Definition::value_type)
                .filter(|_| matches!(tag, Tag::ValueType | Tag::Semiring | Tag::Monoid));
            value_type.iter().for_each(|(semiring, context)| {
                _ = out.paragraph("Here: ").plain(&type_name(*semiring, context))
            });
        }
        _ => return None,
    }
    Some(tag_span)
}

fn write_transition(definition: Definition<'_>, transition: Node<'_>, out: &mut Markup) {
    let end = |name| {
        transition
            .attribute(name)
            .map(|id| excerpt(&id.value()).into_owned())
            .unwrap_or_else(|| "?".to_owned())
    };
    let label = transition.child(Tag::Label).and_then(|label| label_text(definition, label));
    out.code(&end("source"))
        .words(" → ")
        .code(&end("target"))
        .words(" by ")
        .code(label.as_deref().unwrap_or("?"));
}

fn describe_state(definition: Definition<'_>, id: &str, out: &mut Markup) {
    let having = |tag: Tag, name: &'static str| {
        definition.entries().filter(move |entry| {
            entry.tag() == tag && entry.attribute(name).is_some_and(|value| value.value() == id)
        })
    };
    out.paragraph("State ").code(&excerpt(id));
    match having(Tag::State, "id").next() {
        Some(state) => state
            .attribute("name")
            .filter(|name| name.value() != id)
            .iter()
            .for_each(|name| _ = out.words(", named ").code(&excerpt(&name.value()))),
        None => _ = out.words(", not declared"),
    }
    for tag in [Tag::Initial, Tag::Final] {
        for arrow in having(tag, "state").take(SHOWN_TRANSITIONS) {
            out.words(" · ").words(tag.name());
            arrow
                .child(Tag::Label)
                .and_then(|label| label_text(definition, label))
                .iter()
                .for_each(|label| _ = out.words(" with ").code(label));
        }
    }
    for (direction, end) in [("Outgoing", "source"), ("Incoming", "target")] {
        let count = having(Tag::Transition, end).count();
        out.paragraph(&format!("{direction} transitions ({count}){}", if count > 0 { ":" } else { "" }));
        having(Tag::Transition, end)
            .take(SHOWN_TRANSITIONS)
            .for_each(|transition| write_transition(definition, transition, out.item()));
        if count > SHOWN_TRANSITIONS {
            out.item().words(&format!("… and {} more", count - SHOWN_TRANSITIONS));
        }
    }
}
