//! The expression at a place, whichever language it is written in.

use kleene::syntax::{NodeId, Tree};
use kleene::{AnyExpression, Budget, Edit, Item, Span};

pub trait Focus {
    fn tree(&self) -> &Tree;

    /// The subexpression that a picture of it shows.
    fn subject(&self) -> NodeId {
        self.tree().root()
    }

    fn span(&self, node: NodeId) -> Span {
        self.tree().nodes()[node].span
    }

    fn expression(&self, node: NodeId, budget: &Budget) -> kleene::Result<AnyExpression>;

    /// The value of a subexpression: an automaton if it is the name of one.
    fn value(&self, node: NodeId, budget: &Budget) -> kleene::Result<Item> {
        self.expression(node, budget).map(Item::Expression)
    }

    /// The name of the item that holds it.
    fn name(&self) -> Option<String>;

    /// What to call it if it has no name.
    fn title(&self) -> String {
        "expression".to_owned()
    }

    /// Whether it is an expression in its own right, and not the label of an arrow.
    fn stands_alone(&self) -> bool {
        true
    }

    /// Whether an expression of its type can take the place of `node`.
    fn is_replaceable(&self, _node: NodeId) -> bool {
        true
    }

    fn replacement(&self, node: NodeId, new: &AnyExpression, budget: &Budget) -> kleene::Result<Vec<Edit>>;
}
