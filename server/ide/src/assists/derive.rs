//! Replaces an expression by its derivative by a letter, or by its constant term plus its differential.
//!
//! ```text
//! (a+b)*.a   --Derive by a-->   1+(a+b)*.a
//! (a+b)*     --Develop-->       1+(a+b).(a+b)*
//! ```

use kleene::inspect;

use crate::language::{AssistKind, Assists, Selection};

const MAX_LETTERS: usize = 8;

pub(super) fn offer(assists: &mut Assists<'_>, selection: &Selection<'_>) {
    let value = &selection.value;
    let Some(summary) =
        inspect::summary(value, 0).ok().filter(|summary| summary.nodes > 1 || summary.literal_length > 1)
    else {
        return;
    };
    if !selection.is_replaceable() {
        return;
    }
    assists.offer("Develop as constant term plus differential", AssistKind::Rewrite, |budget| {
        selection.replace_with(&inspect::development(value, budget)?, budget)
    });
    for &letter in summary.letters.iter().take(MAX_LETTERS).filter(|_| selection.stands_alone()) {
        let title = format!("Derive by {}", kleene::excerpt(&value.context().word_text(&[letter])));
        assists.offer(title, AssistKind::Rewrite, |budget| {
            selection.replace_with(&inspect::derivative(value, letter, budget)?, budget)
        });
    }
}
