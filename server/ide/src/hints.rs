//! What is shown beside the text: inlay hints and code lenses.

use kleene::fsmxml::{Definition, Node, Tag};
use kleene::rat::{Assertion, Kind};
use kleene::{Budget, Item, Monitor, Span, excerpt, inspect};

use super::{plural, quick_budget};
use crate::analysis::{Analysis, Syntax};

const LABEL_CHARS: usize = 60;
/// The lenses of a longer file count only what is written in each statement.
const MAX_MEASURED_STATEMENTS: usize = 500;

pub struct Annotation {
    pub span: Span,
    pub text: String,
}

/// A `<label>` or `<typedRegExp>` on one line.
pub fn label_text(definition: Definition<'_>, holder: Node<'_>) -> Option<String> {
    let ((semiring, context), tree) = (definition.value_type()?, definition.expression(holder)?);
    Some(inspect::summary(&tree.to_expression(tree.root(), semiring, context).ok()?, LABEL_CHARS).ok()?.text)
}

/// The constant term of each `let` and the text of each label, to be shown at the end of their spans.
pub fn inlay_hints(analysis: &Analysis, within: Span) -> Vec<Annotation> {
    let is_shown = |span: &Span| within.touches(span.end);
    match &analysis.syntax {
        Syntax::Rat(document) => {
            let lets = document.statements().iter().filter(|statement| statement.kind == Kind::Let);
            lets.filter_map(|statement| {
                Some(Annotation {
                    span: Some(statement.span).filter(is_shown)?,
                    text: format!("c = {}", excerpt(&statement.constant_term()?)),
                })
            })
            .collect()
        }
        Syntax::Xml(document) => {
            let hints = document.definitions(&analysis.text).flat_map(|definition| {
                let holders = definition
                    .entries()
                    .filter_map(|entry| entry.child(Tag::Label))
                    .chain(definition.node().child(Tag::TypedRegExp));
                holders.filter_map(move |holder| {
                    Some(Annotation {
                        span: Some(holder.start_tag()).filter(is_shown)?,
                        text: label_text(definition, holder)?,
                    })
                })
            });
            hints.collect()
        }
        Syntax::Foreign => Vec::new(),
    }
}

/// The size of each value, and the verdict of each assertion: `None` while it is not decided yet.
pub fn code_lenses(
    analysis: &Analysis,
    verdict: impl Fn(Assertion) -> Option<Option<kleene::Code>>,
    monitor: &Monitor,
) -> Vec<Annotation> {
    let (text, budget) = (analysis.text.as_str(), quick_budget(monitor));
    let mut lenses = Vec::new();
    match &analysis.syntax {
        Syntax::Rat(document) => {
            let is_short = document.statements().len() <= MAX_MEASURED_STATEMENTS;
            for (index, statement) in
                document.statements().iter().enumerate().filter(|_| !monitor.is_cancelled())
            {
                let Some(span) =
                    statement.name().filter(|_| is_short || statement.dependencies().next().is_none())
                else {
                    continue;
                };
                let value = document.named_value(text, index, &Budget::default().with_max_steps(100_000));
                lenses.extend(
                    value.ok().and_then(|value| size(&value, &budget)).map(|text| Annotation { span, text }),
                );
            }
            lenses.extend(document.assertions().map(|assertion| {
                let text = match verdict(assertion) {
                    None => "checking…",
                    Some(None) => "✓ holds",
                    Some(Some(kleene::Code::AssertionFailed)) => "✗ fails",
                    Some(Some(_)) => "? undecided",
                };
                Annotation { span: assertion.span, text: text.to_owned() }
            }));
        }
        Syntax::Xml(document) => {
            for definition in document.definitions(text) {
                let count = |tag| definition.entries().filter(|entry| entry.tag() == tag).count();
                let size = match definition.node().tag() {
                    Tag::Automaton => Some(automaton_size(count(Tag::State), count(Tag::Transition))),
                    _ => definition.value().ok().and_then(|value| size(&value, &budget)),
                };
                lenses.extend(size.map(|text| Annotation { span: definition.node().name_span(), text }));
            }
        }
        Syntax::Foreign => {}
    }
    lenses.sort_by_key(|lens| lens.span);
    lenses
}

fn automaton_size(states: usize, transitions: usize) -> String {
    format!("{}, {}", plural(states, "state"), plural(transitions, "transition"))
}

fn size(value: &Item, budget: &Budget) -> Option<String> {
    let expression = match value {
        Item::Automaton(automaton) => {
            return Some(automaton_size(automaton.state_count(), automaton.transition_count()));
        }
        Item::Expression(expression) => expression,
    };
    let length =
        Some(inspect::summary(expression, 0).ok()?.literal_length).filter(|&length| length < u64::MAX)?;
    let terms = (length <= 10_000).then(|| inspect::derived_terms(expression, 0, 0, budget).ok()).flatten();
    Some(format!(
        "literal length {length}{}",
        terms.map_or(String::new(), |terms| format!(", {}", plural(terms.total, "derived term")))
    ))
}
