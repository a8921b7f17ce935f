//! What one statement comes to, given the names it uses: its type, its constant term and its mistakes.

use std::sync::Arc;

use smallvec::SmallVec;

use super::body::Body;
use super::constants::Surroundings;
use super::document::Document;
use super::head::{Relation, unquote};
use super::imported::{Importer, Signature};
use super::lines::Kind;
use super::outcome::{Outcome, canonical};
use super::reading::Reading;
use super::scope::digest;
use super::statement::Statement;
use super::{constants, suspicious};
use crate::algebra::weights::SemiringKind;
use crate::algebra::{Generator, Token};
use crate::base::{Code, Diagnostic, Span, excerpt, report};
use crate::syntax::{Lexeme, NodeKind};

impl Document {
    pub(super) fn analyse(
        &mut self,
        text: &str,
        index: usize,
        definitions: &mut Vec<Option<u32>>,
        import: &mut Importer<'_>,
    ) -> Outcome {
        let mut diagnostics = Vec::new();
        let reading = self.read_syntax(text, index, &mut diagnostics);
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
            signatures: SmallVec::new(),
            import: None,
            claim: None,
            diagnostics,
            strangers: reading.bodies.iter().flat_map(|body| body.tree.strangers.iter().copied()).collect(),
            better_semiring: None,
            is_in_doubt: false,
            sure_constants: Vec::new(),
        };
        if let Some(span) = reading.quoted.filter(|_| statement.kind == Kind::Import) {
            let path = unquote(&text[span.range()]).into_owned();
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
        for body in &reading.bodies {
            let signature = self.evaluate(statement, body, &mut outcome);
            outcome.signatures.push(signature);
        }
        if statement.kind == Kind::Assert {
            check_claim(text, &reading, &mut outcome);
        }
        if self.scopes[statement.scope].spelling.is_broken {
            outcome.diagnostics.retain(|diagnostic| diagnostic.code != Code::UnknownLetter);
            (outcome.claim, outcome.signatures) = (None, SmallVec::new());
        } else {
            self.question_reading(text, statement, &reading, &mut outcome);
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
            .chain(&mut outcome.sure_constants)
            .for_each(|span| *span = span.shifted(back));
        outcome
    }

    /// Reports the text that has a reading, but likely not the one that its writer meant.
    fn question_reading(&self, text: &str, statement: &Statement, reading: &Reading, outcome: &mut Outcome) {
        let scope = &self.scopes[statement.scope];
        let is_inferred = scope.spelling.inferred.is_some();
        let is_binary = |signature: &Arc<Signature>| {
            let digits = [Generator::Char('0'), Generator::Char('1'), Generator::Int(0), Generator::Int(1)];
            let monoid = signature.context.monoid();
            monoid.is_free() && digits.iter().any(|digit| monoid.letter(0, digit).is_some())
        };
        for body in &reading.bodies {
            offer_opposites(body, scope.semiring, &mut outcome.diagnostics);
            suspicious::calls(text, body, is_inferred, &mut outcome.diagnostics);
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
                _ if body.tree.letters().next().is_some() => outcome.sure_constants.extend(digits),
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
            && !is_reported
            && outcome
                .signatures
                .first()
                .is_some_and(|side| side.as_ref().is_some_and(|side| !is_binary(side)))
        {
            outcome.diagnostics.push(constants::ambiguity(word, "this is the word `\"\"`").into_warning());
        }
    }

    fn evaluate(&self, statement: &Statement, body: &Body, outcome: &mut Outcome) -> Option<Arc<Signature>> {
        let (tree, scope) = (&body.tree, &self.scopes[statement.scope]);
        let mut diagnostics = std::mem::take(&mut outcome.diagnostics);
        let known = |name: &str| outcome.uses[self.usage(outcome, name)?].2.as_ref();
        let alone = tree.without_groups(tree.root());
        // In an assertion a name by itself keeps its own type, so a file can check automata of several.
        if statement.kind == Kind::Assert
            && tree.nodes()[alone].kind == NodeKind::Name
            && !tree.nodes()[tree.root()].is_broken
        {
            let signature = known(tree.text(alone)).cloned();
            outcome.diagnostics = diagnostics;
            return signature;
        }
        let Some(semiring) = scope.semiring else {
            outcome.diagnostics = diagnostics;
            return None;
        };
        let (mut context, mut is_free_to_change) =
            (body.context.clone(), statement.used.is_empty() && !statement.used.has_pairs);
        let mut mismatched = rustc_hash::FxHashSet::default();
        for (name, span, theirs) in tree.names().filter_map(|(name, span)| Some((name, span, known(name)?))) {
            let merged = match scope.spelling.inferred {
                Some(_) if std::mem::take(&mut is_free_to_change) => {
                    Some(theirs.context.with_writing(context.writing().clone()))
                }
                Some(_) => context.union(&theirs.context).ok(),
                None => {
                    context.union(&theirs.context).ok().filter(|merged| merged.monoid() == context.monoid())
                }
            };
            match merged.filter(|_| theirs.semiring == semiring) {
                Some(merged) => context = merged,
                None if mismatched.insert(name) => report(&mut diagnostics, || {
                    let (theirs, ours) =
                        (format!("{} over {}", theirs.semiring, theirs.context.monoid()), context.monoid());
                    Diagnostic::new(
                        Code::TypeMismatch,
                        span,
                        format!(
                            "`${}` has type {theirs}, but this expression has type {semiring} over {ours}",
                            excerpt(name)
                        ),
                    )
                }),
                None => {}
            }
        }
        let before = diagnostics.len();
        let constant =
            |name: &str| Some(known(name).filter(|_| !mismatched.contains(name))?.constant.clone());
        let constant = tree.constant_term(semiring, &constant, &mut diagnostics).map(|value| value.constant);
        outcome.better_semiring = diagnostics
            .get(before)
            .and_then(|first| better_semiring(body, semiring, first.code))
            .or(outcome.better_semiring);
        outcome.diagnostics = diagnostics;
        Some(Arc::new(Signature { semiring, context, constant: constant? }))
    }
}

/// Offers the weight -1 for a minus sign, in the semirings where that subtracts.
fn offer_opposites(body: &Body, semiring: Option<SemiringKind>, diagnostics: &mut [Diagnostic]) {
    let [plus, open, close] =
        [Token::Plus, Token::OWeight, Token::CWeight].map(|token| body.context.token(token));
    for diagnostic in diagnostics.iter_mut().filter(|_| {
        semiring.is_some_and(|semiring| semiring.properties().is_ring && semiring.properties().is_numeric)
    }) {
        if let Ok(at) = body.tree.minus_signs.binary_search_by_key(&diagnostic.span, |sign| sign.0) {
            let meant = format!("{}{open}-1{close}", if body.tree.minus_signs[at].1 { plus } else { "" });
            *diagnostic = diagnostic.clone().with_replacement(&meant);
        }
    }
}

/// A semiring in which the expression has a value, and means what it was meant to.
fn better_semiring(body: &Body, current: SemiringKind, code: Code) -> Option<SemiringKind> {
    use SemiringKind::*;
    let candidates: &[SemiringKind] = match (code, current) {
        _ if (0..body.tree.nodes().len()).any(|id| body.tree.looks_like_repetition(id)) && current == B => {
            &[]
        }
        (Code::InvalidWeight, B) => &[Z, Q, C, Zmin, Zmax],
        (Code::InvalidWeight, Zmin) => &[Rmin],
        (Code::InvalidWeight, Zmax) => &[Rmax],
        (Code::InvalidWeight, N | Z | Q | R) => &[Z, Q, C],
        (Code::InvalidStar, _) if body.tree.lexemes().iter().all(|(lexeme, _)| *lexeme != Lexeme::Weight) => {
            &[B]
        }
        _ => &[],
    };
    candidates.iter().copied().find(|&semiring| {
        body.tree
            .constant_term(semiring, &|_| semiring.units().ok().map(|[zero, _]| zero), &mut Vec::new())
            .is_some()
    })
}

/// Checks that the parts of an assertion fit each other, and marks it as ready to be decided.
fn check_claim(text: &str, reading: &Reading, outcome: &mut Outcome) {
    let (Some((relation, operator)), Some(Some(left))) = (reading.relation, outcome.signatures.first())
    else {
        return;
    };
    let mut mismatch =
        |message: String| outcome.diagnostics.push(Diagnostic::new(Code::TypeMismatch, operator, message));
    match outcome.signatures.get(1) {
        Some(None) => return,
        Some(Some(right)) if left.semiring != right.semiring => {
            mismatch(format!(
                "the left side has weights in {}, and the right side in {}",
                left.semiring, right.semiring
            ));
        }
        Some(Some(_)) if relation == Relation::Included && !left.semiring.properties().is_boolean => {
            mismatch(format!(
                "`<=` is inclusion of languages, so it needs weights in B, not in {}",
                left.semiring
            ));
        }
        Some(Some(right)) => {
            left.context.union(&right.context).err().into_iter().for_each(|error| mismatch(error.to_string()))
        }
        None => {
            let word = reading
                .quoted
                .map(|word| super::assertion::read_word(text, word, &left.context, &mut outcome.diagnostics));
            let is_declared =
                reading.bodies.first().is_some_and(|body| body.context.monoid() == left.context.monoid());
            outcome
                .strangers
                .extend(word.into_iter().flat_map(|word| word.strangers).filter(|_| is_declared));
            let weight = reading.weight.map(|span| super::assertion::weight_span(text, span, &left.context));
            let invalid = |span: Span| Some((span, left.semiring.normalize(&text[span.range()]).err()?));
            let invalid = weight.and_then(invalid).map(|(span, error)| {
                crate::syntax::invalid_weight(&text[span.range()], span, left.semiring, &error)
            });
            outcome.diagnostics.extend(invalid);
        }
    }
    let whole = reading.lines[0].to(reading.lines[reading.lines.len() - 1]);
    outcome.claim = Some(whole).filter(|_| !outcome.diagnostics.iter().any(Diagnostic::is_error));
}
