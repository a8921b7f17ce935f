//! What the features that know no language ask of an expression.

use kleene::rat::Kind;
use kleene::syntax::{NodeId, Tree};
use kleene::{AnyExpression, Budget, Edit, Error, Item, excerpt};

use super::calls::gives_item;
use super::place::Place;
use crate::language::Focus;

impl Focus for Place<'_> {
    fn tree(&self) -> &Tree {
        &self.body.tree
    }

    /// A verdict or a count cannot be drawn, but what it is about can.
    fn subject(&self) -> NodeId {
        let (tree, mut node) = (self.tree(), self.tree().root());
        while !gives_item(tree, tree.without_groups(node))
            && let Some(first) = tree.operands(tree.without_groups(node)).next()
        {
            node = first;
        }
        node
    }

    fn expression(&self, node: NodeId, budget: &Budget) -> kleene::Result<AnyExpression> {
        if let Item::Automaton(_) = self.item(node, budget)? {
            return Err(Error::TypeMismatch("this is an automaton, not an expression".to_owned()));
        }
        self.document.expression(self.text, self.statement, &self.body, node, budget)
    }

    fn value(&self, node: NodeId, budget: &Budget) -> kleene::Result<Item> {
        self.item(node, budget)
    }

    fn name(&self) -> Option<String> {
        self.document.statements()[self.statement].name().map(|name| self.text[name.range()].to_owned())
    }

    fn title(&self) -> String {
        excerpt(&self.text[self.span(self.subject()).range()]).into_owned()
    }

    fn stands_alone(&self) -> bool {
        self.kind() != Kind::Automaton
    }

    fn is_replaceable(&self, node: NodeId) -> bool {
        self.has_type_in_force(node)
    }

    fn replacement(&self, node: NodeId, new: &AnyExpression, budget: &Budget) -> kleene::Result<Vec<Edit>> {
        self.replace(node, &self.spelt(new, budget)?, "").map(|(edits, _)| edits)
    }
}
