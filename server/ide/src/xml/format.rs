//! Formats well-formed FSM XML: one element on a line, indented by two spaces.
//!
//! Unknown elements, drawing data, and elements that hold text are copied as they are.

use kleene::fsmxml::{Document, Node, Tag};

/// Deeper elements are indented no further, or the text would be quadratic in the depth.
const MAX_INDENT: usize = 40;

pub(super) fn format(text: &str, document: &Document, newline: &str) -> String {
    let top = document.top(text);
    let mut out = String::from(&text[..top.span().start]);
    let (start, mut written_to) = (out.len(), top.span().start);
    // Each entry is a node with its depth, and whether it is its end tag that is due.
    let mut pending: Vec<(Node<'_>, usize, bool)> = Vec::new();
    push_children(top, 0, &mut pending);
    while let Some((node, depth, is_end)) = pending.pop() {
        let from = if is_end { node.content().end } else { node.span().start };
        let gap = &text[written_to..from];
        let line_ends = gap.matches(['\n', '\r']).count() - gap.matches("\r\n").count();
        let breaks = match () {
            () if out.len() == start => usize::from(line_ends > 0 && node.tag() != Tag::Instruction),
            // A comment at the end of a line speaks of that line.
            () if node.tag() == Tag::Comment && line_ends == 0 => 0,
            () => line_ends.clamp(1, 2),
        };
        out.push_str(&newline.repeat(breaks));
        out.push_str(&if breaks > 0 {
            "  ".repeat(depth.min(MAX_INDENT))
        } else {
            " ".repeat(usize::from(out.len() > start))
        });
        written_to = node.span().end;
        if is_end {
            out.extend(["</", node.name(), ">"]);
        } else if !node.tag().is_element()
            || matches!(node.tag(), Tag::Unknown | Tag::DrawingData)
            || node.child(Tag::Text).is_some()
        {
            out.push_str(node.source());
        } else {
            out.extend(["<", node.name()]);
            for attribute in node.attributes() {
                let value = attribute.value_span();
                out.extend([" ", attribute.name(), "=", &text[value.start - 1..=value.end]]);
            }
            if node.children().next().is_none() {
                out.push_str("/>");
                continue;
            }
            out.push('>');
            written_to = node.content().start;
            pending.push((node, depth, true));
            push_children(node, depth + 1, &mut pending);
        }
    }
    out + newline
}

fn push_children<'a>(node: Node<'a>, depth: usize, pending: &mut Vec<(Node<'a>, usize, bool)>) {
    let first = pending.len();
    pending.extend(node.children().map(|child| (child, depth, false)));
    pending[first..].reverse();
}

/// Its elements, with their attributes.
pub(super) fn meaning(document: &Document, text: &str) -> Vec<String> {
    let attributes = |node: Node<'_>| {
        node.attributes()
            .map(|attribute| format!("{}={}", attribute.name(), attribute.value()))
            .collect::<Vec<_>>()
    };
    document
        .top(text)
        .descendants()
        .skip(1)
        .map(|node| format!("{} {} {:?}", node.name(), node.children().count(), attributes(node)))
        .collect()
}
