use expect_test::expect;
use kleene::{Budget, Edit, Monitor, Span};

use super::BLOCK;
use crate::analysis::{Analysis, Limits};
use crate::assists::{Assist, Change, Wanted, assists};
use crate::fixture::{EVEN_B, analyse, fixture, marking};

fn offered(analysis: &Analysis, range: Span, wanted: Wanted<'_>) -> Vec<Assist> {
    assists(analysis, range, &[], wanted, Limits::default(), &Monitor::default())
}

fn applied(title: &str, marked: &str) -> String {
    let (analysis, range) = fixture(marked);
    match offered(&analysis, range, Wanted::Titled(title)).into_iter().find_map(|assist| assist.change) {
        Some(Ok(Change::Edits(edits))) => Edit::apply_all(&analysis.text, &edits),
        Some(Ok(Change::NewFile { content, .. })) => content,
        Some(Err(error)) => format!("failed: {error}"),
        None => "not offered".to_owned(),
    }
}

#[test]
fn blocks_are_written_in_place() {
    let title = "Convert to automaton block (minimal)";
    expect![[r#"
        // ends in a
        automaton A
          initial s0
          final s1
          s0 -> s1 : a
          s0 -> s0 : b
          s1 -> s1 : a
          s1 -> s0 : b
        $A"#]]
    .assert_eq(&applied(title, "let A = $0(a+b)*.a // ends in a\n$A"));
    expect![[r#"
        notation textbook
        automaton A1
          initial s0
          final s0
          s0 -> s0 : 0

        assert "0" in $A1 ∪ 1"#]]
    .assert_eq(&applied(title, "notation textbook\nassert \"0\" in $00*$0 ∪ 1"));
    expect![[r#"
        automaton T
          state p, q
          initial q
          final p
          p -> p : a, b
          q -> p : a"#]]
    .assert_eq(
        &applied("Convert to automaton block", &format!("{BLOCK}let T = $0@transpose($M)"))[BLOCK.len()..],
    );
    expect![[r#"
        alphabet ab
        automaton M
          // The guess.
          initial p
          final s1
          p -> s1 : a
          p -> p : b
          s1 -> s1 : a
          s1 -> p : b
    "#]]
    .assert_eq(&applied("Determinize", &marking(BLOCK, "automaton $0M")));
    expect![[r#"
        alphabet ab
        automaton M
          // The guess.
          initial p
          final s1
          p -> s1 : a
          p -> p : b
          s1 -> s1 : a
          s1 -> p : b
    "#]]
    .assert_eq(&applied("Minimize", &marking(BLOCK, "automaton $0M")));
    let (analysis, range) = fixture(&marking(BLOCK, "automaton $0M"));
    let titles: Vec<_> =
        offered(&analysis, range, Wanted::None).into_iter().map(|assist| assist.title).collect();
    expect!["Determinize, Minimize, Complete, Standardize, Transpose, Quotient, Co-quotient, Convert to FSM XML, Convert to expression (naive), Convert to expression (Delgado-Morais), Convert to expression (state order), Convert to expression (McNaughton-Yamada)"].assert_eq(&titles.join(", "));
}

#[test]
fn a_block_goes_to_xml_and_back() {
    let block = applied("Convert to automaton block", &marking(EVEN_B, "<$0automaton"));
    expect![[r#"
        weights B
        alphabet ab

        automaton EvenB
          state even at 80, 100
          state odd at 220, 100
          initial even
          final even
          even -> even : a
          even -> odd : b
          odd -> odd : a
          odd -> even : b
    "#]]
    .assert_eq(&block);
    let xml = applied("Convert to FSM XML", &marking(&block, "automaton $0"));
    assert_eq!(applied("Convert to automaton block", &marking(&xml, "<$0automaton")), block);
}

#[test]
fn inlining_keeps_the_meaning() {
    let last_line = |marked: &str| applied("Inline `$A`", marked).lines().last().unwrap().to_owned();
    assert_eq!(last_line("let A = b - a\na + $$0A"), "a + (b - a)");
    assert_eq!(
        last_line("notation regex\nalphabet ab\nlet A = a+|b\nnotation taf-kit\n$$0A.b"),
        "(a.a*+b).b"
    );
    assert_eq!(last_line("alphabet ab\nlet A = a+b\nnotation regex\n$$0A*"), "([ab])*");
    assert_eq!(last_line("alphabet a\nlet A = a\nalphabet ab\n@complement($$0A)"), "not offered");
    assert_eq!(last_line("automaton A\n  initial p\n  final p\n$$0A"), "not offered");
}

/// Every action that rewrites a part of a true assertion, and promises the same series, must leave it true.
#[test]
fn rewriting_keeps_assertions_true() {
    let files = [
        "alphabet a\nlet A = ~(a.a)\nlet C = $A\nalphabet ab\nassert \"b\" not in $A + @complement($A).a?",
        "alphabet a\nlet A = a\nalphabet ab\nlet B = $A\nassert @complement($B) != @complement($A)",
        "alphabet ab\nlet A = [ab]^2 - a.a\nlet B = 1\nnotation regex\nassert a($A|$B) == a(ab|b[ab])?",
        "notation regex\nlet A = ^a == b$\nlet B = a,b\nassert @trim($B)|$A == a[ ]==[ ]b|a,b",
        "alphabet ab&\nlet A = ~a\nnotation textbook\nassert $A ∩ (a ∪ b) == b",
        "weights Z\nlet S = @support({2}a)\nassert \"aa\" weighs 1 in $S.(a+a)",
        "alphabet symbols go, stop\nlet A = go^+\nautomaton M\n  initial p\n  final q\n  p -> q : $A stop?, stop\nassert $M == go* stop + go^+",
    ];
    let holds = |analysis: &Analysis| {
        let claim = analysis.assertions(&Default::default()).into_iter().find(|assertion| assertion.is_claim);
        claim.is_some_and(|claim| analysis.decide(claim, &Budget::default()).is_none())
    };
    let mut count = 0;
    for text in files {
        let analysis = analyse(text);
        assert!(holds(&analysis), "{text}: {:?}", analysis.raw_diagnostics());
        for (at, c) in text.char_indices().filter(|(_, c)| "$@+-~?^|∩∪,".contains(*c)) {
            for assist in offered(&analysis, Span::new(at, at + c.len_utf8()), Wanted::All) {
                let changes_series = assist.title.starts_with("Derive") || assist.title == "Transpose";
                if let (Some(Ok(Change::Edits(edits))), false) = (assist.change, changes_series) {
                    let after = analysis.after(&edits);
                    assert!(holds(&after), "{} gives\n{}", assist.title, after.text);
                    count += 1;
                }
            }
        }
    }
    assert!(count > 10 * files.len(), "{count}");
}
