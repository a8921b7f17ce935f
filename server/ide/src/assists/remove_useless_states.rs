//! Deletes the useless states of an automaton and their arrows, and leaves the rest of its text alone.
//!
//! ```text
//! <state id="p"/> <state id="lost"/>   -->   <state id="p"/>
//! ```

use kleene::{Code, Diagnostic};

use super::Assists;
use crate::analysis::Syntax;
use crate::focus::definition_at;

const TITLE: &str = "Remove useless states";

pub(super) fn offer(assists: &mut Assists<'_>, diagnostic: &Diagnostic) {
    let analysis = assists.analysis;
    let (Syntax::Xml(document), Code::UselessState) = (&analysis.syntax, diagnostic.code) else { return };
    let definition = definition_at(document, &analysis.text, diagnostic.span.start)
        .filter(|_| assists.found.iter().all(|assist| assist.title != TITLE));
    let Some(edits) = definition.map(|definition| definition.trimming()).filter(|edits| !edits.is_empty())
    else {
        return;
    };
    assists.fix(TITLE, diagnostic, edits);
}
