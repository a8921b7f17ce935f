//! What is shown beside the text: inlay hints and code lenses.

use kleene::rat::Assertion;
use kleene::{Monitor, Span};

use crate::analysis::{Analysis, Settings};
use crate::choice::language_of;
pub use crate::language::Annotation;

/// The constant term of each `let`, the result of each bare call and the text of each label, to be shown at the end of their spans.
pub fn inlay_hints(analysis: &Analysis, within: Span) -> Vec<Annotation> {
    language_of(analysis).inlay_hints(within)
}

pub struct Lens {
    pub span: Span,
    pub text: String,
    /// Whether it is the verdict of an assertion, and not the size of an item.
    pub is_verdict: bool,
}

/// The size of each value, and the verdict of each assertion: `None` while it is not decided yet.
pub fn code_lenses(
    analysis: &Analysis,
    settings: &Settings,
    verdict: impl Fn(Assertion) -> Option<Option<kleene::Code>>,
    monitor: &Monitor,
) -> Vec<Lens> {
    let sizes = language_of(analysis).sizes(monitor).into_iter();
    let mut lenses: Vec<Lens> =
        sizes.map(|Annotation { span, text }| Lens { span, text, is_verdict: false }).collect();
    lenses.extend(analysis.assertions(settings).into_iter().filter(|assertion| assertion.is_claim).map(
        |assertion| {
            let text = match verdict(assertion) {
                None => "checking…",
                Some(None) => "✓ holds",
                Some(Some(kleene::Code::AssertionFailed)) => "✗ fails",
                Some(Some(_)) => "? undecided",
            };
            Lens { span: assertion.span, text: text.to_owned(), is_verdict: true }
        },
    ));
    lenses.sort_by_key(|lens| lens.span);
    lenses
}
