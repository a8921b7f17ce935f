//! The values that are being built: expressions in a few shared arenas, and automata on their own.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::document::Document;
use crate::algebra::Context;
use crate::algebra::weights::{DynWeight, SemiringKind, widened};
use crate::base::{Budget, Code, Diagnostic, Error, Result, Span};
use crate::expression::{DynArena, ExprId, Translator};
use crate::formats::imported::Signature;
use crate::operations::{AnyExpression, Item, Output, Value};

#[derive(Clone)]
pub(super) enum Term {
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
    pub values: FxHashMap<usize, Term>,
    /// By statement and arena: a value of another type or form, as it was copied there.
    copies: FxHashMap<(usize, usize), ExprId>,
}

pub(super) fn no_value(span: Span, reason: &str) -> Error {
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

    /// The value of a name or a call in the type of the arena `pool`, which holds its own.
    pub(super) fn fitted(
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
    pub(super) fn detached(&self, term: Term, context: &Context) -> Result<Value> {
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

/// Copies an expression to an arena whose type holds its own.
pub(super) fn copy(source: &dyn DynArena, root: ExprId, target: &mut dyn DynArena) -> Result<ExprId> {
    let (semiring, translator) = (target.semiring(), Translator::embedding(source.monoid()));
    let widen = |weight: &dyn DynWeight| widened(weight, semiring);
    (if source.semiring() == semiring { translator } else { translator.with_weights(&widen) })
        .translate(source, root, target)
}

pub(super) fn item(value: &Value) -> Result<Item> {
    let found = value.output().map_or("text", Output::name);
    value
        .to_item()
        .ok_or_else(|| Error::TypeMismatch(format!("this is {found}, not an automaton or an expression")))
}
