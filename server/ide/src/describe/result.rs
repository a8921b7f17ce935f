//! What a call gives, which need not be an automaton or an expression.

use kleene::operations::{Value, Words};
use kleene::weights::SemiringKind;
use kleene::{Budget, Error, Monitor, excerpt, inspect};

use super::markup::Markup;
use super::size::size;
use super::value::describe;
use crate::{plural, quick_budget};

const SHOWN: usize = 10;
const TERM_CHARS: usize = 100;

pub fn describe_result(result: kleene::Result<Value>, out: &mut Markup, monitor: &Monitor) {
    let value = match result {
        Ok(value) => value,
        Err(error) => return describe(&Err(error), out, monitor),
    };
    if let Some(item) = value.to_item() {
        return describe(&Ok(item), out, monitor);
    }
    if let Some(text) = brief(&value, &quick_budget(monitor)) {
        out.paragraph("Result: ").code(&text);
    }
    match &value {
        Value::Verdict(verdict) => {
            verdict.witness.iter().for_each(|witness| _ = out.paragraph("Witness: ").message(witness))
        }
        Value::Expressions(list) => {
            for summary in list.iter().take(SHOWN).filter_map(|term| inspect::summary(&term, TERM_CHARS).ok())
            {
                out.item().code(&summary.text);
            }
        }
        Value::Report(_) => _ = out.paragraph("The command of the same name prints it."),
        _ => {}
    }
}

/// A result in a few words.
pub fn brief(value: &Value, budget: &Budget) -> Option<String> {
    match value {
        Value::Verdict(verdict) => Some(verdict.holds.to_string()),
        Value::Weight(weight) => Some(excerpt(&weight.to_string()).into_owned()),
        Value::Count(count) => Some(excerpt(&count.to_string()).into_owned()),
        Value::Words(words) => first_words(words, budget),
        Value::Expressions(list) => Some(plural(list.iter().len(), "expression")),
        _ => size(&value.to_item()?, budget),
    }
}

fn first_words(words: &Words, budget: &Budget) -> Option<String> {
    let mut shown = Vec::new();
    let outcome = words.for_each(budget, &mut |word, weight| {
        if shown.len() == SHOWN {
            return Err(Error::Cancelled);
        }
        let word = if word.is_empty() { String::new() } else { words.context().word_text(word) };
        shown.push(match weight.semiring() {
            SemiringKind::B => format!("\"{}\"", excerpt(&word)),
            _ => format!("\"{}\" ↦ {}", excerpt(&word), excerpt(&weight.to_string())),
        });
        Ok(())
    });
    match (outcome, shown.is_empty()) {
        (Ok(()), true) => Some("no word".to_owned()),
        (Ok(()), false) => Some(shown.join(", ")),
        (Err(_), true) => None,
        (Err(_), false) => Some(shown.join(", ") + ", …"),
    }
}
