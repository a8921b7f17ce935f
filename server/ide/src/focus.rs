//! The expression at a place, whichever language it is written in.

use kleene::fsmxml::{self, Definition, Node, Tag};
use kleene::rat::{self, Body};
use kleene::syntax::{NodeId, Tree};
use kleene::{AnyExpression, Budget, Error, Item, Span};

use crate::analysis::{Analysis, Syntax};

pub enum Focus<'a> {
    Rat {
        text: &'a str,
        document: &'a rat::Document,
        statement: usize,
        body: Body,
    },
    /// `holder` is a `<label>` or a `<typedRegExp>`.
    Xml {
        definition: Definition<'a>,
        holder: Node<'a>,
        tree: Tree,
    },
}

/// The `<automaton>` or `<regExp>` that a cursor at `offset` is in.
pub fn definition_at<'a>(
    document: &'a fsmxml::Document,
    text: &'a str,
    offset: usize,
) -> Option<Definition<'a>> {
    document
        .definitions(text)
        .take_while(|definition| definition.node().span().start <= offset)
        .last()
        .filter(|definition| definition.node().span().touches(offset))
}

impl<'a> Focus<'a> {
    /// The expression that `offset` is in, or failing that the nearest in the same statement, arrow or `<regExp>`.
    pub fn at(analysis: &'a Analysis, offset: usize) -> Option<Self> {
        let text = analysis.text.as_str();
        match &analysis.syntax {
            Syntax::Rat(document) => {
                let statement = document.statement_at(offset)?;
                let mut bodies = document.read(text, statement).bodies;
                let started = bodies
                    .iter()
                    .rposition(|body| body.tree.nodes()[body.tree.root()].span.start <= offset)
                    .unwrap_or(0);
                (!bodies.is_empty()).then(|| Self::Rat {
                    text,
                    document,
                    statement,
                    body: bodies.swap_remove(started),
                })
            }
            Syntax::Xml(document) => {
                let definition = definition_at(document, text, offset)?;
                let holder = match definition.node().tag() {
                    Tag::RegExp => definition.node().child(Tag::TypedRegExp)?,
                    _ => definition
                        .node()
                        .path_to(offset)
                        .into_iter()
                        .take(4)
                        .find_map(|node| node.child(Tag::Label))?,
                };
                Some(Self::Xml { definition, holder, tree: definition.expression(holder)? })
            }
            Syntax::Foreign => None,
        }
    }

    pub fn tree(&self) -> &Tree {
        match self {
            Self::Rat { body, .. } => &body.tree,
            Self::Xml { tree, .. } => tree,
        }
    }

    pub fn span(&self, node: NodeId) -> Span {
        self.tree().nodes()[node].span
    }

    /// The value of a subexpression: an automaton if it is the name of an imported one.
    pub fn value(&self, node: NodeId, budget: &Budget) -> kleene::Result<Item> {
        match self {
            Self::Rat { text, document, statement, body } => {
                document.value(text, *statement, body, node, budget)
            }
            Self::Xml { .. } => self.expression(node, budget).map(Item::Expression),
        }
    }

    pub fn expression(&self, node: NodeId, budget: &Budget) -> kleene::Result<AnyExpression> {
        match self {
            Self::Rat { text, document, statement, body } => {
                document.expression(text, *statement, body, node, budget)
            }
            Self::Xml { definition, tree, .. } => {
                let (semiring, context) = definition
                    .value_type()
                    .ok_or_else(|| Error::TypeMismatch("its type has an error".to_owned()))?;
                tree.to_expression(node, semiring, context)
            }
        }
    }

    /// The name of the `let` or `<regExp>` that holds it.
    pub fn name(&self) -> Option<String> {
        match self {
            Self::Rat { text, document, statement, .. } => {
                document.statements()[*statement].name().map(|name| text[name.range()].to_owned())
            }
            Self::Xml { definition, .. } => definition.name(),
        }
    }
}
