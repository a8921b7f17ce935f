//! The commands, by their names without `kleene.`.

use kleene::formats::to_dot;
use kleene_ide::gestures::{Canvas, Revised};
use kleene_ide::graph::{SOURCE, Subject, subjects};
use serde_json::{Value, json};

use super::request::{Request, Source};
use super::steps::{self, Played};
use super::{graph, run, scene};

pub const STALE: &str = "the text has changed since this picture was drawn, so nothing was done";
const NO_SUBJECT: &str = "there is no automaton or expression here";
/// A longer list is no help in a menu.
const MAX_LISTED: usize = 200;

/// The answer of a command that changes nothing.
pub fn answer(command: &str, source: &Source<'_>, request: &Request) -> Value {
    let budget = source.budget();
    match command {
        "picture" => return picture(source, request).unwrap_or_default(),
        "counterexample" => {
            let found =
                source.analysis.document.counterexample(&source.analysis.text, source.offset, &budget);
            return found.map_or(Value::Null, |found| {
                json!({ "word": found.word, "sides": found.sides.into_iter().map(source.range).collect::<Value>() })
            });
        }
        _ => {}
    }
    let Some(subject) = Subject::at(source.analysis, source.offset, &budget) else {
        return if command == "graph" { Value::Null } else { json!({ "error": NO_SUBJECT }) };
    };
    let construction = subject.construction(request.construction.as_deref());
    let built = subject.graph(construction, &budget);
    if command == "graph" {
        return graph::describe(source, &subject, construction, &built, request.max_states);
    }
    let outcome = built.map_err(|error| error.to_string()).and_then(|graph| match command {
        "run" => run::run(&graph.automaton, &request.word, &budget).map_err(|error| error.to_string()),
        "export" => {
            let drawing = match &request.steps {
                Some(playing) => {
                    Played::of(source, &subject, &graph, (request, playing), &budget)?.step().lit()
                }
                None => scene::drawing(source, &subject, &graph, request),
            };
            let text = match (&*request.format, &request.steps) {
                ("dot", None) => {
                    to_dot(&graph.automaton, &drawing, &budget).map_err(|error| error.to_string())?
                }
                _ => scene::paint(&drawing, &request.format)?,
            };
            Ok(json!({ "text": text }))
        }
        _ => Err(format!("`{command}` is not a command")),
    });
    outcome.unwrap_or_else(|error| json!({ "error": error }))
}

/// The graph at the offset or else before it, with all that the page needs to show and edit it.
fn picture(source: &Source<'_>, request: &Request) -> Option<Value> {
    let (all, budget) = (subjects(source.analysis), source.budget());
    let rank = all.partition_point(|(_, span)| span.start <= source.offset).saturating_sub(1);
    let (_, span) = all.get(rank)?;
    let subject = Subject::at(source.analysis, source.offset.clamp(span.start, span.end), &budget)?;
    let construction = subject.construction(request.construction.as_deref());
    let built = subject.graph(construction, &budget);
    let mut reply = graph::describe(source, &subject, construction, &built, request.max_states);
    let listed = all
        .iter()
        .take(MAX_LISTED)
        .map(|(title, span)| json!({ "title": title, "range": (source.range)(*span) }));
    (reply["subjects"], reply["rank"]) = (listed.collect(), json!(rank));
    reply["place"] = (source.range)(*span);
    let Some(graph) = built.ok().filter(|_| reply["status"] == "ok") else { return Some(reply) };
    reply["operations"] = steps::offered(source, &subject, &graph, rank);
    let played = request
        .steps
        .as_ref()
        .map(|playing| Played::of(source, &subject, &graph, (request, playing), &budget));
    let played = played.transpose().map_err(|refusal| reply["refusal"] = json!(refusal)).ok().flatten();
    let mut drawing = match &played {
        Some(played) => played.step().lit(),
        None => scene::drawing(source, &subject, &graph, request),
    };
    if played.is_none()
        && request.positions.is_none()
        && let Some(positions) = scene::keep(&mut drawing, request)
    {
        reply["positions"] = positions;
    }
    (reply["svg"], reply["style"]) = (json!(drawing.to_svg()), json!(drawing.style.name()));
    if let Some(played) = played {
        graph::list(&mut reply, &drawing, [&[], &[]], &|_| Value::Null);
        reply["step"] = played.describe();
        (reply["stateCount"], reply["transitionCount"]) =
            (json!(drawing.states.len()), json!(drawing.transitions.len()));
    } else if let Some(canvas) = Canvas::of(&subject).filter(|_| construction == SOURCE) {
        let labels = canvas.labels().into_iter();
        reply["labels"] = labels
            .map(|(arrow, text)| json!({ "source": arrow.source, "target": arrow.target, "text": text }))
            .collect();
    }
    Some(reply)
}

/// The edits that make the request's gesture, if its picture was made from this very text.
pub fn revise(source: &Source<'_>, request: &Request) -> Result<Revised, String> {
    let (gesture, version) =
        request.gesture.as_ref().zip(request.version).ok_or("an edit needs a gesture and a version")?;
    if version != source.version {
        return Err(STALE.to_owned());
    }
    let budget = source.budget();
    let subject = Subject::at(source.analysis, source.offset, &budget).ok_or(NO_SUBJECT)?;
    Canvas::of(&subject)
        .ok_or("only an automaton that is written here, with no error, can be edited")?
        .revise(gesture, source.settings, &budget)
}
