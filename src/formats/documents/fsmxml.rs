//! The items of an FSM XML file are its `<automaton>` and `<regExp>` elements, known by their ranks.

use std::collections::BTreeMap;

use crate::base::{Budget, Diagnostic, Edit, Error, Result, Span};
use crate::formats::document::{Document, ItemKind, ItemPlace, Revision, StatePlace, WrittenArrow};
use crate::formats::fsmxml::{self, Definition, Node, Tag};
use crate::operations::Item;

fn definition<'a>(document: &'a fsmxml::Document, text: &'a str, item: &ItemPlace) -> Result<Definition<'a>> {
    let missing = || Error::TypeMismatch("this item is not in the file".to_owned());
    document.definitions(text).nth(item.id).ok_or_else(missing)
}

fn states(definition: Definition<'_>) -> impl Iterator<Item = Node<'_>> {
    definition.entries().filter(|entry| entry.tag() == Tag::State)
}

impl Document for fsmxml::Document {
    fn boxed(&self) -> Box<dyn Document> {
        Box::new(self.clone())
    }

    fn update(&mut self, text: &str, replaced: Span, inserted: usize) -> bool {
        Self::update(self, text, replaced, inserted);
        true
    }

    fn diagnostics(&self, text: &str) -> Vec<Diagnostic> {
        Self::diagnostics(self, text)
    }

    fn is_well_formed(&self, _: &str) -> bool {
        Self::is_well_formed(self)
    }

    fn items(&self, text: &str) -> Vec<ItemPlace> {
        let item = |(rank, definition): (usize, Definition<'_>)| {
            let node = definition.node();
            let kind = if node.tag() == Tag::Automaton { ItemKind::Automaton } else { ItemKind::Expression };
            ItemPlace::new(rank, kind, node.span()).named(definition.name(), node.name_span())
        };
        self.definitions(text).enumerate().map(item).collect()
    }

    fn value(&self, text: &str, item: &ItemPlace, _: &Budget) -> Result<Item> {
        definition(self, text, item)?.value()
    }

    fn states(&self, text: &str, item: &ItemPlace) -> Vec<StatePlace> {
        let place = |state: Node<'_>| {
            state.attribute("id").map(|id| StatePlace::new(id.value(), state.span(), id.value_span()))
        };
        definition(self, text, item).into_iter().flat_map(states).filter_map(place).collect()
    }

    fn transitions(&self, text: &str, item: &ItemPlace) -> Vec<Span> {
        definition(self, text, item).map(Definition::transition_spans).unwrap_or_default()
    }

    fn arrows(&self, text: &str, item: &ItemPlace) -> Vec<WrittenArrow> {
        definition(self, text, item).ok().and_then(Definition::arrows).unwrap_or_default()
    }

    fn is_editable(&self, item: &ItemPlace) -> bool {
        item.kind == ItemKind::Automaton
    }

    fn edits(
        &self,
        text: &str,
        item: &ItemPlace,
        revision: Revision<'_>,
        budget: &Budget,
    ) -> Result<Vec<Edit>> {
        let definition = definition(self, text, item)?;
        match revision {
            Revision::Move(moves) => Ok(moving(definition, moves)),
            Revision::Trim => Ok(definition.trimming()),
            Revision::Replace(new) => definition.replacement(new, budget),
            Revision::AddState(name, x, y) => definition.state_addition(name, x, y),
            Revision::Rename(state, name) => definition.renaming(state, name),
            Revision::AddArrow(ends, label) => definition.arrow_addition(ends, label, budget),
            Revision::Relabel(arrow, label) => definition.relabelling(arrow, label, budget),
            Revision::Remove { states, arrows } => definition.removing(states, arrows),
        }
    }
}

fn moving(definition: Definition<'_>, moves: &[(usize, f64, f64)]) -> Vec<Edit> {
    let last_moves: BTreeMap<usize, [f64; 2]> = moves.iter().map(|&(state, x, y)| (state, [x, y])).collect();
    let mut edits = Vec::new();
    for (number, state) in states(definition).enumerate() {
        let Some(position) = last_moves.get(&number) else { continue };
        let [x, y] = position.map(|coordinate| format!("{:.1}", coordinate + 0.0));
        let Some(geometry) = state.child(Tag::GeometricData) else {
            edits.push(
                state.insertion(&format!("<{}geometricData x=\"{x}\" y=\"{y}\"/>", state.prefix()), true),
            );
            continue;
        };
        let mut missing = String::new();
        for (name, value) in [("x", x), ("y", y)] {
            match geometry.attribute(name) {
                Some(attribute) => edits.push(Edit::new(attribute.value_span(), value)),
                None => missing += &format!(" {name}=\"{value}\""),
            }
        }
        edits.extend((!missing.is_empty()).then(|| Edit::new(Span::at(geometry.name_span().end), missing)));
    }
    edits
}
