use expect_test::expect;
use kleene::{Budget, Item, Style};

use crate::analysis::Analysis;
use crate::fixture::analyse;
use crate::format::{assert_is_faithful, format};

#[test]
fn blocks_calls_and_notations() {
    let text = r#"NOTATION  Textbook
alphabet 01
automaton  M //head
     INITIAL p,q


// own line
      p->q:0 ,1 U ε   // sum
 state q at 1.50 ,-2
 final p:0 *
    // last
let A=( 0∪1 ) ^+ &~ $M-0 ?
assert  NOT  @is-finite ( $A&$M )
assert @eval( $A ,"01" )==1
notation regex
let  R=^0(1|0)*$   // blanks
alphabet \ abc
assert  a b|c  ==  c|a b
automaton N
 p->q:a  b
notation taf-kit
alphabet symbols open, close
( open  close+close ) *
"#;
    expect![[r#"
        notation textbook
        alphabet 01
        automaton M //head
          initial p, q

          // own line
          p -> q : 0, 1 U ε // sum
          state q at 1.50, -2
          final p : 0*
          // last
        let A = (0 ∪ 1)^+ & ~$M - 0?
        assert not @is-finite($A & $M)
        assert @eval($A, "01") == 1
        notation regex
        let R = ^0(1|0)*$ // blanks
        alphabet \ abc
        assert a b|c == c|a b
        automaton N
          p -> q : a  b
        notation taf-kit
        alphabet symbols open, close
        (open close + close)*
    "#]]
    .assert_eq(&format(&analyse(text)));
}

/// What a file comes to, by another way than the formatter's own check.
fn outcome(analysis: &Analysis) -> Vec<String> {
    let (document, text, budget) = (&analysis.document, &analysis.text, Budget::default());
    let value = |item| match document.value(text, &item, &budget) {
        Ok(Item::Expression(expression)) => expression.to_text(Style::Unambiguous, &budget).unwrap(),
        Ok(Item::Automaton(automaton)) => format!("{:?}", automaton.drawing()),
        Err(_) => "no value".to_owned(),
    };
    let verdicts = analysis
        .assertions(&Default::default())
        .into_iter()
        .filter_map(|claim| analysis.decide(claim, &budget));
    let errors = analysis.raw_diagnostics().into_iter().chain(verdicts).filter(|found| found.is_error());
    document.items(text).into_iter().map(value).chain(errors.map(|error| error.code.to_string())).collect()
}

#[test]
fn formatting_is_idempotent_and_keeps_values() {
    let heads = [
        "",
        "alphabet ab\n",
        "alphabet ab2\n",
        "notation textbook\nalphabet ab\n",
        "notation regex\n",
        "alphabet symbols a, b, ab\n",
        "weights Z\n",
    ];
    let operands = [
        "a",
        "b",
        "ab",
        "$A",
        "[ab]",
        "(a + b)",
        "(a U $A)",
        "@trim( a )",
        "@union(a ,b)",
        "~ a",
        "2",
        "ε",
        "//a",
        "{2}a",
    ];
    let operators =
        ["", " ", "+", "-", "&", "|", " U ", ".", ",", "*", "?", "^+", "^2", "\n  ", "==", " // c\n  "];
    let frames = [
        ("let B =", ""),
        ("assert ", "==a"),
        ("assert  not@is-finite(", ")"),
        ("assert \"a\"  in ", ""),
        ("", ""),
        ("automaton M\n initial p\n\n\n// c\n\tp->q:", "\n final q // d\n  // e"),
    ];
    let (mut rng, mut changed) = (fastrand::Rng::with_seed(13), 0);
    for _ in 0..1_000 {
        let (start, end) = frames[rng.usize(..frames.len())];
        let mut text = format!("{}let A = a\n{start}", heads[rng.usize(..heads.len())]);
        for position in 0..2 * rng.usize(..3) + 1 {
            let choices = if position % 2 == 0 { &operands[..] } else { &operators[..] };
            text.extend([["", " ", "  "][rng.usize(..3)], choices[rng.usize(..choices.len())]]);
        }
        let text = (text + end + "\n").replace('\n', if rng.bool() { "\n" } else { "\r\n" });
        let before = analyse(&text);
        assert_is_faithful(&before);
        let after = analyse(&format(&before));
        assert_eq!(outcome(&after), outcome(&before), "{text:?} became {:?}", after.text);
        changed += usize::from(after.text != text);
    }
    assert!(changed > 300, "{changed}");
}
