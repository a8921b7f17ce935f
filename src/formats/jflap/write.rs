//! The writer, in the shape of JFLAP 7.

use std::fmt::Write;

use super::expression;
use crate::algorithms::forms::labels::Grain;
use crate::automaton::{DynAutomaton, Part};
use crate::base::{Budget, Result};
use crate::expression::{ExprId, Node};
use crate::formats::fsmxml::escape;
use crate::formats::sketch::{cannot_hold, flattened, require_boolean, single_characters, unique_names};
use crate::operations::{AnyAutomaton, Item};

/// The distance between states that have no position.
const PITCH: f64 = 130.0;

pub(crate) fn write(item: &Item, budget: &Budget) -> Result<String> {
    let (kind, body) = match item {
        Item::Expression(value) => {
            ("re", format!("\t<expression>{}</expression>\n", escape(&expression::write(value, budget)?)))
        }
        Item::Automaton(automaton) => machine(automaton, budget)?,
    };
    let declaration = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#;
    Ok(format!("{declaration}\n<structure>\n\t<type>{kind}</type>\n{body}</structure>\n"))
}

/// Whether JFLAP can take the labels as they are. Only a Moore machine has a word on its initial arrow.
fn has_plain_labels(automaton: &dyn DynAutomaton) -> bool {
    let (arena, monoid) = (automaton.arena(), automaton.monoid());
    let is_word = |label| matches!(arena.node(label), Node::One | Node::Atom);
    automaton.arrows(Part::Transitions).all(|arrow| is_word(arrow.label))
        && automaton.arrows(Part::Finals).all(|arrow| arrow.label == ExprId::ONE)
        && automaton
            .arrows(Part::Initials)
            .all(|arrow| is_word(arrow.label) && monoid.project(arena.word(arrow.label), 0).is_empty())
}

fn machine(given: &AnyAutomaton, budget: &Budget) -> Result<(&'static str, String)> {
    require_boolean("jflap", given.semiring())?;
    let monoid = given.context().monoid();
    let characters = single_characters("jflap", monoid)?;
    // A word in square brackets would be taken for a range.
    let grain = if monoid.is_free() && characters.contains(&'[') { Grain::Letter } else { Grain::Word };
    let is_plain = grain == Grain::Word && has_plain_labels(&*given.0);
    let flat = if is_plain { given.clone() } else { flattened(given, grain, budget)? };
    let (automaton, count) = (&*flat.0, flat.state_count());
    let word = |label, tape| -> String {
        monoid
            .project(automaton.arena().word(label), tape)
            .iter()
            .map(|letter| characters[letter.index()])
            .collect()
    };
    let (initials, finals) = (automaton.ends(Part::Initials), automaton.ends(Part::Finals));
    let mut outputs: Vec<Option<String>> = vec![None; count];
    let kind = match monoid.tapes().len() {
        1 => "fa",
        2 if finals.len() < count => {
            return Err(cannot_hold("jflap", "a transducer with a state that is not final"));
        }
        2 if automaton.count(Part::Initials) > 1 => {
            return Err(cannot_hold("jflap", "a transducer with several initial states"));
        }
        2 if automaton.arrows(Part::Initials).all(|arrow| arrow.label == ExprId::ONE) => "mealy",
        2 => {
            for arrow in automaton.arrows(Part::Initials).chain(automaton.arrows(Part::Transitions)) {
                let output = word(arrow.label, 1);
                if *outputs[arrow.target.index()].get_or_insert_with(|| output.clone()) != output {
                    return Err(cannot_hold("jflap", "an initial output, except in a Moore machine"));
                }
            }
            "moore"
        }
        _ => return Err(cannot_hold("jflap", "more than two tapes")),
    };

    // JFLAP has one initial state, so several get a new one before them.
    let (mut names, has_new_start) = (unique_names(automaton), initials.len() > 1);
    let mut free_names = (0..).map(|primes| format!("start{}", "'".repeat(primes)));
    let start = free_names.find(|name| !names.contains(name)).filter(|_| has_new_start);
    names.extend(start);
    let position = |state: usize| automaton.annotations().states.get(state)?.as_ref()?.position;
    let top = (0..count).filter_map(position).fold(-40.0, |lowest, (_, y)| y.max(lowest)) + PITCH;
    let (columns, mut unplaced) = (names.len().isqrt().max(4), 0);
    let mut text = String::from("\t<automaton>\n");
    for (state, name) in names.iter().enumerate() {
        let (x, y) = position(state).unwrap_or_else(|| {
            let (row, column) = (unplaced / columns, unplaced % columns);
            unplaced += 1;
            // A zigzag keeps an arrow along a row from crossing the states between its ends.
            (90.0 + PITCH * column as f64, top + PITCH * (row as f64 * 1.5 + (column % 2) as f64 * 0.5))
        });
        _ = writeln!(text, "\t\t<state id=\"{state}\" name=\"{}\">", escape(name));
        _ = writeln!(text, "\t\t\t<x>{x:?}</x>\n\t\t\t<y>{y:?}</y>");
        if if has_new_start {
            state == count
        } else {
            initials.first().is_some_and(|only| only.index() == state)
        } {
            text += "\t\t\t<initial/>\n";
        }
        match kind {
            "fa" if finals.binary_search_by_key(&state, |other| other.index()).is_ok() => {
                text += "\t\t\t<final/>\n"
            }
            "moore" => element(&mut text, "output", outputs[state].as_deref().unwrap_or_default()),
            _ => {}
        }
        text += "\t\t</state>\n";
        budget.check_output(text.len())?;
    }
    let entries = initials.iter().filter(|_| has_new_start).map(|state| (count, state.index(), ExprId::ONE));
    let transitions =
        automaton.arrows(Part::Transitions).map(|t| (t.source.index(), t.target.index(), t.label));
    for (source, target, label) in entries.chain(transitions) {
        _ = writeln!(text, "\t\t<transition>\n\t\t\t<from>{source}</from>\n\t\t\t<to>{target}</to>");
        element(&mut text, "read", &word(label, 0));
        if kind != "fa" {
            element(&mut text, "transout", &word(label, 1));
        }
        text += "\t\t</transition>\n";
        budget.spend(4).and_then(|()| budget.check_output(text.len()))?;
    }
    Ok((kind, text + "\t</automaton>\n"))
}

fn element(text: &mut String, name: &str, content: &str) {
    _ = match content {
        "" => writeln!(text, "\t\t\t<{name}/>"),
        _ => writeln!(text, "\t\t\t<{name}>{}</{name}>", escape(content)),
    };
}
