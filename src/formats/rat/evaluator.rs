//! Builds values: expressions in a few shared arenas, and automata where an operand is one.

use std::collections::BTreeSet;
use std::sync::{Arc, PoisonError};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::body::Body;
use super::calls::{failure, operand};
use super::document::Document;
use super::imported::Signature;
use super::lines::Kind;
use super::operators;
use super::typing::{Role, Types, Typing};
use super::value::item;
use super::words::{inside_quotes, weight_span, word_text};
use crate::algebra::Context;
use crate::algebra::weights::{DynWeight, SemiringKind, widened};
use crate::base::{Budget, Code, Diagnostic, Error, Resource, Result, Span, excerpt};
use crate::expression::{DynArena, ExprId, Translator};
use crate::operations::{self, AnyExpression, Item, Need, Operand, Output, Value};
use crate::syntax::{NodeId, NodeKind, unquote};

/// The value of a statement, kept for as long as its fingerprint stays.
#[derive(Debug)]
pub(super) struct Memo {
    fingerprint: u64,
    /// None if it took more than `steps`.
    value: Option<Value>,
    steps: u64,
}

#[derive(Clone)]
enum Term {
    /// An expression in one of the arenas.
    Pooled(usize, ExprId),
    Whole(Value),
}

pub(super) struct Evaluator<'a> {
    pub document: &'a Document,
    pub text: &'a str,
    pub budget: &'a Budget,
    /// Whether a value that was kept costs the steps it took, so that a verdict does not depend on what ran before.
    pub charges_memos: bool,
    /// One for each type.
    pub arenas: Vec<Box<dyn DynArena>>,
    /// By statement.
    values: FxHashMap<usize, Term>,
    /// By statement and arena: a value of another type or form, as it was copied there.
    copies: FxHashMap<(usize, usize), ExprId>,
}

fn no_value(span: Span, reason: &str) -> Error {
    Diagnostic::new(Code::UndefinedName, span, reason).into()
}

/// Gives a place to an error that is the fault of the text there.
pub(super) fn located(error: Error, place: impl FnOnce(&Error) -> Diagnostic) -> Error {
    if error.is_limit() || matches!(error, Error::Cancelled | Error::Undecided(_)) {
        error
    } else {
        place(&error).into()
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(document: &'a Document, text: &'a str, budget: &'a Budget) -> Self {
        Self {
            document,
            text,
            budget,
            charges_memos: false,
            arenas: Vec::new(),
            values: FxHashMap::default(),
            copies: FxHashMap::default(),
        }
    }

    pub(super) fn signature(&self, index: usize) -> Result<&'a Arc<Signature>> {
        let statement = &self.document.statements[index];
        statement.signature(0).ok_or_else(|| {
            let outcome = statement.outcome.iter().flat_map(|outcome| &outcome.diagnostics);
            let mut first = outcome
                .filter(|diagnostic| diagnostic.is_error())
                .min_by_key(|error| error.span.start)
                .cloned();
            first.iter_mut().for_each(|error| error.shift(0, statement.span.start as isize));
            first.map_or_else(|| no_value(statement.span, "its definition has an error"), Error::from)
        })
    }

    /// The value of the statement at `index`.
    pub(super) fn whole(mut self, index: usize) -> Result<Value> {
        self.prepare([index])?;
        match self.values[&index].clone() {
            Term::Pooled(pool, root) => {
                let mut arena = self.arenas.swap_remove(pool);
                arena.set_context(self.signature(index)?.context.clone());
                Ok(Value::Expression(AnyExpression::new(arena, root)))
            }
            Term::Whole(value) => Ok(value),
        }
    }

    /// Evaluates these statements and all that they depend on.
    pub(super) fn prepare(&mut self, statements: impl IntoIterator<Item = usize>) -> Result<()> {
        let (mut pending, mut needed) = (Vec::from_iter(statements), BTreeSet::new());
        while let Some(index) = pending.pop() {
            if !self.values.contains_key(&index) && needed.insert(index) {
                pending.extend(self.document.statements[index].dependencies());
            }
        }
        for index in needed {
            let term = self.remembered(index)?;
            self.values.insert(index, term);
        }
        Ok(())
    }

    fn remembered(&mut self, index: usize) -> Result<Term> {
        let (statement, signature) = (&self.document.statements[index], self.signature(index)?);
        let is_costly = |outcome: &&Arc<super::outcome::Outcome>| {
            outcome.has_calls || signature.output == Output::Automaton && outcome.import.is_none()
        };
        let Some(outcome) = statement.outcome.as_ref().filter(is_costly) else {
            return self.define(index, signature);
        };
        let memo = || outcome.memo.lock().unwrap_or_else(PoisonError::into_inner);
        match memo().as_deref().filter(|memo| memo.fingerprint == statement.fingerprint) {
            Some(Memo { value: Some(value), steps, .. }) => {
                return self
                    .budget
                    .spend(if self.charges_memos { *steps as usize } else { 0 })
                    .map(|()| Term::Whole(value.clone()));
            }
            Some(Memo { steps, .. }) if *steps >= self.budget.remaining() => {
                self.budget.spend((*steps as usize).saturating_add(1))?
            }
            _ => {}
        }
        let (before, remaining) = (self.budget.spent(), self.budget.remaining());
        let value = self.define(index, signature).and_then(|term| self.detached(term, &signature.context));
        let steps = match &value {
            Ok(_) => self.budget.spent() - before,
            Err(Error::Limit(Resource::Steps, _)) if self.budget.remaining() == 0 => remaining,
            Err(_) => return value.map(Term::Whole),
        };
        *memo() =
            Some(Box::new(Memo { fingerprint: statement.fingerprint, value: value.clone().ok(), steps }));
        value.map(Term::Whole)
    }

    fn define(&mut self, index: usize, signature: &Arc<Signature>) -> Result<Term> {
        let statement = &self.document.statements[index];
        if let Some((_, Ok(imported))) =
            statement.outcome.as_ref().and_then(|outcome| outcome.import.as_ref())
        {
            return Ok(Term::Whole(imported.item.clone().into()));
        }
        if statement.kind == Kind::Automaton {
            let (automaton, _) = self.block(index)?;
            if signature.constant.is_none() {
                Need::Valid.establish(&automaton, self.budget).map_err(|error| {
                    located(error, |error| {
                        Diagnostic::new(
                            Code::InvalidAutomaton,
                            statement.name().unwrap_or(statement.span),
                            error.to_string(),
                        )
                    })
                })?;
            }
            return Ok(Term::Whole(Value::Automaton(automaton)));
        }
        let reading = self.document.read_syntax(self.text, index, false, &mut Vec::new());
        let body =
            reading.bodies.last().ok_or_else(|| no_value(statement.span, "its definition has an error"))?;
        let types = if body.tree.has_calls {
            self.types(index, body, body.tree.root(), Role::Definition)?.0
        } else {
            Types::default()
        };
        self.evaluate(
            index,
            body,
            body.tree.root(),
            &types,
            Shape::of(body, body.tree.root(), Role::Definition, signature),
        )
    }

    fn types(&self, index: usize, body: &Body, root: NodeId, role: Role) -> Result<(Types, Arc<Signature>)> {
        let (document, mut diagnostics) = (self.document, Vec::new());
        let (statement, tree) = (&document.statements[index], &body.tree);
        let known = |name: &str| document.statements[document.referent(index, name)?].signature(0).cloned();
        let scope = &document.scopes[statement.scope];
        if scope.spelling.is_broken || scope.semiring.is_none() && role != Role::Operand {
            return Err(no_value(tree.nodes()[root].span, "a directive above it has an error"));
        }
        let mut typing = Typing {
            text: self.text,
            statement,
            scope,
            body,
            known: &known,
            diagnostics: &mut diagnostics,
            types: Types::default(),
            better_semiring: None,
        };
        if let Some(signature) = typing.signature(root, role) {
            return Ok((typing.types, signature));
        }
        let undefined = tree
            .subtree(root)
            .find(|&id| tree.nodes()[id].kind == NodeKind::Name && known(tree.text(id)).is_none());
        Err(match (diagnostics.into_iter().find(Diagnostic::is_error), undefined) {
            (Some(error), _) => error.into(),
            (None, Some(id)) => {
                no_value(tree.nodes()[id].span, &format!("`${}` has no value", excerpt(tree.text(id))))
            }
            (None, None) => Diagnostic::new(
                Code::Syntax,
                tree.nodes()[root].span,
                "this part of the expression has an error",
            )
            .into(),
        })
    }

    /// The value of a subexpression of the statement at `index`.
    pub(super) fn value(&mut self, index: usize, body: &Body, root: NodeId, role: Role) -> Result<Value> {
        let ((types, signature), tree) = (self.types(index, body, root, role)?, &body.tree);
        let names = tree.subtree(root).filter(|&id| tree.nodes()[id].kind == NodeKind::Name);
        self.prepare(
            names.filter_map(|id| self.document.referent(index, tree.text(id))).collect::<Vec<_>>(),
        )?;
        let term = self.evaluate(index, body, root, &types, Shape::of(body, root, role, &signature))?;
        self.detached(term, &signature.context)
    }

    /// A label of the block at `index`, with Kleene's operators only, in the arena `pool`.
    pub(super) fn label(&mut self, index: usize, body: &Body, pool: usize) -> Result<ExprId> {
        let root = body.tree.root();
        let types = if body.tree.has_calls {
            self.types(index, body, root, Role::Label)?.0
        } else {
            Types::default()
        };
        let context = self.arenas[pool].context().clone();
        match self.evaluate(index, body, root, &types, Shape::In(pool))? {
            Term::Pooled(_, label) if self.arenas[pool].is_plain(label) => Ok(label),
            term => {
                let plain =
                    item(&self.detached(term, &context)?)?.to_expression(self.budget)?.plain(self.budget)?;
                copy(plain.0.arena(), plain.0.root(), &mut *self.arenas[pool])
            }
        }
    }

    /// The arena of a type.
    pub(super) fn pool(&mut self, semiring: SemiringKind, context: &Context) -> Result<usize> {
        let is_own = |arena: &dyn DynArena| {
            arena.semiring() == semiring
                && (std::ptr::eq(arena.monoid(), context.monoid()) || arena.monoid() == context.monoid())
        };
        self.budget.spend(self.arenas.len())?;
        if let Some(pool) = self.arenas.iter().rposition(|arena| is_own(&**arena)) {
            return Ok(pool);
        }
        self.arenas.push(<dyn DynArena>::new(semiring, context.clone())?);
        Ok(self.arenas.len() - 1)
    }

    /// Runs the calls of a subexpression from the inside, then builds what is around them.
    fn evaluate(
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

    /// The value of a name or a call in the type of the arena `pool`, which holds its own.
    fn fitted(
        &mut self,
        term: Term,
        referent: Option<usize>,
        pool: usize,
        context: &Context,
    ) -> Result<Term> {
        if let Some(&copy) = referent.and_then(|referent| self.copies.get(&(referent, pool))) {
            return Ok(Term::Pooled(pool, copy));
        }
        let id = match term {
            Term::Pooled(own, _) if own == pool => return Ok(term),
            Term::Pooled(own, id) => {
                let [source, target] =
                    self.arenas.get_disjoint_mut([own, pool]).map_err(|_| Error::Cancelled)?;
                let before = target.len();
                let image = copy(&**source, id, &mut **target)?;
                self.budget.spend(target.len() - before).map(|()| image)?
            }
            Term::Whole(value) => match item(&value)? {
                Item::Automaton(automaton) => {
                    return Ok(Term::Whole(Value::Automaton(
                        automaton.widened(self.arenas[pool].semiring())?.in_context(context)?,
                    )));
                }
                Item::Expression(own) => copy(own.0.arena(), own.0.root(), &mut *self.arenas[pool])?,
            },
        };
        self.copies.extend(referent.map(|referent| ((referent, pool), id)));
        Ok(Term::Pooled(pool, id))
    }

    /// `term` on its own, written as `context` is.
    fn detached(&self, term: Term, context: &Context) -> Result<Value> {
        match term {
            Term::Pooled(pool, id) => {
                let mut arena = self.arenas[pool].fresh(context.clone());
                let root = copy(&*self.arenas[pool], id, &mut *arena)?;
                Ok(Value::Expression(AnyExpression::new(arena, root)))
            }
            Term::Whole(value) => {
                match value.to_item().filter(|item| item.context().notation() != context.notation()) {
                    Some(item) => {
                        item.in_context(&item.context().in_notation(context.notation())).map(Value::from)
                    }
                    None => Ok(value),
                }
            }
        }
    }
}

/// Where the value of a segment is built.
#[derive(Clone, Copy)]
enum Shape<'a> {
    /// Nowhere: it is a name or a call that keeps its type.
    Alone,
    Typed(&'a Signature),
    /// In this arena.
    In(usize),
}

impl<'a> Shape<'a> {
    fn of(body: &Body, root: NodeId, role: Role, signature: &'a Signature) -> Self {
        if role.keeps_type_of(body.tree.nodes()[body.tree.without_groups(root)].kind) {
            Self::Alone
        } else {
            Self::Typed(signature)
        }
    }
}

/// Copies an expression to an arena whose type holds its own.
fn copy(source: &dyn DynArena, root: ExprId, target: &mut dyn DynArena) -> Result<ExprId> {
    let (semiring, translator) = (target.semiring(), Translator::embedding(source.monoid()));
    let widen = |weight: &dyn DynWeight| widened(weight, semiring);
    (if source.semiring() == semiring { translator } else { translator.with_weights(&widen) })
        .translate(source, root, target)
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
