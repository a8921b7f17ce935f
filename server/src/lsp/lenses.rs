//! Code lenses, and what a click on one shows in a client that has no better use for it.

use kleene::{Code, Monitor};
use kleene_ide::hints::{Lens, code_lenses};
use kleene_ide::hover::hover;
use serde::Deserialize;
use serde_json::json;
use tower_lsp_server::ls_types::{CodeLens, Command, Position, Uri};

use super::document::Snapshot;

const SHOW_ITEM: &str = "kleene.showItem";
const SHOW_VERDICT: &str = "kleene.showVerdict";
pub(super) const COMMANDS: [&str; 2] = [SHOW_ITEM, SHOW_VERDICT];

#[derive(Deserialize)]
pub(super) struct Click {
    pub uri: Uri,
    position: Position,
}

pub(super) fn list(snapshot: &Snapshot, monitor: &Monitor) -> Vec<CodeLens> {
    // This decides the quick assertions, if the request has come before the diagnostics.
    snapshot.diagnostics();
    let verdict = |assertion| snapshot.document.publisher.verdict(assertion);
    let lens = |lens: Lens| {
        let (range, name) =
            (snapshot.text.range(lens.span), if lens.is_verdict { SHOW_VERDICT } else { SHOW_ITEM });
        let click = json!({ "uri": snapshot.document.uri, "position": range.start });
        CodeLens {
            range,
            command: Some(Command::new(lens.text, name.to_owned(), Some(vec![click]))),
            data: None,
        }
    };
    code_lenses(&snapshot.analysis, &snapshot.config, verdict, monitor).into_iter().map(lens).collect()
}

/// Notices can hold links, and users' text must not become one.
pub(super) fn inert(message: &str) -> String {
    super::notice::plain(message).replace("](", "]\u{200B}(")
}

/// What to tell the user, unless the text has changed under the lens.
pub(super) fn message(
    command: &str,
    snapshot: &Snapshot,
    click: &Click,
    monitor: &Monitor,
) -> Option<String> {
    let offset = snapshot.text.offset(click.position);
    if command == SHOW_ITEM {
        return hover(&snapshot.analysis, offset, false, monitor).map(|hover| hover.text);
    }
    let (diagnostics, _) = snapshot.diagnostics();
    let mut assertions = snapshot.analysis.assertions(&snapshot.config).into_iter();
    let assertion = assertions.find(|assertion| assertion.span.touches(offset))?;
    let reason =
        |code| diagnostics.into_iter().find(|found| found.code == code && assertion.span.covers(found.span));
    Some(match snapshot.document.publisher.verdict(assertion) {
        None => "This assertion is still being checked.".to_owned(),
        Some(None) => "This assertion holds.".to_owned(),
        Some(Some(code)) => match (reason(code), code) {
            (Some(reason), _) => reason.message,
            (None, Code::AssertionFailed) => "This assertion fails.".to_owned(),
            (None, _) => "This assertion is not decided.".to_owned(),
        },
    })
}
