//! What is shown beside the text: inlay hints and code lenses.

use kleene::rat::Assertion;
use kleene::{Monitor, Span};

use crate::analysis::{Analysis, Settings};
use crate::choice::language_of;
pub use crate::language::Annotation;

/// The constant term of each `let` and the text of each label, to be shown at the end of their spans.
pub fn inlay_hints(analysis: &Analysis, within: Span) -> Vec<Annotation> {
    language_of(analysis).inlay_hints(within)
}

/// The size of each value, and the verdict of each assertion: `None` while it is not decided yet.
pub fn code_lenses(
    analysis: &Analysis,
    settings: &Settings,
    verdict: impl Fn(Assertion) -> Option<Option<kleene::Code>>,
    monitor: &Monitor,
) -> Vec<Annotation> {
    let mut lenses = language_of(analysis).sizes(monitor);
    lenses.extend(analysis.assertions(settings).into_iter().filter(|assertion| assertion.is_claim).map(
        |assertion| {
            let text = match verdict(assertion) {
                None => "checking…",
                Some(None) => "✓ holds",
                Some(Some(kleene::Code::AssertionFailed)) => "✗ fails",
                Some(Some(_)) => "? undecided",
            };
            Annotation { span: assertion.span, text: text.to_owned() }
        },
    ));
    lenses.sort_by_key(|lens| lens.span);
    lenses
}
