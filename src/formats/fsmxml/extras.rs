//! Carries geometry, drawing data, comments and unknown XML from the reader to the writer.

use rustc_hash::{FxHashMap, FxHashSet};

use super::tree::Node;
use super::vocabulary::{Tag, schema_spelling};
use crate::algebra::weights::DynWeight;
use crate::automaton::{ArrowData, ArrowKey, DynAutomaton, Extras, Part, StateId};
use crate::base::{Edit, Span};
use crate::expression::{DynArena, ExprId};

/// Labels longer than this are not told apart, and so are never copied as written.
const MAX_LABEL_CHARS: usize = 10_000;

fn unknown_attributes(node: Node<'_>) -> impl Iterator<Item = String> {
    let is_known = move |name| node.tag().attributes().contains(&schema_spelling(name));
    node.attributes()
        .filter(move |attribute| !is_known(attribute.name()))
        .map(move |attribute| node.text[attribute.span().range()].to_owned())
}

/// The text of `node`, with `prefix` on the elements of FSM XML. Extras are kept with none, since they may go into
/// a file with another. What unknown elements and drawing data hold is their own.
pub(super) fn with_prefix(node: Node<'_>, prefix: &str) -> String {
    let (mut edits, start, mut foreign_until) = (Vec::new(), node.span().start, 0);
    for element in node.descendants().filter(|inner| inner.tag().is_element() && inner.tag() != Tag::Document)
    {
        if element.span().start < foreign_until {
            continue;
        }
        if matches!(element.tag(), Tag::Unknown | Tag::DrawingData) {
            foreign_until = element.span().end;
        }
        if element.tag() != Tag::Unknown && element.prefix() != prefix {
            let names =
                [Some(element.name_span().start), element.end_tag().map(|tag| tag.start + "</".len())];
            let old = |at: usize| Span::new(at - start, at - start + element.prefix().len());
            edits.extend(names.into_iter().flatten().map(|at| Edit::new(old(at), prefix)));
        }
    }
    edits.sort_by_key(|edit| edit.span);
    Edit::apply_all(node.source(), &edits)
}

/// The extras of `node`, which `comments` precede.
pub(super) fn of(node: Node<'_>, comments: Vec<String>) -> Extras {
    let kept = |tag| node.all(tag).map(|child| with_prefix(child, ""));
    let elements = [Tag::GeometricData, Tag::DrawingData, Tag::Unknown, Tag::Comment, Tag::Instruction]
        .into_iter()
        .flat_map(kept)
        .collect();
    Extras { attributes: unknown_attributes(node).collect(), elements, comments }
}

/// The extras of an arrow, if it has any.
pub(super) fn of_arrow(
    node: Node<'_>,
    comments: Vec<String>,
    key: impl FnOnce() -> ArrowKey,
    arena: &dyn DynArena,
    label: ExprId,
) -> Option<ArrowData> {
    let is_unusual = |inner: Node<'_>| {
        matches!(inner.tag(), Tag::Comment | Tag::Instruction) || unknown_attributes(inner).next().is_some()
    };
    let written = node.child(Tag::Label).filter(|label| label.descendants().any(is_unusual));
    let extras = of(node, comments);
    if extras == Extras::default() && written.is_none() {
        return None;
    }
    let (weight, label) = arena.split_weight(label);
    let label = label_key(arena, label, weight);
    let written_label = written.filter(|_| !label.ends_with('…')).map(|written| with_prefix(written, ""));
    Some(ArrowData { key: key(), label, written_label, extras })
}

/// Tells labels apart, and their types too, since the text of a label depends on those.
fn label_key(arena: &dyn DynArena, label: ExprId, weight: &dyn DynWeight) -> String {
    format!(
        "{} {:?} {} {weight} {}",
        arena.semiring(),
        arena.context().form(),
        arena.monoid().tapes().len(),
        arena.preview(label, MAX_LABEL_CHARS)
    )
}

/// The extras that no arrow has been written with yet.
pub(super) struct Unused<'a> {
    automaton: &'a dyn DynAutomaton,
    by_ends: FxHashMap<(StateId, &'a ArrowKey), Vec<&'a ArrowData>>,
    /// The arrows that the automaton has, so that none is robbed of its extras by a parallel one.
    present: FxHashSet<(StateId, String)>,
}

impl<'a> Unused<'a> {
    pub(super) fn of(automaton: &'a dyn DynAutomaton) -> Self {
        let mut by_ends: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (state, data) in automaton.states().zip(&automaton.annotations().states) {
            for arrow in data.iter().flat_map(|data| data.arrows.iter().rev()) {
                by_ends.entry((state, &arrow.key)).or_default().push(arrow);
            }
        }
        let has_extras = |state| automaton.state_data(state).is_some_and(|data| !data.arrows.is_empty());
        let transitions = automaton
            .arrows(Part::Transitions)
            .filter(|transition| !by_ends.is_empty() && has_extras(transition.source));
        let present =
            transitions.map(|t| (t.source, label_key(automaton.arena(), t.label, t.weight))).collect();
        Self { automaton, by_ends, present }
    }

    /// The extras for an arrow of `state`, with its label as written if that is unchanged.
    #[inline]
    pub(super) fn take(
        &mut self,
        state: StateId,
        key: impl FnOnce() -> Option<ArrowKey>,
        label: ExprId,
        weight: &dyn DynWeight,
    ) -> Option<(&'a Extras, Option<&'a str>)> {
        let data = self.automaton.state_data(state).filter(|data| !data.arrows.is_empty())?;
        let key = key()?;
        let key = &data.arrows.iter().find(|arrow| arrow.key == key)?.key;
        let (candidates, label) =
            (self.by_ends.get_mut(&(state, key))?, label_key(self.automaton.arena(), label, weight));
        let exact = candidates.iter().rposition(|arrow| arrow.label == label);
        let orphan =
            || candidates.iter().rposition(|arrow| !self.present.contains(&(state, arrow.label.clone())));
        let arrow = candidates.remove(exact.or_else(orphan)?);
        Some((&arrow.extras, exact.and(arrow.written_label.as_deref())))
    }
}
