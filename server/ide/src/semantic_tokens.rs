//! The role of each piece of text, as the file's own alphabet and writing data decide it.

use kleene::Span;
use kleene::fsmxml::Tag;
use kleene::rat::{Document, Kind};
use kleene::syntax::Lexeme;

use super::navigation::state_mentions;
use super::outline::free_comments;
use crate::analysis::{Analysis, Syntax};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Keyword,
    Comment,
    /// The use of a name or of a state id.
    Name,
    Definition,
    /// Letters, and paths.
    Letters,
    Weight,
    Operator,
    Constant,
    Semiring,
    TokenName,
}

/// The tokens that meet `within`, in order. None overlaps another or spans a line end.
pub fn semantic_tokens(analysis: &Analysis, within: Span) -> Vec<(Span, Role)> {
    let (text, mut tokens) = (analysis.text.as_str(), Vec::new());
    let meets = |span: Span| span.start <= within.end && within.start <= span.end;
    match &analysis.syntax {
        Syntax::Rat(document) => {
            tokens.extend(free_comments(text, document).into_iter().map(|span| (span, Role::Comment)));
            let statements =
                document.statements().iter().enumerate().filter(|(_, statement)| meets(statement.span));
            statements.for_each(|(index, _)| statement(text, document, index, &mut tokens));
        }
        Syntax::Xml(document) => {
            for node in document.top(text).descendants().filter(|node| meets(node.start_tag())) {
                tokens.extend(state_mentions(node).map(|id| {
                    (id.value_span(), if node.tag() == Tag::State { Role::Definition } else { Role::Name })
                }));
                let (role, names): (_, &[&str]) = match node.tag() {
                    Tag::MonGen | Tag::MonCompGen => (Role::Letters, &["value"]),
                    Tag::Weight => (Role::Weight, &["value"]),
                    Tag::Semiring => (Role::Semiring, &["set", "operations"]),
                    Tag::WritingData => (Role::Operator, Tag::WritingData.attributes()),
                    _ => continue,
                };
                tokens
                    .extend(names.iter().filter_map(|name| Some((node.attribute(name)?.value_span(), role))));
            }
        }
        Syntax::Foreign => {}
    }
    tokens.sort_by_key(|(span, _)| *span);
    let mut end = 0;
    tokens.retain(|&(span, _)| {
        let is_kept = meets(span)
            && span.start >= end
            && !span.is_empty()
            && !text[span.range()].contains(['\n', '\r']);
        end = if is_kept { span.end } else { end };
        is_kept
    });
    tokens
}

fn statement(text: &str, document: &Document, index: usize, tokens: &mut Vec<(Span, Role)>) {
    let reading = document.read(text, index);
    let mut add = |spans: &mut dyn Iterator<Item = Span>, role| tokens.extend(spans.map(|span| (span, role)));
    add(&mut reading.keywords.iter().copied(), Role::Keyword);
    add(&mut reading.comments.iter().copied(), Role::Comment);
    add(&mut reading.name.into_iter(), Role::Definition);
    add(
        &mut reading.quoted.into_iter().map(|inside| Span::new(inside.start - 1, inside.end + 1)),
        Role::Letters,
    );
    add(&mut reading.weight.into_iter(), Role::Weight);
    add(
        &mut reading
            .equals
            .into_iter()
            .chain(reading.relation.filter(|_| reading.quoted.is_none()).map(|(_, span)| span)),
        Role::Operator,
    );
    add(&mut reading.tokens.iter().map(|(_, name, _)| *name), Role::TokenName);
    add(&mut reading.tokens.iter().map(|(_, _, value)| *value), Role::Operator);
    match document.statements()[index].kind {
        Kind::Weights => add(&mut reading.lines.iter().copied(), Role::Semiring),
        Kind::Atoms => add(&mut reading.lines.iter().copied(), Role::Keyword),
        Kind::Alphabet => add(&mut reading.letters.iter().map(|(_, _, span)| *span), Role::Letters),
        _ => {}
    }
    for &(lexeme, span) in reading.bodies.iter().flat_map(|body| body.tree.lexemes()) {
        let role = match lexeme {
            Lexeme::Atom => Role::Letters,
            Lexeme::Zero | Lexeme::One => Role::Constant,
            Lexeme::Name => Role::Name,
            Lexeme::Weight => Role::Weight,
            Lexeme::Unknown => continue,
            _ => Role::Operator,
        };
        tokens.push((span, role));
    }
}
