//! Writes the definition of a name in place of one use.
//!
//! ```text
//! let A = a+b         let A = a+b
//! $A.c          -->   (a+b).c
//! ```

use kleene::Span;
use kleene::rat::Document;
use kleene::syntax::NodeKind;

use super::focus::RatFocus;
use super::rewriting::{overlap, replace_text, spelt};
use crate::language::{AssistKind, Assists, Change};

pub(super) fn offer(assists: &mut Assists<'_>, document: &Document) {
    let range = assists.range;
    let Some(RatFocus { text, statement, body, .. }) =
        RatFocus::at(document, &assists.analysis.text, range.start)
    else {
        return;
    };
    let is_use = |node: &kleene::syntax::SyntaxNode| {
        node.kind == NodeKind::Name && node.span.covers(Span::new(range.start, range.end))
    };
    let Some(node) = body.tree.nodes().iter().rposition(is_use) else { return };
    let name = body.tree.text(node);
    let Some(defining) = document
        .referent(statement, name)
        .filter(|&defining| document.statements()[defining].import_path().is_none())
    else {
        return;
    };
    if document
        .value_type(defining, 0)
        .map(|(semiring, _)| semiring)
        .is_none_or(|semiring| Some(semiring) != document.semiring(statement))
    {
        return;
    }
    assists.offer(format!("Inline `${}`", kleene::excerpt(name)), AssistKind::Inline, |budget| {
        let (definition, (ours, theirs)) =
            (document.read(text, defining), (document.spelling(statement), document.spelling(defining)));
        // The text can be copied if it is read the same here: with the same tokens, and no name defined again since.
        let is_redefined = |used: usize| {
            let name = |index: usize| document.statements()[index].name().map(|name| &text[name.range()]);
            (used + 1..statement).any(|later| name(later) == name(used))
        };
        let is_same = ours.0.context() == theirs.0.context()
            && ours.1 == theirs.1
            && !document.statements()[defining].dependencies().any(is_redefined);
        let new = match definition
            .bodies
            .first()
            .filter(|_| is_same)
            .map(|body| body.tree.nodes()[body.tree.without_groups(body.tree.root())].span)
        {
            Some(span) => definition
                .lines
                .iter()
                .filter_map(|&line| overlap(line, span))
                .map(|line| &text[line.range()])
                .collect::<Vec<_>>()
                .join("\n    "),
            None => spelt(&document.expression(text, statement, &body, node, budget)?, &body, budget)?,
        };
        Ok(Change::Edits(replace_text(text, document, statement, &body, node, new)))
    });
}
