//! Writes an automaton or an expression of another format to a new `.rat` file.
//!
//! ```text
//! 0 1 a   -->   automaton A
//! 1               initial s0 …
//! ```

use kleene::formats::registry;

use crate::language::{AssistKind, Assists, Change};

pub(super) fn offer(assists: &mut Assists<'_>) {
    let analysis = assists.analysis;
    let (document, text) = (&analysis.document, &analysis.text);
    if analysis.format.is_none_or(|format| *format == registry::RAT || *format == registry::XML)
        || analysis.raw_diagnostics().iter().any(kleene::Diagnostic::is_error)
    {
        return;
    }
    assists.offer("Convert to .rat", AssistKind::Convert, |budget| {
        let items = document.items(text).into_iter();
        let items = items.map(|item| document.value(text, &item, budget).map(|value| (item.name, value)));
        let content = kleene::rat::write_items(&items.collect::<kleene::Result<Vec<_>>>()?, budget)?;
        Ok(Change::NewFile { suffix: String::new(), extension: "rat", content })
    });
}
