//! Resolves names and imports, and finds the type and constant term of each statement.
//!
//! A statement is read again only if its text changed, or the type or constant term of a name it uses.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use smallvec::SmallVec;
use unicode_normalization::UnicodeNormalization;

use super::document::Document;
use super::head::{Relation, unquote};
use super::reading::{Body, Reading};
use super::scope::digest;
use super::statements::{Kind, Statement};
use crate::algorithms::weight_of;
use crate::any::Item;
use crate::budget::Budget;
use crate::context::Context;
use crate::diagnostic::{Code, Diagnostic, Span, closest, excerpt, report};
use crate::error::Result;
use crate::limits::MAX_FINDINGS;
use crate::syntax::{AnyWeight, NodeKind};
use crate::weights::{Semiring, SemiringKind, with_semiring};

/// Undefined names for which a near one is looked for, since that reads all names.
const MAX_SUGGESTIONS: usize = 4;

/// An automaton or expression from another file. Clone it for as long as that file stays the same.
#[derive(Clone, Debug)]
pub struct Imported {
    pub(super) item: Item,
    signature: Arc<Signature>,
    serial: u64,
}

impl Imported {
    /// Fails if `item` is an invalid automaton.
    pub fn new(item: Item, budget: &Budget) -> Result<Self> {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        let constant = with_semiring!(item.semiring(), W => AnyWeight::new(match &item {
            Item::Automaton(automaton) => weight_of(automaton.typed::<W>()?, &[], budget)?,
            Item::Expression(expression) => expression.typed::<W>()?.constant_term().to_owned(),
        }));
        let signature =
            Arc::new(Signature { semiring: item.semiring(), context: item.context().clone(), constant });
        Ok(Self { item, signature, serial: SERIAL.fetch_add(1, Ordering::Relaxed) })
    }
}

/// All that a statement needs to know of a name it uses.
#[derive(Debug, PartialEq)]
pub(super) struct Signature {
    pub semiring: SemiringKind,
    pub context: Context,
    pub constant: AnyWeight,
}

/// The analysis of one statement. Its spans count from the start of the statement.
#[derive(Debug)]
pub(super) struct Outcome {
    text_digest: u64,
    pub name: Option<(u32, Span)>,
    /// Each name it uses, with its first use and what was known of it.
    pub uses: Vec<(u32, Span, Option<Arc<Signature>>)>,
    /// The signature of each of its expressions, or of its import.
    pub signatures: SmallVec<[Option<Arc<Signature>>; 2]>,
    pub import: Option<(String, Result<Imported, String>)>,
    /// What an assertion claims, if it has no error.
    pub claim: Option<Span>,
    pub diagnostics: Vec<Diagnostic>,
    /// Texts that could be added to the alphabet, each with its tape.
    pub strangers: Vec<(Span, usize)>,
    /// A semiring in which its invalid weights and stars would be valid.
    pub better_semiring: Option<SemiringKind>,
}

/// Gives the value of an import's `FILE` or `FILE#name`, or the reason it has none.
type Importer<'a> = dyn FnMut(&str) -> Result<Imported, String> + 'a;

impl Statement {
    pub(super) fn signature(&self, body: usize) -> Option<&Arc<Signature>> {
        self.outcome.as_ref().filter(|_| !self.is_suspended)?.signatures.get(body)?.as_ref()
    }

    /// Where it spells the name it defines.
    pub fn name(&self) -> Option<Span> {
        Some(self.outcome.as_ref()?.name?.1.shifted(self.span.start as isize))
    }

    /// Its constant term, if it is a `let`, an import or a bare expression that has a value.
    pub fn constant_term(&self) -> Option<String> {
        self.signature(0)
            .filter(|_| self.kind != Kind::Assert)
            .map(|signature| signature.constant.to_string())
    }

    /// The `FILE` or `FILE#name` of an import.
    pub fn import_path(&self) -> Option<&str> {
        Some(&self.outcome.as_ref()?.import.as_ref()?.0)
    }

    /// The statements that define the names it uses, by their indices.
    pub fn dependencies(&self) -> impl Iterator<Item = usize> {
        self.referents.iter().flatten().map(|&index| index as usize)
    }
}

fn canonical(name: &str) -> std::borrow::Cow<'_, str> {
    if name.is_ascii() { name.into() } else { name.nfc().collect::<String>().into() }
}

impl Document {
    /// Resolves names and evaluates statements. `import` gives the value of each `FILE` or `FILE#name`.
    pub fn link(&mut self, text: &str, import: &mut dyn FnMut(&str) -> Result<Imported, String>) {
        // By name: the statement that defines it so far.
        let mut definitions: Vec<Option<u32>> = vec![None; self.names.len()];
        let (mut undefined, mut duplicates, mut findings) = (Vec::new(), Vec::new(), 0);
        for index in 0..self.statements.len() {
            if self.statements[index].kind.is_directive() {
                continue;
            }
            let is_suspended = self.reuse(index, &definitions, import).unwrap_or_else(|| {
                self.statements[index].outcome =
                    Some(Arc::new(self.analyse(text, index, &mut definitions, import)));
                false
            });
            let (earlier, rest) = self.statements.split_at_mut(index);
            let Statement { outcome: Some(outcome), referents, fingerprint, scope, .. } = &mut rest[0] else {
                continue;
            };
            referents.clear();
            referents.extend(outcome.uses.iter().map(|&(name, ..)| definitions[name as usize]));
            let serial = outcome.import.as_ref().and_then(|(_, value)| Some(value.as_ref().ok()?.serial));
            // The parts are digests already, so a cheap mix of them is enough.
            let mix =
                |hash: u64, part: u64| (hash.rotate_left(23) ^ part).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            let parts = referents
                .iter()
                .map(|referent| referent.map_or(0, |referent| earlier[referent as usize].fingerprint));
            *fingerprint = parts
                .chain([self.scopes[*scope].fingerprint])
                .chain(serial.map(digest))
                .fold(outcome.text_digest, mix);
            undefined.extend(
                referents
                    .iter()
                    .enumerate()
                    .filter(|(_, referent)| referent.is_none())
                    .map(|(usage, _)| (index, usage)),
            );
            if let Some((name, _)) = outcome.name {
                duplicates.extend(
                    definitions[name as usize].replace(index as u32).map(|first| (index, first as usize)),
                );
            }
            findings += outcome.diagnostics.len();
            rest[0].is_suspended = is_suspended;
            if findings + undefined.len() > MAX_FINDINGS {
                self.report_names(&definitions, &undefined, &duplicates);
                return self.give_up_after(text, index);
            }
        }
        self.report_names(&definitions, &undefined, &duplicates);
    }

    /// Whether the last outcome can stand: `Some(true)` if only as a statement with no value and no diagnostic.
    fn reuse(&self, index: usize, definitions: &[Option<u32>], import: &mut Importer<'_>) -> Option<bool> {
        let outcome = self.statements[index].outcome.as_ref()?;
        if let Some((path, old)) = &outcome.import {
            return (import(path).as_ref().map(|new| new.serial) == old.as_ref().map(|old| old.serial))
                .then_some(false);
        }
        let mut is_suspended = false;
        for (name, _, known) in &outcome.uses {
            match (self.signature_of(*name, definitions), known) {
                (None, None) => {}
                (Some(now), Some(known)) if Arc::ptr_eq(now, known) || now == known => {}
                (None, Some(_))
                    if outcome.diagnostics.is_empty() && self.statements[index].kind != Kind::Assert =>
                {
                    is_suspended = true
                }
                _ => return None,
            }
        }
        Some(is_suspended)
    }

    fn signature_of(&self, name: u32, definitions: &[Option<u32>]) -> Option<&Arc<Signature>> {
        self.statements[definitions[name as usize]? as usize].signature(0)
    }

    fn analyse(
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
            .for_each(|span| *span = span.shifted(back));
        outcome
    }

    /// The position in `outcome.uses` of a name that the statement uses.
    pub(super) fn usage(&self, outcome: &Outcome, name: &str) -> Option<usize> {
        outcome.uses.binary_search_by_key(&&*canonical(name), |&(name, ..)| &self.names[name]).ok()
    }

    /// The index of the statement that defines `name` for the statement at `index`, which uses it.
    pub fn referent(&self, index: usize, name: &str) -> Option<usize> {
        let statement = &self.statements[index];
        Some(statement.referents[self.usage(statement.outcome.as_ref()?, name)?]? as usize)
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
        let constant = with_semiring!(semiring, W => {
            let constant = |name: &str| known(name).filter(|_| !mismatched.contains(name))?.constant.typed::<W>().cloned();
            tree.constant_term::<W>(constant, &mut diagnostics).map(|value| AnyWeight::new(value.constant))
        });
        outcome.better_semiring = diagnostics
            .get(before)
            .and_then(|first| better_semiring(body, first.code))
            .or(outcome.better_semiring);
        outcome.diagnostics = diagnostics;
        Some(Arc::new(Signature { semiring, context, constant: constant? }))
    }

    fn report_names(
        &mut self,
        definitions: &[Option<u32>],
        undefined: &[(usize, usize)],
        duplicates: &[(usize, usize)],
    ) {
        let mut diagnostics = Vec::new();
        for (rank, &(index, usage)) in undefined.iter().enumerate() {
            let statement = &self.statements[index];
            let Some(&(name, span, _)) = statement.outcome.as_ref().map(|outcome| &outcome.uses[usage])
            else {
                continue;
            };
            let (written, span) = (excerpt(&self.names[name]), span.shifted(statement.span.start as isize));
            let diagnostic = |message: String| Diagnostic::new(Code::UndefinedName, span, message);
            report(&mut diagnostics, || match definitions[name as usize].map(|later| later as usize) {
                Some(later) if later == index => {
                    diagnostic(format!("`${written}` is used in its own definition"))
                }
                Some(later) => diagnostic(format!("`${written}` is used before it is defined"))
                    .with_related(self.statements[later].name().unwrap_or(span), "it is defined here"),
                None => {
                    let earlier = self.statements[..if rank < MAX_SUGGESTIONS { index } else { 0 }]
                        .iter()
                        .rev()
                        .take(200);
                    let meant = closest(
                        &self.names[name],
                        earlier.filter_map(|other| Some(&*self.names[other.outcome.as_ref()?.name?.0])),
                    );
                    let diagnostic =
                        diagnostic(format!("`${written}` is not defined by an earlier `let` or `import`"));
                    meant.into_iter().fold(diagnostic, |diagnostic, meant| {
                        diagnostic.with_replacement(&format!("${meant}"))
                    })
                }
            });
        }
        for &(index, first) in duplicates {
            let Some((span, first)) = self.statements[index].name().zip(self.statements[first].name()) else {
                continue;
            };
            let name = self.statements[index]
                .outcome
                .as_ref()
                .and_then(|outcome| outcome.name)
                .map_or("", |(name, _)| &self.names[name]);
            let message = format!("`{}` is already defined", excerpt(name));
            report(&mut diagnostics, || {
                Diagnostic::new(Code::DuplicateName, span, message).with_related(first, "it is defined here")
            });
        }
        self.name_diagnostics = diagnostics;
    }
}

fn better_semiring(body: &Body, code: Code) -> Option<SemiringKind> {
    use SemiringKind::*;
    let candidates: &[SemiringKind] = match code {
        Code::InvalidWeight => &[Z, Q, C, Zmin, Zmax],
        Code::InvalidStar => &[B, Zmin, Zmax],
        _ => &[],
    };
    candidates.iter().copied().find(|&semiring| {
        with_semiring!(semiring, W => body.tree.constant_term::<W>(|_| Some(W::zero()), &mut Vec::new()).is_some())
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
        Some(Some(_)) if relation == Relation::Included && left.semiring != SemiringKind::B => {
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
