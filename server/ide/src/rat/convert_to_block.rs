//! Writes the automaton of an expression or of a call as a block, in place.
//!
//! ```text
//! let A = a*   -->   automaton A
//!                      initial 0
//!                      final 0
//!                      0 -> 0 : a
//! ```

use kleene::algorithms::Naming;
use kleene::rat::{Kind, write_block};
use kleene::syntax::NodeId;
use kleene::{Budget, Edit, Item, operations};

use super::place::Place;
use super::rewriting::{Phrase, unwritable};
use crate::language::{
    AssistKind, Assists, Change, Focus, has_minimal, minimal, new_file, selected_node, trimmed,
};

const CONSTRUCTIONS: [&str; 3] = ["derived-term", "standard", "thompson"];

pub(super) fn offer(assists: &mut Assists<'_>, place: &Place<'_>) {
    let tree = place.tree();
    let Some(node) = selected_node(tree, trimmed(place.text, assists.range)).filter(|_| place.stands_alone())
    else {
        return;
    };
    let inner = tree.without_groups(node);
    let Ok(item) = place.item(inner, &assists.quick_budget()) else { return };
    let is_automaton = matches!(item, Item::Automaton(_));
    if is_automaton {
        let name = place.name().filter(|_| node == tree.root());
        assists.offer("Convert to FSM XML", AssistKind::Convert, |budget| {
            new_file(item.clone(), name, "", true, budget)
        });
    }
    if Some(item.semiring()) != place.document.semiring(place.statement) || !place.has_type_in_force(inner) {
        return;
    }
    if has_minimal(&item) {
        assists.offer("Convert to automaton block (minimal)", AssistKind::Rewrite, |budget| {
            write(place, node, &minimal(&item, budget)?, budget)
        });
    }
    let is_block =
        place.referent(inner).is_some_and(|index| place.document.statements()[index].kind == Kind::Automaton);
    if is_automaton && !is_block {
        assists.offer("Convert to automaton block", AssistKind::Rewrite, |budget| {
            write(place, node, &item, budget)
        });
    }
    for operation in CONSTRUCTIONS.into_iter().filter(|_| !is_automaton).filter_map(operations::find) {
        assists.offer(
            format!("Convert to automaton block ({})", operation.name()),
            AssistKind::Rewrite,
            |budget| write(place, node, &operation.apply(&item, Naming::Terms, budget)?, budget),
        );
    }
}

/// A whole definition or bare expression becomes the block. A part becomes the name of a new block above it.
fn write(place: &Place<'_>, node: NodeId, item: &Item, budget: &Budget) -> kleene::Result<Change> {
    let automaton = item.to_automaton(budget)?.in_context(&place.body.context).map_err(|_| unwritable())?;
    if node != place.tree().root() || place.kind() == Kind::Assert {
        let name = place.fresh_name("A");
        let block = write_block(&automaton, &name, budget)? + "\n";
        return place.replace(node, &Phrase::name(&name), &block).map(|(edits, _)| Change::Edits(edits));
    }
    let (span, name) = (
        place.document.statements()[place.statement].span,
        place.name().unwrap_or_else(|| place.fresh_name("A")),
    );
    let edits =
        vec![Edit::new(span, place.comments_in(span) + write_block(&automaton, &name, budget)?.trim_end())];
    place.read_back(&edits, 0).map(|_| Change::Edits(edits)).ok_or_else(unwritable)
}
