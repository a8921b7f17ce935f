//! Where each feature of `.rat` files is found.

use kleene::formats::ItemKind;
use kleene::rat::Document;
use kleene::syntax::Lexeme;
use kleene::{Monitor, Span};

use super::focus::RatFocus;
use super::{
    completion, convert_to_xml, extract_let, format, hints, hover, inline_name, navigation, outline, tokens,
};
use crate::analysis::Analysis;
use crate::describe::Markup;
use crate::language::{
    Annotation, Assists, Completion, Files, Focus, Fold, Language, Occurrences, Role, Selection, Shown,
    Symbol,
};

pub struct Rat<'a> {
    pub analysis: &'a Analysis,
    pub document: &'a Document,
    pub text: &'a str,
}

impl<'a> Language<'a> for Rat<'a> {
    fn analysis(&self) -> &'a Analysis {
        self.analysis
    }

    fn focus(&self, offset: usize) -> Option<Box<dyn Focus + 'a>> {
        Some(Box::new(RatFocus::at(self.document, self.text, offset)?))
    }

    fn subjects(&self) -> Vec<(String, Span)> {
        let statements = self.document.statements().iter().filter(|statement| !statement.kind.is_directive());
        let title = |span: Span| kleene::excerpt(&self.text[span.range()]).into_owned();
        statements
            .map(|statement| (title(statement.name().unwrap_or(statement.span)), statement.span))
            .collect()
    }

    fn shown(&self, offset: usize) -> Option<Shown<'a>> {
        let item = self
            .analysis
            .document
            .item_at(self.text, offset)
            .filter(|item| item.kind != ItemKind::Expression);
        item.map(Shown::Item).or_else(|| self.focus(offset).map(Shown::Expression))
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
        hints::constant_terms(self.document, within)
    }

    fn tokens(&self, within: Span) -> Vec<(Span, Role)> {
        tokens::tokens(self.document, self.text, within)
    }

    fn completions(&self, offset: usize, files: Option<&dyn Files>) -> Vec<Completion> {
        completion::complete(self.document, self.text, offset, files)
    }

    fn occurrences(&self, offset: usize) -> Option<Occurrences> {
        navigation::occurrences(self.document, self.text, offset)
    }

    fn spelling(&self, span: Span, name: &str, listed: &str) -> String {
        if navigation::is_in_alphabet(self.document, span) { listed } else { name }.to_owned()
    }

    fn lexemes(&self) -> Vec<Lexeme> {
        navigation::lexemes(self.document, self.text)
    }

    fn formatted(&self, newline: &str) -> Option<String> {
        (!self.document.statements().is_empty()).then(|| format::format(self.text, self.document, newline))
    }

    fn meaning(&self) -> Vec<String> {
        format::meaning(self.document, self.text)
    }

    fn offer_actions(&self, assists: &mut Assists<'_>, selection: Option<&Selection<'_>>) {
        selection.iter().for_each(|selection| convert_to_xml::offer(assists, selection));
        extract_let::offer(assists, self.document);
        inline_name::offer(assists, self.document);
    }
}
