//! Builds the automaton or expression that a definition describes.

use std::sync::Arc;

use super::document::Definition;
use super::extras;
use super::label::LabelReader;
use super::memo::LabelMemo;
use super::schema::Checker;
use super::tree::Node;
use super::value_type::ValueType;
use super::vocabulary::Tag;
use crate::automaton::{Annotations, ArrowKey, DynAutomaton, Part, StateData, StateId};
use crate::base::{Code, Diagnostic, Error, Result};
use crate::expression::ExprId;
use crate::operations::{AnyAutomaton, Item};

impl Definition<'_> {
    /// The first error that keeps it from having a value.
    pub(super) fn first_error(self) -> Option<Diagnostic> {
        let span = self.node.span();
        let mut errors: Vec<Diagnostic> = self
            .document
            .diagnostics
            .iter()
            .filter(|d| blocks_reading(d) && span.touches(d.span.start))
            .cloned()
            .collect();
        let has_bad_entry =
            self.part.containers.iter().flat_map(|container| &container.entries).any(|entry| entry.has_error);
        if errors.is_empty() {
            self.document.graph(self.part, self.node.text).check_states(&mut errors);
        }
        let is_broken =
            has_bad_entry || !self.part.is_whole || self.part.value_type.is_none() || self.node.is_broken();
        let unexplained = || {
            is_broken
                .then(|| Diagnostic::new(Code::Syntax, self.node.name_span(), "this element is malformed"))
        };
        errors.into_iter().min_by_key(|error| error.span).or_else(unexplained)
    }

    /// Its value. States and arrows are numbered in the order of the file; an arrow labelled 0 is left out.
    pub fn value(self) -> Result<Item> {
        let malformed = || {
            Error::from(Diagnostic::new(Code::Schema, self.node.name_span(), "this element is not complete"))
        };
        if let Some(error) = self.first_error() {
            return Err(error.into());
        }
        let value_type = self.part.value_type.as_ref().ok_or_else(malformed)?;
        if self.node.tag() == Tag::Automaton {
            return self.automaton(value_type).map(Item::Automaton);
        }
        let tree =
            self.node.child(Tag::TypedRegExp).and_then(|body| self.expression(body)).ok_or_else(malformed)?;
        tree.to_expression(tree.root(), value_type.semiring, &value_type.context).map(Item::Expression)
    }

    /// Where each transition of its [`value`](Self::value) stands.
    pub fn transition_spans(self) -> Vec<crate::base::Span> {
        let entries = self.part.containers.iter().flat_map(|container| &container.entries);
        entries
            .filter(|entry| entry.tag == Tag::Transition && !entry.is_zero)
            .map(|entry| entry.span())
            .collect()
    }

    fn automaton(self, value_type: &ValueType) -> Result<AnyAutomaton> {
        let mut automaton = <dyn DynAutomaton>::new(value_type.semiring, value_type.context.clone())?;
        let (mut state_of, mut states) = (vec![StateId(0); self.part.ids.names.len()], Vec::new());
        for (node, entry, comments) in self.commented_entries(Tag::States) {
            state_of[entry.ends[0].id as usize] = automaton.add_states(1);
            states.push(state_data(node, comments));
        }
        let (mut labels, mut memo, mut checker) =
            (LabelReader::new(value_type), LabelMemo::new(), Checker::default());
        for (node, entry, comments) in self.commented_entries(Tag::Transitions) {
            let label = match node.child(Tag::Label).map(|label| (label, memo.get(label))) {
                Some((_, Some(known))) => known,
                Some((label, None)) => {
                    labels.read(label, &mut checker);
                    let lowered = labels.tree.lower(labels.tree.root(), automaton.arena_mut())?;
                    memo.insert(label, lowered);
                    lowered
                }
                None => ExprId::ONE,
            };
            let [source, target] = entry.ends.map(|end| state_of[end.id as usize]);
            let part = match entry.tag {
                Tag::Initial => Part::Initials,
                Tag::Final => Part::Finals,
                _ => Part::Transitions,
            };
            automaton.add(part, [source, target], label, None);
            let key = || match entry.tag {
                Tag::Initial => ArrowKey::Initial,
                Tag::Final => ArrowKey::Final,
                _ => ArrowKey::To(self.part.ids.names[entry.ends[1].id].to_string()),
            };
            states[source.index()].arrows.extend(extras::of_arrow(
                node,
                comments,
                key,
                automaton.arena(),
                label,
            ));
        }
        let holders = self
            .document
            .top(self.node.text)
            .all(Tag::Fsmxml)
            .chain(self.node.child(Tag::AutomatonStruct))
            .chain(self.containers());
        let declarations =
            holders.flat_map(Node::attributes).filter(|attribute| attribute.name().starts_with("xmlns:"));
        *automaton.annotations_mut() = Annotations {
            is_textbook: false,
            name: self.name(),
            reading_direction: self
                .node
                .attribute("readingDir")
                .map(|direction| direction.value().trim().to_lowercase()),
            extras: extras::of(self.node, Vec::new()),
            namespaces: declarations
                .map(|attribute| self.node.text[attribute.span().range()].to_owned())
                .collect(),
            states: states.into_iter().map(|data| Some(Arc::new(data))).collect(),
        };
        Ok(AnyAutomaton(automaton.into()))
    }

    /// The entries of the containers of one kind, each with the comments just before it.
    fn commented_entries(
        &self,
        tag: Tag,
    ) -> impl Iterator<Item = (Node<'_>, &super::entries::Entry, Vec<String>)> {
        let containers =
            self.containers().zip(&self.part.containers).filter(move |(_, container)| container.tag == tag);
        containers.flat_map(|(node, container)| {
            let (mut entries, mut comments) = (container.entries.iter(), Vec::new());
            node.children().filter_map(move |child| {
                comments.extend((child.tag() == Tag::Comment).then(|| child.source().to_owned()));
                child
                    .tag()
                    .is_entry()
                    .then(|| Some((child, entries.next()?, std::mem::take(&mut comments))))?
            })
        })
    }
}

fn state_data(node: Node<'_>, comments: Vec<String>) -> StateData {
    let attribute = |name| node.attribute(name).map(|attribute| attribute.value().into_owned());
    let coordinate = |name| {
        node.child(Tag::GeometricData)?
            .attribute(name)?
            .value()
            .trim()
            .parse()
            .ok()
            .filter(|x: &f64| x.is_finite())
    };
    StateData {
        id: attribute("id"),
        name: attribute("name"),
        key: attribute("key"),
        position: coordinate("x").zip(coordinate("y")),
        extras: extras::of(node, comments),
        arrows: Vec::new(),
    }
}

pub(super) fn blocks_reading(diagnostic: &Diagnostic) -> bool {
    diagnostic.is_error() && !matches!(diagnostic.code, Code::TokenCollision | Code::InvalidAutomaton)
}
