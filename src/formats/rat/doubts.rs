//! Text that has a reading, but likely not the one that its writer meant.

use std::sync::Arc;

use super::block_lines::LineKind;
use super::body::Body;
use super::constants::{self, Surroundings};
use super::document::Document;
use super::lines::Kind;
use super::outcome::Outcome;
use super::reading::Reading;
use super::statement::Statement;
use super::suspicious;
use crate::algebra::weights::SemiringKind;
use crate::algebra::{Generator, Notation, Token};
use crate::base::limits::MAX_DIAGNOSTICS;
use crate::base::{Code, Diagnostic, excerpt, report};
use crate::formats::imported::Signature;
use crate::syntax::{Lexeme, NodeKind};

impl Document {
    pub(super) fn question_reading(
        &self,
        text: &str,
        statement: &Statement,
        reading: &Reading,
        outcome: &mut Outcome,
    ) {
        let scope = &self.scopes[statement.scope];
        let is_inferred = scope.spelling.inferred.is_some();
        let is_binary = |signature: &Arc<Signature>| {
            let digits = [Generator::Char('0'), Generator::Char('1'), Generator::Int(0), Generator::Int(1)];
            let monoid = signature.context.monoid();
            monoid.is_free() && digits.iter().any(|digit| monoid.letter(0, digit).is_some())
        };
        question_weights(text, reading, scope.semiring, &mut outcome.diagnostics);
        explain_slashes(text, reading, scope.semiring, &mut outcome.diagnostics);
        let digit_label = is_inferred.then(|| constants::judge_labels(text, reading)).flatten();
        let has_digit_label = digit_label.is_some();
        outcome.is_in_doubt |= digit_label.as_ref().is_some_and(Diagnostic::is_error);
        outcome.diagnostics.retain(|other| !has_digit_label || other.code != Code::UselessState);
        outcome.diagnostics.extend(digit_label);
        for body in reading.bodies.iter().take_while(|_| !has_digit_label) {
            if outcome.diagnostics.len() > MAX_DIAGNOSTICS && statement.kind == Kind::Automaton {
                break;
            }
            offer_opposites(text, body, scope.semiring, &mut outcome.diagnostics);
            suspicious::operators(text, body, &mut outcome.diagnostics);
            suspicious::calls(text, body, scope.spelling.layout, is_inferred, &mut outcome.diagnostics);
            if !is_inferred {
                continue;
            }
            suspicious::notations(text, body, &mut outcome.diagnostics);
            let around = Surroundings {
                has_binary_name: outcome.uses.iter().filter_map(|(.., known)| known.as_ref()).any(is_binary),
                is_boolean: scope.semiring.is_some_and(|semiring| semiring.properties().is_boolean),
            };
            let digits = constants::digit_constants(text, body);
            let numbers = scope.semiring.and_then(|semiring| suspicious::coefficients(text, body, semiring));
            match (constants::judge(text, body, &digits, around), numbers) {
                (Some(mut ambiguity), numbers) if ambiguity.is_error() || numbers.is_none() => {
                    outcome.is_in_doubt |= ambiguity.is_error();
                    ambiguity.fixes.extend(numbers.into_iter().flat_map(|numbers| numbers.fixes));
                    outcome.diagnostics.push(ambiguity);
                }
                (_, Some(numbers)) => outcome.diagnostics.push(numbers),
                _ if body.tree.letters().next().is_some() || statement.kind == Kind::Automaton => {
                    outcome.sure_constants.extend(digits)
                }
                _ => {}
            }
        }
        let Some(word) = reading.quoted.filter(|_| is_inferred && statement.kind == Kind::Assert) else {
            return;
        };
        let is_digits = |other: &Diagnostic| {
            other.code == Code::UnknownLetter
                && word.covers(other.span)
                && text[other.span.range()].contains(['0', '1'])
        };
        let is_reported = outcome.diagnostics.iter().any(|other| other.code == Code::AmbiguousConstant);
        if outcome.is_in_doubt && outcome.diagnostics.iter().any(is_digits) {
            outcome.diagnostics.retain(|other| !is_digits(other));
        } else if &text[word.range()] == "1"
            && scope.spelling.lexicon.context().notation() == Notation::TafKit
            && !is_reported
            && outcome
                .signatures
                .first()
                .is_some_and(|side| side.as_ref().is_some_and(|side| !is_binary(side)))
        {
            outcome.diagnostics.push(constants::ambiguity(word, "this is the word `\"\"`").into_warning());
        }
    }
}

/// Offers the weight -1 for a minus sign with nothing on its left, in the semirings where that subtracts.
fn offer_opposites(text: &str, body: &Body, semiring: Option<SemiringKind>, diagnostics: &mut [Diagnostic]) {
    let is_ring =
        semiring.is_some_and(|semiring| semiring.properties().is_ring && semiring.properties().is_numeric);
    let signs = body.tree.lexemes().iter().filter(|(lexeme, span)| {
        *lexeme == Lexeme::Unknown && ["-", "−", "–"].contains(&&text[span.range()])
    });
    for &(_, sign) in signs.take(if is_ring { MAX_DIAGNOSTICS } else { 0 }) {
        if let Some(diagnostic) =
            diagnostics.iter_mut().find(|other| other.span == sign && other.fixes.is_empty())
        {
            let [open, close] = [Token::OWeight, Token::CWeight].map(|token| body.context.token(token));
            *diagnostic = diagnostic.clone().with_replacement(&format!("{open}-1{close}"));
        }
    }
}

/// Reports `final p : 3`, where the number is a letter or a constant, and not the weight that it looks like.
fn question_weights(
    text: &str,
    reading: &Reading,
    semiring: Option<SemiringKind>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let Some(semiring) = semiring.filter(|semiring| !semiring.properties().is_boolean) else { return };
    for line in reading.block.iter().filter(|line| line.kind != LineKind::Transition) {
        let Some((label, body)) =
            line.label.zip(line.body).map(|(label, body)| (label, &reading.bodies[body]))
        else {
            continue;
        };
        let written = &text[label.range()];
        let Ok(weight) = semiring.parse(written) else { continue };
        if !matches!(body.tree.nodes(), [node] if node.kind == NodeKind::One && weight.is_unit() || node.kind == NodeKind::Zero && weight.is_nil())
        {
            let meant = format!(
                "{}{written}{}",
                body.context.token(Token::OWeight),
                body.context.token(Token::CWeight)
            );
            let message = format!(
                "`{}` is read as a word: a weight is written `{}`",
                excerpt(written),
                excerpt(&meant)
            );
            let mut diagnostic =
                Diagnostic::new(Code::SuspiciousLetters, label, message).with_replacement(&meant);
            if body.tree.nodes()[body.tree.root()].is_broken {
                diagnostics.retain(|other| !label.covers(other.span));
                diagnostic.severity = crate::base::Severity::Error;
            }
            report(diagnostics, || diagnostic);
        }
    }
}

/// Tells how the `a/x` and `a:x` of other tools are written.
fn explain_slashes(
    text: &str,
    reading: &Reading,
    semiring: Option<SemiringKind>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let is_word =
        |part: &str| !part.is_empty() && part.chars().all(|c| c.is_alphanumeric() || "-._".contains(c));
    for label in reading.block.iter().filter_map(|line| line.label).take(if diagnostics.is_empty() {
        0
    } else {
        MAX_DIAGNOSTICS
    }) {
        let sides =
            text[label.range()].split_once(['/', ':']).map(|(left, right)| (left.trim(), right.trim()));
        let Some((left, right)) = sides.filter(|&(left, right)| is_word(left) && is_word(right)) else {
            continue;
        };
        let is_unknown = |other: &Diagnostic| other.code == Code::UnknownLetter && label.covers(other.span);
        if diagnostics.iter().any(is_unknown) {
            diagnostics.retain(|other| !is_unknown(other));
            let is_weight = semiring
                .is_some_and(|semiring| !semiring.properties().is_boolean && semiring.parse(right).is_ok());
            let weighted = is_weight.then(|| format!("{{{right}}}{left}"));
            let diagnostic = Diagnostic::new(
                Code::UnknownLetter,
                label,
                "an input with its output is written `(a,x)`, and a letter with its weight `{2}a`",
            );
            diagnostics.push(
                weighted
                    .into_iter()
                    .chain([format!("({left},{right})")])
                    .fold(diagnostic, |diagnostic, meant| diagnostic.with_replacement(&meant)),
            );
        }
    }
}
