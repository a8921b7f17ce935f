//! Decides assertions, with a shortest word to show when one fails.

use std::borrow::Cow;

use super::document::Document;
use super::head::{Relation, unquote};
use super::reading::Reading;
use crate::algebra::weights::{B, Semiring, SemiringKind, with_semiring};
use crate::algebra::{Context, Letter, Token};
use crate::algorithms::{
    Naming, Separation, derive, derived_term, inclusion_counterexample, separating_word, weight_of,
};
use crate::automaton::Automaton;
use crate::base::{Budget, Code, Diagnostic, Error, Result, Span, excerpt};
use crate::operations::Item;
use crate::syntax::{Lexicon, Tree};

/// Counterexamples are cut after this many characters.
const MAX_WORD_CHARS: usize = 2_000;

/// A word is weighed in a longer expression without building its automaton.
const MAX_BUILT_LENGTH: u64 = 100_000;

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
        let (semiring, context) = self.value_type(assertion.statement, 0)?;
        let failure = sides.collect::<Result<Vec<_>>>().and_then(
            |sides| with_semiring!(semiring, W => refute::<W>(text, &reading, &sides, context, budget)),
        );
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

fn automaton<'a, W: Semiring>(item: &'a Item, budget: &Budget) -> Result<Cow<'a, Automaton<W>>> {
    Ok(match item {
        Item::Automaton(automaton) => Cow::Borrowed(automaton.typed()?),
        Item::Expression(expression) => {
            Cow::Owned(derived_term(expression.typed()?, Naming::Numbers, budget)?)
        }
    })
}

/// Why the claim is false, if it is.
fn refute<W: Semiring>(
    text: &str,
    reading: &Reading,
    sides: &[Item],
    context: &Context,
    budget: &Budget,
) -> Result<Option<String>> {
    let incomplete = || Error::Undecided("it is not complete".to_owned());
    match (reading.relation.ok_or_else(incomplete)?.0, sides) {
        (Relation::Included, [left, right]) => {
            let found = inclusion_counterexample(
                &*automaton::<B>(left, budget)?,
                &*automaton::<B>(right, budget)?,
                budget,
            )?;
            Ok(found.map(|found| format!("the left side is not included in the right: {}", describe(&found))))
        }
        (relation, [left, right]) => Ok(
            match (
                separating_word(&*automaton::<W>(left, budget)?, &*automaton::<W>(right, budget)?, budget)?,
                relation,
            ) {
                (Some(found), Relation::Equal) => Some(format!("the two sides differ: {}", describe(&found))),
                (None, Relation::Different) if is_floating::<W>() => {
                    Some("the two sides denote the same series, within rounding error".to_owned())
                }
                (None, Relation::Different) => Some("the two sides denote the same series".to_owned()),
                _ => None,
            },
        ),
        (relation, [side]) => {
            let mut word =
                read_word(text, reading.quoted.ok_or_else(incomplete)?, context, &mut Vec::new()).letters;
            context.monoid().normalize(&mut word);
            let (weight, word) = (weigh::<W>(side, context, &word, budget)?, quoted(context, &word));
            let shown = excerpt(&weight.to_string()).into_owned();
            let detail =
                if W::KIND == SemiringKind::B { String::new() } else { format!(": it weighs {shown}") };
            Ok(
                match (
                    relation,
                    reading
                        .weight
                        .and_then(|span| W::parse(&text[weight_span(text, span, context).range()]).ok()),
                ) {
                    (Relation::In, _) => weight.is_zero().then(|| format!("{word} is not accepted{detail}")),
                    (Relation::NotIn, _) => {
                        (!weight.is_zero()).then(|| format!("{word} is accepted{detail}"))
                    }
                    (_, Some(claimed)) => (!agree(&weight, &claimed, budget)?)
                        .then(|| format!("{word} weighs {shown}, not {}", excerpt(&claimed.to_string()))),
                    (_, None) => return Err(incomplete()),
                },
            )
        }
        _ => Err(incomplete()),
    }
}

/// The weight of `word`, whose letters are those of `context`.
fn weigh<W: Semiring>(item: &Item, context: &Context, word: &[Letter], budget: &Budget) -> Result<W> {
    let Ok(word) = word
        .iter()
        .map(|&letter| context.monoid().embed(letter, item.context().monoid()))
        .collect::<Result<Vec<_>>>()
    else {
        return Ok(W::zero());
    };
    match item {
        // Derivation visits only the terms that the word leads to, and names can make the others astronomically many.
        Item::Expression(expression)
            if context.monoid().is_free() && expression.typed::<W>()?.literal_length() > MAX_BUILT_LENGTH =>
        {
            Ok(derive(expression.typed::<W>()?, &word, budget)?.constant_term().clone())
        }
        _ => weight_of(&*automaton::<W>(item, budget)?, &word, budget),
    }
}

fn is_floating<W: Semiring>() -> bool {
    matches!(W::KIND, SemiringKind::R | SemiringKind::C)
}

/// Equality, with the tolerance that equivalence has in R and C.
fn agree<W: Semiring>(left: &W, right: &W, budget: &Budget) -> Result<bool> {
    if left == right || !is_floating::<W>() {
        return Ok(left == right);
    }
    let constant = |weight: &W| {
        let mut automaton = Automaton::new(Context::new(
            crate::algebra::Monoid::free(crate::algebra::Alphabet::of_chars([])),
            Default::default(),
        ));
        let state = automaton.add_state();
        automaton.add_initial(state, crate::expression::ExprId::ONE, W::one());
        automaton.add_final(state, crate::expression::ExprId::ONE, weight.clone());
        automaton
    };
    Ok(separating_word(&constant(left), &constant(right), budget)?.is_none())
}

fn describe<W: Semiring>(found: &Separation<W>) -> String {
    let (word, [left, right]) = (
        quoted(&found.context, &found.word),
        [&found.left, &found.right].map(|weight| excerpt(&weight.to_string()).into_owned()),
    );
    match W::KIND {
        SemiringKind::B if found.left.is_one() => format!("{word} is in the left side and not in the right"),
        SemiringKind::B => format!("{word} is in the right side and not in the left"),
        _ => format!("{word} weighs {left} on the left and {right} on the right"),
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
