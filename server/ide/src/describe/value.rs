//! What a hover says of an expression or an automaton.

use kleene::inspect::{self, Listing};
use kleene::weights::SemiringKind;
use kleene::{AnyAutomaton, AnyExpression, Error, Item, Monitor, excerpt};

use super::markup::Markup;
use crate::{plural, quick_budget, type_name};

const EXPRESSION_CHARS: usize = 300;
const TERM_CHARS: usize = 100;
const SHOWN_TERMS: usize = 10;
const SHOWN_DERIVATIVES: usize = 8;
const SHOWN_WORDS: usize = 6;

pub fn describe(value: &kleene::Result<Item>, out: &mut Markup, monitor: &Monitor) {
    match value {
        Ok(Item::Expression(expression)) => describe_expression(expression, out, monitor),
        Ok(Item::Automaton(automaton)) => describe_automaton(automaton, out, monitor),
        Err(error) if error.is_limit() => not_computed("Value", error, out),
        Err(error) => {
            let message = error.to_string();
            match message.strip_prefix("invalid star") {
                Some(reason) => out.paragraph("Not valid, because of an invalid star").message(reason),
                None => out.paragraph("No value: ").message(&message),
            }
            .words(".");
        }
    }
}

fn describe_expression(expression: &AnyExpression, out: &mut Markup, monitor: &Monitor) {
    let Ok(summary) = inspect::summary(expression, EXPRESSION_CHARS) else { return };
    let length = if summary.literal_length == u64::MAX {
        "over 10^19".to_owned()
    } else {
        summary.literal_length.to_string()
    };
    out.block(&summary.text)
        .plain(&type_name(expression.semiring(), expression.context()))
        .words(&format!(" · literal length {length}"));
    out.paragraph("Constant term: ").code(&excerpt(&summary.constant_term));
    match inspect::derived_terms(expression, SHOWN_TERMS, TERM_CHARS, &quick_budget(monitor)) {
        Ok(terms) => {
            out.paragraph(&format!(
                "Derived terms ({}){}",
                terms.total,
                if terms.total > 0 { ":" } else { "" }
            ));
            list(&terms, out, |(term, is_itself), out| {
                _ = out.code(term).words(if *is_itself { " (itself)" } else { "" })
            });
        }
        // What follows is built on the derived terms.
        Err(error) => return not_computed("Derived terms", &error, out),
    }
    match inspect::derivatives(expression, SHOWN_DERIVATIVES, TERM_CHARS, &quick_budget(monitor)) {
        Ok(derivatives) if derivatives.total == 0 => {}
        Ok(derivatives) => list(&derivatives, out.paragraph("Derivatives:"), |(letter, derivative), out| {
            _ = out.words("by ").code(letter).words(": ").code(derivative)
        }),
        Err(error) => not_computed("Derivatives", &error, out),
    }
    first_words(&Item::Expression(expression.clone()), out, monitor);
}

fn describe_automaton(automaton: &AnyAutomaton, out: &mut Markup, monitor: &Monitor) {
    let kind = if automaton.context().monoid().is_free() { "Automaton: " } else { "Transducer: " };
    out.paragraph(kind).plain(&type_name(automaton.semiring(), automaton.context()));
    let (initial, terminal) = automaton.end_counts();
    let sizes = [
        (automaton.state_count(), "state"),
        (automaton.transition_count(), "transition"),
        (initial, "initial state"),
        (terminal, "final state"),
    ];
    out.paragraph(&sizes.map(|(count, noun)| plural(count, noun)).join(", "));
    if let Err(error) = automaton.context().require_ordinary_letters("Kleene") {
        out.paragraph("").message(&error.to_string()).words(".");
        return;
    }
    let mut properties = inspect::properties(automaton, &quick_budget(monitor));
    properties.sort_by_key(|(_, holds)| !holds);
    let names: Vec<String> = properties
        .iter()
        .map(|(name, holds)| format!("{}{name}", if *holds { "" } else { "not " }))
        .collect();
    if !names.is_empty() {
        out.paragraph("Properties: ").words(&names.join(", "));
    }
    first_words(&Item::Automaton(automaton.clone()), out, monitor);
}

fn first_words(item: &Item, out: &mut Markup, monitor: &Monitor) {
    let words = match inspect::first_words(item, SHOWN_WORDS + 1, &quick_budget(monitor)) {
        Ok(words) => words,
        Err(error) => return not_computed("First words", &error, out),
    };
    out.paragraph(if words.is_empty() { "First words: none, the series is zero" } else { "First words: " });
    for (position, (word, weight)) in words.iter().take(SHOWN_WORDS).enumerate() {
        out.words(if position > 0 { ", " } else { "" }).code(&excerpt(word));
        if item.semiring() != SemiringKind::B {
            out.words(" ↦ ").code(&excerpt(weight));
        }
    }
    out.words(if words.len() > SHOWN_WORDS { ", …" } else { "" });
    match inspect::lightest_word(item, &quick_budget(monitor)) {
        Ok(None) => {}
        Ok(Some((word, weight))) => {
            _ = out.paragraph("Lightest word: ").code(&excerpt(&word)).words(" ↦ ").code(&excerpt(&weight))
        }
        Err(Error::Precondition { .. }) => {
            _ = out.paragraph("Lightest word: none, a circuit makes longer words ever better")
        }
        Err(error) => not_computed("Lightest word", &error, out),
    }
}

fn list<T>(listing: &Listing<T>, out: &mut Markup, write: impl Fn(&T, &mut Markup)) {
    listing.shown.iter().for_each(|item| write(item, out.item()));
    if listing.total > listing.shown.len() {
        out.item().words(&format!("… and {} more", listing.total - listing.shown.len()));
    }
}

fn not_computed(what: &str, error: &Error, out: &mut Markup) {
    out.paragraph(&format!("{what}: not computed (")).message(&error.to_string()).words(")");
}
