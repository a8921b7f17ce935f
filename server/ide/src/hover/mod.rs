//! Hover: the value of the subexpression, state or automaton under the cursor, or what a keyword means.

#[cfg(test)]
mod tests;

use kleene::{Monitor, Span};

use crate::analysis::Analysis;
use crate::choice::language_of;
use crate::describe::Markup;

pub struct Hover {
    pub span: Span,
    pub text: String,
}

pub fn hover(analysis: &Analysis, offset: usize, is_markdown: bool, monitor: &Monitor) -> Option<Hover> {
    let mut out = Markup::new(is_markdown);
    // At the end of a line or of a token, the cursor speaks of what is before it.
    let is_blank = |at: usize| analysis.text.as_bytes().get(at).is_none_or(u8::is_ascii_whitespace);
    let before = offset.checked_sub(1).filter(|&before| is_blank(offset) && !is_blank(before));
    let language = language_of(analysis);
    let span =
        [offset].into_iter().chain(before).find_map(|offset| language.hover(offset, &mut out, monitor))?;
    Some(Hover { span, text: out.finish() })
}
