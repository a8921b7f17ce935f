//! The writer of Daut text.

use std::fmt::Write;

use super::context::WEIGHT_SETS;
use crate::algebra::weights::DynWeight;
use crate::algorithms::forms::labels::Grain;
use crate::automaton::Part;
use crate::base::{Budget, Result};
use crate::formats::sketch::{cannot_hold, flattened, single_characters, unique_names};
use crate::operations::AnyAutomaton;

pub(crate) fn write(given: &AnyAutomaton, budget: &Budget) -> Result<String> {
    let (semiring, monoid) = (given.semiring(), given.context().monoid());
    let weights = WEIGHT_SETS.iter().find(|(_, kind)| *kind == semiring);
    let (weights, _) = weights.ok_or_else(|| cannot_hold("daut", format_args!("weights in {semiring}")))?;
    if monoid.tapes().len() > 2 {
        return Err(cannot_hold("daut", "more than two tapes"));
    }
    let letters: Vec<String> = single_characters("daut", monoid)?.into_iter().map(escaped).collect();
    if let Some(blank) = letters.iter().flat_map(|letter| letter.chars()).find(|c| c.is_whitespace()) {
        return Err(cannot_hold("daut", format_args!("the letter U+{:04X}", blank as u32)));
    }
    let flat = flattened(given, Grain::Generator, budget)?;
    let automaton = &*flat.0;
    let letter = |label, tape| monoid.project(automaton.arena().word(label), tape).first();
    let tapes = (0..monoid.tapes().len()).map(|tape| {
        let set = format!("letterset<char_letters({})>", letters[monoid.tape_range(tape)].concat());
        let is_nullable = automaton.arrows(Part::Transitions).any(|t| letter(t.label, tape).is_none());
        if is_nullable { format!("nullableset<{set}>") } else { set }
    });
    let labels = tapes.collect::<Vec<_>>().join(", ");
    let labels = if monoid.is_free() { labels } else { format!("lat<{labels}>") };
    let mut text = format!("context = {labels}, {weights}\n");

    let names: Vec<String> = unique_names(automaton).iter().map(|name| spelling(name)).collect();
    let mut is_mentioned = vec![false; names.len()];
    for part in [Part::Initials, Part::Transitions, Part::Finals] {
        for arrow in automaton.arrows(part) {
            let [source, target] =
                [(arrow.source, Part::Initials), (arrow.target, Part::Finals)].map(|(state, free)| {
                    is_mentioned[state.index()] = true;
                    if part == free { "$" } else { &names[state.index()] }
                });
            let mut label = weight(arrow.weight);
            for tape in (0..monoid.tapes().len()).filter(|_| part == Part::Transitions) {
                label += if tape > 0 { "|" } else { "" };
                label += letter(arrow.label, tape).map_or("\\e", |letter| &letters[letter.index()]);
            }
            _ = writeln!(text, "{source} -> {target}{}{label}", if label.is_empty() { "" } else { " " });
            budget.spend(4).and_then(|()| budget.check_output(text.len()))?;
        }
    }
    // A final weight of zero lists a state that has no arrow.
    let [zero, _] = semiring.units()?;
    for (name, _) in names.iter().zip(is_mentioned).filter(|(_, is_mentioned)| !is_mentioned) {
        _ = writeln!(text, "{name} -> $ {}", weight(&*zero));
    }
    Ok(text)
}

fn weight(weight: &dyn DynWeight) -> String {
    if weight.is_unit() { String::new() } else { format!("<{}>", weight.to_string().trim_start_matches('+')) }
}

fn escaped(letter: char) -> String {
    match letter {
        _ if letter.is_ascii_whitespace() => format!("\\x{:02x}", letter as u8),
        _ if "\\,|<>[]()-^'\"⟨⟩".contains(letter) => format!("\\{letter}"),
        _ => letter.into(),
    }
}

fn spelling(name: &str) -> String {
    if name.chars().all(|c| c.is_alphanumeric() || c == '_') {
        return name.to_owned();
    }
    crate::algebra::quoted(name)
}
