//! The states and transitions of a subject, with their places in the text.

use kleene::Span;
use kleene::drawing::Drawing;
use kleene_ide::graph::{Graph, Subject};
use kleene_ide::{plural, type_name};
use serde_json::{Value, json};

use super::request::Source;

const DEFAULT_MAX_STATES: usize = 200;
/// A graph may have this many transitions for each state allowed.
const TRANSITIONS_PER_STATE: usize = 25;

pub(super) fn describe(
    source: &Source<'_>,
    subject: &Subject<'_>,
    construction: &str,
    built: &kleene::Result<Graph>,
    max_states: Option<usize>,
) -> Value {
    let max_states = max_states.unwrap_or(DEFAULT_MAX_STATES);
    let range = |span: Option<&Span>| (source.range)(span.copied().unwrap_or(subject.span));
    let mut reply = json!({
        "status": "ok",
        "version": source.version,
        "kind": if subject.is_automaton { "automaton" } else { "expression" },
        "title": subject.title,
        "type": subject.value.as_ref().map(|value| type_name(value.semiring(), value.context())).unwrap_or_default(),
        "range": range(None),
        "construction": construction,
        "constructions": subject.constructions(),
        "states": [],
        "transitions": [],
    });
    let graph = match built {
        Ok(graph) => graph,
        Err(error) => {
            // The value only knows that some part is broken; the diagnostic says how.
            let diagnostics =
                if subject.value.is_ok() { Vec::new() } else { source.analysis.raw_diagnostics() };
            let cause = diagnostics
                .into_iter()
                .find(|found| found.is_error() && subject.span.touches(found.span.start));
            reply["status"] = json!(if error.is_limit() { "too-large" } else { "broken" });
            reply["message"] = json!(cause.map_or_else(|| error.to_string(), |cause| cause.message));
            return reply;
        }
    };
    let (states, transitions) = (graph.automaton.state_count(), graph.automaton.transition_count());
    (reply["stateCount"], reply["transitionCount"]) = (json!(states), json!(transitions));
    if states > max_states || transitions > max_states.saturating_mul(TRANSITIONS_PER_STATE) {
        let message = format!(
            "{} and {} are too many to draw",
            plural(states, "state"),
            plural(transitions, "transition")
        );
        (reply["status"], reply["message"]) = (json!("too-large"), json!(message));
        return reply;
    }
    let spans = [&graph.state_spans[..], &graph.transition_spans];
    list(&mut reply, &graph.automaton.drawing(), spans, &range);
    reply
}

/// Gives `reply` the states and transitions of `drawing`, each with the range of its span.
pub(super) fn list(
    reply: &mut Value,
    drawing: &Drawing,
    spans: [&[Span]; 2],
    range: &dyn Fn(Option<&Span>) -> Value,
) {
    let states = drawing.states.iter().enumerate().map(|(number, state)| {
        let (x, y) = state.position.unzip();
        let mut state = json!({ "label": state.label, "range": range(spans[0].get(number)), "x": x, "y": y, "initial": state.initial, "final": state.terminal });
        state.as_object_mut().into_iter().for_each(|fields| fields.retain(|_, value| !value.is_null()));
        state
    });
    let transitions = drawing.transitions.iter().enumerate().map(|(number, transition)| {
        json!({ "source": transition.source, "target": transition.target, "label": transition.label, "range": range(spans[1].get(number)) })
    });
    (reply["states"], reply["transitions"]) = (states.collect(), transitions.collect());
}
