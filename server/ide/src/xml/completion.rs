//! Completion in FSM XML: the elements, attributes and values that are legal at the cursor.

use kleene::fsmxml::{Definition, Document, Node, Tag, escape};
use kleene::{Generator, Span};

use crate::language::CompletionKind::{Attribute, Element, Letter, Name, Snippet, Value};
use crate::language::{Completion, typed};

pub(super) fn complete(document: &Document, text: &str, offset: usize) -> Vec<Completion> {
    let top = document.top(text);
    if top
        .path_to(offset.saturating_sub(1))
        .last()
        .is_some_and(|node| matches!(node.tag(), Tag::Comment | Tag::Instruction) && offset < node.span().end)
    {
        return Vec::new();
    }
    // The tree may have read a half-typed tag any way, so the tag itself is read from the text.
    let tag_start =
        text[..offset].rfind('<').filter(|&start| !outside_quotes(&text[start..offset]).0.contains('>'));
    let open = open_elements(top, tag_start.unwrap_or(offset));
    let definition = document
        .definitions(text)
        .find(|definition| open.iter().any(|node| node.span() == definition.node().span()));
    let name = typed(text, offset, |c| c.is_alphanumeric() || c == ':');
    let Some(start) = tag_start else { return elements(&open, definition, name, "<") };
    let written = &text[start + 1..offset];
    if written.starts_with('/') {
        let close = if text[offset..].starts_with('>') { "" } else { ">" };
        return open
            .last()
            .map(|node| {
                Completion::new(node.name(), Element, name).inserting(format!("{}{close}", node.name()))
            })
            .into_iter()
            .collect();
    }
    if name.start == start + 1 {
        return elements(&open, definition, name, "");
    }
    let Some(node) = top.path_to(start).pop().filter(|node| node.span().start == start) else {
        return Vec::new();
    };
    match outside_quotes(written) {
        (_, Some(quote)) => {
            let attribute = written[..quote]
                .trim_end()
                .trim_end_matches('=')
                .split_whitespace()
                .next_back()
                .unwrap_or_default();
            let span = Span::new((start + 2 + quote).max(typed(text, offset, |_| true).start), offset);
            values(node, attribute, &open, definition, span)
        }
        _ if !text[..name.start].ends_with(char::is_whitespace) => Vec::new(),
        _ => {
            let missing =
                node.tag().attributes().iter().filter(|&&attribute| node.attribute(attribute).is_none());
            missing
                .map(|&attribute| {
                    Completion::new(attribute, Attribute, name).snippet(format!("{attribute}=\"$1\""))
                })
                .collect()
        }
    }
}

/// The characters of a tag that are not in a value, and the place of a quote that is still open.
fn outside_quotes(tag: &str) -> (String, Option<usize>) {
    let (mut outside, mut open) = (String::new(), None::<(usize, char)>);
    for (at, c) in tag.char_indices() {
        match open {
            Some((_, quote)) if c == quote => open = None,
            Some(_) => {}
            None if c == '"' || c == '\'' => open = Some((at, c)),
            None => outside.push(c),
        }
    }
    (outside, open.map(|(at, _)| at))
}

/// The elements that are open at `offset`, outermost first.
fn open_elements<'a>(top: Node<'a>, offset: usize) -> Vec<Node<'a>> {
    let is_open = |node: &Node<'_>| match node.end_tag() {
        Some(end) => offset <= end.start,
        None => node.is_broken() && !node.source()[..node.start_tag().len()].ends_with("/>"),
    };
    let inner = |node: &Node<'a>| {
        node.children()
            .take_while(|child| child.span().start < offset)
            .filter(|child| child.tag().is_element())
            .last()
            .filter(is_open)
    };
    let mut open = Vec::new();
    while let Some(next) = inner(open.last().unwrap_or(&top)) {
        open.push(next);
    }
    open
}

/// The tape of the word or letter that would be written inside `open`, or `None` where a tuple of words is due.
fn tape(open: &[Node<'_>], definition: Definition<'_>, offset: usize) -> Option<usize> {
    let tapes = definition.value_type()?.1.monoid().tapes().len();
    let in_weights = open.iter().filter(|node| node.tag() == Tag::Weight).count();
    let has_series =
        definition.node().child(Tag::ValueType)?.child(Tag::Semiring)?.child(Tag::Monoid).is_some();
    let words: Vec<&Node<'_>> = open.iter().filter(|node| node.tag() == Tag::MonElmt).collect();
    match words[..] {
        _ if tapes == 1 || has_series => Some(in_weights.min(tapes - 1)),
        [tuple, _, ..] => Some(
            tuple
                .children()
                .filter(|part| {
                    part.tag().is_element() && part.span().end <= offset && part.span() != words[1].span()
                })
                .count()
                .min(tapes - 1),
        ),
        _ => None,
    }
}

fn elements(
    open: &[Node<'_>],
    definition: Option<Definition<'_>>,
    span: Span,
    opening: &str,
) -> Vec<Completion> {
    let Some(&parent) = open.last() else { return Vec::new() };
    let siblings =
        || parent.children().filter(|child| !child.is_broken() && !child.name_span().touches(span.end));
    let operands = siblings().filter(|child| Tag::EXPRESSIONS.contains(&child.tag())).count();
    let has_series = definition
        .and_then(|definition| {
            definition.node().child(Tag::ValueType)?.child(Tag::Semiring)?.child(Tag::Monoid)
        })
        .is_some();
    let takes_operand = match parent.tag() {
        Tag::Sum | Tag::Product => operands < 2,
        Tag::Weight => operands < 1 && has_series,
        other => operands < 1 && other.holds_expression(),
    };
    let kind = parent.attribute("type").map(|kind| kind.value().into_owned()).unwrap_or_default();
    let is_legal = |&tag: &Tag| match (parent.tag(), tag) {
        (Tag::MonElmt, _) => {
            (tag == Tag::MonGen)
                == definition.is_none_or(|definition| tape(open, definition, span.start).is_some())
        }
        (Tag::Monoid, Tag::Monoid) => kind == "product",
        (Tag::Monoid, Tag::MonGen) => kind == "free",
        (Tag::Monoid, Tag::GenSort)
            if parent.attribute("genKind").is_none_or(|kind| kind.value() != "tuple") =>
        {
            false
        }
        (Tag::Semiring, Tag::Semiring | Tag::Monoid) if kind != "series" => false,
        (Tag::Fsmxml | Tag::States | Tag::Transitions | Tag::GenSort | Tag::MonGen | Tag::WritingData, _) => {
            true
        }
        _ => siblings().all(|sibling| sibling.tag() != tag),
    };
    let tags = parent
        .tag()
        .children()
        .iter()
        .copied()
        .filter(is_legal)
        .chain(Tag::EXPRESSIONS.iter().copied().filter(|_| takes_operand));
    let mut found = Vec::new();
    for tag in tags {
        let with_prefix = |text: &str| {
            text.replace("</", "\0")
                .replace('<', &format!("<{}", parent.prefix()))
                .replace('\0', &format!("</{}", parent.prefix()))
        };
        let inserted = |text: &str| format!("{opening}{}", &with_prefix(text)[1..]);
        found.push(
            Completion::new(format!("{}{}", parent.prefix(), tag.name()), Element, span)
                .snippet(inserted(&template(tag)))
                .with_detail(tag.description()),
        );
        if let Some((label, whole)) = whole_snippet(tag) {
            found.push(Completion::new(label, Snippet, span).snippet(inserted(whole)));
        }
    }
    found
}

/// An element with the attributes it needs.
fn template(tag: Tag) -> String {
    let attributes = match tag {
        Tag::State => " id=\"$1\"",
        Tag::Transition => " source=\"$1\" target=\"$2\"",
        Tag::Initial | Tag::Final => " state=\"$1\"",
        Tag::MonGen | Tag::MonCompGen | Tag::GenCompSort | Tag::Weight => " value=\"$1\"",
        Tag::Semiring => " type=\"numerical\" set=\"${1:B}\" operations=\"${2:classical}\"",
        Tag::Monoid => " type=\"free\" genKind=\"simple\" genDescrip=\"enum\" genSort=\"${1:letters}\"",
        Tag::GeometricData => " x=\"$1\" y=\"$2\"",
        _ => "",
    };
    let is_empty = matches!(tag, Tag::Zero | Tag::One | Tag::WritingData | Tag::DrawingData)
        || !attributes.is_empty() && !matches!(tag, Tag::Transition | Tag::Monoid);
    if is_empty {
        format!("<{}{attributes}/>", tag.name())
    } else {
        format!("<{0}{attributes}>$0</{0}>", tag.name())
    }
}

fn whole_snippet(tag: Tag) -> Option<(&'static str, &'static str)> {
    Some(match tag {
        Tag::State => (
            "state with a position",
            "<state id=\"${1:s0}\">\n  <geometricData x=\"${2:0}\" y=\"${3:0}\"/>\n</state>",
        ),
        Tag::Transition => (
            "transition with a letter",
            "<transition source=\"${1:s0}\" target=\"${2:s0}\">\n  <label>\n    <monElmt>\n      <monGen value=\"${3:a}\"/>\n    </monElmt>\n  </label>\n</transition>",
        ),
        Tag::Automaton => ("automaton with one state", include_str!("automaton.snippet").trim_end()),
        _ => return None,
    })
}

fn values(
    node: Node<'_>,
    attribute: &str,
    open: &[Node<'_>],
    definition: Option<Definition<'_>>,
    span: Span,
) -> Vec<Completion> {
    let item = |text: &str, kind| Completion::new(text, kind, span).inserting(escape(text));
    match (node.tag(), attribute, definition) {
        (Tag::Transition, "source" | "target", Some(definition))
        | (Tag::Initial | Tag::Final, "state", Some(definition)) => {
            let states = definition.entries().filter(|entry| entry.tag() == Tag::State);
            let name = |state: Node<'_>| state.attribute("name").map(|name| name.value().into_owned());
            states
                .filter_map(|state| {
                    Some(Completion { detail: name(state), ..item(&state.attribute("id")?.value(), Name) })
                })
                .collect()
        }
        (Tag::MonGen | Tag::MonCompGen, "value", Some(definition))
            if open.iter().any(|outer| outer.tag() == Tag::MonElmt) =>
        {
            let Some(((_, context), tape)) = definition.value_type().zip(tape(open, definition, span.start))
            else {
                return Vec::new();
            };
            let component = open.last().map_or(0, |letter| {
                letter.all(Tag::MonCompGen).take_while(|part| part.span() != node.span()).count()
            });
            let text = |generator: &Generator| match generator {
                Generator::Tuple(parts) => parts.get(component).map(ToString::to_string),
                simple => Some(simple.to_string()),
            };
            let letters: std::collections::BTreeSet<String> =
                context.monoid().tapes()[tape].generators().iter().filter_map(text).collect();
            letters.iter().map(|letter| item(letter, Letter)).collect()
        }
        (tag, attribute, _) => tag
            .values(if attribute == "operation" { "operations" } else { attribute })
            .iter()
            .map(|value| item(value, Value))
            .collect(),
    }
}
