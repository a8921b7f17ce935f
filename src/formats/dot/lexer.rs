//! The tokens of DOT.

use std::borrow::Cow;

use crate::base::Span;

/// A name, a number, a string or an HTML string, without its delimiters.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Id<'a> {
    pub text: Cow<'a, str>,
    pub span: Span,
    pub is_html: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Id(Id<'a>),
    /// In lower case.
    Keyword(&'static str),
    /// `->`, `--` or one character.
    Mark(&'a str),
    /// A string or a comment that lacks this end.
    Unclosed(&'static str),
    End,
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, at: if text.starts_with('\u{FEFF}') { 3 } else { 0 } }
    }

    /// Skips blanks and comments. False if a comment has no end.
    fn skip(&mut self) -> bool {
        loop {
            let rest = self.text[self.at..].trim_start();
            self.at = self.text.len() - rest.len();
            if rest.starts_with("//") || rest.starts_with('#') {
                self.at += rest.find(['\n', '\r']).unwrap_or(rest.len());
            } else if let Some(inside) = rest.strip_prefix("/*") {
                let Some(length) = inside.find("*/") else { return false };
                self.at += length + 4;
            } else {
                return true;
            }
        }
    }

    pub(super) fn next(&mut self) -> (Token<'a>, Span) {
        let (is_closed, start) = (self.skip(), self.at);
        let rest = &self.text[start..];
        let is_in_name =
            |c: char| c.is_ascii_alphanumeric() || c == '_' || !c.is_ascii() && !c.is_whitespace();
        let (token, length) = match rest.as_bytes() {
            _ if !is_closed => (Token::Unclosed("*/"), rest.len()),
            [] => (Token::End, 0),
            [b'"', ..] => return self.string(),
            [b'<', ..] => {
                let mut depth = 0;
                let is_end = |byte| {
                    depth += isize::from(byte == b'<') - isize::from(byte == b'>');
                    depth == 0
                };
                match rest.bytes().position(is_end) {
                    Some(end) => (self.id(&rest[1..end], true), end + 1),
                    None => (Token::Unclosed(">"), rest.len()),
                }
            }
            [b'-', b'>' | b'-', ..] => (Token::Mark(&rest[..2]), 2),
            [b'0'..=b'9', ..] | [b'-' | b'.', b'0'..=b'9', ..] | [b'-', b'.', b'0'..=b'9', ..] => {
                let length = rest[1..].find(|c| !is_in_name(c) && c != '.').map_or(rest.len(), |at| at + 1);
                (self.id(&rest[..length], false), length)
            }
            _ => match &rest[..rest.find(|c| !is_in_name(c)).unwrap_or(rest.len())] {
                "" => (Token::Mark(&rest[..1]), 1),
                name => {
                    let keywords = ["node", "edge", "graph", "digraph", "subgraph", "strict"];
                    let keyword = keywords.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(name));
                    (keyword.map_or_else(|| self.id(name, false), Token::Keyword), name.len())
                }
            },
        };
        self.at += length;
        let shown = if matches!(token, Token::Unclosed(_)) { 1 } else { length };
        (token, Span::new(start, start + shown))
    }

    fn id(&self, part: &'a str, is_html: bool) -> Token<'a> {
        Token::Id(Id { text: part.into(), span: Span::of(part, self.text), is_html })
    }

    /// A quoted string, with those that `+` joins to it. Only `\"` and an escaped line end are undone.
    fn string(&mut self) -> (Token<'a>, Span) {
        let (start, mut text) = (self.at, Cow::Borrowed(""));
        loop {
            let rest = &self.text[self.at..];
            let Some(length) = crate::syntax::quoted_length(rest) else {
                let open = std::mem::replace(&mut self.at, self.text.len());
                return (Token::Unclosed("\""), Span::new(open, open + 1));
            };
            text += unescaped(&rest[1..length - 1]);
            self.at += length;
            let mut ahead = self.clone();
            if ahead.skip() && ahead.text[ahead.at..].starts_with('+') {
                ahead.at += 1;
                if ahead.skip() && ahead.text[ahead.at..].starts_with('"') {
                    *self = ahead;
                    continue;
                }
            }
            let id = Id { text, span: Span::new(start + 1, self.at - 1), is_html: false };
            return (Token::Id(id), Span::new(start, self.at));
        }
    }
}

fn unescaped(inside: &str) -> Cow<'_, str> {
    if !inside.contains('\\') {
        return inside.into();
    }
    let (mut text, mut chars) = (String::new(), inside.chars().peekable());
    while let Some(c) = chars.next() {
        match chars.next_if(|_| c == '\\') {
            None => text.push(c),
            Some('"') => text.push('"'),
            Some('\n') => {}
            Some('\r') => _ = chars.next_if_eq(&'\n'),
            Some(other) => text.extend([c, other]),
        }
    }
    text.into()
}
