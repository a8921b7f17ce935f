//! Where each feature of `.rat` files is found.

use kleene::formats::ItemKind;
use kleene::rat::{Document, state_name, state_spelling};
use kleene::syntax::Lexeme;
use kleene::{Monitor, Span};

use super::place::Place;
use super::{
    calls, completion, convert_to_block, convert_to_xml, extract_let, format, hints, hover, inline_name,
    navigation, outline, starters, tokens,
};
use crate::analysis::Analysis;
use crate::describe::Markup;
use crate::language::{
    Annotation, Assists, Completion, Files, Focus, Fold, Language, Occurrences, Role, Selection, Shown,
    Signature, Symbol, trimmed,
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
        Some(Box::new(Place::at(self.analysis, self.document, offset)?))
    }

    fn subjects(&self) -> Vec<(String, Span)> {
        let statements = self.document.statements().iter().filter(|statement| !statement.kind.is_directive());
        let title = |span: Span| kleene::excerpt(&self.text[span.range()]).into_owned();
        statements
            .map(|statement| (title(statement.name().unwrap_or(statement.span)), statement.span))
            .collect()
    }

    fn shown(&self, offset: usize) -> Option<Shown<'a>> {
        let item_at = |offset| self.analysis.document.item_at(self.text, offset);
        if let Some(item) = item_at(offset).filter(|item| item.kind != ItemKind::Expression) {
            return Some(Shown::Item(item));
        }
        let place = Place::at(self.analysis, self.document, offset)?;
        // In an assertion or on its own, the name of a block shows the block, with the places of its states.
        let named =
            place.referent(place.tree().without_groups(place.subject())).filter(|_| place.name().is_none());
        let block = named.and_then(|index| item_at(self.document.statements()[index].span.start));
        let block = block.filter(|item| item.kind == ItemKind::Automaton);
        Some(block.map_or_else(|| Shown::Expression(Box::new(place)), Shown::Item))
    }

    fn hover(&self, offset: usize, out: &mut Markup, monitor: &Monitor) -> Option<Span> {
        hover::hover(self.analysis, self.document, offset, out, monitor)
    }

    fn symbols(&self) -> Vec<Symbol> {
        outline::symbols(self.document, self.text)
    }

    fn folds(&self) -> Vec<Fold> {
        outline::folds(self.document, self.text)
    }

    fn selections(&self, offset: usize) -> Vec<Span> {
        outline::selections(self.analysis, self.document, offset)
    }

    fn sizes(&self, monitor: &Monitor) -> Vec<Annotation> {
        hints::sizes(self.document, self.text, monitor)
    }

    fn inlay_hints(&self, within: Span) -> Vec<Annotation> {
        let mut hints = hints::constant_terms(self.document, within);
        hints.extend(hints::results(self.document, self.text, within));
        hints.sort_by_key(|hint| hint.span);
        hints
    }

    fn tokens(&self, within: Span) -> Vec<(Span, Role)> {
        tokens::tokens(self.document, self.text, within)
    }

    fn completions(&self, offset: usize, files: Option<&dyn Files>) -> Vec<Completion> {
        completion::complete(self.analysis, self.document, offset, files)
    }

    fn occurrences(&self, offset: usize) -> Option<Occurrences> {
        navigation::occurrences(self.document, self.text, offset)
    }

    fn spelling(&self, span: Span, name: &str, listed: &str) -> String {
        if navigation::takes_listed_form(self.document, self.text, span, listed) { listed } else { name }
            .to_owned()
    }

    fn state_spelling(&self, name: &str) -> String {
        state_spelling(&state_name(name)).into_owned()
    }

    fn classes(&self, offset: usize) -> Vec<(usize, bool)> {
        navigation::classes(self.document, self.text, offset)
    }

    fn signature(&self, offset: usize) -> Option<Signature> {
        let (operation, position) =
            calls::enclosing(&Place::at(self.analysis, self.document, offset)?, offset)?;
        Some(calls::signature(operation, position))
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
        if let Some(place) = Place::at(self.analysis, self.document, trimmed(self.text, assists.range).start)
        {
            convert_to_block::offer(assists, &place);
            extract_let::offer(assists, &place);
            inline_name::offer(assists, &place);
        }
        starters::offer(assists);
    }
}
