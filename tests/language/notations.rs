//! `notation textbook`, and changes of notation.

use crate::{check, fixes, holds, last_value, written};

#[test]
fn textbooks_are_read_as_they_are_printed() {
    holds(
        "notation textbook\nassert \"0110\" in (0 ∪ 1)*10\nassert ab* == a·(b*)\nassert a U b == a|b\nassert a⁺ ∪ λ == a*\nassert a∘∅ == ∅\nassert \"ε\" in Λ\nassert a* ∩ (aa)* == (aa)*",
    );
    holds("notation textbook\nalphabet Uλa\nassert \"aUλ\" in aUλ\nassert Σ == U + λ + a");
    holds(
        "let A = (ab)*+1\nnotation textbook\nassert $A == (ab)*\nassert \"1\" not in $A ∪ 0\nnotation taf-kit\nassert a+0 == a",
    );
}

#[test]
fn values_are_written_in_the_notation_in_force() {
    let text = written(&last_value("let A = ab.(a+1)\nnotation textbook\nlet B = $A* ∩ a^2"));
    assert!(text.starts_with("notation textbook\n") && text.contains('ε'), "{text}");
    assert_eq!(written(&last_value(&text)), text);
}

#[test]
fn mistakes_of_notation_are_reported_once() {
    check(&[
        ("notation textbook\nΣ*a", "unknown-alphabet «Σ»"),
        ("notation perl\na|b", "syntax «perl»"),
        ("notation textbook\n0^21", "syntax «^21»"),
    ]);
    fixes(&[
        ("// sheet\n\na ∪ b", "// sheet\n\nnotation textbook\na ∪ b"),
        ("notation taf-kit\na U b", "notation textbook\na U b"),
        ("notation textbook\nΣ*01", "notation textbook\nalphabet 01\nΣ*01"),
        ("notation texbook", "notation textbook"),
    ]);
}
