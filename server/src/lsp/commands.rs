//! The commands with which an editor draws an automaton, runs a word on it, and moves its states.

use kleene::formats::registry;
use kleene::syntax::Lexicon;
use kleene::{Budget, Monitor, Span, inspect};
use kleene_ide::graph::{Graph, Subject};
use kleene_ide::{plural, type_name};
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp_server::ls_types::{Position, Uri};

use super::convert;
use super::document::Snapshot;

pub(super) const APPLY_ACTION: &str = "kleene.applyAction";
const GRAPH: &str = "kleene.graph";
const RUN: &str = "kleene.run";
const MOVE_STATES: &str = "kleene.moveStates";
const EXPORT: &str = "kleene.export";
pub(super) const COMMANDS: [&str; 5] = [GRAPH, RUN, MOVE_STATES, EXPORT, APPLY_ACTION];

const DEFAULT_MAX_STATES: usize = 200;
/// A graph may have this many transitions for each state allowed.
const TRANSITIONS_PER_STATE: usize = 25;
/// A preview follows typing, so it gets less than an action does.
const MAX_STEPS: u64 = 20_000_000;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Arguments {
    pub uri: Uri,
    position: Position,
    construction: Option<String>,
    max_states: Option<usize>,
    #[serde(default)]
    word: String,
    #[serde(default)]
    moves: Vec<Move>,
    #[serde(default)]
    format: String,
}

#[derive(Deserialize)]
struct Move {
    state: usize,
    x: f64,
    y: f64,
}

pub(super) fn execute(command: &str, snapshot: &Snapshot, arguments: &Arguments, monitor: &Monitor) -> Value {
    let limits = snapshot.config.limits;
    let budget = limits.budget().with_max_steps(limits.steps.min(MAX_STEPS)).with_monitor(monitor.clone());
    let Some(subject) = Subject::at(&snapshot.analysis, snapshot.text.offset(arguments.position), &budget)
    else {
        return if command == GRAPH {
            Value::Null
        } else {
            json!({ "error": "there is no automaton or expression here" })
        };
    };
    if command == MOVE_STATES {
        let moves: Vec<_> = arguments.moves.iter().map(|&Move { state, x, y }| (state, x, y)).collect();
        return json!({ "version": snapshot.version, "edits": convert::text_edits(snapshot, &subject.moves(&moves)) });
    }
    let construction = subject.construction(arguments.construction.as_deref());
    let built = subject.graph(construction, &budget);
    let outcome = match command {
        GRAPH => {
            return graph(
                snapshot,
                &subject,
                construction,
                built,
                arguments.max_states.unwrap_or(DEFAULT_MAX_STATES),
            );
        }
        RUN => {
            built.and_then(|graph| run(&graph, &arguments.word, &budget)).map_err(|error| error.to_string())
        }
        _ => built
            .map_err(|error| error.to_string())
            .and_then(|graph| export(&graph, &subject.title, &arguments.format)),
    };
    outcome.unwrap_or_else(|error| json!({ "error": error }))
}

fn graph(
    snapshot: &Snapshot,
    subject: &Subject<'_>,
    construction: &str,
    built: kleene::Result<Graph>,
    max_states: usize,
) -> Value {
    let range = |span: Option<&Span>| snapshot.text.range(span.copied().unwrap_or(subject.span));
    let mut reply = json!({
        "status": "ok",
        "version": snapshot.version,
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
                if subject.value.is_ok() { Vec::new() } else { snapshot.analysis.raw_diagnostics() };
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
    let drawing = graph.automaton.drawing();
    let states = drawing.states.iter().enumerate().map(|(number, state)| {
        let (x, y) = state.position.unzip();
        let mut state = json!({ "label": state.label, "range": range(graph.state_spans.get(number)), "x": x, "y": y, "initial": state.initial, "final": state.terminal });
        state.as_object_mut().into_iter().for_each(|fields| fields.retain(|_, value| !value.is_null()));
        state
    });
    let transitions = drawing.transitions.iter().enumerate().map(|(number, transition)| {
        json!({ "source": transition.source, "target": transition.target, "label": transition.label, "range": range(graph.transition_spans.get(number)) })
    });
    (reply["states"], reply["transitions"]) = (states.collect(), transitions.collect());
    reply
}

fn run(graph: &Graph, word: &str, budget: &Budget) -> kleene::Result<Value> {
    let run = inspect::run(&graph.automaton, &Lexicon::new(graph.automaton.context()).word(word)?, budget)?;
    let steps = run.steps.iter().map(|step| {
        let states: Value =
            step.states.iter().map(|(state, weight)| json!({ "state": state, "weight": weight })).collect();
        json!({ "letter": step.letter, "states": states, "transitions": step.transitions })
    });
    Ok(json!({ "weight": run.weight, "accepted": run.is_accepted, "steps": steps.collect::<Value>() }))
}

fn export(graph: &Graph, title: &str, format: &str) -> Result<Value, String> {
    let mut drawing = graph.automaton.drawing();
    title.clone_into(&mut drawing.title);
    let Some(paint) = registry::all().find(|known| known.name == format).and_then(|known| known.painter)
    else {
        let names: Vec<_> =
            registry::all().filter(|known| known.painter.is_some()).map(|known| known.name).collect();
        return Err(format!("`{format}` is not a format; those are {}", names.join(", ")));
    };
    Ok(json!({ "text": paint(&drawing) }))
}
