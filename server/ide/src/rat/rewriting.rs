//! How a new subexpression is written in place of another.

use kleene::rat::{Body, Document, Kind};
use kleene::syntax::{Atoms, NodeId, NodeKind};
use kleene::{AnyExpression, Budget, Edit, Error, Span, Style, Token};

/// The text of `expression`, provided that it reads back the same where `body` stands.
pub(super) fn spelt(expression: &AnyExpression, body: &Body, budget: &Budget) -> kleene::Result<String> {
    let (context, text) = (expression.context(), expression.to_text(Style::Unambiguous, budget)?);
    // Under the default alphabet an import can bring letters, such as 0 and 1, that the file cannot write.
    let is_default_letter = |generator: &kleene::Generator| matches!(generator, kleene::Generator::Char(c) if c.is_alphanumeric() && !"01εϵ".contains(*c));
    let has_own_letters = context.monoid() == body.context.monoid()
        || context.monoid().tapes().iter().flat_map(kleene::Alphabet::generators).all(is_default_letter);
    let read = AnyExpression::parse(&text, expression.semiring(), context, Atoms::Words)
        .and_then(|read| read.to_text(Style::Unambiguous, budget));
    match read {
        Err(error) if error.is_limit() => Err(error),
        Ok(read) if has_own_letters && read == text && context.collisions().is_empty() => Ok(text),
        _ => Err(Error::TypeMismatch(
            "the result cannot be written with this file's alphabet and tokens".to_owned(),
        )),
    }
}

/// The edits that write `new` for `node`, in brackets if its place needs them. Comments inside move above the statement.
pub(super) fn replace_text(
    text: &str,
    document: &Document,
    statement: usize,
    body: &Body,
    node: NodeId,
    mut new: String,
) -> Vec<Edit> {
    let (tree, span, start) =
        (&body.tree, body.tree.nodes()[node].span, document.statements()[statement].span.start);
    let parent = (node + 1..tree.nodes().len())
        .find(|&outer| tree.subtree(outer).contains(&node))
        .map(|parent| tree.nodes()[parent].kind);
    let would_be_statement = span.start == start
        && Document::parse(&new).statements().first().is_none_or(|first| first.kind != Kind::Expression);
    let is_one_name =
        new.strip_prefix('$').is_some_and(|name| name.chars().all(|c| c.is_alphanumeric() || c == '_'));
    let would_run_on = text[span.end..].starts_with(|c: char| c.is_alphanumeric() || c == '_');
    let is_loose = matches!(parent, None | Some(NodeKind::Group | NodeKind::Sum));
    if would_be_statement || if is_one_name { would_run_on } else { !is_loose } {
        new = format!("{}{new}{}", body.context.token(Token::OPar), body.context.token(Token::CPar));
    }
    let comments =
        document.read(text, statement).comments.into_iter().filter(|comment| span.covers(*comment));
    let moved: String = comments.map(|comment| format!("{}\n", &text[comment.range()])).collect();
    match () {
        () if moved.is_empty() => vec![Edit::new(span, new)],
        () => {
            vec![Edit::new(Span::new(start, span.end), format!("{moved}{}{new}", &text[start..span.start]))]
        }
    }
}

pub(super) fn overlap(line: Span, part: Span) -> Option<Span> {
    let (start, end) = (line.start.max(part.start), line.end.min(part.end));
    (start < end).then(|| Span::new(start, end))
}
