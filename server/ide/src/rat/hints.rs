//! The constant term and the size of each name, and the result of each call that stands alone.

use kleene::rat::{Document, Kind};
use kleene::syntax::NodeKind;
use kleene::{Budget, Monitor, Span, excerpt};

use crate::describe::{brief, size};
use crate::language::Annotation;
use crate::quick_budget;

/// The lenses of a longer file count only what is written in each statement.
const MAX_MEASURED_STATEMENTS: usize = 500;

/// What one statement may spend. A longer call runs in the background, and its value is then at hand.
const MAX_STEPS: u64 = 100_000;

pub fn results(document: &Document, text: &str, within: Span) -> Vec<Annotation> {
    let budget = || Budget::default().with_max_steps(MAX_STEPS);
    let result = |index: usize| {
        let body = document.read(text, index).bodies.pop()?;
        let root = Some(body.tree.root()).filter(|&root| body.tree.nodes()[root].kind == NodeKind::Call)?;
        let value = document.result(text, index, &body, root, &budget()).ok()?;
        let text = format!("= {}", brief(&value, &budget())?);
        Some(Annotation { span: body.tree.nodes()[root].span, text })
    };
    let statements = document.statements().iter().enumerate();
    let shown = statements
        .filter(|(_, statement)| statement.kind == Kind::Expression && within.touches(statement.span.end));
    shown
        .filter(|(_, statement)| text[statement.span.range()].contains('@'))
        .take(MAX_MEASURED_STATEMENTS)
        .filter_map(|(index, _)| result(index))
        .collect()
}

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
        // A block takes a step or two for each line.
        let steps =
            MAX_STEPS + if statement.kind == Kind::Automaton { statement.span.len() as u64 } else { 0 };
        let value = document.named_value(text, index, &Budget::default().with_max_steps(steps));
        lenses
            .extend(value.ok().and_then(|value| size(&value, &budget)).map(|text| Annotation { span, text }));
    }
    lenses
}
