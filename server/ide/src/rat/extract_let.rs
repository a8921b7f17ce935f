//! Gives the selected subexpression a name.
//!
//! ```text
//! «(a+b)*».a   -->   let E1 = (a+b)*
//!                    $E1.a
//! ```

use kleene::rat::Document;
use kleene::syntax::NodeKind;
use kleene::{Edit, Span};

use super::focus::RatFocus;
use super::rewriting::{overlap, replace_text};
use crate::language::{AssistKind, Assists, Change, selected_node, trimmed};

pub(super) fn offer(assists: &mut Assists<'_>, document: &Document) {
    let range = trimmed(&assists.analysis.text, assists.range);
    let Some(RatFocus { text, statement, body, .. }) =
        RatFocus::at(document, &assists.analysis.text, range.start)
    else {
        return;
    };
    let (tree, owner) = (&body.tree, &document.statements()[statement]);
    let Some(node) = selected_node(tree, range) else { return };
    let (inner, is_named) = (tree.without_groups(node), node == tree.root() && owner.name().is_some());
    // Under the default alphabet, a constant on its own line would no longer be over the pairs of a transducer.
    let has_letters = tree.nodes()[tree.subtree(inner)]
        .iter()
        .any(|node| matches!(node.kind, NodeKind::Atom | NodeKind::Name));
    if is_named
        || !has_letters
        || tree.nodes()[inner].kind == NodeKind::Name
        || body.context.monoid().letter(0, &kleene::Generator::Char('$')).is_some()
    {
        return;
    }
    assists.offer("Extract to let", AssistKind::Extract, |_| {
        let is_taken = |name: &String| {
            document
                .statements()
                .iter()
                .filter_map(|other| other.name())
                .any(|other| text[other.range()] == **name)
        };
        let name = (1..).map(|number| format!("E{number}")).find(|name| !is_taken(name)).unwrap_or_default();
        let lines = document
            .read(text, statement)
            .lines
            .into_iter()
            .filter_map(|line| overlap(line, tree.nodes()[inner].span));
        let definition = format!(
            "let {name} = {}\n",
            lines.map(|line| &text[line.range()]).collect::<Vec<_>>().join("\n    ")
        );
        let mut edits = replace_text(text, document, statement, &body, node, format!("${name}"));
        // An indented line would continue the definition.
        let is_indented = text[owner.span.range()].starts_with(char::is_whitespace);
        let definition = if is_indented { definition + "\n" } else { definition };
        match edits.first_mut().filter(|edit| edit.span.start == owner.span.start) {
            Some(edit) => edit.text.insert_str(0, &definition),
            None => edits.insert(0, Edit::new(Span::at(owner.span.start), definition)),
        }
        Ok(Change::Edits(edits))
    });
}
