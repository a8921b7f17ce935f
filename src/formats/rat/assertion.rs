//! Decides assertions, with a shortest word to show when one fails.

use std::borrow::Cow;

use super::document::Document;
use super::head::{Relation, unquote};
use super::reading::Reading;
use crate::algebra::weights::{AnyWeight, Semiring};
use crate::algebra::{Context, Letter, Token};
use crate::algorithms::Separation;
use crate::base::{Budget, Code, Diagnostic, Error, Result, Span, excerpt};
use crate::operations::{AnyAutomaton, Item};
use crate::syntax::{Lexicon, Tree};

/// Counterexamples are cut after this many characters.
const MAX_WORD_CHARS: usize = 2_000;

/// An assertion that has no error, and so can be decided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Assertion {
    /// The index of its statement.
    pub statement: usize,
    /// Its claim, after the keyword.
    pub span: Span,
    /// Stays the same for as long as its text, the directives and the definitions it depends on do.
    pub fingerprint: u64,
}

impl Document {
    /// The assertions that can be decided, in order.
    pub fn assertions(&self) -> impl Iterator<Item = Assertion> {
        self.claims(false)
    }

    /// The assertions that only an `ambiguous-constant` error holds back. Decide them if that code is allowed.
    pub fn assertions_in_doubt(&self) -> impl Iterator<Item = Assertion> {
        self.claims(true)
    }

    fn claims(&self, are_in_doubt: bool) -> impl Iterator<Item = Assertion> {
        self.statements
            .iter()
            .enumerate()
            .filter(move |(_, statement)| {
                statement.kind == super::Kind::Assert && statement.is_in_doubt == are_in_doubt
            })
            .filter_map(|(index, statement)| {
                let span = statement.outcome.as_ref()?.claim?.shifted(statement.span.start as isize);
                Some(Assertion { statement: index, span, fingerprint: statement.fingerprint })
            })
    }

    /// `None` if the assertion holds; else `assertion-failed`, or `undecided` if the budget or the theory falls short.
    pub fn decide(&self, text: &str, assertion: Assertion, budget: &Budget) -> Option<Diagnostic> {
        let reading = self.read(text, assertion.statement);
        let sides = reading
            .bodies
            .iter()
            .map(|body| self.value(text, assertion.statement, body, body.tree.root(), budget));
        let (_, context) = self.value_type(assertion.statement, 0)?;
        let failure = sides
            .collect::<Result<Vec<_>>>()
            .and_then(|sides| refute(text, &reading, &sides, context, budget));
        match failure {
            Ok(failure) => {
                failure.map(|message| Diagnostic::new(Code::AssertionFailed, assertion.span, message))
            }
            Err(error) => Some(Diagnostic::new(
                Code::Undecided,
                assertion.span,
                format!("this assertion is not decided: {error}"),
            )),
        }
    }
}

/// Why the claim is false, if it is.
fn refute(
    text: &str,
    reading: &Reading,
    sides: &[Item],
    context: &Context,
    budget: &Budget,
) -> Result<Option<String>> {
    let incomplete = || Error::Undecided("it is not complete".to_owned());
    let relation = reading.relation.ok_or_else(incomplete)?.0;
    let [side] = sides else {
        let [left, right] = sides else { return Err(incomplete()) };
        return compare(relation, &left.to_automaton(budget)?, &right.to_automaton(budget)?, budget);
    };
    let mut word = read_word(text, reading.quoted.ok_or_else(incomplete)?, context, &mut Vec::new()).letters;
    context.monoid().normalize(&mut word);
    let (weight, word) = (side.weight_of(&word, context, budget)?, quoted(context, &word));
    let shown = excerpt(&weight.to_string()).into_owned();
    let detail =
        if side.semiring().properties().is_boolean { String::new() } else { format!(": it weighs {shown}") };
    let claimed = reading
        .weight
        .and_then(|span| side.semiring().parse(&text[weight_span(text, span, context).range()]).ok());
    Ok(match (relation, claimed) {
        (Relation::In, _) => weight.is_nil().then(|| format!("{word} is not accepted{detail}")),
        (Relation::NotIn, _) => (!weight.is_nil()).then(|| format!("{word} is accepted{detail}")),
        (_, Some(claimed)) => (!weight.is_close_to(&claimed))
            .then(|| format!("{word} weighs {shown}, not {}", excerpt(&claimed.to_string()))),
        (_, None) => return Err(incomplete()),
    })
}

fn compare(
    relation: Relation,
    left: &AnyAutomaton,
    right: &AnyAutomaton,
    budget: &Budget,
) -> Result<Option<String>> {
    if relation == Relation::Included {
        let found = left.excess(right, budget)?;
        return Ok(
            found.map(|found| format!("the left side is not included in the right: {}", describe(&found)))
        );
    }
    let rounding = if left.semiring().properties().is_exact { "" } else { ", within rounding error" };
    Ok(match (left.separation(right, budget)?, relation) {
        (Some(found), Relation::Equal) => Some(format!("the two sides differ: {}", describe(&found))),
        (None, Relation::Different) => Some(format!("the two sides denote the same series{rounding}")),
        _ => None,
    })
}

fn describe(found: &Separation<AnyWeight>) -> String {
    let word = quoted(&found.context, &found.word);
    let [left, right] = [&found.left, &found.right].map(|weight| excerpt(&weight.to_string()).into_owned());
    match found.left.semiring().properties().is_boolean {
        true if found.left.is_unit() => format!("{word} is in the left side and not in the right"),
        true => format!("{word} is in the right side and not in the left"),
        false => format!("{word} weighs {left} on the left and {right} on the right"),
    }
}

/// A word as an assertion writes it.
fn quoted(context: &Context, word: &[Letter]) -> String {
    if word.is_empty() {
        return "the empty word \"\"".to_owned();
    }
    let mut text = context.word_text(word).replace('\\', "\\\\").replace('"', "\\\"");
    if let Some((cut, _)) = text.char_indices().nth(MAX_WORD_CHARS) {
        text.replace_range(cut.., &format!("… ({} letters)", word.len()));
    }
    format!("\"{text}\"")
}

/// The letters of the quoted word at `span`.
pub(super) fn read_word(
    text: &str,
    span: Span,
    context: &Context,
    diagnostics: &mut Vec<Diagnostic>,
) -> Tree {
    let lexicon = Lexicon::new(context);
    let Cow::Owned(word) = unquote(&text[span.range()]) else {
        return lexicon.parse_word(text, span, diagnostics);
    };
    let mut inner = Vec::new();
    let mut tree = lexicon.parse_word(&word, Span::new(0, word.len()), &mut inner);
    tree.strangers.clear();
    diagnostics.extend(
        inner.into_iter().map(|diagnostic| Diagnostic::new(diagnostic.code, span, diagnostic.message)),
    );
    tree
}

/// The weight after `weighs`, which may stand between its usual delimiters.
pub(super) fn weight_span(text: &str, span: Span, context: &Context) -> Span {
    let inside = text[span.range()]
        .strip_prefix(context.token(Token::OWeight))
        .and_then(|rest| rest.strip_suffix(context.token(Token::CWeight)));
    inside.map_or(span, |inside| Span::of(inside, text))
}
