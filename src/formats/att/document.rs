//! AT&T text in checks, editors and imports, where no option says its type.

use std::collections::BTreeMap;

use super::dialect::{Choices, Dialect, NOT_FINAL};
use super::lines::records;
use super::read::{Section, sections};
use super::rows::state;
use crate::algebra::TypeHint;
use crate::base::{Budget, Diagnostic, Error, Result, Span, finish_diagnostics};
use crate::formats::document::{self, ItemKind, ItemPlace, StatePlace};
use crate::formats::sketch::invalid_circuit;
use crate::operations::Item;

#[derive(Clone, Debug)]
pub(crate) struct Document {
    sections: Vec<Section>,
    diagnostics: Vec<Diagnostic>,
}

impl Document {
    pub(crate) fn parse(text: &str, dialect: Dialect) -> Self {
        let (hint, mut diagnostics) = (TypeHint::default(), Vec::new());
        let sections = sections(text, &Choices::new(dialect, &hint), &mut diagnostics, &Budget::default());
        let sections = sections.unwrap_or_else(|error| {
            diagnostics.push(Diagnostic::from_error(&error, Span::at(0)));
            Vec::new()
        });
        if !diagnostics.iter().any(Diagnostic::is_error) {
            let weighted =
                sections.iter().filter(|section| !section.automaton.semiring().properties().is_boolean);
            diagnostics.extend(
                weighted.filter_map(|one| invalid_circuit(&one.automaton, &|| transitions(text, one.span))),
            );
        }
        finish_diagnostics(&mut diagnostics);
        Self { sections, diagnostics }
    }
}

/// The lines of the transitions that the value has: not those whose weight is zero.
fn transitions(text: &str, within: Span) -> Vec<Span> {
    let is_zero =
        |field: &str| [NOT_FINAL, "inf", "oo", "+oo"].iter().any(|zero| zero.eq_ignore_ascii_case(field));
    let lines = || records(&text[within.range()]).filter(|line| line.count > 2);
    let weight = if lines().any(|line| line.count == 3) { 3 } else { 4 };
    lines().filter(|line| !is_zero(line.first[weight])).map(|line| line.span(text)).collect()
}

impl document::Document for Document {
    fn boxed(&self) -> Box<dyn document::Document> {
        Box::new(self.clone())
    }

    fn diagnostics(&self, _: &str) -> Vec<Diagnostic> {
        self.diagnostics.clone()
    }

    fn items(&self, text: &str) -> Vec<ItemPlace> {
        let item = |(rank, Section { span, .. }): (usize, &Section)| {
            let head = records(&text[span.range()])
                .next()
                .map_or(Span::at(span.start), |line| Span::of(line.first[0], text));
            let name = (self.sections.len() > 1).then(|| (rank + 1).to_string());
            ItemPlace::new(rank, ItemKind::Automaton, *span).named(name, head)
        };
        self.sections.iter().enumerate().map(item).collect()
    }

    /// A transducer whose tapes agree everywhere is given as an acceptor.
    fn value(&self, _: &str, item: &ItemPlace, _: &Budget) -> Result<Item> {
        let missing = || Error::TypeMismatch("this item is not in the file".to_owned());
        let Section { span, automaton } = self.sections.get(item.id).ok_or_else(missing)?;
        let blocks =
            |found: &&Diagnostic| found.is_error() && found.code != crate::base::Code::InvalidAutomaton;
        match self.diagnostics.iter().filter(blocks).find(|error| span.touches(error.span.start)) {
            Some(error) => Err(error.clone().into()),
            None => Ok(Item::Automaton(automaton.as_acceptor().unwrap_or_else(|| automaton.clone()))),
        }
    }

    fn states(&self, text: &str, item: &ItemPlace) -> Vec<StatePlace> {
        let mut mentions = BTreeMap::new();
        for line in records(&text[item.span.range()]) {
            for &field in &line.first[..if line.count > 2 { 2 } else { 1 }] {
                state(field).into_iter().for_each(|number| _ = mentions.entry(number).or_insert(field));
            }
        }
        let place = |(number, field): (u32, &str)| {
            StatePlace::new(number.to_string(), Span::of(field, text), Span::of(field, text))
        };
        mentions.into_iter().map(place).collect()
    }

    fn transitions(&self, text: &str, item: &ItemPlace) -> Vec<Span> {
        transitions(text, item.span)
    }
}
