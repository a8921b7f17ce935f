//! Code actions. Each kind is one file, which offers what applies and computes it only when asked.

mod apply_identities;
mod change_semiring;
mod convert_to_xml;
mod derive;
mod extract_let;
mod inline_name;
mod operations;
mod remove_useless_states;
mod selection;

#[cfg(test)]
mod tests;

use kleene::{Budget, Diagnostic, Edit, Item, Monitor, Span};
use selection::Selection;

use crate::analysis::{Analysis, Limits};

/// An action writes no more than this.
const MAX_OUTPUT_BYTES: u64 = 64 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AssistKind {
    QuickFix,
    Rewrite,
    Extract,
    Inline,
    /// Writes a new file beside the source.
    Convert,
}

#[derive(Clone, Debug)]
pub enum Change {
    Edits(Vec<Edit>),
    /// `suffix` follows the stem of the source's name.
    NewFile {
        suffix: String,
        extension: &'static str,
        content: String,
    },
}

pub struct Assist {
    /// It differs from the other titles at the same place, but for quick fixes.
    pub title: String,
    pub kind: AssistKind,
    /// What it mends.
    pub diagnostic: Option<Diagnostic>,
    pub is_preferred: bool,
    /// `None` if it was not asked for.
    pub change: Option<kleene::Result<Change>>,
}

/// Which changes to compute.
#[derive(Clone, Copy)]
pub enum Wanted<'a> {
    None,
    Titled(&'a str),
    /// All at once, for a client that cannot ask later; each gets a small budget.
    All,
}

struct Assists<'a> {
    analysis: &'a Analysis,
    range: Span,
    wanted: Wanted<'a>,
    limits: Limits,
    monitor: &'a Monitor,
    found: Vec<Assist>,
}

impl Assists<'_> {
    fn offer(
        &mut self,
        title: impl Into<String>,
        kind: AssistKind,
        compute: impl FnOnce(&Budget) -> kleene::Result<Change>,
    ) {
        let title = title.into();
        let budget = match self.wanted {
            Wanted::Titled(wanted) if wanted == title => Some(
                self.limits
                    .budget()
                    .with_monitor(self.monitor.clone())
                    .with_max_output_bytes(MAX_OUTPUT_BYTES),
            ),
            Wanted::All => Some(self.quick_budget().with_max_output_bytes(MAX_OUTPUT_BYTES / 64)),
            _ => None,
        };
        self.found.push(Assist {
            title,
            kind,
            diagnostic: None,
            is_preferred: false,
            change: budget.map(|budget| compute(&budget)),
        });
    }

    /// Offers a quick fix, whose edits are cheap enough to be known already.
    fn fix(&mut self, title: impl Into<String>, diagnostic: &Diagnostic, edits: Vec<Edit>) {
        let (title, is_preferred, change) =
            (title.into(), diagnostic.fixes.len() == 1, Some(Ok(Change::Edits(edits))));
        self.found.push(Assist {
            title,
            kind: AssistKind::QuickFix,
            diagnostic: Some(diagnostic.clone()),
            is_preferred,
            change,
        });
    }

    fn quick_budget(&self) -> Budget {
        super::quick_budget(self.monitor)
    }
}

/// The actions for a cursor or selection, given the diagnostics that the file shows.
pub fn assists(
    analysis: &Analysis,
    range: Span,
    diagnostics: &[Diagnostic],
    wanted: Wanted<'_>,
    limits: Limits,
    monitor: &Monitor,
) -> Vec<Assist> {
    let mut assists = Assists { analysis, range, wanted, limits, monitor, found: Vec::new() };
    for diagnostic in diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.span.start <= range.end && range.start <= diagnostic.span.end)
    {
        diagnostic.fixes.iter().for_each(|fix| assists.fix(&fix.title, diagnostic, fix.edits.clone()));
        remove_useless_states::offer(&mut assists, diagnostic);
        change_semiring::offer(&mut assists, diagnostic);
    }
    if let Some(selection) = Selection::at(analysis, range, &assists.quick_budget()) {
        operations::offer_on_expression(&mut assists, &selection);
        apply_identities::offer(&mut assists, &selection);
        derive::offer(&mut assists, &selection);
        convert_to_xml::offer(&mut assists, &selection);
    }
    extract_let::offer(&mut assists);
    inline_name::offer(&mut assists);
    operations::offer_on_automaton(&mut assists);
    assists.found
}

/// A new file that holds `item`: FSM XML if `as_xml`, else a `.rat` file.
fn new_file(
    item: Item,
    name: Option<String>,
    how: &str,
    as_xml: bool,
    budget: &Budget,
) -> kleene::Result<Change> {
    let simplified = |text: &str| {
        text.chars().filter(|&c| c.is_alphanumeric() || c == '_' || c == '-').take(40).collect::<String>()
    };
    let suffix = name
        .iter()
        .map(String::as_str)
        .chain([how])
        .map(simplified)
        .filter(|part| !part.is_empty())
        .map(|part| format!("-{part}"))
        .collect();
    if let (Item::Expression(expression), false) = (&item, as_xml) {
        let is_name = |name: &String| {
            name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || c == '_')
        };
        let content = kleene::rat::write(expression, name.filter(is_name).as_deref().unwrap_or("E"), budget)?;
        return Ok(Change::NewFile { suffix, extension: "rat", content });
    }
    let mut bytes = Vec::new();
    kleene::fsmxml::write(&[(name, item)], &mut bytes, budget)
        .map_err(|error| error.downcast().unwrap_or(kleene::Error::Cancelled))?;
    Ok(Change::NewFile { suffix, extension: "xml", content: String::from_utf8_lossy(&bytes).into_owned() })
}
