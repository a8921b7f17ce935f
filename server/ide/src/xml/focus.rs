//! The expression of a label or a `<regExp>`.

use kleene::fsmxml::{Definition, Document, Node, Tag};
use kleene::syntax::{NodeId, Tree};
use kleene::{AnyExpression, Budget, Edit, Error};

use crate::language::Focus;

/// The `<automaton>` or `<regExp>` that a cursor at `offset` is in.
pub fn definition_at<'a>(document: &'a Document, text: &'a str, offset: usize) -> Option<Definition<'a>> {
    document
        .definitions(text)
        .take_while(|definition| definition.node().span().start <= offset)
        .last()
        .filter(|definition| definition.node().span().touches(offset))
}

pub struct XmlFocus<'a> {
    definition: Definition<'a>,
    /// A `<label>` or a `<typedRegExp>`.
    pub holder: Node<'a>,
    tree: Tree,
}

impl<'a> XmlFocus<'a> {
    /// The expression of the arrow or `<regExp>` that `offset` is in.
    pub fn at(document: &'a Document, text: &'a str, offset: usize) -> Option<Self> {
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
        Some(Self { definition, holder, tree: definition.expression(holder)? })
    }
}

impl Focus for XmlFocus<'_> {
    fn tree(&self) -> &Tree {
        &self.tree
    }

    fn expression(&self, node: NodeId, _: &Budget) -> kleene::Result<AnyExpression> {
        let (semiring, context) = self
            .definition
            .value_type()
            .ok_or_else(|| Error::TypeMismatch("its type has an error".to_owned()))?;
        self.tree.to_expression(node, semiring, context)
    }

    fn name(&self) -> Option<String> {
        self.definition.name()
    }

    fn stands_alone(&self) -> bool {
        self.holder.tag() != Tag::Label
    }

    /// What stands in a `<weight>` is over another monoid.
    fn is_replaceable(&self, node: NodeId) -> bool {
        let span = self.span(node);
        let mut around = self.holder.path_to(span.start).into_iter().take_while(|outer| outer.span() != span);
        around.all(|outer| outer.tag() != Tag::Weight)
            && self.tree.nodes().get(node + 1).is_none_or(|next| next.span != span)
    }

    fn replacement(&self, node: NodeId, new: &AnyExpression, budget: &Budget) -> kleene::Result<Vec<Edit>> {
        Ok(vec![self.definition.expression_replacement(self.span(node), new, budget)?])
    }
}
