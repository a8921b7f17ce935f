//! An automaton as a block.

use std::collections::hash_map::Entry;
use std::fmt::{self, Write};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::algebra::weights::Semiring;
use crate::algebra::{Generator, Notation, Token};
use crate::automaton::{Automaton, DynAutomaton, Part};
use crate::base::{Budget, Error, Result};
use crate::expression::{DynArena, ExprId, Node, Style};
use crate::formats::rat::block_lines::{state_name, state_spelling};
use crate::operations::AnyAutomaton;
use crate::syntax::is_blank;

const STATES_PER_LINE: usize = 12;

/// The `automaton` statement that defines `name` as `automaton`, where its type and its tokens are in force.
pub fn write_block(automaton: &AnyAutomaton, name: &str, budget: &Budget) -> Result<String> {
    block(&*automaton.0, name, budget)
}

impl<W: Semiring> fmt::Display for Automaton<W> {
    /// Its `automaton` block, under the name `A`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&block(self, "A", &Budget::default()).unwrap_or_else(|error| format!("// {error}\n")))
    }
}

fn block(automaton: &dyn DynAutomaton, name: &str, budget: &Budget) -> Result<String> {
    let (names, mut text) = (names(automaton), format!("automaton {name}\n"));
    let positions: Vec<_> =
        automaton.states().map(|state| automaton.state_data(state).and_then(|data| data.position)).collect();
    if positions.iter().any(Option::is_some) {
        for (name, position) in names.iter().zip(positions) {
            let place = position
                .filter(|(x, y)| x.is_finite() && y.is_finite())
                .map(|(x, y)| format!(" at {}, {}", x + 0.0, y + 0.0));
            _ = writeln!(text, "  state {name}{}", place.unwrap_or_default());
        }
    } else if !is_mentioned_in_order(automaton, &[Part::Initials, Part::Transitions, Part::Finals]) {
        names.chunks(STATES_PER_LINE).for_each(|names| _ = writeln!(text, "  state {}", names.join(", ")));
    }
    // The final states come last where that spares the list of states.
    let is_listed = text.lines().count() > 1
        || is_mentioned_in_order(automaton, &[Part::Initials, Part::Finals, Part::Transitions]);
    let rest = if is_listed { [Part::Finals, Part::Transitions] } else { [Part::Transitions, Part::Finals] };
    let (mut arena, mut labels) = (automaton.arena().cloned(), FxHashMap::default());
    for part in [Part::Initials].into_iter().chain(rest) {
        let (keyword, mut plain) = (if part == Part::Initials { "initial" } else { "final" }, 0);
        for arrow in automaton.arrows(part) {
            let (id, source) = (arena.left_mul(arrow.weight, arrow.label), &names[arrow.source.index()]);
            if part != Part::Transitions && id == ExprId::ONE {
                _ = if plain % STATES_PER_LINE == 0 {
                    writeln!(text, "  {keyword} {source}")
                } else {
                    text.pop().map_or(Ok(()), |_| writeln!(text, ", {source}"))
                };
                plain += 1;
                continue;
            }
            if let Entry::Vacant(entry) = labels.entry(id) {
                entry.insert(label(&*arena, id, budget)?);
            }
            plain = 0;
            _ = match part {
                Part::Transitions => {
                    writeln!(text, "  {source} -> {} : {}", names[arrow.target.index()], labels[&id])
                }
                _ => writeln!(text, "  {keyword} {source} : {}", labels[&id]),
            };
            budget.spend(1).and_then(|()| budget.check_output(text.len()))?;
        }
    }
    Ok(text)
}

/// Whether writing these parts alone gives every state its number.
fn is_mentioned_in_order(automaton: &dyn DynAutomaton, parts: &[Part]) -> bool {
    let mut mentions =
        parts.iter().flat_map(|&part| automaton.arrows(part)).flat_map(|arrow| [arrow.source, arrow.target]);
    mentions.try_fold(0, |count, state| (state.index() <= count).then(|| count.max(state.index() + 1)))
        == Some(automaton.state_count())
}

/// The spelling of each state. A name that is taken gets a number.
fn names(automaton: &dyn DynAutomaton) -> Vec<String> {
    let mut taken = FxHashSet::default();
    let unique = |state| {
        let mut name = automaton.state_name(state).replace(|c: char| c.is_control(), " ");
        while !taken.insert(state_name(&state_spelling(&name)).into_owned()) {
            _ = write!(name, "_{}", state.0);
        }
        state_spelling(&name).into_owned()
    };
    automaton.states().map(unique).collect()
}

fn label(arena: &(dyn DynArena + 'static), mut id: ExprId, budget: &Budget) -> Result<String> {
    let context = arena.context();
    let is_regex = context.notation() == Notation::Regex;
    if is_regex && !arena.has_regex_type() {
        return Err(Error::TypeMismatch(
            "the notation `regex` needs Boolean weights and one tape of characters".to_owned(),
        ));
    }
    let mut terms = Vec::new();
    while let (Node::Sum(left, right), false) = (arena.node(id), is_regex) {
        terms.push(right);
        id = left;
    }
    let has_comma = context.monoid().is_free() && context.monoid().letter(0, &Generator::Char(',')).is_some();
    let [open, close] =
        if is_regex { ["(", ")"] } else { [Token::OPar, Token::CPar].map(|token| context.token(token)) };
    let term = |id: ExprId| {
        let (weight, operand) = arena.split_weight(id);
        if operand == ExprId::ONE && id != operand {
            return Ok(format!("{}{weight}{}", context.token(Token::OWeight), context.token(Token::CWeight)));
        }
        let text = arena.print(id, Style::Unambiguous, budget)?;
        let is_exposed =
            has_comma && text.contains(',') || text.starts_with(is_blank) || text.ends_with(is_blank);
        Ok(if is_exposed { format!("{open}{text}{close}") } else { text })
    };
    Ok([id].into_iter().chain(terms.into_iter().rev()).map(term).collect::<Result<Vec<_>>>()?.join(", "))
}
