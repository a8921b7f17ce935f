//! Where each feature of FSM XML is found.

use kleene::formats::{ItemKind, ItemPlace};
use kleene::fsmxml::{Document, escape};
use kleene::{Diagnostic, Monitor, Span};

use super::focus::{XmlFocus, definition_at};
use super::{change_semiring, completion, format, hints, hover, navigation, outline, tokens};
use crate::analysis::Analysis;
use crate::describe::Markup;
use crate::language::{
    Annotation, Assists, Completion, Files, Focus, Fold, Language, Occurrences, Role, Shown, Symbol,
    nearest_item,
};

pub struct Xml<'a> {
    pub analysis: &'a Analysis,
    pub document: &'a Document,
    pub text: &'a str,
}

impl<'a> Language<'a> for Xml<'a> {
    fn analysis(&self) -> &'a Analysis {
        self.analysis
    }

    fn focus(&self, offset: usize) -> Option<Box<dyn Focus + 'a>> {
        Some(Box::new(XmlFocus::at(self.document, self.text, offset)?))
    }

    fn shown(&self, offset: usize) -> Option<Shown<'a>> {
        match nearest_item(self.analysis, offset)? {
            item if item.kind == ItemKind::Automaton => Some(Shown::Item(item)),
            item => self.focus(item.span.start).map(Shown::Expression),
        }
    }

    fn is_on_head(&self, item: &ItemPlace, offset: usize) -> bool {
        definition_at(self.document, self.text, item.span.start)
            .is_some_and(|definition| definition.node().start_tag().touches(offset))
    }

    fn hover(&self, offset: usize, out: &mut Markup, monitor: &Monitor) -> Option<Span> {
        hover::hover(self.document, self.text, offset, out, monitor)
    }

    fn symbols(&self) -> Vec<Symbol> {
        outline::symbols(self.document, self.text)
    }

    fn folds(&self) -> Vec<Fold> {
        outline::folds(self.document, self.text)
    }

    fn selections(&self, offset: usize) -> Vec<Span> {
        outline::selections(self.document, self.text, offset)
    }

    fn sizes(&self, monitor: &Monitor) -> Vec<Annotation> {
        hints::sizes(self.document, self.text, monitor)
    }

    fn inlay_hints(&self, within: Span) -> Vec<Annotation> {
        hints::labels(self.document, self.text, within)
    }

    fn tokens(&self, within: Span) -> Vec<(Span, Role)> {
        tokens::tokens(self.document, self.text, within)
    }

    fn completions(&self, offset: usize, _files: Option<&dyn Files>) -> Vec<Completion> {
        completion::complete(self.document, self.text, offset)
    }

    fn occurrences(&self, offset: usize) -> Option<Occurrences> {
        navigation::occurrences(self.document, self.text, offset)
    }

    fn is_fsmxml(&self) -> bool {
        true
    }

    fn spells_tuples(&self) -> bool {
        false
    }

    fn spelling(&self, _span: Span, name: &str, _listed: &str) -> String {
        escape(name).into_owned()
    }

    fn formatted(&self, newline: &str) -> Option<String> {
        self.document.is_well_formed().then(|| format::format(self.text, self.document, newline))
    }

    fn meaning(&self) -> Vec<String> {
        format::meaning(self.document, self.text)
    }

    fn offer_fixes(&self, assists: &mut Assists<'_>, diagnostic: &Diagnostic) {
        change_semiring::offer(assists, self.document, diagnostic);
    }
}
