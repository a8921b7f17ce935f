//! The operands and the type of `@name(…)`, found without running it on them.

use std::sync::Arc;

use super::scope::Scope;
use super::slots::{meant_operation, operand};
use super::typing::{Role, Typing};
use super::words::{check_weight, inside_quotes, read_word};
use crate::algebra::weights::SemiringKind;
use crate::algebra::{Context, TypeHint};
use crate::automaton::DynAutomaton;
use crate::base::{Budget, Code, Diagnostic, Error, Setting, Span, excerpt, report};
use crate::expression::{DynArena, ExprId};
use crate::formats::imported::Signature;
use crate::operations::{self, AnyAutomaton, AnyExpression, Operand, Operation, Output, Settings, Value};
use crate::syntax::{NodeId, NodeKind};

/// What an operation may spend on operands that have no state.
const TRIAL_STEPS: u64 = 200_000;

impl Scope {
    /// How a call is run. What the file declares is the type of a result that no operand settles.
    pub(super) fn settings(&self) -> Settings {
        let context = self.spelling.lexicon.context();
        let hint = TypeHint {
            semiring: self.semiring.filter(|_| self.semiring_span.is_some()),
            monoid: self.spelling.inferred.is_none().then(|| context.monoid().clone()),
            writing: context.writing().clone(),
            ..TypeHint::default()
        };
        Settings { hint, atoms: self.atoms, is_lenient: true, ..Settings::default() }
    }
}

/// Reports at `span` that `operation` failed.
pub(super) fn failure(operation: &Operation, error: &Error, span: Span) -> Diagnostic {
    let mut diagnostic = Diagnostic::from_error(error, span);
    match error.setting() {
        Some(Setting::Weights) => diagnostic.message += ": declare `weights` above it",
        Some(_) => {
            (diagnostic.code, diagnostic.message) =
                (Code::UnknownAlphabet, format!("{error}: declare `alphabet` above it"))
        }
        None => {}
    }
    let own = format!("`{}`", operation.name());
    diagnostic.message = match diagnostic.message.strip_prefix(&own) {
        Some(rest) => format!("`@{}`{rest}", operation.name()),
        None => format!("`@{}`: {}", operation.name(), diagnostic.message),
    };
    diagnostic
}

impl Typing<'_> {
    /// The signature of the call `id`. Those of the calls inside it must be known.
    pub(super) fn call(&mut self, id: NodeId) -> Option<Arc<Signature>> {
        let tree = &self.body.tree;
        let (node, name) = (&tree.nodes()[id], tree.text(id));
        let mut signatures = Vec::new();
        for operand in tree.operands(id) {
            let signature = (tree.nodes()[operand].kind != NodeKind::Literal)
                .then(|| self.segment(operand, Role::Operand))
                .flatten();
            self.types.extend(signature.clone().map(|signature| (operand, signature)));
            signatures.push((operand, signature));
        }
        let Some(operation) = operations::find(name) else {
            report(self.diagnostics, || {
                let diagnostic = Diagnostic::new(
                    Code::UndefinedName,
                    node.operator,
                    format!("there is no operation `@{}`", excerpt(name)),
                );
                meant_operation(name)
                    .into_iter()
                    .fold(diagnostic, |diagnostic, meant| diagnostic.with_replacement(&format!("@{meant}")))
            });
            return None;
        };
        if node.is_broken {
            return None;
        }
        let fail = |error: &Error| failure(operation, error, node.operator);
        operation
            .check_count(signatures.len())
            .map_err(|error| report(self.diagnostics, || fail(&error)))
            .ok()?;
        let first =
            signatures.first().and_then(|(_, signature)| signature.clone()).filter(|first| first.is_item());
        let stand_ins: Vec<_> = signatures
            .iter()
            .enumerate()
            .map(|(place, (id, signature))| {
                self.stand_in(operation, place, *id, signature.as_deref(), first.as_deref())
            })
            .collect();
        let mut operands: Vec<Value> = stand_ins.into_iter().collect::<Option<_>>()?;
        operands
            .truncate(operation.operands().iter().filter(|kind| !matches!(kind, Operand::Texts(_))).count());

        let (budget, mut warnings) = (Budget::default().with_max_steps(TRIAL_STEPS), Vec::new());
        let result = match operation.call(&operands, &self.scope.settings(), &budget, &mut warnings) {
            Err(error @ (Error::TypeMismatch(_) | Error::Unset(..))) => {
                report(self.diagnostics, || fail(&error));
                return None;
            }
            result => result.ok().and_then(|value| value.to_item()),
        };
        for warning in warnings {
            report(self.diagnostics, || {
                Diagnostic::new(Code::TypeMismatch, node.operator, warning).into_warning()
            });
        }
        let (semiring, context) = match (&result, &first) {
            (Some(item), _) => (item.semiring(), item.context().clone()),
            (None, Some(first)) => (first.semiring, first.context.clone()),
            (None, None) => (self.scope.semiring?, self.body.context.clone()),
        };
        let output = match operation.output() {
            Output::Image if result.is_some() => Output::Expression,
            Output::Image => Output::Weight,
            other => other,
        };
        Some(Arc::new(Signature {
            semiring,
            context,
            constant: None,
            is_zero: false,
            output,
            is_computed: true,
        }))
    }

    /// Checks an operand, and gives the smallest value of its type.
    fn stand_in(
        &mut self,
        operation: &Operation,
        place: usize,
        id: NodeId,
        signature: Option<&Signature>,
        first: Option<&Signature>,
    ) -> Option<Value> {
        let (kind, node, text) = (operand(operation, place)?, &self.body.tree.nodes()[id], self.text);
        let (needed, output) = match kind {
            Operand::Word => ("a word in double quotes", Some(Output::Words)),
            Operand::Text("WEIGHT") => ("a weight", Some(Output::Weight)),
            Operand::Texts("STATE") => ("a state", Some(Output::Count)),
            Operand::Text(_) | Operand::Texts(_) => ("a whole number", Some(Output::Count)),
            _ => ("an automaton or an expression", None),
        };
        let misplaced = |found: &str| {
            Diagnostic::new(
                Code::TypeMismatch,
                node.span,
                format!("`@{}` needs {needed} here, not {found}", operation.name()),
            )
        };
        let written = &text[node.span.range()];
        let mistake = match (node.kind, kind) {
            (NodeKind::Literal, Operand::Word) => {
                let first = first?;
                let before = self.diagnostics.len();
                // The image by a transducer is that of an expression over its input.
                if first.context.monoid().is_free() || operation.output() != Output::Image {
                    read_word(text, inside_quotes(text, node.span), &first.context, self.diagnostics);
                }
                self.diagnostics[before..].iter().all(|diagnostic| !diagnostic.is_error()).then_some(None)?
            }
            (NodeKind::Literal, Operand::Text("WEIGHT")) => {
                check_weight(text, node.span, first?.semiring, &self.body.context)
            }
            (NodeKind::Literal, Operand::Texts("STATE")) => None,
            (NodeKind::Literal, Operand::Text(_) | Operand::Texts(_)) if written.parse::<usize>().is_ok() => {
                None
            }
            (NodeKind::Literal, _) => Some(misplaced(&format!("`{}`", excerpt(written)))),
            _ => Some(signature?)
                .filter(|own| output.map_or(!own.is_item(), |output| output != own.output))
                .map(|own| misplaced(own.output.name())),
        };
        if let Some(mistake) = mistake {
            report(self.diagnostics, || mistake);
            return None;
        }
        match kind {
            Operand::Word => Some(Value::Text(String::new())),
            Operand::Text("WEIGHT") => first?.semiring.units().ok().map(|[_, one]| Value::Weight(one)),
            // Only the base of a numeration bears on the type.
            Operand::Text("BASE") if node.kind == NodeKind::Literal => Some(Value::Text(written.to_owned())),
            Operand::Text(_) | Operand::Texts(_) => Some(Value::Text("2".to_owned())),
            _ => zero(kind, signature?.semiring, &signature?.context),
        }
    }
}

fn zero(kind: Operand, semiring: SemiringKind, context: &Context) -> Option<Value> {
    Some(match kind {
        Operand::Expression | Operand::TaggedExpression => Value::Expression(AnyExpression::new(
            <dyn DynArena>::new(semiring, context.clone()).ok()?,
            ExprId::ZERO,
        )),
        _ => Value::Automaton(AnyAutomaton(<dyn DynAutomaton>::new(semiring, context.clone()).ok()?.into())),
    })
}
