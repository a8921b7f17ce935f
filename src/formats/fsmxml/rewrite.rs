//! Edits that put a new value into a file and delete nothing else.

use rustc_hash::FxHashMap;

use super::document::Definition;
use super::parser::parse_fragment;
use super::tree::Node;
use super::vocabulary::Tag;
use super::writer::{StateIds, Writer};
use crate::base::{Budget, Edit, Error, Result, Span};
use crate::operations::{AnyAutomaton, AnyExpression};

impl Definition<'_> {
    /// The edits that turn this automaton into `new`.
    ///
    /// States and arrows that `new` took over keep their names, geometry and unknown attributes.
    /// Every comment stays, and so does unknown XML between the states and transitions.
    pub fn replacement(self, new: &AnyAutomaton, budget: &Budget) -> Result<Vec<Edit>> {
        let missing = || Error::TypeMismatch("this element is not an automaton".to_owned());
        let (structure, value_type) =
            self.node.child(Tag::AutomatonStruct).zip(self.node.child(Tag::ValueType)).ok_or_else(missing)?;
        let (prefix, mut edits) = (self.node.prefix(), Vec::new());
        if self.value_type() != Some((new.semiring(), new.context())) {
            let mut writer = Writer::new(prefix, value_type.indentation(), budget);
            writer.value_type(new.semiring(), new.context());
            edits.push(refill(value_type, writer));
        }
        let new = &*new.0;
        let ids = StateIds::of(new);
        for tag in [Tag::States, Tag::Transitions] {
            let mut containers = structure.all(tag);
            let first = containers.next();
            let mut writer = Writer::new(prefix, first.map_or("", Node::indentation), budget);
            if tag == Tag::States {
                writer.states(new, &ids)?
            } else {
                writer.arrows(new, &ids)?
            }
            match first {
                Some(first) => edits.push(refill(first, writer)),
                None if writer.text.is_empty() => {}
                None => {
                    let element = format!("<{prefix}{0}>{1}\n</{prefix}{0}>", tag.name(), writer.text);
                    edits.push(structure.insertion(&element, tag == Tag::States));
                }
            }
            edits.extend(
                containers.map(|extra| refill(extra, Writer::new(prefix, extra.indentation(), budget))),
            );
        }
        // With no child to stand beside, both containers would each open the same element.
        if let [.., states, transitions] = &mut edits[..]
            && structure.children().next().is_none()
            && states.span == transitions.span
        {
            let cut = states.text.rfind('\n').unwrap_or(0);
            states.text.replace_range(cut.., transitions.text.trim_start_matches('>'));
            edits.pop();
        }
        Ok(edits)
    }

    /// The edit that writes `new` in place of the subexpression at `span`, keeping its comments.
    pub fn expression_replacement(self, span: Span, new: &AnyExpression, budget: &Budget) -> Result<Edit> {
        let old =
            self.node.path_to(span.start).into_iter().rfind(|node| node.span() == span).unwrap_or(self.node);
        let lines = Writer::expression_lines(new, self.node.prefix(), "", budget)?
            .replace("\n  ", &format!("\n{}", old.indentation()));
        let comments: String =
            old.descendants().filter(|node| node.tag() == Tag::Comment).map(Node::source).collect();
        Ok(Edit::new(span, comments + lines.trim_start()))
    }
}

/// Replaces the content of `old` by what `writer` holds, and whatever else in it would be lost.
fn refill(old: Node<'_>, mut writer: Writer<'_>) -> Edit {
    let written = std::mem::take(&mut writer.text);
    let parsed = parse_fragment(&written, Span::new(0, written.len()), old.prefix());
    let mut kept: FxHashMap<&str, usize> = FxHashMap::default();
    parsed
        .tree
        .node(&written, 0)
        .descendants()
        .filter(|node| node.tag() == Tag::Comment)
        .for_each(|node| *kept.entry(node.source()).or_default() += 1);
    for child in old.children() {
        if matches!(
            child.tag(),
            Tag::Unknown | Tag::Instruction | Tag::Text | Tag::GeometricData | Tag::DrawingData
        ) {
            writer.line(child.source());
            continue;
        }
        for comment in child.descendants().filter(|node| node.tag() == Tag::Comment) {
            match kept.get_mut(comment.source()).filter(|count| **count > 0) {
                Some(count) => *count -= 1,
                None => writer.line(comment.source()),
            }
        }
    }
    old.content_replacement(&format!("{written}{}\n{}", writer.text, old.indentation()))
}
