//! How new text is written in place of a subexpression, and read back before it is offered.

use std::any::Any;

use kleene::rat::{Document, Kind};
use kleene::syntax::{Atoms, Lexeme, Lexicon, NodeId, NodeKind, Tree};
use kleene::{AnyExpression, Budget, Edit, Error, Generator, Notation, Span, Style, Token, inspect};

use super::place::Place;
use crate::analysis::Analysis;

/// The text of an expression, with the tokens that it must be read as.
pub(super) struct Phrase {
    pub text: String,
    pub lexemes: Vec<Lexeme>,
}

impl Phrase {
    pub fn name(name: &str) -> Self {
        Self { text: format!("${name}"), lexemes: vec![Lexeme::Name] }
    }

    /// `node` as it is written on these lines, without its comments.
    pub fn copied(text: &str, lines: &[Span], tree: &Tree, node: NodeId) -> Self {
        let span = tree.nodes()[node].span;
        let parts = lines.iter().map(|line| line.start.max(span.start)..line.end.min(span.end));
        let parts: Vec<&str> = parts.filter(|part| !part.is_empty()).map(|part| &text[part]).collect();
        let inside = tree.lexemes().iter().filter(|(_, token)| span.covers(*token));
        Self { text: parts.join("\n    "), lexemes: inside.map(|(lexeme, _)| *lexeme).collect() }
    }
}

pub(super) fn unwritable() -> Error {
    Error::TypeMismatch("the result cannot be written with this file's alphabet and tokens".to_owned())
}

/// The tokens of each expression of the statement at `index` of a `.rat` file.
pub(super) fn lexemes_at(analysis: &Analysis, index: usize) -> Vec<Vec<(Lexeme, Span)>> {
    let bodies =
        document_of(analysis).into_iter().flat_map(|document| document.read(&analysis.text, index).bodies);
    bodies.map(|body| body.tree.lexemes().to_vec()).collect()
}

fn document_of(analysis: &Analysis) -> Option<&Document> {
    (&*analysis.document as &dyn Any).downcast_ref()
}

impl Place<'_> {
    /// The text of `expression`, provided that it reads back the same.
    pub(super) fn spelt(&self, expression: &AnyExpression, budget: &Budget) -> kleene::Result<Phrase> {
        let is_regex = expression.context().notation() == Notation::Regex;
        let expression = &if is_regex { expression.plain(budget)? } else { expression.clone() };
        let (context, text) = (expression.context(), expression.to_text(Style::Unambiguous, budget)?);
        // Under the default alphabet an import can bring letters, such as 0 and 1, that the file cannot write.
        let is_default_letter = |generator: &Generator| matches!(generator, Generator::Char(c) if c.is_alphanumeric() && !"01εϵ".contains(*c));
        let has_own_letters = context.monoid() == self.body.context.monoid()
            || context.monoid().tapes().iter().flat_map(kleene::Alphabet::generators).all(is_default_letter);
        let read = AnyExpression::parse(&text, expression.semiring(), context, Atoms::Words)
            .map_err(|_| unwritable())?;
        // Where `&` is a letter, an intersection prints as a word does.
        let length = |expression| inspect::summary(expression, 0).map(|summary| summary.literal_length);
        let is_same = read.to_text(Style::Unambiguous, budget)? == text
            && (is_regex || length(&read)? == length(expression)?);
        if !(is_same && has_own_letters && context.collisions().is_empty()) {
            return Err(unwritable());
        }
        // Anchors cannot stand inside a pattern.
        let text = if is_regex && text == "^$" { "()".to_owned() } else { text };
        let tree =
            Lexicon::new(context).parse(&text, self.document.spelling(self.statement).1, &mut Vec::new());
        Ok(Phrase { lexemes: tree.lexemes().iter().map(|(lexeme, _)| *lexeme).collect(), text })
    }

    /// The edits that write `new` for `node`, in brackets if its place needs them, and the statement `above`, if
    /// there is one. Comments inside move above too. Also gives the file that results.
    pub(super) fn replace(
        &self,
        node: NodeId,
        new: &Phrase,
        above: &str,
    ) -> kleene::Result<(Vec<Edit>, Analysis)> {
        let (span, added) = (self.body.tree.nodes()[node].span, usize::from(!above.is_empty()));
        let (old, all) = (self.body.tree.lexemes(), lexemes_at(self.analysis, self.statement));
        let position = all.iter().position(|body| body == old).unwrap_or(0);
        let outside = |is_before: bool| {
            let kept = old
                .iter()
                .filter(move |(_, token)| !span.covers(*token) && (token.start < span.start) == is_before);
            kept.map(|(lexeme, _)| *lexeme)
        };
        let [open, close] = match self.body.context.notation() {
            Notation::Regex => ["(", ")"],
            _ => [Token::OPar, Token::CPar].map(|token| self.body.context.token(token)),
        };
        let attempt = |is_bracketed: bool| {
            let text = if is_bracketed { format!("{open}{}{close}", new.text) } else { new.text.clone() };
            let edits = self.edits(span, text, above);
            let after = self.read_back(&edits, added)?;
            let [open, close] = [Lexeme::Open, Lexeme::Close].map(|bracket| is_bracketed.then_some(bracket));
            let expected = outside(true)
                .chain(open)
                .chain(new.lexemes.iter().copied())
                .chain(close)
                .chain(outside(false));
            let found = lexemes_at(&after, self.statement + added);
            let is_same = found.len() == all.len()
                && expected.eq(found.get(position)?.iter().map(|(lexeme, _)| *lexeme));
            is_same.then_some((edits, after))
        };
        let bare = if self.needs_brackets(node, new) { None } else { attempt(false) };
        bare.or_else(|| attempt(true)).ok_or_else(unwritable)
    }

    /// The file after `edits`, if they add that many statements and no error.
    pub(super) fn read_back(&self, edits: &[Edit], added: usize) -> Option<Analysis> {
        let errors =
            |analysis: &Analysis| analysis.raw_diagnostics().iter().filter(|found| found.is_error()).count();
        let after = self.analysis.after(edits);
        let count = document_of(&after)?.statements().len();
        (count == self.document.statements().len() + added && errors(&after) <= errors(self.analysis))
            .then_some(after)
    }

    fn needs_brackets(&self, node: NodeId, new: &Phrase) -> bool {
        let (span, statement) =
            (self.body.tree.nodes()[node].span, self.document.statements()[self.statement].span);
        let is_statement = || {
            Document::parse(&new.text).statements().first().is_none_or(|first| first.kind != Kind::Expression)
        };
        match self.ancestors(node).next().map(|parent| self.node_kind(parent)) {
            _ if span.start == statement.start && is_statement() => true,
            _ if new.lexemes == [Lexeme::Name] => {
                self.text[span.end..].starts_with(|c: char| c.is_alphanumeric() || c == '_')
            }
            // `a + (b - c)` is not `a + b - c`.
            Some(NodeKind::Sum) => new.lexemes.contains(&Lexeme::Minus),
            parent => !matches!(parent, None | Some(NodeKind::Group | NodeKind::Call)),
        }
    }

    /// The comments inside `span`, each on its line.
    pub(super) fn comments_in(&self, span: Span) -> String {
        let comments = self.document.read(self.text, self.statement).comments.into_iter();
        comments
            .filter(|comment| span.covers(*comment))
            .map(|comment| format!("{}\n", &self.text[comment.range()]))
            .collect()
    }

    fn edits(&self, span: Span, new: String, above: &str) -> Vec<Edit> {
        let start = self.document.statements()[self.statement].span.start;
        // An indented line would continue what is written above it.
        let gap =
            if !above.is_empty() && self.text[start..].starts_with(char::is_whitespace) { "\n" } else { "" };
        match format!("{above}{gap}{}", self.comments_in(span)) {
            above if above.is_empty() || span.start == start => vec![Edit::new(span, above + &new)],
            above => vec![Edit::new(Span::at(start), above), Edit::new(span, new)],
        }
    }

    /// The first of `E1`, `E2`… that the file does not mention.
    pub(super) fn fresh_name(&self, stem: &str) -> String {
        let is_taken = |name: &String| {
            let mut names = self.document.statements().iter().filter_map(|other| other.name());
            names.any(|other| self.text[other.range()] == **name) || self.text.contains(&format!("${name}"))
        };
        (1..).map(|number| format!("{stem}{number}")).find(|name| !is_taken(name)).unwrap_or_default()
    }
}
