//! The commands with which an editor draws an automaton, runs a word on it, and edits it.

use kleene::Monitor;
use kleene_ide::graph::Subject;
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp_server::ls_types::{Position, Uri};

use super::convert;
use super::document::Snapshot;
use crate::preview::{self, Request, Source};

pub(super) const APPLY_ACTION: &str = "kleene.applyAction";
const MOVE_STATES: &str = "kleene.moveStates";
const EDIT: &str = "kleene.edit";
pub(super) const COMMANDS: [&str; 8] = [
    "kleene.graph",
    "kleene.run",
    MOVE_STATES,
    "kleene.export",
    APPLY_ACTION,
    "kleene.picture",
    EDIT,
    "kleene.counterexample",
];

#[derive(Deserialize)]
pub(super) struct Arguments {
    pub uri: Uri,
    position: Position,
    #[serde(flatten)]
    request: Request,
}

pub(super) fn execute(command: &str, snapshot: &Snapshot, arguments: &Arguments, monitor: &Monitor) -> Value {
    let source = Source {
        analysis: &snapshot.analysis,
        settings: &snapshot.config,
        version: snapshot.version.into(),
        offset: snapshot.text.offset(arguments.position),
        range: &|span| json!(snapshot.text.range(span)),
        monitor,
    };
    let edits = match command {
        EDIT => preview::revise(&source, &arguments.request).map(|revised| (revised.edits, revised.warning)),
        MOVE_STATES => {
            let moves: Vec<_> = arguments.request.moves.iter().map(|to| (to.state, to.x, to.y)).collect();
            let subject = Subject::at(source.analysis, source.offset, &source.budget());
            subject
                .map(|subject| (subject.moves(&moves), None))
                .ok_or_else(|| "there is no automaton or expression here".to_owned())
        }
        _ => return preview::answer(command.trim_start_matches("kleene."), &source, &arguments.request),
    };
    match edits {
        Ok((edits, warning)) => {
            let mut reply =
                json!({ "version": snapshot.version, "edits": convert::text_edits(snapshot, &edits) });
            warning.into_iter().for_each(|warning| reply["warning"] = json!(warning));
            reply
        }
        Err(error) => json!({ "error": error }),
    }
}
