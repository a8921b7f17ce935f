//! What is shown of a subject. The picture and every export are painted from it.

use kleene::drawing::{Drawing, DrawingStyle};
use kleene::formats::registry;
use kleene_ide::graph::{Graph, Subject};
use serde_json::{Value, json};

use super::request::{Request, Source};

/// The style that is asked for, or that the format calls for. Otherwise the notation decides.
pub(super) fn style(source: &Source<'_>, request: &Request) -> Option<DrawingStyle> {
    let is_jflap = source.analysis.format.is_some_and(|format| format.name == "jflap");
    request.style.as_deref().and_then(DrawingStyle::from_name).or(is_jflap.then_some(DrawingStyle::Textbook))
}

pub(super) fn drawing(
    source: &Source<'_>,
    subject: &Subject<'_>,
    graph: &Graph,
    request: &Request,
) -> Drawing {
    let mut drawing = graph.automaton.drawing_in(style(source, request));
    drawing.title.clone_from(&subject.title);
    if let Some(positions) = &request.positions {
        drawing.states.iter_mut().for_each(|state| state.position = None);
        for to in positions {
            drawing
                .states
                .get_mut(to.state)
                .into_iter()
                .for_each(|state| state.position = Some((to.x, to.y)));
        }
    }
    drawing
}

/// Puts the states back where they were, if all are known and none has a position. Gives those positions.
pub(super) fn keep(drawing: &mut Drawing, request: &Request) -> Option<Value> {
    let kept = drawing
        .states
        .iter()
        .map(|state| request.kept.get(&state.label).filter(|_| state.position.is_none()));
    let kept: Vec<&(f64, f64)> = kept.collect::<Option<_>>()?;
    drawing.states.iter_mut().zip(&kept).for_each(|(state, &&position)| state.position = Some(position));
    Some(kept.iter().enumerate().map(|(state, (x, y))| json!({ "state": state, "x": x, "y": y })).collect())
}

pub(super) fn paint(drawing: &Drawing, format: &str) -> Result<String, String> {
    let painters = || registry::all().filter_map(|known| Some((known.name, known.painter?)));
    painters().find(|(name, _)| *name == format).map(|(_, paint)| paint(drawing)).ok_or_else(|| {
        let names: Vec<_> = painters().map(|(name, _)| name).collect();
        format!("`{format}` is not a format; those are {}", names.join(", "))
    })
}
