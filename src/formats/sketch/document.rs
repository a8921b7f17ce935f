//! The document of a file whose reader gave sketches.

use super::model::Sketch;
use crate::automaton::Part;
use crate::base::{Budget, Diagnostic, Error, Result, Span, finish_diagnostics, report};
use crate::expression::ExprId;
use crate::formats::document::{Document, ItemKind, ItemPlace, StatePlace};
use crate::formats::fsmxml::Contents;
use crate::formats::paths::{self, VALIDITY_STEPS};
use crate::operations::{AnyAutomaton, Item};

/// The automata of a text, and its mistakes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sketches {
    pub all: Vec<Sketch>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Sketches {
    pub(crate) fn report(&mut self, diagnostic: Diagnostic) {
        report(&mut self.diagnostics, || diagnostic);
    }

    /// The value of `outcome`, or else nothing and a report.
    pub(crate) fn reported<T>(&mut self, outcome: Result<T, Box<Diagnostic>>) -> Option<T> {
        outcome.map_err(|diagnostic| self.report(*diagnostic)).ok()
    }

    /// The first error in `within`, as a failure.
    pub(crate) fn check(&self, within: Option<Span>) -> Result<()> {
        let errors = self.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
        let own = errors.filter(|error| within.is_none_or(|span| span.touches(error.span.start)));
        own.min_by_key(|error| error.span).map_or(Ok(()), |error| Err(error.clone().into()))
    }

    /// Several automata with no name are called 1, 2 and so on.
    fn name(&self, rank: usize) -> Option<String> {
        self.all[rank].name.clone().or_else(|| (self.all.len() > 1).then(|| (rank + 1).to_string()))
    }

    /// Its values. The error is its first mistake.
    pub(crate) fn contents(mut self, budget: &Budget) -> Result<Contents> {
        self.check(None)?;
        let item = |rank: usize| Ok((self.name(rank), Item::Automaton(self.all[rank].automaton(budget)?)));
        let items = (0..self.all.len()).map(item).collect::<Result<_>>()?;
        finish_diagnostics(&mut self.diagnostics);
        Ok(Contents { items, warnings: self.diagnostics })
    }
}

impl Document for Sketches {
    fn boxed(&self) -> Box<dyn Document> {
        Box::new(self.clone())
    }

    fn diagnostics(&self, _: &str) -> Vec<Diagnostic> {
        let mut diagnostics = self.diagnostics.clone();
        for sketch in self.all.iter().filter(|sketch| !sketch.semiring.properties().is_boolean) {
            if let Ok(automaton) = sketch.automaton(&Budget::default().with_max_steps(VALIDITY_STEPS)) {
                diagnostics.extend(invalid_circuit(&automaton, &|| sketch.transition_spans()));
            }
        }
        finish_diagnostics(&mut diagnostics);
        diagnostics
    }

    fn items(&self, _: &str) -> Vec<ItemPlace> {
        let item = |(rank, sketch): (usize, &Sketch)| {
            ItemPlace::new(rank, ItemKind::Automaton, sketch.span).named(self.name(rank), sketch.head)
        };
        self.all.iter().enumerate().map(item).collect()
    }

    fn value(&self, _: &str, item: &ItemPlace, budget: &Budget) -> Result<Item> {
        let missing = || Error::TypeMismatch("this item is not in the file".to_owned());
        let sketch = self.all.get(item.id).ok_or_else(missing)?;
        self.check((self.all.len() > 1).then_some(sketch.span))?;
        sketch.automaton(budget).map(Item::Automaton)
    }

    fn states(&self, _: &str, item: &ItemPlace) -> Vec<StatePlace> {
        let states = self.all.get(item.id).into_iter().flat_map(|sketch| &sketch.states);
        states.map(|state| state.place.clone()).collect()
    }

    fn transitions(&self, _: &str, item: &ItemPlace) -> Vec<Span> {
        self.all.get(item.id).map(Sketch::transition_spans).unwrap_or_default()
    }
}

/// Reports that the spontaneous paths of `automaton` are not summable. `spans` gives the places of its transitions.
pub(crate) fn invalid_circuit(automaton: &AnyAutomaton, spans: &dyn Fn() -> Vec<Span>) -> Option<Diagnostic> {
    let arrows = automaton.0.arrows(Part::Transitions).enumerate().filter(|(_, t)| t.label == ExprId::ONE);
    let (places, edges): (Vec<_>, Vec<_>) =
        arrows.map(|(place, t)| (place, (t.source, t.target, t.weight.owned()))).unzip();
    let known = std::cell::OnceCell::new();
    paths::invalid_circuit(
        automaton.semiring(),
        automaton.state_count(),
        &edges,
        &|edge| automaton.0.state_name(edges[edge].0),
        &|edge| known.get_or_init(spans).get(places[edge]).copied().unwrap_or_default(),
    )
}

/// The lines of `text` that are not blank, without the blanks around them, whatever ends them.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    std::iter::from_fn(move || {
        rest = Some(rest.trim_start()).filter(|rest| !rest.is_empty())?;
        let line;
        (line, rest) = rest.split_at(memchr::memchr2(b'\n', b'\r', rest.as_bytes()).unwrap_or(rest.len()));
        Some(line.trim_end())
    })
}
