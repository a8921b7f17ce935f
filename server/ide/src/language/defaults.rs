//! The features that the places of items, states and transitions are enough for.

use kleene::drawing::Drawing;
use kleene::formats::{ItemKind, ItemPlace, StatePlace};
use kleene::{Item, Monitor, Span, excerpt};

use super::parts::{Annotation, Fold, Symbol, SymbolKind};
use crate::analysis::Analysis;
use crate::describe::{Markup, describe, size};
use crate::quick_budget;

const SHOWN_TRANSITIONS: usize = 12;

/// The last item that starts by `offset`, or else the first.
pub fn nearest_item(analysis: &Analysis, offset: usize) -> Option<ItemPlace> {
    let items = analysis.document.items(&analysis.text);
    let started = items.partition_point(|item| item.span.start <= offset);
    items.into_iter().nth(started.saturating_sub(1))
}

pub fn hover(analysis: &Analysis, offset: usize, out: &mut Markup, monitor: &Monitor) -> Option<Span> {
    let (document, text) = (&analysis.document, &analysis.text);
    let is_here = |span: &Span| span.range().contains(&offset);
    let item = document.item_at(text, offset).filter(|item| is_here(&item.span))?;
    let value = document.value(text, &item, &quick_budget(monitor));
    if let Ok(Item::Automaton(automaton)) = &value {
        let (states, transitions) = (document.states(text, &item), document.transitions(text, &item));
        let graph = || Graph { drawing: automaton.drawing(), states: &states };
        // A state may be mentioned first inside a transition, or hold its transitions.
        let state = states.iter().map(|state| state.span).enumerate().find(|(_, span)| is_here(span));
        let transition = transitions.into_iter().enumerate().find(|(_, span)| is_here(span));
        match (state, transition) {
            (Some((number, span)), _) if transition.is_none_or(|(_, other)| span.len() <= other.len()) => {
                return graph().state(number, out).map(|()| span);
            }
            (_, Some((number, span))) => return graph().transition(number, out.paragraph("")).map(|()| span),
            _ => {}
        }
    }
    item.name.iter().for_each(|name| _ = out.paragraph("Name: ").code(&excerpt(name)));
    describe(&value, out, monitor);
    Some(if is_here(&item.head) { item.head } else { item.span })
}

/// Describes the states and transitions of an automaton.
pub struct Graph<'a> {
    pub drawing: Drawing,
    pub states: &'a [StatePlace],
}

impl Graph<'_> {
    fn name(&self, state: usize) -> String {
        excerpt(self.states.get(state).map_or(&self.drawing.states[state].label, |place| &place.name))
            .into_owned()
    }

    pub fn transition(&self, number: usize, out: &mut Markup) -> Option<()> {
        let arrow = self.drawing.transitions.get(number)?;
        out.code(&self.name(arrow.source)).words(" → ").code(&self.name(arrow.target));
        out.words(" by ").code(&excerpt(&arrow.label));
        Some(())
    }

    pub fn state(&self, number: usize, out: &mut Markup) -> Option<()> {
        let state = self.drawing.states.get(number)?;
        out.paragraph("State ").code(&self.name(number));
        for (role, weight) in [(" · initial", &state.initial), (" · final", &state.terminal)] {
            match weight.as_deref() {
                None => {}
                Some("") => _ = out.words(role),
                Some(weight) => _ = out.words(role).words(" with ").code(&excerpt(weight)),
            }
        }
        for (end, direction) in ["Outgoing", "Incoming"].into_iter().enumerate() {
            let arrows = self.drawing.transitions.iter().enumerate();
            let arrows = arrows.filter(|(_, arrow)| [arrow.source, arrow.target][end] == number);
            let count = arrows.clone().count();
            out.paragraph(&format!("{direction} transitions ({count}){}", if count > 0 { ":" } else { "" }));
            for (arrow, _) in arrows.take(SHOWN_TRANSITIONS) {
                self.transition(arrow, out.item());
            }
            if count > SHOWN_TRANSITIONS {
                out.item().words(&format!("… and {} more", count - SHOWN_TRANSITIONS));
            }
        }
        Some(())
    }
}

pub fn symbols(Analysis { document, text, .. }: &Analysis) -> Vec<Symbol> {
    let state = |state: StatePlace| Symbol::new(&state.name, SymbolKind::State, state.span, state.name_span);
    let symbol = |item: ItemPlace| {
        let (kind, noun) = match item.kind {
            ItemKind::Automaton => (SymbolKind::Automaton, "automaton"),
            ItemKind::Import => (SymbolKind::Import, "import"),
            _ => (SymbolKind::Expression, "expression"),
        };
        let children = document.states(text, &item).into_iter().map(state).collect();
        Symbol { children, ..Symbol::new(item.name.as_deref().unwrap_or(noun), kind, item.span, item.head) }
    };
    document.items(text).into_iter().map(symbol).collect()
}

pub fn folds(Analysis { document, text, .. }: &Analysis) -> Vec<Fold> {
    document.items(text).iter().map(|item| Fold { span: item.span, is_comment: false }).collect()
}

pub fn selections(Analysis { document, text, .. }: &Analysis, offset: usize) -> Vec<Span> {
    let Some(item) = document.item_at(text, offset) else { return Vec::new() };
    let mut spans = document.transitions(text, &item);
    spans.extend(document.states(text, &item).iter().flat_map(|state| [state.name_span, state.span]));
    spans.push(item.span);
    spans.retain(|span| span.touches(offset));
    spans.sort_by_key(|span| span.len());
    spans
}

pub fn sizes(Analysis { document, text, .. }: &Analysis, monitor: &Monitor) -> Vec<Annotation> {
    let budget = quick_budget(monitor);
    let lens = |item: &ItemPlace| {
        Some(Annotation { span: item.head, text: size(&document.value(text, item, &budget).ok()?, &budget)? })
    };
    document.items(text).iter().filter_map(lens).collect()
}
