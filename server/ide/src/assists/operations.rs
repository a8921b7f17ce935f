//! The actions that come from the table of operations.
//!
//! ```text
//! (a+b)(a+b)   --Expand-->   aa+ab+ba+bb
//! ```
//!
//! A result of the operand's kind is written in place. Any other goes to a new file beside the source.

use kleene::algorithms::Naming;
use kleene::fsmxml::Tag;
use kleene::operations::{self, Operation};
use kleene::{Budget, Item};

use super::selection::Selection;
use super::{AssistKind, Assists, Change, new_file};
use crate::analysis::Syntax;
use crate::focus::definition_at;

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

pub(super) fn offer_on_automaton(assists: &mut Assists<'_>) {
    let (analysis, offset) = (assists.analysis, assists.range.start);
    let (item, name, written) = match &analysis.syntax {
        Syntax::Xml(document) => {
            let Some(definition) = definition_at(document, &analysis.text, offset)
                .filter(|definition| definition.node().tag() == Tag::Automaton)
            else {
                return;
            };
            let node = definition.node();
            if node.span().len() > MAX_BYTES_OFFERED_ANYWHERE && !node.start_tag().touches(offset) {
                return;
            }
            (definition.value(), definition.name(), Some(definition))
        }
        Syntax::Rat(document) => {
            let Some(index) = document
                .statement_at(offset)
                .filter(|&index| document.statements()[index].import_path().is_some())
            else {
                return;
            };
            let name = document.statements()[index].name().map(|name| analysis.slice(name).to_owned());
            (document.named_value(&analysis.text, index, &assists.quick_budget()), name, None)
        }
        Syntax::Foreign => return,
    };
    let Ok(item @ Item::Automaton(_)) = item else { return };
    // An imported automaton is edited in its own file.
    for (title, operation) in applicable(&item, &assists.quick_budget())
        .into_iter()
        .filter(|(title, _)| written.is_some() || kind_of(title) == AssistKind::Convert)
    {
        assists.offer(title, kind_of(title), |budget| {
            match (operation.apply(&item, Naming::Terms, budget)?, written) {
                (Item::Automaton(new), Some(definition)) => {
                    definition.replacement(&new, budget).map(Change::Edits)
                }
                (other, _) => new_file(other, name.clone(), "", false, budget),
            }
        });
    }
}
