//! An expression of a statement.

use kleene::rat::{Body, Document};
use kleene::syntax::{NodeId, Tree};
use kleene::{AnyExpression, Budget, Edit, Item, excerpt};

use super::rewriting::{replace_text, spelt};
use crate::language::Focus;

pub struct RatFocus<'a> {
    pub text: &'a str,
    pub document: &'a Document,
    pub statement: usize,
    pub body: Body,
}

impl<'a> RatFocus<'a> {
    /// The expression that `offset` is in, or failing that the nearest in the same statement.
    pub fn at(document: &'a Document, text: &'a str, offset: usize) -> Option<Self> {
        let statement = document.statement_at(offset)?;
        let mut bodies = document.read(text, statement).bodies;
        let started = bodies
            .iter()
            .rposition(|body| body.tree.nodes()[body.tree.root()].span.start <= offset)
            .unwrap_or(0);
        (!bodies.is_empty()).then(|| Self { text, document, statement, body: bodies.swap_remove(started) })
    }
}

impl Focus for RatFocus<'_> {
    fn tree(&self) -> &Tree {
        &self.body.tree
    }

    fn expression(&self, node: NodeId, budget: &Budget) -> kleene::Result<AnyExpression> {
        self.document.expression(self.text, self.statement, &self.body, node, budget)
    }

    fn value(&self, node: NodeId, budget: &Budget) -> kleene::Result<Item> {
        self.document.value(self.text, self.statement, &self.body, node, budget)
    }

    fn name(&self) -> Option<String> {
        self.document.statements()[self.statement].name().map(|name| self.text[name.range()].to_owned())
    }

    fn title(&self) -> String {
        excerpt(&self.text[self.span(self.tree().root()).range()]).into_owned()
    }

    fn replacement(&self, node: NodeId, new: &AnyExpression, budget: &Budget) -> kleene::Result<Vec<Edit>> {
        let new = spelt(new, &self.body, budget)?;
        Ok(replace_text(self.text, self.document, self.statement, &self.body, node, new))
    }
}
