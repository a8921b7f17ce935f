//! Deletes the useless states of an automaton and their arrows, and leaves the rest of its text alone.
//!
//! ```text
//! <state id="p"/> <state id="lost"/>   -->   <state id="p"/>
//! ```

use kleene::formats::Revision;
use kleene::{Code, Diagnostic};

use crate::language::Assists;

const TITLE: &str = "Remove useless states";

pub(super) fn offer(assists: &mut Assists<'_>, diagnostic: &Diagnostic) {
    if diagnostic.code != Code::UselessState || assists.found.iter().any(|assist| assist.title == TITLE) {
        return;
    }
    let (document, text) = (&assists.analysis.document, &assists.analysis.text);
    let edits = document
        .item_at(text, diagnostic.span.start)
        .and_then(|item| document.edits(text, &item, Revision::Trim, &assists.quick_budget()).ok());
    if let Some(edits) = edits.filter(|edits| !edits.is_empty()) {
        assists.fix(TITLE, diagnostic, edits);
    }
}
