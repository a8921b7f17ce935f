//! The subexpression that actions apply to, and how a new one is written in its place.

use kleene::rat::{Body, Document, Kind};
use kleene::syntax::{Atoms, NodeId, NodeKind, Tree};
use kleene::{AnyExpression, Budget, Edit, Error, Span, Style, Token};

use super::Change;
use crate::analysis::Analysis;
use crate::focus::Focus;

pub(super) struct Selection<'a> {
    pub focus: Focus<'a>,
    pub node: NodeId,
    pub value: AnyExpression,
}

/// What a selection covers or, for a cursor, the largest subexpression around it that has no syntax error.
pub(super) fn selected_node(tree: &Tree, range: Span) -> Option<NodeId> {
    let whole = tree.nodes()[tree.root()].span;
    let clipped =
        Span::new(range.start.clamp(whole.start, whole.end), range.end.clamp(whole.start, whole.end));
    let innermost = tree.covering(clipped)?;
    let mut sound = (innermost..=tree.root())
        .filter(|&outer| tree.subtree(outer).contains(&innermost))
        .take_while(|&outer| !tree.nodes()[outer].is_broken);
    if clipped.is_empty() { sound.last() } else { sound.next() }
}

/// `range` without the blanks that a hand selection takes in.
pub(super) fn trimmed(text: &str, range: Span) -> Span {
    let inside = text[range.range()].trim_start();
    if inside.is_empty() {
        Span::at(range.start)
    } else {
        Span::new(range.end - inside.len(), range.end - inside.len() + inside.trim_end().len())
    }
}

impl<'a> Selection<'a> {
    pub(super) fn at(analysis: &'a Analysis, range: Span, budget: &Budget) -> Option<Self> {
        let range = trimmed(&analysis.text, range);
        let focus = Focus::at(analysis, range.start)?;
        let node = selected_node(focus.tree(), range)?;
        let node = focus.tree().without_groups(node);
        Some(Self { value: focus.expression(node, budget).ok()?, focus, node })
    }

    /// Whether it is an expression in its own right, and not the label of an arrow.
    pub(super) fn stands_alone(&self) -> bool {
        !matches!(&self.focus, Focus::Xml { holder, .. } if holder.tag() == kleene::fsmxml::Tag::Label)
    }

    /// Whether `new` can take its place: in XML, what stands in a `<weight>` is over another monoid.
    pub(super) fn is_replaceable(&self) -> bool {
        let Focus::Xml { holder, .. } = &self.focus else { return true };
        let span = self.focus.span(self.node);
        let around = holder.path_to(span.start).into_iter().take_while(|node| node.span() != span);
        around.clone().all(|node| node.tag() != kleene::fsmxml::Tag::Weight)
            && self.focus.tree().nodes().get(self.node + 1).is_none_or(|next| next.span != span)
    }

    pub(super) fn replace_with(&self, new: &AnyExpression, budget: &Budget) -> kleene::Result<Change> {
        Ok(Change::Edits(match &self.focus {
            Focus::Xml { definition, .. } => {
                vec![definition.expression_replacement(self.focus.span(self.node), new, budget)?]
            }
            Focus::Rat { text, document, statement, body } => {
                replace_text(text, document, *statement, body, self.node, spelt(new, body, budget)?)
            }
        }))
    }
}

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
