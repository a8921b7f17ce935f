//! Gives the selected subexpression a name.
//!
//! ```text
//! «(a+b)*».a   -->   let E1 = (a+b)*
//!                    $E1.a
//! ```

use kleene::rat::Kind;
use kleene::syntax::{Lexeme, NodeKind};
use kleene::{Generator, Notation};

use super::calls::gives_item;
use super::place::Place;
use super::rewriting::{Phrase, lexemes_at, unwritable};
use crate::language::{AssistKind, Assists, Change, selected_node, trimmed};

pub(super) fn offer(assists: &mut Assists<'_>, place: &Place<'_>) {
    let Place { text, document, statement, body, .. } = place;
    let tree = &body.tree;
    let Some(node) = selected_node(tree, trimmed(text, assists.range)) else { return };
    let (inner, is_named) = (tree.without_groups(node), node == tree.root() && place.kind() == Kind::Let);
    // Under the default alphabet, a constant on its own line would no longer be over the pairs of a transducer.
    let has_letters = place.holds(inner, &[NodeKind::Atom, NodeKind::Class, NodeKind::Name, NodeKind::Call]);
    let has_names = body.context.notation() == Notation::Regex
        || body.context.monoid().letter(0, &Generator::Char('$')).is_none();
    // Only a label reads a comma as a sum.
    let has_comma = tree.lexemes().iter().any(|&(lexeme, span)| {
        lexeme == Lexeme::Plus && &text[span.range()] == "," && tree.nodes()[inner].span.covers(span)
    });
    let is_worth_a_name = !is_named && has_letters && place.node_kind(inner) != NodeKind::Name;
    if !is_worth_a_name || !has_names || has_comma || !gives_item(tree, inner) {
        return;
    }
    assists.offer("Extract to let", AssistKind::Extract, |_| {
        let name = place.fresh_name("E");
        let value = Phrase::copied(text, &document.read(text, *statement).lines, tree, inner);
        let (edits, after) =
            place.replace(node, &Phrase::name(&name), &format!("let {name} = {}\n", value.text))?;
        let is_same =
            lexemes_at(&after, *statement).into_iter().flatten().map(|(lexeme, _)| lexeme).eq(value.lexemes);
        is_same.then_some(Change::Edits(edits)).ok_or_else(unwritable)
    });
}
