//! Lines, cut into names and operators.

use std::borrow::Cow;

use crate::base::{Code, Diagnostic, Span};
use crate::formats::sketch::lines;
use crate::syntax::{quoted_length, unquote};

pub(super) const OPERATORS: [char; 5] = ['&', '|', '!', '(', ')'];

pub(super) fn mistake(text: &str, part: &str, message: impl Into<String>) -> Box<Diagnostic> {
    Diagnostic::new(Code::Syntax, Span::of(part, text), message).into()
}

/// What a token stands for.
pub(super) fn name(token: &str) -> Cow<'_, str> {
    if is_quoted(token) { unquote(&token[1..token.len() - 1]) } else { token.into() }
}

fn is_quoted(token: &str) -> bool {
    token.starts_with('"') && quoted_length(token) == Some(token.len())
}

/// Hands `visit` the words of each line. A backslash at the end of a line joins it to the next.
pub(super) fn for_each_line<'a>(text: &'a str, visit: &mut dyn FnMut(&[&'a str])) {
    let mut words = Vec::new();
    for line in lines(text) {
        let (mut rest, goes_on) = line.strip_suffix('\\').map_or((line, false), |start| (start, true));
        while !rest.is_empty() && !rest.starts_with('#') {
            let quoted = rest.starts_with('"').then(|| quoted_length(rest)).flatten().unwrap_or(0);
            let length =
                rest[quoted..].find(char::is_whitespace).map_or(rest.len(), |length| quoted + length);
            words.push(&rest[..length]);
            rest = rest[length..].trim_start();
        }
        if !(words.is_empty() || goes_on && rest.is_empty()) {
            visit(&words);
            words.clear();
        }
    }
    if !words.is_empty() {
        visit(&words);
    }
}

/// The tokens of a formula, in which operators need no blanks around them.
pub(super) fn of_formula<'a>(words: &[&'a str]) -> Vec<&'a str> {
    let mut tokens = Vec::new();
    for mut rest in words.iter().copied() {
        while !rest.is_empty() {
            let quoted = rest.starts_with('"').then(|| quoted_length(rest)).flatten();
            let length = quoted.unwrap_or_else(|| rest.find(OPERATORS).map_or(rest.len(), |at| at.max(1)));
            tokens.push(&rest[..length]);
            rest = &rest[length..];
        }
    }
    tokens
}

/// The value of `true` or `false`.
pub(super) fn constant(token: &str) -> Option<bool> {
    token.strip_prefix('\\').unwrap_or(token).parse().ok()
}
