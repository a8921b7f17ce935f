//! Letters that have names.

use kleene::{Budget, Item, fsmxml};

use crate::{check, findings, fixes, holds, last_value, written};

const FILE: &str = "alphabet symbols open, close, opened, \"+Pl\", \"a//b, \\\"c\\\" ->\" // five\nlet File = (open \"+Pl\"* close)*\n";

#[test]
fn symbols_work_wherever_letters_do() {
    holds(&format!(
        "{FILE}assert \"open close\" in $File\nassert \"open +Pl close\" in $File\nassert open close* == open.(close*)\nassert \"opened\" not in open\n\
         assert \"+Pl\" == [\"+Pl\"]\nassert [^open close opened \"+Pl\"] == \"a//b, \\\"c\\\" ->\" // the last\nassert @shortest($File - 1) == \"open close\"\n\
         automaton A\n  initial p\n  final p\n  p -> p : open close, \"+Pl\"\nassert @eval($A, \"open close +Pl\") == 1"
    ));
    holds(
        "alphabet symbols coin, button -> beep, coffee\nlet M = ((coin,beep)(button,coffee))*\nassert \"(coin button,beep coffee)\" in $M\nassert @eval($M, \"coin button\") == beep coffee",
    );
    let found = findings(&format!("{FILE}assert $File == 1"));
    assert_eq!(
        found[0].message,
        "the two sides differ: \"open close\" is in the left side and not in the right"
    );
}

#[test]
fn symbols_are_stored_and_read_back() {
    let budget = Budget::default();
    for text in [
        format!("{FILE}let A = $File + [^open]"),
        "alphabet symbols coin, x -> \"b p\"\nlet A = (coin x,\"b p\")*".to_owned(),
    ] {
        let expression = last_value(&text);
        for item in [Item::Automaton(expression.to_automaton(&budget).unwrap()), expression] {
            let mut xml = Vec::new();
            fsmxml::write(&[(None, item.clone())], &mut xml, &budget).unwrap();
            let xml = String::from_utf8(xml).unwrap();
            assert!(xml.contains("genSort=\"alphanums\""));
            assert_eq!(written(&fsmxml::read(&xml).unwrap().items[0].1), written(&item));
            assert_eq!(written(&last_value(&written(&item))), written(&item));
        }
    }
}

#[test]
fn mistakes_with_symbols_are_mended() {
    check(&[
        ("alphabet symbols open, close\nopenclose", "unknown-letter «openclose»"),
        ("alphabet symbols star, sum\nlet A = sum\nstar($A)", ""),
    ]);
    fixes(&[
        ("alphabet open close", "alphabet symbols open, close"),
        ("alphabet open, close", "alphabet symbols open, close"),
        ("alphabet symbols open close", "alphabet symbols open, close"),
        ("alphabet symbols open, close\nopen clsoe", "alphabet symbols open, close\nopen close"),
        ("alphabet symbols open\nopen read", "alphabet symbols open, read\nopen read"),
    ]);
}
