//! The constant term and the size of each name.

use kleene::rat::{Document, Kind};
use kleene::{Budget, Monitor, Span, excerpt};

use crate::describe::size;
use crate::language::Annotation;
use crate::quick_budget;

/// The lenses of a longer file count only what is written in each statement.
const MAX_MEASURED_STATEMENTS: usize = 500;

pub fn constant_terms(document: &Document, within: Span) -> Vec<Annotation> {
    let is_shown = |span: &Span| within.touches(span.end);
    let lets = document.statements().iter().filter(|statement| statement.kind == Kind::Let);
    lets.filter_map(|statement| {
        Some(Annotation {
            span: Some(statement.span).filter(is_shown)?,
            text: format!("c = {}", excerpt(&statement.constant_term()?)),
        })
    })
    .collect()
}

pub fn sizes(document: &Document, text: &str, monitor: &Monitor) -> Vec<Annotation> {
    let (budget, mut lenses) = (quick_budget(monitor), Vec::new());
    let is_short = document.statements().len() <= MAX_MEASURED_STATEMENTS;
    for (index, statement) in document.statements().iter().enumerate().filter(|_| !monitor.is_cancelled()) {
        let Some(span) = statement.name().filter(|_| is_short || statement.dependencies().next().is_none())
        else {
            continue;
        };
        let value = document.named_value(text, index, &Budget::default().with_max_steps(100_000));
        lenses
            .extend(value.ok().and_then(|value| size(&value, &budget)).map(|text| Annotation { span, text }));
    }
    lenses
}
