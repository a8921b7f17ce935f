//! Where a state id or a letter occurs.

use kleene::Span;
use kleene::fsmxml::{Attribute, Definition, Document, Node, Tag};

use super::focus::definition_at;
use crate::language::{Named, Occurrences};

pub fn occurrences(document: &Document, text: &str, offset: usize) -> Option<Occurrences> {
    let definition = definition_at(document, text, offset)?;
    state(definition, offset).or_else(|| letter(definition, offset))
}

/// The attributes of an element that name a state.
pub fn state_mentions(node: Node<'_>) -> impl Iterator<Item = Attribute<'_>> {
    let names: &[&str] = match node.tag() {
        Tag::State => &["id"],
        Tag::Transition => &["source", "target"],
        Tag::Initial | Tag::Final => &["state"],
        _ => &[],
    };
    node.attributes().filter(move |attribute| names.contains(&attribute.name()))
}

fn state(definition: Definition<'_>, offset: usize) -> Option<Occurrences> {
    let here = definition
        .node()
        .path_to(offset)
        .into_iter()
        .flat_map(state_mentions)
        .find(|id| id.value_span().touches(offset))?;
    let id = here.value();
    let mentions = || definition.entries().flat_map(state_mentions).filter(|other| other.value() == id);
    let declaration = mentions().find(|mention| mention.name() == "id").map(Attribute::value_span);
    Some(Occurrences {
        here: here.value_span(),
        definition: declaration,
        all: mentions().map(Attribute::value_span).collect(),
        kind: Named::State,
    })
}

fn letter(definition: Definition<'_>, offset: usize) -> Option<Occurrences> {
    let is_on_letter = definition.node().path_to(offset).last().is_some_and(|node| node.tag() == Tag::MonGen);
    let (_, context) = definition.value_type().filter(|_| is_on_letter)?;
    let place = |node: Node<'_>| node.attribute("value").map_or(node.name_span(), Attribute::value_span);
    let mut letters: Vec<_> =
        definition.generators().into_iter().map(|(letter, node)| (letter, place(node))).collect();
    let declared = letters.len();
    let holders = definition
        .entries()
        .filter_map(|entry| entry.child(Tag::Label))
        .chain(definition.node().child(Tag::TypedRegExp));
    holders
        .filter_map(|holder| definition.expression(holder))
        .for_each(|tree| letters.extend(tree.letters()));
    let &(letter, here) = letters.iter().find(|(_, span)| span.touches(offset))?;
    let declaration = letters[..declared].iter().find(|(other, _)| *other == letter).map(|(_, span)| *span);
    let mut all: Vec<Span> =
        letters.into_iter().filter(|(other, _)| *other == letter).map(|(_, span)| span).collect();
    all.sort_unstable();
    Some(Occurrences {
        here,
        definition: declaration,
        all,
        kind: Named::Letter(context.monoid().tapes()[context.monoid().tape_of(letter)].sort().clone()),
    })
}
