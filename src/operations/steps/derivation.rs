//! The derived-term automaton, read from the real one in the order in which derivation meets its terms.

use std::collections::BTreeMap;

use super::story::{Story, rows};
use super::wording::{ITEM, formula, listed};
use crate::automaton::Part;
use crate::base::{Error, Interner, Result};
use crate::drawing::{Drawing, DrawnTransition};
use crate::operations::call::Call;
use crate::operations::value::Value;

pub(in crate::operations) fn derived_term(_: &Call<'_>, story: &mut Story<'_>) -> Result<&'static str> {
    let Value::Automaton(automaton) = story.result.clone() else {
        return Err(Error::TypeMismatch("the derived terms make no automaton".to_owned()));
    };
    let (automaton, real) = (&*automaton.0, story.draw(&*automaton.0)?);
    let (rows, is_boolean) = (rows(&real), automaton.arena().properties().is_boolean);
    let term = |state: usize| formula(&real.states[state].label);
    let (mut met, mut whole) = (Interner::default(), Drawing { style: real.style, ..Drawing::default() });
    met.intern(0);

    let mut rules = vec![
        format!(
            "The initial state is the expression itself, {}. The derivative of a term by a letter is what is left to read after that letter. It is a sum of terms, which are states too:",
            term(0)
        ),
        format!("{ITEM}{}", formula("∂(E + F) = ∂(E) + ∂(F)")),
        format!("{ITEM}{}", formula("∂(E F) = ∂(E) F + c(E) ∂(F)")),
        format!("{ITEM}{}", formula(if is_boolean { "∂(E*) = ∂(E) E*" } else { "∂(E*) = c(E)* ∂(E) E*" })),
    ];
    rules.push(match is_boolean {
        true => format!("Here {} tells whether {} holds the empty word.", formula("c(E)"), formula("E")),
        false => format!(
            "The constant term {} is the weight of the empty word in {}.",
            formula("c(E)"),
            formula("E")
        ),
    });
    let mut told = vec![("The expression".to_owned(), rules, [1, 0])];
    for source in 0..real.states.len() {
        let mut lines = Vec::new();
        if source == met.len() {
            (0..real.states.len()).find(|&state| met.intern(state).1);
            lines
                .push("No derivative so far has this derived term with a weight other than zero.".to_owned());
        }
        let state = met.values()[source];
        let mut derivatives: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        for &place in &rows[state] {
            let word = automaton.arena().word(automaton.arrow(Part::Transitions, place).label);
            derivatives.entry(word).or_default().push(place);
        }
        for (word, places) in &derivatives {
            let mut terms = Vec::new();
            for &place in places {
                let (t, weight) =
                    (&real.transitions[place], automaton.arrow(Part::Transitions, place).weight);
                let (target, is_new) = met.intern(t.target);
                whole.transitions.push(DrawnTransition::new(source, target as usize, &t.label));
                let weight = if weight.is_unit() {
                    String::new()
                } else {
                    format!(" with the weight {}", formula(weight))
                };
                terms.push(format!("{}{}{weight}", term(t.target), if is_new { " (new)" } else { "" }));
            }
            let letter = formula(automaton.context().word_text(word));
            lines.push(format!(
                "{ITEM}After {letter} there remain{} {}.",
                if terms.len() == 1 { "s" } else { "" },
                listed(&terms)
            ));
        }
        if derivatives.is_empty() {
            lines.push("All its derivatives are zero.".to_owned());
        }
        lines.push(match real.states[state].terminal.as_deref() {
            None if is_boolean => "It does not hold the empty word, so it is not final.".to_owned(),
            Some(_) if is_boolean => "It holds the empty word, so it is final.".to_owned(),
            None => "Its constant term is zero, so it is not final.".to_owned(),
            Some("") => {
                format!("Its constant term, {}, is its final weight.", formula(automaton.arena().one()))
            }
            Some(weight) => format!("Its constant term, {}, is its final weight.", formula(weight)),
        });
        told.push((format!("Derive {}", term(state)), lines, [met.len(), whole.transitions.len()]));
    }
    whole.states.extend(met.values().iter().map(|&state| real.states[state].clone()));
    let stage = story.stage(&whole);
    story.grow(stage, told)?;
    story.conclude(stage, "Every term that was found has been derived.")?;
    Ok("The derived-term automaton")
}
