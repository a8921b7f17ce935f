//! Evaluates one expression: its calls, and the operators around them.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::body::Body;
use super::calls::failure;
use super::evaluator::{Evaluator, Term, item, located, no_value};
use super::operators;
use super::slots::operand;
use super::typing::{Role, Types};
use super::words::{inside_quotes, weight_span, word_text};
use crate::base::{Budget, Code, Diagnostic, Error, Result, Span};
use crate::expression::ExprId;
use crate::formats::imported::Signature;
use crate::operations::{self, Operand, Value};
use crate::syntax::{NodeId, NodeKind, unquote};

/// Where the value of a segment is built.
#[derive(Clone, Copy)]
pub(super) enum Shape<'a> {
    /// Nowhere: it is a name or a call that keeps its type.
    Alone,
    Typed(&'a Signature),
    /// In this arena.
    In(usize),
}

impl<'a> Shape<'a> {
    pub(super) fn of(body: &Body, root: NodeId, role: Role, signature: &'a Signature) -> Self {
        if role.keeps_type_of(body.tree.nodes()[body.tree.without_groups(root)].kind) {
            Self::Alone
        } else {
            Self::Typed(signature)
        }
    }
}

impl Evaluator<'_> {
    /// Runs the calls of a subexpression from the inside, then builds what is around them.
    pub(super) fn evaluate(
        &mut self,
        index: usize,
        body: &Body,
        root: NodeId,
        types: &Types,
        shape: Shape<'_>,
    ) -> Result<Term> {
        let (tree, mut results) = (&body.tree, FxHashMap::default());
        self.budget.spend(tree.subtree(root).len())?;
        for id in tree.calls(root) {
            let operation = operations::find(tree.text(id))
                .ok_or_else(|| no_value(tree.nodes()[id].span, "there is no such operation"))?;
            let mut operands: Vec<Value> = Vec::new();
            for (place, node) in tree.operands(id).enumerate() {
                let (span, first) = (tree.nodes()[node].span, operands.first().and_then(Value::to_item));
                operands.push(match (types.get(&node), operand(operation, place), first) {
                    (Some(own), ..) => {
                        let term = self.segment(
                            index,
                            body,
                            node,
                            &mut results,
                            Shape::of(body, node, Role::Operand, own),
                        )?;
                        single_word(self.detached(term, &own.context)?, span, self.budget)?
                    }
                    (None, Some(Operand::Word), Some(first)) => {
                        word_text(&self.text[inside_quotes(self.text, span).range()], first.context())
                            .into_owned()
                            .into()
                    }
                    (None, Some(Operand::Text(_)), _) => {
                        self.text[weight_span(self.text, span, &body.context).range()].to_owned().into()
                    }
                    (None, ..) => {
                        unquote(&self.text[inside_quotes(self.text, span).range()]).into_owned().into()
                    }
                });
            }
            let settings = self.document.scopes[self.document.statements[index].scope].settings();
            let result = operation.call(&operands, &settings, self.budget, &mut Vec::new());
            results.insert(
                id,
                result.map_err(|error| {
                    located(error, |error| failure(operation, error, tree.nodes()[id].operator))
                })?,
            );
        }
        self.segment(index, body, root, &mut results, shape)
    }

    fn segment(
        &mut self,
        index: usize,
        body: &Body,
        root: NodeId,
        results: &mut FxHashMap<NodeId, Value>,
        shape: Shape<'_>,
    ) -> Result<Term> {
        let (tree, document) = (&body.tree, self.document);
        let mut leaf = |evaluator: &Self, id: NodeId| {
            let referent = (tree.nodes()[id].kind == NodeKind::Name)
                .then(|| document.referent(index, tree.text(id)))
                .flatten();
            let term = referent.map_or_else(
                || results.remove(&id).map(Term::Whole),
                |referent| evaluator.values.get(&referent).cloned(),
            );
            term.map(|term| (term, referent))
                .ok_or_else(|| no_value(tree.nodes()[id].span, "this has no value"))
        };
        let pool = match shape {
            Shape::Alone => return leaf(self, tree.without_groups(root)).map(|(term, _)| term),
            Shape::Typed(signature) => self.pool(signature.semiring, &signature.context)?,
            Shape::In(pool) => pool,
        };
        let context = if let Shape::Typed(signature) = shape {
            signature.context.clone()
        } else {
            self.arenas[pool].context().clone()
        };
        let origin = Some(body.context.monoid())
            .filter(|&own| !std::ptr::eq(own, context.monoid()) && own != context.monoid());
        let mut stack: Vec<Term> = Vec::new();
        for id in tree.outside_calls(root) {
            let (node, first) = (&tree.nodes()[id], stack.len() - tree.arity(id));
            let here = |error| {
                if matches!(error, Error::Input(_)) {
                    error
                } else {
                    located(error, |error| Diagnostic::from_error(error, node.operator))
                }
            };
            let pooled = stack[first..]
                .iter()
                .map(|term| if let Term::Pooled(_, id) = term { Some(*id) } else { None });
            let term = match (node.kind, pooled.collect::<Option<SmallVec<[ExprId; 2]>>>()) {
                (NodeKind::Name | NodeKind::Call, _) => leaf(self, id)
                    .and_then(|(term, referent)| self.fitted(term, referent, pool, &context))
                    .map_err(here)?,
                (NodeKind::Group, _) => continue,
                (_, Some(operands)) => {
                    Term::Pooled(pool, tree.build(id, &operands, origin, &mut *self.arenas[pool])?)
                }
                (_, None) => {
                    let automata = stack[first..]
                        .iter()
                        .map(|term| item(&self.detached(term.clone(), &context)?)?.to_automaton(self.budget));
                    let result = automata
                        .collect::<Result<Vec<_>>>()
                        .and_then(|automata| operators::apply(tree, id, &automata, self.budget));
                    Term::Whole(Value::Automaton(result.map_err(here)?))
                }
            };
            stack.truncate(first);
            stack.push(term);
        }
        Ok(stack.pop().unwrap_or(Term::Pooled(pool, ExprId::ZERO)))
    }
}

/// A list of words is an operand only if it has one word.
fn single_word(value: Value, span: Span, budget: &Budget) -> Result<Value> {
    let (mut found, refusal) = (None, |count: &str| {
        Error::from(Diagnostic::new(
            Code::TypeMismatch,
            span,
            format!("one word is needed here, and this call gives {count}"),
        ))
    });
    match &value {
        Value::Words(words) => words.for_each(budget, &mut |word, _| {
            let text = if word.is_empty() { String::new() } else { words.context().word_text(word) };
            found.replace(text).map_or(Ok(()), |_| Err(refusal("several")))
        })?,
        Value::Verdict(_) => {}
        _ => return Ok(value),
    }
    found.map(Value::Text).ok_or_else(|| refusal("none"))
}
