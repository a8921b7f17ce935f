//! Code actions. Each kind is one file, which offers what applies and computes it only when asked.

mod apply_identities;
mod convert_to_rat;
mod derive;
mod operations;
mod remove_useless_states;

#[cfg(test)]
mod tests;

use kleene::{Diagnostic, Monitor, Span};

use crate::analysis::{Analysis, Limits};
use crate::choice::language_of;
pub use crate::language::{Assist, AssistKind, Change, Wanted};
use crate::language::{Assists, Selection, trimmed};

/// What is most often wanted comes first, after the fixes. Those that write a new file come last.
const COMMON: [&str; 11] = [
    "Determinize",
    "Minimize",
    "Trim",
    "Complete",
    "Convert to automaton block",
    "Convert to automaton block (minimal)",
    "Convert to automaton block (derived-term)",
    "Expand",
    "Convert to automaton (minimal)",
    "Convert to .rat",
    "Convert to FSM XML",
];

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
    let language = language_of(analysis);
    for diagnostic in diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.span.start <= range.end && range.start <= diagnostic.span.end)
    {
        diagnostic.fixes.iter().for_each(|fix| assists.fix(&fix.title, diagnostic, fix.edits.clone()));
        remove_useless_states::offer(&mut assists, diagnostic);
        language.offer_fixes(&mut assists, diagnostic);
    }
    let range = trimmed(&analysis.text, range);
    let selection =
        language.focus(range.start).and_then(|focus| Selection::new(focus, range, &assists.quick_budget()));
    if let Some(selection) = &selection {
        operations::offer_on_expression(&mut assists, selection);
        apply_identities::offer(&mut assists, selection);
        derive::offer(&mut assists, selection);
    }
    language.offer_actions(&mut assists, selection.as_ref());
    convert_to_rat::offer(&mut assists);
    operations::offer_on_automaton(&mut assists, &*language);
    assists.found.sort_by_key(|assist| {
        let rank = COMMON.iter().position(|title| *title == assist.title).unwrap_or(COMMON.len());
        (assist.kind != AssistKind::QuickFix, assist.kind == AssistKind::Convert, rank)
    });
    assists.found
}
