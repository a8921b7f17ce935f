//! `automaton` blocks.

use kleene::formats::{Document, Revision};
use kleene::{Budget, Edit, Item, fsmxml};

use crate::{check, findings, fixes, holds, last_value, linked, written};

const EVEN: &str = "automaton Even\n  initial p\n  final p\n  p -> q : a\n  q -> p : a\n";

#[test]
fn a_block_denotes_its_automaton() {
    holds(&format!("{EVEN}assert $Even == (aa)*\nassert @states($Even) == 2\nassert $Even.b == (aa)*.b"));
    holds(
        "automaton A // odd\n\n  \"{p, q}\" -> 7 : a, b // both\n// aside\n\n\tfinal 7\n  initial \"{p, q}\"\nassert $A == a+b",
    );
    holds(
        "weights Z\nautomaton A\n  initial p : {2}\n  final p : {3}\n  p -> p : {5}a, b\nassert \"ab\" weighs 30 in $A",
    );
    holds(
        "let D = a+b\nautomaton A\n  initial initial\n  initial -> let : $D^2 & a.$D\n  final let\nassert $A == aa+ab",
    );
    holds(
        "automaton T\n  initial p\n  final p\n  p -> p : (a,x), (b,1)\nassert \"(ab,x)\" in $T\nassert @eval($T, \"aba\") == xx",
    );
    holds(
        "alphabet a\\,/\nautomaton A\n  initial p // start\n  final q\n  p -> q : a, (,), //\nassert \",\" in $A\nassert \"//\" in $A",
    );
    holds(
        &format!(
            "{EVEN}automaton B\n  initial p\n  final p\n  p -> p : @minimize($Even), b\nassert $B == (aa+b)*"
        )
        .replace('\n', "\r\n"),
    );
}

#[test]
fn a_mistake_in_a_block_gets_one_error() {
    let cases = [
        ("p -> q", "syntax «»"),
        ("p -> q :", "syntax «»"),
        ("p -> : a", "syntax «»"),
        ("p -> q, r : a", "syntax «, r : a»"),
        ("p a q", "syntax «p a q»"),
        ("p -> q : a+", "syntax «+»"),
        ("p -> q : $X", "undefined-name «$X»"),
        ("final", "syntax «»"),
        ("final \"p", "syntax «\"p»"),
        ("state p at 1", "syntax «at 1»"),
        ("state p at 1, 2\n  state p at 3, 4", "duplicate-state «at 3, 4»"),
        ("let X = a", "syntax «let»"),
        ("final p", "duplicate-arrow? «p»"),
        ("p -> q : a", "duplicate-arrow? «p -> q : a»"),
        ("p -> r : a", "useless-state? «r»"),
        ("p -> q : 0", "ambiguous-constant «0»"),
        ("p -> q : 1", ""),
    ];
    cases.iter().for_each(|(line, expected)| check(&[(&format!("{EVEN}  {line}\n"), expected)]));
    check(&[
        ("automaton \n  initial p\n  final p", "syntax «»"),
        ("automaton A\nlet A = a", "useless-state? «A»; duplicate-name «A»"),
        (
            "weights Z\nautomaton A\n  initial p\n  final p\n  p -> p : 1+a",
            "invalid-automaton «p -> p : 1+a»",
        ),
        ("weights Z\nautomaton A\n  initial p\n  final p\n  p -> p : @cat(1+a)", "invalid-automaton «A»"),
        ("weights Zmin\nautomaton A\n  initial p\n  final p : 1", "suspicious-letters? «1»"),
        ("automaton A\n  initial p\n  final p\n  p -> p : 1", "ambiguous-constant? «1»"),
    ]);
}

#[test]
fn habits_in_a_block_are_mended() {
    let cases = [
        ("p -> q : b", "  p -> q : b"),
        ("final q", "  final q"),
        ("  p → q : b", "  p -> q : b"),
        ("  p -> q b", "  p -> q : b"),
        ("  start q", "  initial q"),
        ("  accept q", "  final q"),
        ("  final: q", "  final q"),
        ("  final q r", "  final q, r"),
        ("  q' -> p : a", "  \"q'\" -> p : a"),
        ("  {p,q} -> p : a", "  \"{p,q}\" -> p : a"),
    ];
    cases
        .iter()
        .for_each(|(line, meant)| fixes(&[(&format!("{EVEN}{line}\n"), &format!("{EVEN}{meant}\n"))]));
    let (one, costly) = (
        "automaton A\n  initial p\n  final p\n  p -> p : a/x\n",
        "weights Zmin\nalphabet a\nautomaton A\n  initial p\n  final p\n  p -> p : a/2\n",
    );
    fixes(&[(one, &one.replace("a/x", "(a,x)")), (costly, &costly.replace("a/2", "{2}a"))]);
    let binary = "automaton A\n  initial p\n  final p\n  p -> p : 0, 1\n";
    let weighted = "weights Z\nalphabet a\nautomaton A\n  initial p\n  final p : 3\n";
    fixes(&[(binary, &format!("alphabet 01\n{binary}")), (weighted, &weighted.replace('3', "{3}"))]);
}

#[test]
fn a_failed_predicate_points_into_the_block() {
    let text = format!(
        "{EVEN}  p -> p : 0.a\n  p -> p : ab\nassert @is-realtime($Even)\nassert @is-complete($Even)"
    )
    .replace("automaton", "alphabet ab\nautomaton");
    let found = findings(&text);
    assert_eq!(
        found[0].related.iter().map(|(span, _)| &text[span.range()]).collect::<Vec<_>>(),
        ["p -> p : ab"]
    );

    let moved = format!("// more\n{}", text.replace("assert @is-r", "\nassert @is-r"));
    let [old, new] = [&text, &moved].map(|text| linked(text).assertions().next().unwrap());
    assert_eq!(
        (old.fingerprint, new.relocated(old, found[0].clone())),
        (new.fingerprint, findings(&moved).remove(0))
    );
}

#[test]
fn automata_are_written_as_blocks_that_read_back_whole() {
    let texts = [
        "weights B\nalphabet ab\n\nautomaton A\n  initial p\n  final p, q\n  p -> q : a, b\n  p -> q : (ab)*\n",
        "weights Q\nalphabet a -> xy\n\nautomaton A\n  state \"a \\\"b\\\"\" at 1.5, -40\n  state 2\n  initial 2 : {1/2}\n  final \"a \\\"b\\\"\"\n  2 -> \"a \\\"b\\\"\" : {3} (a,1)\n",
        "weights B\nalphabet a\n\nautomaton A\n  state p, q\n  initial q\n  final p\n  q -> p : a\n",
        "notation textbook\nweights B\nalphabet 01\n\nautomaton A\n  initial p\n  final p\n  p -> p : ε, 0\n",
    ];
    for text in texts {
        assert_eq!(written(&last_value(text)), text);
    }
    for xml in [include_str!("../../examples/even-b.xml"), include_str!("../../examples/coin.xml")] {
        let item = fsmxml::read(xml).unwrap().items.remove(0).1;
        let drawing = |item: &Item| item.to_automaton(&Budget::default()).unwrap().drawing();
        let (again, original) = (drawing(&last_value(&written(&item))), drawing(&item));
        assert_eq!((again.states, again.transitions), (original.states, original.transitions));
    }
}

#[test]
fn a_block_is_edited_in_place() {
    let text = "automaton A // ours\n  initial p\n  final p, r\n  state q at 1, 2\n  p -> q : a // kept\n  q -> p : a\n  q -> s : a\nlet B = @minimize($A)\n";
    let (document, budget) = (linked(text), Budget::default());
    let item = document.items(text).remove(0);
    let revised = |revision| {
        Edit::apply_all(text, &Document::edits(&document, text, &item, revision, &budget).unwrap())
    };
    assert_eq!(revised(Revision::Trim), text.replace("p, r", "p").replace("  q -> s : a\n", ""));
    assert_eq!(
        revised(Revision::Move(&[(2, 5.0, 6.04), (0, -1.0, 0.0)])),
        text.replace("1, 2", "5, 6").replace("\nlet", "\n  state p at -1, 0\nlet")
    );
    let minimal = last_value(text).to_automaton(&budget).unwrap();
    let replaced = revised(Revision::Replace(&minimal));
    assert!(replaced.starts_with("automaton A // ours\n"));
    holds(&format!("{replaced}assert @states($A) == 2\nassert $A == (aa)*"));
}
