//! The actions that come from the table of operations.
//!
//! ```text
//! (a+b)(a+b)   --Expand-->   aa+ab+ba+bb
//! ```
//!
//! A result of the operand's kind is written in place. Any other goes to a new file beside the source.

use kleene::algorithms::Naming;
use kleene::formats::{ItemKind, Revision};
use kleene::operations::{self, Operation};
use kleene::{Budget, Item};

use crate::language::{AssistKind, Assists, Change, Language, Selection, has_minimal, minimal, new_file};

/// In a larger automaton, actions are offered only on its own tags, since listing them reads all of it.
const MAX_BYTES_OFFERED_ANYWHERE: usize = 1 << 20;

fn applicable(item: &Item, budget: &Budget) -> Vec<(&'static str, &'static Operation)> {
    operations::all()
        .filter_map(|operation| Some((operation.action_title()?, operation)))
        .filter(|(_, operation)| operation.applies_to(item, budget))
        .collect()
}

fn kind_of(title: &str) -> AssistKind {
    if title.starts_with("Convert") { AssistKind::Convert } else { AssistKind::Rewrite }
}

pub(super) fn offer_on_expression(assists: &mut Assists<'_>, selection: &Selection<'_>) {
    let item = Item::Expression(selection.value.clone());
    let is_whole = selection.focus.tree().without_groups(selection.focus.tree().root()) == selection.node;
    if selection.stands_alone() && has_minimal(&item) {
        assists.offer("Convert to automaton (minimal)", AssistKind::Convert, |budget| {
            new_file(
                minimal(&item, budget)?,
                selection.focus.name().filter(|_| is_whole),
                "minimal",
                true,
                budget,
            )
        });
    }
    for (title, operation) in applicable(&item, &assists.quick_budget()) {
        if if kind_of(title) == AssistKind::Convert {
            selection.stands_alone()
        } else {
            selection.is_replaceable()
        } {
            assists.offer(title, kind_of(title), |budget| {
                match operation.apply(&item, Naming::Terms, budget)? {
                    Item::Expression(new) => selection.replace_with(&new, budget),
                    automaton => new_file(
                        automaton,
                        selection.focus.name().filter(|_| is_whole),
                        operation.name(),
                        true,
                        budget,
                    ),
                }
            });
        }
    }
}

pub(super) fn offer_on_automaton(assists: &mut Assists<'_>, language: &dyn Language<'_>) {
    let (document, text, offset) = (&assists.analysis.document, &assists.analysis.text, assists.range.start);
    let place = document.item_at(text, offset).filter(|place| {
        place.kind != ItemKind::Expression
            && (place.span.len() <= MAX_BYTES_OFFERED_ANYWHERE || language.is_on_head(place, offset))
    });
    let Some(place) = place else { return };
    let Ok(item @ Item::Automaton(_)) = document.value(text, &place, &assists.quick_budget()) else { return };
    // An imported automaton is edited in its own file.
    let is_editable = document.is_editable(&place);
    let write = |result: Item, budget: &Budget| match result {
        Item::Automaton(new) if is_editable => {
            document.edits(text, &place, Revision::Replace(&new), budget).map(Change::Edits)
        }
        other => new_file(other, place.name.clone(), "", false, budget),
    };
    let mut offered = applicable(&item, &assists.quick_budget());
    offered.retain(|(title, _)| is_editable || kind_of(title) == AssistKind::Convert);
    // The table offers it where it has nothing to establish first.
    if is_editable && has_minimal(&item) && offered.iter().all(|(title, _)| *title != "Minimize") {
        assists.offer("Minimize", AssistKind::Rewrite, |budget| write(minimal(&item, budget)?, budget));
    }
    for (title, operation) in offered {
        assists.offer(title, kind_of(title), |budget| {
            write(operation.apply(&item, Naming::Terms, budget)?, budget)
        });
    }
    let is_import = place.kind == ItemKind::Import;
    for (title, as_xml, is_news) in [
        ("Convert to FSM XML", true, !language.is_fsmxml() && !is_import),
        ("Convert to automaton block", false, language.is_fsmxml() || is_import),
    ] {
        if is_news {
            assists.offer(title, AssistKind::Convert, |budget| {
                new_file(item.clone(), place.name.clone(), "", as_xml, budget)
            });
        }
    }
}
