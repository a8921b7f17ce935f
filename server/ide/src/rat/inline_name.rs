//! Writes the definition of a name in place of one use.
//!
//! ```text
//! let A = a+b         let A = a+b
//! $A.c          -->   (a+b).c
//! ```

use kleene::operations::Output;
use kleene::rat::Kind;
use kleene::syntax::NodeKind;

use super::place::Place;
use super::rewriting::Phrase;
use crate::language::{AssistKind, Assists, Change, Focus};

pub(super) fn offer(assists: &mut Assists<'_>, place: &Place<'_>) {
    let (document, nodes) = (place.document, place.body.tree.nodes());
    let Some(node) =
        nodes.iter().rposition(|node| node.kind == NodeKind::Name && node.span.covers(assists.range))
    else {
        return;
    };
    let Some(defining) =
        place.referent(node).filter(|&defining| document.statements()[defining].kind == Kind::Let)
    else {
        return;
    };
    let semiring = document.value_type(defining, 0).map(|(semiring, _)| semiring);
    if semiring.is_none() || semiring != document.semiring(place.statement) {
        return;
    }
    let copy = copy(place, defining);
    let can_be_spelt =
        document.output(defining, 0) == Some(Output::Expression) && place.has_type_in_force(node);
    if copy.is_none() && !can_be_spelt {
        return;
    }
    assists.offer(
        format!("Inline `${}`", kleene::excerpt(place.body.tree.text(node))),
        AssistKind::Inline,
        |budget| {
            match copy.map(|copy| place.replace(node, &copy, "")) {
                Some(outcome) if outcome.is_ok() || !can_be_spelt => outcome.map(|(edits, _)| edits),
                _ => place.replacement(node, &place.expression(node, budget)?, budget),
            }
            .map(Change::Edits)
        },
    );
}

/// The text of the definition, if it means the same here: under the same directives, with no name defined again since.
fn copy(place: &Place<'_>, defining: usize) -> Option<Phrase> {
    let &Place { text, document, statement, .. } = place;
    let name = |index: usize| document.statements()[index].name().map(|name| &text[name.range()]);
    let is_redefined = |used: usize| (used + 1..statement).any(|later| name(later) == name(used));
    let directives = |index: usize| {
        let (lexicon, atoms) = document.spelling(index);
        (lexicon.context(), atoms, document.semiring(index))
    };
    if directives(statement) != directives(defining)
        || document.statements()[defining].dependencies().any(is_redefined)
    {
        return None;
    }
    let definition = document.read(text, defining);
    let tree = &definition.bodies.first()?.tree;
    let root = tree.without_groups(tree.root());
    // `let B = $A` gives `A` the type in force, which `$A` alone may not have.
    let converts = tree.nodes()[root].kind == NodeKind::Name
        && document.value_type(document.referent(defining, tree.text(root))?, 0)
            != document.value_type(defining, 0);
    (!converts).then(|| Phrase::copied(text, &definition.lines, tree, root))
}
