//! Elements by their names, and the text in them.

use std::borrow::Cow;

use crate::formats::fsmxml::{Markup, Node, Tag};
use crate::formats::resemblance::starts_with_tag;

/// Whether `text` opens as a file of JFLAP does.
pub(crate) fn is_jflap(text: &str) -> bool {
    let root = starts_with_tag(text).then(|| Markup::root_name(text)).flatten();
    root.filter(|&name| name == "structure").is_some_and(|name| {
        let rest = &text[crate::base::Span::of(name, text).end..];
        let head: String = rest.chars().filter(|c| !c.is_whitespace()).take(200).collect();
        let kinds = ["fa<", "re<", "mealy<", "moore<", "pda<", "turing", "grammar<", "lsystem<"];
        kinds.iter().any(|kind| head.contains(&format!("<type>{kind}")))
            || ["editor_panel", "transition_graph", "mode="].iter().any(|mark| head.contains(mark))
    })
}

pub(super) fn is_named(node: Node<'_>, name: &str) -> bool {
    node.tag().is_element() && node.name() == name
}

pub(super) fn child<'a>(parent: Node<'a>, name: &str) -> Option<Node<'a>> {
    parent.children().find(|&node| is_named(node, name))
}

/// The elements of that name, at any depth: one that is not closed yet has lost its children to its parent.
pub(super) fn all<'a>(within: Node<'a>, name: &'a str) -> impl Iterator<Item = Node<'a>> {
    within.descendants().filter(move |&node| is_named(node, name))
}

/// The first `<structure type="kind">`, as JFLAP 8 writes them.
pub(super) fn structure<'a>(within: Node<'a>, kind: &str) -> Option<Node<'a>> {
    all(within, "structure").find(|node| node.attribute("type").is_some_and(|own| own.value() == kind))
}

/// The characters in an element, blanks included.
pub(super) fn content<'a>(node: Node<'_>, text: &'a str) -> Cow<'a, str> {
    let unescaped = |part: &'a str| quick_xml::escape::unescape(part).unwrap_or(part.into());
    let mut at = node.content().start;
    let marked = node.children().filter(|inner| inner.source().starts_with('<'));
    let mut before = String::new();
    for inner in marked {
        before += &unescaped(&text[at..inner.span().start]);
        let section = inner.source().strip_prefix("<![CDATA[").and_then(|rest| rest.strip_suffix("]]>"));
        before += section.filter(|_| inner.tag() == Tag::Text).unwrap_or_default();
        at = inner.span().end;
    }
    let last = unescaped(&text[at..node.content().end.max(at)]);
    if before.is_empty() { last } else { (before + &last).into() }
}
