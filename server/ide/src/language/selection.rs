//! The subexpression that actions apply to.

use kleene::syntax::{NodeId, Tree};
use kleene::{AnyExpression, Budget, Span};

use super::focus::Focus;
use super::offers::Change;

pub struct Selection<'a> {
    pub focus: Box<dyn Focus + 'a>,
    pub node: NodeId,
    pub value: AnyExpression,
}

/// What a selection covers or, for a cursor, the largest subexpression around it that has no syntax error.
pub fn selected_node(tree: &Tree, range: Span) -> Option<NodeId> {
    let whole = tree.nodes()[tree.root()].span;
    let clipped =
        Span::new(range.start.clamp(whole.start, whole.end), range.end.clamp(whole.start, whole.end));
    let innermost = tree.covering(clipped)?;
    let mut sound = (innermost..=tree.root())
        .filter(|&outer| tree.subtree(outer).contains(&innermost))
        .take_while(|&outer| !tree.nodes()[outer].is_broken);
    if clipped.is_empty() { sound.last() } else { sound.next() }
}

/// `range` without the blanks that a hand selection takes in.
pub fn trimmed(text: &str, range: Span) -> Span {
    let inside = text[range.range()].trim_start();
    if inside.is_empty() {
        Span::at(range.start)
    } else {
        Span::new(range.end - inside.len(), range.end - inside.len() + inside.trim_end().len())
    }
}

impl<'a> Selection<'a> {
    pub fn new(focus: Box<dyn Focus + 'a>, range: Span, budget: &Budget) -> Option<Self> {
        let node = focus.tree().without_groups(selected_node(focus.tree(), range)?);
        Some(Self { value: focus.expression(node, budget).ok()?, focus, node })
    }

    pub fn stands_alone(&self) -> bool {
        self.focus.stands_alone()
    }

    pub fn is_replaceable(&self) -> bool {
        self.focus.is_replaceable(self.node)
    }

    pub fn replace_with(&self, new: &AnyExpression, budget: &Budget) -> kleene::Result<Change> {
        self.focus.replacement(self.node, new, budget).map(Change::Edits)
    }
}
