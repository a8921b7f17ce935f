//! The file formats: reading, recovery, editing and writing.

#[path = "../support/mod.rs"]
mod support;

mod encodings;
mod other_formats;
mod rat_assertions;
mod rat_diagnostics;
mod rat_misreadings;
mod updates;
mod xml_diagnostics;
mod xml_values;

use kleene::rat::Imported;
use kleene::{Budget, Diagnostic, Edit, fsmxml, rat};

const EVEN_B: &str = include_str!("../../examples/even-b.xml");
const COIN: &str = include_str!("../../examples/coin.xml");
const TOUR: &str = include_str!("../../examples/tour.rat");

/// An automaton over {a, b} with states p and q, these weights and these arrows.
fn automaton(set: &str, arrows: &str) -> String {
    format!(
        "<fsmxml><automaton><valueType><semiring type='numerical' set='{set}' operations='classical'/>\
         <monoid type='free' genKind='simple' genDescrip='enum' genSort='letters'><monGen value='a'/><monGen value='b'/></monoid></valueType>\
         <automatonStruct><states><state id='p'/><state id='q'/></states>\
         <transitions><initial state='p'/><initial state='q'/><final state='p'/><final state='q'/>{arrows}</transitions></automatonStruct></automaton></fsmxml>"
    )
}

fn import(path: &str) -> Result<Imported, String> {
    let text = [("even-b.xml", EVEN_B), ("coin.xml", COIN)]
        .into_iter()
        .find(|(name, _)| *name == path)
        .ok_or("there is no such file")?
        .1;
    Ok(Imported::new(fsmxml::read(text).unwrap().items.remove(0).1, &Budget::default()).unwrap())
}

fn linked(text: &str) -> rat::Document {
    let mut document = rat::Document::parse(text);
    document.link(text, &mut import);
    document
}

fn rat_diagnostics(text: &str) -> Vec<Diagnostic> {
    linked(text).diagnostics(text)
}

fn xml_diagnostics(text: &str) -> Vec<Diagnostic> {
    fsmxml::Document::parse(text).diagnostics(text)
}

/// Each diagnostic as `code «text»`, with `?` after the code if it is not an error.
fn summary(text: &str, diagnostics: &[Diagnostic]) -> String {
    let one = |d: &Diagnostic| {
        format!("{}{} «{}»", d.code, if d.is_error() { "" } else { "?" }, &text[d.span.range()])
    };
    diagnostics.iter().map(one).collect::<Vec<_>>().join("; ")
}

/// `text` after the first fix of its first diagnostic.
fn fixed(text: &str, diagnose: fn(&str) -> Vec<Diagnostic>) -> String {
    Edit::apply_all(
        text,
        &diagnose(text)[0].fixes.first().unwrap_or_else(|| panic!("no fix for {text}")).edits,
    )
}
