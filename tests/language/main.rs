//! The language of `.rat` files: operators, blocks, calls, symbols and notations.

#[path = "../support/mod.rs"]
mod support;

mod blocks;
mod calls;
mod notations;
mod operators;
mod regexes;
mod symbols;

use kleene::formats::Document as _;
use kleene::{Budget, Diagnostic, Edit, Item, rat};

fn linked(text: &str) -> rat::Document {
    let mut document = rat::Document::parse(text);
    document.link(text, &mut |_| Err("there is no such file".to_owned()));
    document
}

/// What `kleene check` finds.
fn findings(text: &str) -> Vec<Diagnostic> {
    let document = linked(text);
    let runnable = document.assertions().chain(document.computations());
    let mut found = document.diagnostics(text);
    found.extend(runnable.filter_map(|assertion| document.decide(text, assertion, &Budget::default())));
    found
}

/// Each case is a text and its findings, as `code «text»`, with `?` after the code if it is not an error.
#[track_caller]
fn check(cases: &[(&str, &str)]) {
    let mut wrong = Vec::new();
    for (text, expected) in cases {
        let one = |d: &Diagnostic| {
            format!("{}{} «{}»", d.code, if d.is_error() { "" } else { "?" }, &text[d.span.range()])
        };
        let found = findings(text);
        let summary = found.iter().map(one).collect::<Vec<_>>().join("; ");
        let messages: Vec<_> = found.iter().map(|diagnostic| &diagnostic.message).collect();
        wrong.extend(
            (summary != *expected)
                .then(|| format!("{text:?}\n  gives {summary} {messages:?}\n  not {expected}")),
        );
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// Checks that `text` has no finding, and that all its assertions were decided.
#[track_caller]
fn holds(text: &str) {
    check(&[(text, "")]);
    assert_eq!(
        linked(text).assertions().count(),
        text.lines().filter(|line| line.starts_with("assert")).count(),
        "{text}"
    );
}

/// Each case is a text, and what one of the fixes of its first finding makes of it. That has no error.
#[track_caller]
fn fixes(cases: &[(&str, &str)]) {
    let mut wrong = Vec::new();
    for (text, expected) in cases {
        let first = findings(text).into_iter().find(|found| found.severity != kleene::Severity::Hint);
        let offered: Vec<_> = first
            .iter()
            .flat_map(|first| &first.fixes)
            .map(|fix| Edit::apply_all(text, &fix.edits))
            .collect();
        let is_right = offered.iter().any(|fixed| fixed == expected)
            && !findings(expected).iter().any(Diagnostic::is_error);
        wrong.extend(
            (!is_right).then(|| format!("{text:?} gives {offered:?}, then {:?}", findings(expected))),
        );
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// The value of the last definition.
#[track_caller]
fn last_value(text: &str) -> Item {
    let document = linked(text);
    let last = document.items(text).pop().unwrap_or_else(|| panic!("{text}"));
    document.named_value(text, last.id, &Budget::default()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn written(item: &Item) -> String {
    rat::write_items(&[(None, item.clone())], &Budget::default()).unwrap()
}
