//! Decides assertions, and runs the calls whose mistakes show no sooner.

use super::document::Document;
use super::evaluator::Evaluator;
use super::lines::Kind;
use super::parts::Relation;
use super::refutation::refute;
use super::typing::Role;
use crate::base::{Budget, Code, Diagnostic, Error, Result, Span};
use crate::formats::assertion::Assertion;
use crate::formats::paths::MAX_RELATED;
use crate::operations::{Value, Verdict};

impl Document {
    /// The assertions that can be decided, in order.
    pub fn assertions(&self) -> impl Iterator<Item = Assertion> {
        self.runnable(false).filter(|assertion| assertion.is_claim)
    }

    /// The assertions that only an `ambiguous-constant` error holds back. Decide them if that code is allowed.
    pub fn assertions_in_doubt(&self) -> impl Iterator<Item = Assertion> {
        self.runnable(true).filter(|assertion| assertion.is_claim)
    }

    /// The other statements that have calls, in order. [`decide`](Self::decide) reports one that has no value.
    pub fn computations(&self) -> impl Iterator<Item = Assertion> {
        self.runnable(false).filter(|assertion| !assertion.is_claim)
    }

    pub(crate) fn runnable(&self, are_in_doubt: bool) -> impl Iterator<Item = Assertion> {
        let statements = self.statements.iter().enumerate();
        statements
            .filter(move |(_, statement)| statement.is_in_doubt == are_in_doubt && !statement.is_suspended)
            .filter_map(|(index, statement)| {
                let outcome = statement.outcome.as_ref()?;
                let span = outcome.claim.or(outcome.computation)?.shifted(statement.span.start as isize);
                let anchor = self.statements[self.subject(index).unwrap_or(index)].span.start;
                Some(Assertion {
                    statement: index,
                    span,
                    fingerprint: statement.fingerprint,
                    is_claim: statement.kind == Kind::Assert,
                    anchor,
                })
            })
    }

    /// The block that the predicate at `index` is about.
    fn subject(&self, index: usize) -> Option<usize> {
        let statement = &self.statements[index];
        Some(statement.referents[statement.outcome.as_ref()?.subject?]? as usize)
            .filter(|&block| self.statements[block].kind == Kind::Automaton)
    }

    /// `None` if the assertion holds; else `assertion-failed`, the refusal of a call, or `undecided` if the budget
    /// or the theory falls short.
    pub fn decide(&self, text: &str, assertion: Assertion, budget: &Budget) -> Option<Diagnostic> {
        let (index, mut evaluator) = (assertion.statement, Evaluator::new(self, text, budget));
        evaluator.charges_memos = true;
        let verdict = match assertion.is_claim {
            true => self.verdict(&mut evaluator, assertion),
            false => evaluator.prepare([index]).map(|()| None),
        };
        let error = match verdict {
            Ok(verdict) => return verdict,
            Err(error) => error,
        };
        match &error {
            Error::Input(refusal)
                if !error.is_limit() && self.statements[index].span.covers(refusal.span) =>
            {
                Some(Diagnostic::new(refusal.code, refusal.span, refusal.message.clone()))
            }
            // It is reported where it stands.
            Error::Input(_) if !error.is_limit() && !assertion.is_claim => None,
            _ => {
                let what =
                    if assertion.is_claim { "this assertion is not decided" } else { "this is not computed" };
                Some(Diagnostic::new(Code::Undecided, assertion.span, format!("{what}: {error}")))
            }
        }
    }

    fn verdict(&self, evaluator: &mut Evaluator<'_>, assertion: Assertion) -> Result<Option<Diagnostic>> {
        let (index, text, budget) = (assertion.statement, evaluator.text, evaluator.budget);
        let (reading, signature) =
            (self.read_syntax(text, index, false, &mut Vec::new()), evaluator.signature(index)?);
        let sides =
            reading.bodies.iter().map(|body| evaluator.value(index, body, body.tree.root(), Role::Operand));
        let sides = sides.collect::<Result<Vec<_>>>()?;
        let Some(message) = refute(text, &reading, &sides, &signature.context, budget)? else {
            return Ok(None);
        };
        let mut diagnostic = Diagnostic::new(Code::AssertionFailed, assertion.span, message);
        if let ([Value::Verdict(verdict)], Some(block), Some((Relation::Holds | Relation::Fails, _))) =
            (&sides[..], self.subject(index), reading.relation)
        {
            diagnostic.related = self.witness_places(text, block, verdict, budget);
        }
        Ok(Some(diagnostic))
    }

    fn witness_places(
        &self,
        text: &str,
        block: usize,
        verdict: &Verdict,
        budget: &Budget,
    ) -> Vec<(Span, String)> {
        let transitions =
            if verdict.transitions.is_empty() { Vec::new() } else { self.transitions(text, block, budget) };
        let states = self.states(text, block);
        let transitions = verdict
            .transitions
            .iter()
            .filter_map(|&place| Some((*transitions.get(place)?, "this transition shows it")));
        let states = verdict
            .states
            .iter()
            .filter_map(|state| Some((states.get(state.index())?.name_span, "this state shows it")));
        transitions.chain(states).take(MAX_RELATED).map(|(span, role)| (span, role.to_owned())).collect()
    }
}
