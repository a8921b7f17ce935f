//! The steps of a construction on the automaton that is shown.

use kleene::drawing::Drawing;
use kleene::operations::{self, Settings, Step, Value as Operand};
use kleene::weights::SemiringKind;
use kleene::{Budget, Item};
use kleene_ide::graph::{Graph, Subject, subjects};
use serde_json::{Value, json};

use super::request::{Playing, Request, Source};
use super::scene;

const ELIMINATION: &str = "aut-to-exp";
const DERIVATION: &str = "derived-term";
/// The other items that a product is offered with.
const MAX_PARTNERS: usize = 20;

/// The operations that are worth a menu entry. `rank` is that of the subject.
pub(super) fn offered(source: &Source<'_>, subject: &Subject<'_>, graph: &Graph, rank: usize) -> Value {
    let is_free = graph.automaton.context().monoid().is_free();
    let is_language = is_free && graph.automaton.semiring() == SemiringKind::B;
    let unary = [
        (DERIVATION, "Derived terms", !subject.is_automaton),
        ("proper", "Remove ε-transitions", true),
        ("determinize", "Determinize", is_language),
        ("minimize", "Minimize", is_language),
        (ELIMINATION, "Eliminate states", true),
    ];
    let unary = unary.iter().filter(|(.., applies)| *applies);
    let unary = unary.map(|(operation, title, _)| json!({ "operation": operation, "title": title }));
    let items = source.analysis.document.items(&source.analysis.text);
    let is_item = |start| items.binary_search_by_key(&start, |item| item.span.start).is_ok();
    let partners = subjects(source.analysis).into_iter().enumerate();
    let partners = partners.filter(|(other, (_, span))| is_free && *other != rank && is_item(span.start));
    let products = partners.take(MAX_PARTNERS).map(|(operand, (title, _))| {
        json!({ "operation": "product", "operand": operand, "title": format!("Product with {title}") })
    });
    unary.chain(products).collect()
}

/// The steps, and the one that is shown.
pub(super) struct Played {
    steps: Vec<Step>,
    index: usize,
    is_elimination: bool,
}

impl Played {
    pub(super) fn of(
        source: &Source<'_>,
        subject: &Subject<'_>,
        graph: &Graph,
        (request, playing): (&Request, &Playing),
        budget: &Budget,
    ) -> Result<Self, String> {
        let item = match playing.operation.as_str() {
            DERIVATION => subject.value.clone().map_err(|error| error.to_string())?,
            _ => Item::Automaton(graph.automaton.clone()),
        };
        let mut operands = vec![Operand::from(item)];
        if let Some(rank) = playing.operand {
            let place = subjects(source.analysis).into_iter().nth(rank);
            let other = place.and_then(|(_, span)| Subject::at(source.analysis, span.start, budget));
            operands.push(
                other.ok_or("the other operand is gone")?.value.map_err(|error| error.to_string())?.into(),
            );
        }
        operands.extend(playing.order.iter().cloned().map(Operand::Text));
        let name = if playing.order.is_empty() { &playing.operation } else { "eliminate" };
        let operation = operations::find(name).ok_or_else(|| format!("`{name}` is not an operation"))?;
        let mut settings = Settings::default();
        (settings.is_lenient, settings.drawing_style) = (true, scene::style(source, request));
        let mut told = operation.steps(&operands, &settings, budget).map_err(|error| error.to_string())?;
        told.lay_out();
        let index = playing.index.min(told.steps.len() - 1);
        Ok(Self { steps: told.steps, index, is_elimination: playing.operation == ELIMINATION })
    }

    pub(super) fn step(&self) -> &Step {
        &self.steps[self.index]
    }

    pub(super) fn describe(&self) -> Value {
        let Step { title, explanation, states, transitions, drawing, .. } = self.step();
        let mut reply = json!({
            "index": self.index,
            "count": self.steps.len(),
            "title": title,
            "explanation": explanation,
            "states": states,
            "transitions": transitions,
        });
        if self.is_elimination {
            let names = |drawing: &Drawing| {
                drawing.states.iter().map(|state| state.label.clone()).collect::<Vec<_>>()
            };
            let (all, left) = (names(&self.steps[0].drawing), names(drawing));
            // One step for each state comes just before the result, and lights that state.
            let first = (self.steps.len() - 1).saturating_sub(all.len());
            let done = self.steps[first..self.index.max(first)].iter();
            let gone: Vec<&String> =
                done.filter_map(|step| Some(&step.drawing.states[*step.states.first()?].label)).collect();
            let eligible: Vec<&String> = left.iter().filter(|name| all.contains(name)).collect();
            reply["choice"] = json!({ "gone": gone, "eligible": eligible, "index": self.index.max(first) });
        }
        reply
    }
}
