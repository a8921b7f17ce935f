//! `@name(…)` in expressions and assertions.

use kleene::operations::{self, Operand, Output, Value};
use kleene::{Budget, Code, Monitor, Span};

use crate::{check, findings, fixes, holds, linked};

const SAMPLE: &str = "notation textbook\nalphabet 01\n\nautomaton ByThree\n  initial r0\n  final r0\n  r0 -> r0 : 0\n  r0 -> r1 : 1\n  r1 -> r2 : 0\n\
\x20 r1 -> r0 : 1\n  r2 -> r1 : 0\n  r2 -> r2 : 1\n\nlet Even = Σ*0 ∪ ε\nlet BySix = $ByThree & $Even\n";

#[test]
fn calls_give_verdicts_counts_weights_and_words() {
    holds(&format!(
        "{SAMPLE}assert $ByThree == (0 ∪ 1(01*0)*1)*\nassert \"1100\" in $BySix\nassert @is-deterministic($ByThree)\n\
         assert @states(@minimize($BySix)) == 4\nassert not @is-finite(~$BySix)\nassert $ByThree == @divkbaseb(3, 2)\n\
         assert 3 <= @states($ByThree)\nassert @states($ByThree)>2\nassert @states($ByThree) < @transitions($ByThree)\nassert $ByThree >= $BySix\n\
         assert @shortest($ByThree - 0*) == \"11\"\nassert @enumerate($BySix, 1) == \"\", \"0\"\nassert @eval($ByThree, @shortest($BySix)) == 1"
    ));
    holds(
        "weights Z\nalphabet ab\nlet C = (a+b)*.b.({2}a+{2}b)*\nassert @eval($C, \"bab\") == 5\nassert @eval(@left-mult($C, {-2}), \"b\") == {-2}\n\
         assert @chain(a, 3) == aaa\nassert @constant-term($C) != 1\nlet S = @support($C)\nassert \"aa\" in ~$S\nassert \"aa\" in ~@support($C)\n\
         assert @derive($C, \"a\") == $C\nweights Q\nassert {1/2}$C + {1/2}$C == $C\nassert @states(@reduce({1/2}$C)) == 2",
    );
    holds(
        "let T = ((a,x)+(b,yy))*\nassert @evaluation($T*, a.b*) == x.(yy)*\nassert @eval($T, \"ab\") == \"xyy\"\nassert @domain($T) == (a+b)*",
    );
}

#[test]
fn a_false_claim_says_what_was_found() {
    let cases = [
        ("@states($ByThree) == 4", "the left side is 3, and the right side 4"),
        ("4 <= @states($ByThree)", "the left side is 4, and the right side 3"),
        ("not @is-trim($ByThree)", "the operand is trim"),
        ("@shortest($BySix - 0*) == \"11\"", "the call gives \"110\""),
        ("@shortest(∅) == \"\"", "the call gives no word"),
        (
            "$BySix >= $ByThree",
            "the right side is not included in the left: \"11\" is in the right side and not in the left",
        ),
    ];
    for (claim, message) in cases {
        let found = findings(&format!("{SAMPLE}assert {claim}"));
        assert_eq!(
            found.iter().map(|found| (found.code, &*found.message)).collect::<Vec<_>>(),
            [(Code::AssertionFailed, message)]
        );
    }
}

#[test]
fn a_near_name_with_another_meaning_is_not_offered() {
    for text in ["@maximize(a)", "@is-ambiguous(a)", "@codeterminize(a)"] {
        let found = findings(text);
        assert!(found[0].code == Code::UndefinedName && found[0].fixes.is_empty(), "{text}");
    }
    check(&[("connect(ed+ion)", "")]);
}

#[test]
fn an_empty_language_does_not_pass_for_one_that_is_not_empty() {
    holds("assert not @is-empty(a)\nassert @is-empty(@trim(a.b & b))\nassert @is-useless(a.b & b)");
    check(&[("assert not @is-empty(a.b & b)", "undecided? «not @is-empty(a.b & b)»")]);
    let found = findings("assert @is-empty(a.b & b)");
    assert!(found[0].code == Code::AssertionFailed && found[0].message.contains("`is-useless`"));
}

#[test]
fn a_mistake_in_a_call_gets_one_error() {
    check(&[
        ("@minimise(a)", "undefined-name «@minimise»"),
        ("@minimize(a, b)", "type-mismatch «@minimize»"),
        ("@minimize()", "type-mismatch «@minimize»"),
        ("@minimize(a", "syntax «@minimize(»"),
        ("@minimize(", "syntax «@minimize(»"),
        ("@minimize", "syntax «@minimize»"),
        ("@", "syntax «@»"),
        ("@minimize(a+)", "syntax «+»"),
        ("@minimize(\"a\")", "type-mismatch «\"a\"»"),
        ("@chain(a, b)", "type-mismatch «b»"),
        ("@left-mult(a, {2})", "invalid-weight «2»"),
        ("alphabet a\n@eval(a, \"b\")", "unknown-letter «b»"),
        ("weights Z\n@complement(a)", "type-mismatch «@complement»"),
        ("@star-alphabet()", "unknown-alphabet «@star-alphabet»"),
        ("a + @states(a)", "type-mismatch «@states»"),
        ("let N = @states(a)", "type-mismatch «@states(a)»"),
        ("@states(a)", ""),
        ("assert @states(a)", "type-mismatch «@states(a)»"),
        ("assert @states(a) == many", "syntax «many»"),
        ("assert @states(a) ==", "syntax «»"),
        ("assert @is-trim(a) == 1", "type-mismatch «==»"),
        ("assert @minimize(a) < a", "type-mismatch «<»"),
        ("assert @is-trim(a", "syntax «@is-trim(»"),
        ("let E = @eliminate(a, nowhere)\nlet F = @cat($E)", "type-mismatch «@eliminate»"),
        ("assert @eliminate(a, nowhere) == a", "type-mismatch «@eliminate»"),
        ("weights Z\nlet A = @cat(1+a)\nlet B = $A*", "invalid-star «*»"),
        ("alphabet letters @\n@minimize(a)", "suspicious-letters? «minimize»"),
    ]);
    fixes(&[
        ("let A = a\nminimize($A)", "let A = a\n@minimize($A)"),
        ("alphabet a\nlet A = a\nreverse($A)", "alphabet a\nlet A = a\n@transpose($A)"),
        ("assert is-trim(a)", "assert @is-trim(a)"),
        ("@minimise(a)", "@minimize(a)"),
        ("@closure(a)", "@star(a)"),
        ("@revrse(a)", "@transpose(a)"),
        ("let A = a\nconnect($A)", "let A = a\n@trim($A)"),
        ("assert !@is-finite(a*)", "assert not @is-finite(a*)"),
    ]);
}

#[test]
fn every_operation_can_be_called_and_has_the_type_that_was_foreseen() {
    let types = [
        ("alphabet ab", "a.b*"),
        ("weights Q\nalphabet ab", "a.b*"),
        ("weights Zmin\nalphabet ab", "a.b*"),
        ("alphabet ab -> ab", "(a,b)*"),
        ("alphabet char-char (a,b)", "(a,b)*"),
        ("alphabet 01", "0"),
    ];
    // These take operands of two types, or one that another gives.
    let special = [
        "let T = (a,b)*\n@evaluation($T, a)",
        "let A = a\nweights Z\n@characteristic($A)",
        "@decode(@encode(a))",
    ];
    for operation in operations::all() {
        let attempt = |(directives, expression): &(&str, &str)| {
            let operands = operation.operands().iter().filter_map(|operand| match operand {
                Operand::Word => Some("\"\""),
                Operand::Text(_) => Some(if operand.name() == "WEIGHT" { "{1}" } else { "2" }),
                Operand::Texts(_) => None,
                _ => Some(*expression),
            });
            format!("{directives}\n@{}({})", operation.name(), operands.collect::<Vec<_>>().join(", "))
        };
        let own = special.iter().filter(|text| {
            text.contains(&format!("\n@{}(", operation.name()))
                || text.starts_with(&format!("@{}(", operation.name()))
        });
        let attempts = own
            .map(|text| text.to_string())
            .chain(types.iter().map(attempt))
            .chain([attempt(&("weights Z", "a")), attempt(&("alphabet ab", "@minimize([ab]*)"))]);
        let sound: Vec<String> = attempts.filter(|text| findings(text).is_empty()).collect();
        assert!(!sound.is_empty(), "{}", operation.name());
        for text in sound {
            let document = linked(&text);
            let index = document.statements().len() - 1;
            let body = document.read(&text, index).bodies.remove(0);
            let result: Value =
                document.result(&text, index, &body, body.tree.root(), &Budget::default()).unwrap();
            if let Some(item) = result.to_item().filter(|_| !["encode", "decode"].contains(&operation.name()))
            {
                let (semiring, context) = document.value_type(index, 0).unwrap();
                assert_eq!(
                    (item.semiring(), item.context().monoid()),
                    (semiring, context.monoid()),
                    "{text}"
                );
            }
            assert!(
                result.output() == document.output(index, 0) || operation.output() == Output::Words,
                "{text}"
            );
        }
    }
}

#[test]
fn a_call_runs_again_only_if_it_depends_on_the_edit() {
    let mut text =
        "let A = [ab]*.a.[ab]^10\nlet M = @minimize($A)\nlet B = b\nassert @states($M) == 2048".to_owned();
    let mut document = linked(&text);
    let mut edit = |old: &str, new: &str| {
        let at = text.find(old).unwrap();
        text.replace_range(at..at + old.len(), new);
        document.update(&text, Span::new(at, at + old.len()), new.len());
        document.link(&text, &mut |_| unreachable!());
        let monitor = Monitor::default();
        document.named_value(&text, 1, &Budget::default().with_monitor(monitor.clone())).unwrap();
        let tight = document.decide(
            &text,
            document.assertions().next().unwrap(),
            &Budget::default().with_max_steps(1_000),
        );
        assert_eq!(
            tight.map(|verdict| verdict.code),
            Some(Code::Undecided),
            "a verdict does not depend on what ran before"
        );
        monitor.steps() > 4_000
    };
    assert_eq!(
        [edit("= b", "= bb"), edit("= bb", "= a"), edit("2048", "7"), edit("^10", "^11")],
        [true, false, false, true]
    );
}

#[test]
fn calls_nest_as_deeply_as_brackets() {
    let text = format!("assert {}a{} == a", "@cat(".repeat(5_000), ")".repeat(5_000));
    std::thread::Builder::new().stack_size(512 << 10).spawn(move || holds(&text)).unwrap().join().unwrap();
}
