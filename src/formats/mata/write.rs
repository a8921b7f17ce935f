//! The writer of `@NFA-explicit`.

use std::fmt::Write;

use super::tokens::constant;
use crate::algorithms::forms::labels::Grain;
use crate::automaton::Part;
use crate::base::{Budget, Result};
use crate::expression::ExprId;
use crate::formats::sketch::{cannot_hold, flattened, require_boolean, unique_names};
use crate::operations::AnyAutomaton;

pub(crate) fn write(given: &AnyAutomaton, budget: &Budget) -> Result<String> {
    require_boolean("mata", given.semiring())?;
    let monoid = given.context().monoid();
    if !monoid.is_free() {
        return Err(cannot_hold("mata", "a transducer"));
    }
    let letters: Vec<String> =
        monoid.letters().iter().map(|&one| token(&monoid.generator(one).to_string())).collect();
    if letters.iter().any(|letter| letter.contains(['\n', '\r'])) {
        return Err(cannot_hold("mata", "a line break as a letter"));
    }
    let flat = flattened(given, Grain::Letter, budget)?;
    let automaton = &*flat.0;
    let names: Vec<String> = unique_names(automaton).iter().map(|name| token(name)).collect();
    let mut text = String::from("@NFA-explicit\n");
    let mut list = |key: &str, values: &mut dyn Iterator<Item = &String>| {
        text += key;
        text.extend(values.flat_map(|value| [" ", value]));
        text += "\n";
    };
    if let Some(name) = &automaton.annotations().name {
        list("%Name", &mut [token(&name.replace(char::is_control, " "))].iter());
    }
    list("%Alphabet-enum", &mut letters.iter());
    list("%States-enum", &mut names.iter());
    let mut epsilon = "eps".to_owned();
    while letters.contains(&epsilon) {
        epsilon.push('_');
    }
    if automaton.arrows(Part::Transitions).any(|t| t.label == ExprId::ONE) {
        list("%Epsilon", &mut std::iter::once(&epsilon));
    }
    for (key, part) in [("%Initial", Part::Initials), ("%Final", Part::Finals)] {
        list(key, &mut automaton.ends(part).iter().map(|state| &names[state.index()]));
    }
    for t in automaton.arrows(Part::Transitions) {
        let label = automaton.arena().as_letter(t.label).map_or(&epsilon, |letter| &letters[letter.index()]);
        _ = writeln!(text, "{} {label} {}", names[t.source.index()], names[t.target.index()]);
        budget.spend(4).and_then(|()| budget.check_output(text.len()))?;
    }
    Ok(text)
}

fn token(name: &str) -> String {
    let is_plain = !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_-+.".contains(c));
    if is_plain && constant(name).is_none() { name.to_owned() } else { crate::algebra::quoted(name) }
}
