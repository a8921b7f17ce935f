//! Text that has a reading, but not the one that its writer meant.

use kleene::{Budget, Code, Edit};

use crate::{fixed, linked, rat_diagnostics, summary};

fn check(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(summary(text, &rat_diagnostics(text)), *expected, "{text}");
    }
}

#[test]
fn constants_that_look_like_letters_are_reported_once_for_each_expression() {
    let cases = [
        ("assert (0+1)*01 == (0+1)*10", "ambiguous-constant «01»; ambiguous-constant «10»"),
        ("assert 0*1* == (0+1)*", "ambiguous-constant? «0*»; ambiguous-constant «0+1»"),
        ("a.(1+b+0)", "ambiguous-constant «1+b+0»"),
        ("a+12", "ambiguous-constant «12»"),
        ("(a,11)", "ambiguous-constant «11»"),
        ("a.0*", "ambiguous-constant? «0*»"),
        ("1*", "ambiguous-constant? «1*»"),
        ("0.1", "ambiguous-constant? «0»"),
        ("(1+2+3)*", "ambiguous-constant? «1»"),
        ("a1+b", "ambiguous-constant? «1»"),
        ("assert \"1\" in a*", "ambiguous-constant? «1»"),
        ("assert \"01\" in (0+1)*", "ambiguous-constant «0+1»"),
        ("(1+a)*\na+0\n1\n0\n(a,1)(1,x)\nlet E1 = a\n$E1+1", ""),
        ("weights Q\n({1/2}1)*\n{10}1+{1}a", ""),
        ("alphabet ab\n(0+1)*01", ""),
        ("alphabet 01\n(0+1)*01", ""),
        ("tokens ZERO=0 ONE=1\n0+1", ""),
    ];
    check(&cases);
    for semiring in kleene::weights::SemiringKind::ALL {
        check(&[(&format!("weights {semiring}\na.({{1}}0+{{1}}1)"), "ambiguous-constant «{1}0+{1}1»")]);
    }
}

#[test]
fn no_verdict_rests_on_constants_that_are_surely_letters() {
    let text = "let A = (0+1)*\nlet B = $A.a\nassert $B == a\nassert a == a\nassert 01 != 10";
    let document = linked(text);
    assert_eq!(document.assertions().map(|claim| claim.statement).collect::<Vec<_>>(), [3]);
    assert_eq!(document.assertions_in_doubt().map(|claim| claim.statement).collect::<Vec<_>>(), [2, 4]);
}

#[test]
fn declaring_the_alphabet_gives_the_verdict_that_was_meant() {
    let text = fixed("assert (0+1)*01 == (0+1)*10", rat_diagnostics);
    let document = linked(&text);
    let verdict = document.decide(&text, document.assertions().next().unwrap(), &Budget::default()).unwrap();
    assert_eq!(verdict.message, r#"the two sides differ: "01" is in the left side and not in the right"#);
}

#[test]
fn other_notations_are_not_taken_for_letters() {
    check(&[
        ("let A = a\nminimize($A)", "suspicious-letters? «minimize»"),
        ("let A = a\nminimise($A)", "suspicious-letters? «minimise»"),
        ("let A = a\nis-deterministic($A)", "suspicious-letters? «is-deterministic»"),
        ("alphabet ab\nlet A = a\nminimize($A)", "suspicious-letters «minimize»"),
        ("alphabet letters\nlet A = a\nstar($A)", "suspicious-letters? «star»"),
        ("alphabet letters\ncat(s+1)", ""),
        ("let A = a\naba($A+b)", ""),
        ("let A = a\nA*", "suspicious-letters? «A»"),
        ("let Even = aa\nEven*", "suspicious-letters? «Even»"),
        ("let L10 = a\nb.L10", "suspicious-letters? «L10»"),
        ("let S = aSb+1", "suspicious-letters? «S»"),
        ("let a = a+b\nlet X = $a.b", ""),
        ("a+λ", "suspicious-letters? «λ»"),
        ("α+λ", ""),
        ("a U b", "suspicious-letters? «U»"),
        ("(aUb)*", "suspicious-letters? «U»"),
        ("AUG+U", ""),
        ("Σ*.a", "suspicious-letters? «Σ»"),
        ("a²", "suspicious-letters? «²»"),
        ("a* and b*", "suspicious-letters? «and»"),
        ("weights Z\n2a+3b", "suspicious-letters? «2»"),
        ("weights Z\n2+3.4", ""),
        ("2a+3b", ""),
        ("alphabet open close read", "suspicious-letters? «open close read»"),
        ("alphabet up down -> xy", "suspicious-letters? «up down»"),
        ("alphabet abc xyz 0123\nalphabet letters digits\nalphabet ACGT\nalphabet a b c\nalphabet ba", ""),
    ]);
}

#[test]
fn a_fix_does_what_was_meant() {
    let cases = [
        ("// Binary.\r\nlet A = (0+1)*", "alphabet 01\r\n// Binary.\r\nlet A = (0+1)*"),
        ("weights Z\n0*.a\n1+a", "weights Z\nalphabet 01a\n0*.a\ne+a"),
        ("(0,a)(b,1)", "alphabet 01b -> 01a\n(0,a)(b,e)"),
        ("let A = a\nAb", "let A = a\n$A b"),
        ("alphabet ab\nlet A = a\nb.A*", "alphabet ab\nlet A = a\nb.$A*"),
        ("a+λ", "a+1"),
        ("a U b", "a + b"),
        ("a or epsilon.b", "a + epsilon.b"),
        ("weights Z\n2a+3*b+4", "weights Z\n{2}a+{3}b+{4}1"),
        ("weights Q\n2.5a", "weights Q\n{2.5}a"),
        ("alphabet a-d", "alphabet abcd"),
        ("alphabet Letters", "alphabet letters"),
        ("alphabet 20 50 25", "alphabet int 20,50,25"),
        ("[a+b]*", "(a+b)*"),
        ("ab{2}", "a b^{2}"),
    ];
    for (text, expected) in cases {
        assert_eq!(fixed(text, rat_diagnostics), expected);
        assert!(rat_diagnostics(expected).iter().all(|left| !left.is_error()), "{expected}");
    }
    let text = "a.(0+1)";
    assert_eq!(Edit::apply_all(text, &rat_diagnostics(text)[0].fixes[1].edits), "alphabet a\na.(0+1)");
}

#[test]
fn a_fix_that_would_change_the_meaning_is_not_offered() {
    let cases = [
        "weights Zmin\na-b",
        "weights Q\n{1,234}a",
        "weights Q\n{1 1/2}a",
        "weights Zmin\n{0.5}a",
        "weights Z\n({2}1)*",
    ];
    for text in cases {
        let diagnostics = rat_diagnostics(text);
        assert!(diagnostics.len() == 1 && diagnostics[0].fixes.is_empty(), "{text}: {diagnostics:?}");
    }
    let [repetition] = &rat_diagnostics("a{2,3}")[..] else { panic!() };
    assert!(repetition.code == Code::InvalidWeight && !repetition.message.contains("comma"));
}
