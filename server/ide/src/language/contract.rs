//! The one trait behind which languages differ.

use kleene::formats::ItemPlace;
use kleene::syntax::Lexeme;
use kleene::{Diagnostic, Monitor, Span};

use super::completion::{Completion, Files};
use super::defaults;
use super::focus::Focus;
use super::offers::Assists;
use super::parts::{Annotation, Fold, Occurrences, Role, Signature, Symbol};
use super::selection::Selection;
use crate::analysis::Analysis;
use crate::describe::Markup;

/// What the preview draws.
pub enum Shown<'a> {
    Item(ItemPlace),
    Expression(Box<dyn Focus + 'a>),
}

/// An analysis, seen by what knows its syntax. The defaults need only its `Document`.
pub trait Language<'a> {
    fn analysis(&self) -> &'a Analysis;

    /// The expression that `offset` is in, or the nearest in the same statement or arrow.
    fn focus(&self, _offset: usize) -> Option<Box<dyn Focus + 'a>> {
        None
    }

    /// The title and the place of everything that a preview can show, in order.
    fn subjects(&self) -> Vec<(String, Span)> {
        let Analysis { document, text, .. } = self.analysis();
        let titled = |(rank, item): (usize, kleene::formats::ItemPlace)| {
            (item.name.unwrap_or_else(|| format!("item {}", rank + 1)), item.span)
        };
        document.items(text).into_iter().enumerate().map(titled).collect()
    }

    /// What the preview draws for a cursor at `offset`.
    fn shown(&self, offset: usize) -> Option<Shown<'a>> {
        defaults::nearest_item(self.analysis(), offset).map(Shown::Item)
    }

    /// Whether a cursor is on what opens `item`, as opposed to its content.
    fn is_on_head(&self, item: &ItemPlace, offset: usize) -> bool {
        item.head.touches(offset)
    }

    /// Describes the character at `offset`, and gives the span of what it described.
    fn hover(&self, offset: usize, out: &mut Markup, monitor: &Monitor) -> Option<Span> {
        defaults::hover(self.analysis(), offset, out, monitor)
    }

    fn symbols(&self) -> Vec<Symbol> {
        defaults::symbols(self.analysis())
    }

    /// In any order; those of one line are dropped.
    fn folds(&self) -> Vec<Fold> {
        defaults::folds(self.analysis())
    }

    /// Spans near `offset`, the innermost first.
    fn selections(&self, offset: usize) -> Vec<Span> {
        defaults::selections(self.analysis(), offset)
    }

    /// The lenses that measure its items.
    fn sizes(&self, monitor: &Monitor) -> Vec<Annotation> {
        defaults::sizes(self.analysis(), monitor)
    }

    fn inlay_hints(&self, _within: Span) -> Vec<Annotation> {
        Vec::new()
    }

    /// At least those that meet `within`, in any order.
    fn tokens(&self, _within: Span) -> Vec<(Span, Role)> {
        Vec::new()
    }

    fn completions(&self, _offset: usize, _files: Option<&dyn Files>) -> Vec<Completion> {
        Vec::new()
    }

    /// The call that `offset` is in.
    fn signature(&self, _offset: usize) -> Option<Signature> {
        None
    }

    fn occurrences(&self, _offset: usize) -> Option<Occurrences> {
        None
    }

    /// Whether a letter that is a tuple is one piece of text.
    fn spells_tuples(&self) -> bool {
        true
    }

    /// How a new name is written at `span`. `listed` is its form in a list of letters.
    fn spelling(&self, _span: Span, name: &str, _listed: &str) -> String {
        name.to_owned()
    }

    /// How the state that a user calls `name` is mentioned.
    fn state_spelling(&self, name: &str) -> String {
        name.to_owned()
    }

    /// The size of each class and whether it holds the letter at `offset`, which a renaming must keep.
    fn classes(&self, _offset: usize) -> Vec<(usize, bool)> {
        Vec::new()
    }

    /// Whether its automata are written in FSM XML already.
    fn is_fsmxml(&self) -> bool {
        false
    }

    /// The tokens of its expressions, which a renaming must keep.
    fn lexemes(&self) -> Vec<Lexeme> {
        Vec::new()
    }

    /// `None` leaves the text as it is.
    fn formatted(&self, _newline: &str) -> Option<String> {
        None
    }

    /// What formatting must keep.
    fn meaning(&self) -> Vec<String> {
        vec![self.analysis().text.clone()]
    }

    /// The fixes that `diagnostic` does not carry itself.
    fn offer_fixes(&self, _assists: &mut Assists<'_>, _diagnostic: &Diagnostic) {}

    fn offer_actions(&self, _assists: &mut Assists<'_>, _selection: Option<&Selection<'_>>) {}
}

/// A document that has only the defaults.
pub struct Plain<'a>(pub &'a Analysis);

impl<'a> Language<'a> for Plain<'a> {
    fn analysis(&self) -> &'a Analysis {
        self.0
    }
}
