//! Writes an expression in its reduced form.
//!
//! ```text
//! 1.a + 0 + {2}({3}b)   -->   a+{6} b
//! ```

use kleene::syntax::NodeKind;

use crate::language::{AssistKind, Assists, Selection};

pub(super) fn offer(assists: &mut Assists<'_>, selection: &Selection<'_>) {
    let tree = selection.focus.tree();
    let written = &tree.nodes()[tree.subtree(selection.node)];
    // The value has its names, calls and abbreviations written out, and those should stay.
    let is_kept = |kind| {
        use NodeKind::*;
        matches!(kind, Name | Call | Class | Optional | StrictStar | Power | Complement | Difference)
    };
    if written.iter().any(|node| is_kept(node.kind)) || !selection.is_replaceable() {
        return;
    }
    let count = |kinds: &[NodeKind]| written.iter().filter(|node| kinds.contains(&node.kind)).count() as u64;
    let Ok(reduced) = kleene::inspect::summary(&selection.value, 0) else { return };
    // Every identity removes a node or moves a right weight.
    if (written.len() as u64 - count(&[NodeKind::Group]), count(&[NodeKind::RightMul]))
        != (reduced.nodes, reduced.right_weights)
    {
        assists.offer("Apply trivial identities", AssistKind::Rewrite, |budget| {
            selection.replace_with(&selection.value, budget)
        });
    }
}
