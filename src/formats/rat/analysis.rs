//! What one statement comes to, given the names it uses: its type, its constant term and its mistakes.

use std::sync::Arc;

use smallvec::SmallVec;

use super::body::Body;
use super::claims::{check_claim, subject};
use super::document::Document;
use super::lines::{Kind, canonical};
use super::outcome::Outcome;
use super::reading::Reading;
use super::scope::digest;
use super::typing::{Role, Types, Typing};
use crate::base::{Code, Diagnostic, Span, excerpt};
use crate::formats::imported::{Importer, Signature};
use crate::syntax::unquote;

impl Document {
    pub(super) fn analyse(
        &mut self,
        text: &str,
        index: usize,
        definitions: &mut Vec<Option<u32>>,
        import: &mut Importer<'_>,
    ) -> Outcome {
        let mut diagnostics = Vec::new();
        let reading = self.read_syntax(text, index, true, &mut diagnostics);
        let mut intern = |name: &str| {
            self.names.get(&*canonical(name)).unwrap_or_else(|| self.names.intern(canonical(name).into()).0)
        };
        let name = reading.name.map(|span| (intern(&text[span.range()]), span));
        let mut uses: Vec<_> = reading
            .bodies
            .iter()
            .flat_map(|body| body.tree.names())
            .map(|(name, span)| (intern(name), span, None))
            .collect();
        // By spelling, since the numbers of names depend on past edits.
        uses.sort_by_key(|&(name, ..)| &self.names[name]);
        uses.dedup_by_key(|(name, ..)| *name);
        definitions.resize(self.names.len(), None);
        uses.iter_mut().for_each(|(name, _, known)| *known = self.signature_of(*name, definitions).cloned());

        let statement = &self.statements[index];
        let mut outcome = Outcome {
            text_digest: digest(&text[statement.span.range()]),
            name,
            uses,
            has_calls: reading.bodies.iter().any(|body| body.tree.has_calls),
            diagnostics,
            strangers: reading.bodies.iter().flat_map(|body| body.tree.strangers.iter().copied()).collect(),
            ..Outcome::default()
        };
        if let Some(span) = reading.quoted.filter(|_| statement.kind == Kind::Import) {
            let written = &text[span.range()];
            // `\\server\share`, as pasted from Windows, starts with no escape.
            let is_share =
                written.starts_with(r"\\") && !written[1..].contains(r"\\") && written[2..].contains('\\');
            let path = if is_share { written.to_owned() } else { unquote(written).into_owned() };
            let value = import(&path);
            let failure = |reason| {
                Diagnostic::new(
                    Code::ImportFailed,
                    span,
                    format!("cannot import `{}`: {reason}", excerpt(&path)),
                )
            };
            outcome.diagnostics.extend(value.as_ref().err().map(failure));
            outcome.signatures.push(value.as_ref().ok().map(|value| value.signature.clone()));
            outcome.import = Some((path, value));
        }
        self.type_bodies(text, index, &reading, &mut outcome);
        if statement.kind == Kind::Assert {
            check_claim(text, &reading, &mut outcome);
            outcome.subject = subject(&reading).and_then(|name| self.usage(&outcome, name));
        }
        if self.scopes[statement.scope].spelling.is_broken {
            outcome.diagnostics.retain(|diagnostic| diagnostic.code != Code::UnknownLetter);
            (outcome.claim, outcome.signatures) = (None, SmallVec::new());
        } else {
            self.question_reading(text, statement, &reading, &mut outcome);
            outcome.computation = computation(statement.kind, &reading, &outcome);
        }
        let back = -(statement.span.start as isize);
        outcome.diagnostics.iter_mut().for_each(|diagnostic| diagnostic.shift(0, back));
        let spans = outcome
            .uses
            .iter_mut()
            .map(|(_, span, _)| span)
            .chain(outcome.strangers.iter_mut().map(|(span, _)| span));
        spans
            .chain(outcome.name.as_mut().map(|(_, span)| span))
            .chain(&mut outcome.claim)
            .chain(&mut outcome.computation)
            .chain(&mut outcome.sure_constants)
            .for_each(|span| *span = span.shifted(back));
        outcome
    }

    /// Types each expression of the statement at `index`.
    fn type_bodies(&self, text: &str, index: usize, reading: &Reading, outcome: &mut Outcome) {
        let (statement, mut diagnostics) =
            (&self.statements[index], std::mem::take(&mut outcome.diagnostics));
        let known = |name: &str| outcome.uses[self.usage(outcome, name)?].2.clone();
        let (mut signatures, mut better_semiring) = (SmallVec::new(), None);
        for body in &reading.bodies {
            let scope = &self.scopes[statement.scope];
            let mut typing = Typing {
                text,
                statement,
                scope,
                body,
                known: &known,
                diagnostics: &mut diagnostics,
                types: Types::default(),
                better_semiring,
            };
            let signature = typing.signature(body.tree.root(), Role::of(statement.kind));
            better_semiring = typing.better_semiring;
            let no_item = signature.as_ref().filter(|own| statement.kind == Kind::Let && !own.is_item());
            diagnostics.extend(no_item.map(|own| {
                let message = format!(
                    "a name stands for an automaton or an expression, and this call gives {}",
                    own.output.name()
                );
                Diagnostic::new(Code::TypeMismatch, body.tree.nodes()[body.tree.root()].span, message)
            }));
            signatures.push(signature.clone().filter(|_| no_item.is_none()));
        }
        if statement.kind == Kind::Automaton {
            signatures =
                smallvec::smallvec![self.analyse_block(text, index, reading, &signatures, &mut diagnostics)];
        }
        outcome.signatures.extend::<SmallVec<[_; 2]>>(signatures);
        (outcome.diagnostics, outcome.better_semiring) = (diagnostics, better_semiring);
    }
}

/// The place of a definition or a bare expression whose mistakes only show once it is run: a call can be refused,
/// and the star of its result can be invalid.
fn computation(kind: Kind, reading: &Reading, outcome: &Outcome) -> Option<Span> {
    let signature =
        outcome.signatures.first()?.as_ref().filter(|_| !matches!(kind, Kind::Assert | Kind::Import))?;
    let is_unknown = |(.., known): &(_, _, Option<Arc<Signature>>)| {
        known.as_ref().is_some_and(|known| known.constant.is_none())
    };
    let has_star = |body: &Body| {
        (0..body.tree.nodes().len()).any(|id| matches!(body.tree.repetitions(id), Some((_, None))))
    };
    let may_be_invalid = !signature.semiring.properties().is_boolean
        && outcome.uses.iter().any(is_unknown)
        && (kind == Kind::Automaton || reading.bodies.iter().any(has_star));
    (outcome.has_calls || may_be_invalid).then(|| reading.name.unwrap_or(reading.lines[0]))
}
