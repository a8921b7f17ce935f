//! An expression of a statement, or a label of a block.

use kleene::rat::{Body, Document, Kind};
use kleene::syntax::{NodeId, NodeKind};
use kleene::weights::SemiringKind;
use kleene::{Budget, Item};

use crate::analysis::Analysis;

/// What finding the type of a subexpression may spend. The values that are kept cost nothing.
const TYPING_STEPS: u64 = 200_000;

pub struct Place<'a> {
    pub analysis: &'a Analysis,
    pub text: &'a str,
    pub document: &'a Document,
    pub statement: usize,
    pub body: Body,
}

impl<'a> Place<'a> {
    /// The expression that `offset` is in, or failing that the nearest in the same statement. In a block, only
    /// the label that it is in or after.
    pub fn at(analysis: &'a Analysis, document: &'a Document, offset: usize) -> Option<Self> {
        let (text, statement) = (analysis.text.as_str(), document.statement_at(offset)?);
        let mut reading = document.read(text, statement);
        let position = if document.statements()[statement].kind == Kind::Automaton {
            let line = reading.block.iter().rfind(|line| line.span.start <= offset)?;
            let from_label = text.get(line.label?.start..offset)?;
            line.body.filter(|_| !from_label.contains(['\n', '\r']))?
        } else {
            let has_started = |body: &Body| body.tree.nodes()[body.tree.root()].span.start <= offset;
            reading.bodies.iter().rposition(has_started).unwrap_or(0)
        };
        let body = (position < reading.bodies.len()).then(|| reading.bodies.swap_remove(position))?;
        Some(Self { analysis, text, document, statement, body })
    }

    pub fn kind(&self) -> Kind {
        self.document.statements()[self.statement].kind
    }

    pub fn node_kind(&self, node: NodeId) -> NodeKind {
        self.body.tree.nodes()[node].kind
    }

    pub fn item(&self, node: NodeId, budget: &Budget) -> kleene::Result<Item> {
        self.document.value(self.text, self.statement, &self.body, node, budget)
    }

    /// The nodes around `node`, the innermost first.
    pub fn ancestors(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let tree = &self.body.tree;
        (node + 1..tree.nodes().len()).filter(move |&outer| tree.subtree(outer).contains(&node))
    }

    pub fn holds(&self, node: NodeId, kinds: &[NodeKind]) -> bool {
        self.body.tree.subtree(node).any(|inner| kinds.contains(&self.node_kind(inner)))
    }

    /// The statement that defines `node`, if that is a name.
    pub fn referent(&self, node: NodeId) -> Option<usize> {
        (self.node_kind(node) == NodeKind::Name)
            .then(|| self.document.referent(self.statement, self.body.tree.text(node)))?
    }

    /// Whether `node` has the type that text in its place would have. A call and its operands keep their own
    /// alphabets, and what surrounds a language that a call gives is Boolean under any weights.
    pub fn has_type_in_force(&self, node: NodeId) -> bool {
        let (budget, semiring) =
            (Budget::default().with_max_steps(TYPING_STEPS), self.document.semiring(self.statement));
        let is_call = |outer: &NodeId| self.node_kind(*outer) == NodeKind::Call;
        let borrows = |node| self.holds(node, &[NodeKind::Name, NodeKind::Call]);
        let keeps_alphabet = self.holds(node, &[NodeKind::Call])
            || borrows(node) && self.ancestors(node).any(|outer| is_call(&outer));
        let is_in_force = |item: Item| {
            Some(item.semiring()) == semiring && item.context().monoid() == self.body.context.monoid()
        };
        if keeps_alphabet && !self.item(node, &budget).is_ok_and(is_in_force) {
            return false;
        }
        let operand = self.ancestors(node).take_while(|outer| !is_call(outer)).last().unwrap_or(node);
        semiring == Some(SemiringKind::B)
            || !borrows(operand)
            || !self.item(operand, &budget).is_ok_and(|item| Some(item.semiring()) != semiring)
    }
}
