use kleene::weights::Semiring;
use kleene::{Budget, Code, Diagnostic};

use crate::linked;
use crate::support::{are_close, context, random};

fn verdict(text: &str, budget: &Budget) -> Option<Diagnostic> {
    let document = linked(text);
    let [assertion] = document.assertions().collect::<Vec<_>>()[..] else {
        panic!("{text}: {:?}", document.diagnostics(text))
    };
    document.decide(text, assertion, budget)
}

#[test]
fn a_failure_shows_a_shortest_word_and_its_weights() {
    let cases = [
        ("assert (a*.b)*.a* == (a+b)*", ""),
        ("assert a* == (aa)*", r#"the two sides differ: "a" is in the left side and not in the right"#),
        (
            "weights Z\nassert a*.a* == a*",
            r#"the two sides differ: "a" weighs 2 on the left and 1 on the right"#,
        ),
        ("weights F2\nassert a*.a* == (aa)*", ""),
        ("assert a != 1+a", ""),
        ("assert a+b != b+a", "the two sides denote the same series"),
        (
            "assert a* <= a.a*",
            r#"the left side is not included in the right: the empty word "" is in the left side and not in the right"#,
        ),
        ("assert \"b\" in a*", r#""b" is not accepted"#),
        ("assert \"\" not in a*", r#"the empty word "" is accepted"#),
        ("weights Z\nassert \"aab\" weighs 4 in a*.(a*+{-1}b*)*", r#""aab" weighs -4, not 4"#),
        ("weights R\nassert \"aa\" weighs {0.01} in ({0.1}a)*", ""),
        (
            "weights R\nassert \"aa\" weighs 0.0100001 in ({0.1}a)*",
            r#""aa" weighs 0.010000000000000002, not 0.0100001"#,
        ),
        ("weights Zmin\nassert \"b\" weighs +oo in a", ""),
        (
            "weights Zmax\nassert ({1}a)* == ({2}aa+{1}a)*+{3}aa",
            r#"the two sides differ: "aa" weighs 2 on the left and 3 on the right"#,
        ),
        ("assert \"(ab,x)\" in (a,x)(b,1)", ""),
        (
            "assert (a,x)* == (a,x)*.(1+(1,x))",
            r#"the two sides differ: "(1,x)" is in the right side and not in the left"#,
        ),
        ("alphabet a\\\"\nassert \"a\\\"\" in a\"", ""),
        ("import A from \"even-b.xml\"\nassert $A.b.a* == a*.b.$A", ""),
        (
            "import A from \"even-b.xml\"\nlet B = ($A)\nassert $B == (a+bb)*",
            r#"the two sides differ: "bab" is in the left side and not in the right"#,
        ),
        ("import Coin from \"coin.xml\"\nassert \"aab\" weighs 1/8 in $Coin", ""),
    ];
    for (text, expected) in cases {
        let verdict = verdict(text, &Budget::default());
        assert!(verdict.iter().all(|failure| failure.code == Code::AssertionFailed), "{text}: {verdict:?}");
        assert_eq!(verdict.map(|failure| failure.message).unwrap_or_default(), expected, "{text}");
    }
}

#[test]
fn what_cannot_be_decided_never_passes() {
    let wide = format!("(a+b)*.a{}", "(a+b)".repeat(40));
    let small = || Budget::default().with_max_steps(300);
    for relation in ["==", "!="] {
        assert_eq!(
            verdict(&format!("assert {wide} {relation} (b*.a)*.(b+a)*.a{}", "(b+a)".repeat(40)), &small())
                .unwrap()
                .code,
            Code::Undecided
        );
    }
    let commuting = "assert (a,1)*.(1,x)* == (1,x)*.(a,1)*";
    assert_eq!(verdict(commuting, &Budget::default().with_max_steps(100_000)).unwrap().code, Code::Undecided);
}

#[test]
fn verdicts_agree_with_the_weights_of_all_short_words() {
    fn check<W: Semiring>() {
        let (mut rng, context) = (fastrand::Rng::with_seed(5), context("ab"));
        for _ in 0..25 {
            let [(e, first), (f, second)] =
                [(); 2].map(|()| random::expression::<W>(&mut rng, &context, 3, 3));
            let text = format!(
                "weights {}\nalphabet ab\nlet E = {}\nassert $E == {}",
                W::KIND,
                e.preview(999),
                f.preview(999)
            );
            let words = first.weights.keys().chain(second.weights.keys());
            let shortest = words
                .filter(|word| !are_close(&first.weight(word), &second.weight(word)))
                .map(Vec::len)
                .min();
            let verdict = verdict(&text, &Budget::default().with_max_steps(100_000));
            let shown = verdict
                .iter()
                .filter(|verdict| verdict.code == Code::AssertionFailed)
                .map(|failure| failure.message.split('"').nth(1).unwrap().len())
                .next();
            assert_eq!(shown.filter(|&length| length <= 3), shortest, "{text}: {verdict:?}");
            assert!(
                (W::PROPERTIES.is_ordered && W::PROPERTIES.is_additive)
                    || verdict.is_none_or(|verdict| verdict.code != Code::Undecided),
                "{text}"
            );
        }
    }
    crate::for_each_semiring!(check);
}

#[test]
fn a_fingerprint_follows_what_the_assertion_depends_on() {
    let fingerprint = |text: &str| linked(text).assertions().next().unwrap().fingerprint;
    let original = fingerprint("alphabet ab\nlet A = a\nlet B = $A\nlet C = a\nassert $B == a");
    assert_eq!(
        original,
        fingerprint("alphabet ab\n// moved\nlet A = a\nlet B = $A\nlet C = b\nassert $B == a")
    );
    assert_ne!(original, fingerprint("alphabet ab\nlet A = b\nlet B = $A\nlet C = a\nassert $B == a"));
    assert_ne!(
        original,
        fingerprint("alphabet ab\nweights Z\nlet A = a\nlet B = $A\nlet C = a\nassert $B == a")
    );
}
