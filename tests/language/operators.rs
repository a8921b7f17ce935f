//! `&`, `~`, `-`, `?`, `^+`, powers and classes against their definitions.

use fastrand::Rng;
use kleene::operations::{self, Settings, Value};
use kleene::weights::Semiring;
use kleene::{Budget, Code, Item};

use crate::support::{Series, random};
use crate::{check, findings, fixes, for_each_semiring, holds, last_value, linked, written};

const LENGTH: usize = 4;

/// A text over {a, b}, and its series if it is valid. Its letters are written `leaves`.
fn expression<W: Semiring>(rng: &mut Rng, size: usize, leaves: [&str; 2]) -> (String, Option<Series<W>>) {
    let letters = |letters: &str| {
        Series::from_terms(LENGTH, letters.chars().map(|c| (vec![(0, c.to_string())], W::one())))
    };
    let one = Series::constant(LENGTH, W::one());
    if size == 0 {
        let choices =
            [(leaves[0], "a"), (leaves[1], "b"), (leaves[0], "a"), ("[a-b]", "ab"), ("[^a]", "b"), ("1", "")];
        let (text, members) = choices[rng.usize(..choices.len())];
        return (text.to_owned(), Some(if members.is_empty() { one } else { letters(members) }));
    }
    let (cut, choice) = (rng.usize(..size), rng.usize(..13));
    let (e, left) = expression::<W>(rng, if choice < 7 { cut } else { size - 1 }, leaves);
    let power = |series: &Series<W>, n: usize| (0..n).fold(one.clone(), |power, _| power.product(series));
    let without = |left: &Series<W>, right: &Series<W>| {
        Series::from_terms(LENGTH, left.terms().filter(|(word, _)| right.weight(word).is_zero()))
    };
    if choice < 7 {
        let (f, right) = expression::<W>(rng, size - 1 - cut, leaves);
        let (both, minus_one) = (left.zip(right), W::one().checked_neg());
        return match choice {
            0 | 1 => (format!("({e}.{f})"), both.map(|(left, right)| left.product(&right))),
            2 | 3 => {
                let hadamard = |(left, right): (Series<W>, Series<W>)| {
                    Series::from_terms(
                        LENGTH,
                        left.terms().map(|(word, k)| (word.clone(), k.mul(&right.weight(&word)))),
                    )
                };
                (format!("({e} & {f})"), both.map(hadamard))
            }
            4 if W::PROPERTIES.is_boolean => {
                (format!("({e} - {f})"), both.map(|(left, right)| without(&left, &right)))
            }
            4 if W::PROPERTIES.is_ring => (
                format!("({e} - {f})"),
                both.map(|(left, right)| left.sum(&right.scaled(&minus_one.unwrap()))),
            ),
            _ => (format!("({e} + {f})"), both.map(|(left, right)| left.sum(&right))),
        };
    }
    let (min, more, k) = (rng.usize(..3), rng.usize(..3), random::weight::<W>(rng));
    match choice {
        7 => (format!("({e})?"), left.map(|inner| inner.sum(&one))),
        8 => (format!("({e})^+"), left.and_then(|inner| Some(inner.product(&inner.star()?)))),
        9 => (
            format!("({e})^{{{min},}}"),
            left.and_then(|inner| Some(power(&inner, min).product(&inner.star()?))),
        ),
        10 => (
            format!("({e})^{{{min},{}}}", min + more),
            left.map(|inner| {
                (min + 1..=min + more).fold(power(&inner, min), |sum, n| sum.sum(&power(&inner, n)))
            }),
        ),
        11 => (format!("({e})*"), left.and_then(|inner| inner.star())),
        _ if W::PROPERTIES.is_boolean => {
            (format!("(~{e})"), left.map(|inner| without(&letters("ab").star().unwrap(), &inner)))
        }
        _ => (format!("({{{k}}}{e})"), left.map(|inner| inner.scaled(&k))),
    }
}

fn run(name: &str, item: &Item) -> Item {
    let mut settings = Settings::default();
    settings.is_lenient = true;
    let result = operations::find(name).unwrap().call(
        &[Value::from(item.clone())],
        &settings,
        &Budget::default(),
        &mut Vec::new(),
    );
    result.unwrap_or_else(|error| panic!("{name} of {}: {error}", written(item))).to_item().unwrap()
}

#[test]
fn the_operators_follow_their_definitions_on_expressions_and_on_automata() {
    fn in_semiring<W: Semiring>() {
        let (mut rng, mut valid) = (Rng::with_seed(13), 0);
        let blocks = "automaton P\n initial p\n final q\n p -> q : a\nautomaton Q\n initial p\n p -> q : 1\n final q : b\n";
        for round in 0..if W::PROPERTIES.is_boolean { 400 } else { 60 } {
            let size = rng.usize(1..6);
            let (e, series) =
                expression::<W>(&mut rng, size, if round % 3 == 0 { ["$P", "$Q"] } else { ["a", "b"] });
            let text = format!("weights {}\nalphabet ab\n{blocks}let E = {e}\n", W::KIND);
            let Some(series) = series else {
                assert!(findings(&text).iter().any(|found| found.code == Code::InvalidStar), "{text}");
                continue;
            };
            valid += 1;
            check(&[(&text, "")]);
            let realizes = |item: &Item, how: &str| {
                let automaton = item.to_automaton(&Budget::default()).unwrap();
                series.assert_realized_by(automaton.typed::<W>().unwrap(), &format!("{how} of {e}"));
            };
            let constant = linked(&text).statements().last().unwrap().constant_term().unwrap();
            assert!(
                crate::support::are_close(&W::parse(&constant).unwrap(), &series.weight(&Vec::new())),
                "{text}"
            );
            let value = last_value(&text);
            assert_eq!(matches!(value, Item::Automaton(_)), e.contains('$'), "{e}");
            realizes(&value, "the value");
            realizes(&last_value(&written(&value)), "the text");
            let Item::Expression(_) = value else { continue };
            for name in [
                "standard",
                "standard-derived-term",
                "broken-derived-term",
                "right-derived-term",
                "berry-sethi",
                "expand",
                "realtime-E",
            ] {
                realizes(&run(name, &value), name);
            }
            if W::PROPERTIES.is_boolean {
                ["thompson", "brzozowski"].into_iter().for_each(|name| realizes(&run(name, &value), name));
            }
        }
        assert!(valid > 25, "{}", W::KIND);
    }
    for_each_semiring!(in_semiring);
}

#[test]
fn operators_bind_as_the_manual_says() {
    holds(
        "alphabet abc\nassert ~a*.b == (~(a*)).b\nassert a+b & b == a+b\nassert a.b & a.b == ab\nassert a+b-a+c == b+c\n\
         assert a*-a-aa == 1+aaa.a*\nassert a^2.b == aab\nassert [^a] == b+c\nassert [^] == [a-c]\nassert a^0 == 1\nassert ~~a == a\n\
         assert \"aba\" in [ab]*.ab.[ab]* & ~([ab]*.bb.[ab]*)\nweights Z\nassert a-a == 0\nassert \"aa\" weighs 16 in ({2}a)* & ({2}a)*",
    );
}

#[test]
fn a_power_is_not_copied_out() {
    let text = "let A = (a^1000000)^1000000\nassert \"aaa\" not in $A\nassert \"aaa\" in a^{2,1000000000}";
    let document = linked(text);
    let small = || Budget::default().with_max_steps(2_000);
    assert_eq!(
        document.assertions().map(|claim| document.decide(text, claim, &small())).collect::<Vec<_>>(),
        [None, None]
    );
}

#[test]
fn a_mistake_with_an_operator_gets_one_error() {
    check(&[
        ("~a", "unknown-alphabet «~»"),
        ("[^a]b", "unknown-alphabet «[^a]»"),
        ("[0-9]", "ambiguous-constant «0-9»"),
        ("[a-c]\nassert \"b\" in [a-c]", ""),
        ("weights Z\nalphabet a\n~a", "type-mismatch «~»"),
        ("weights N\na-b", "type-mismatch «-»"),
        ("(a,x) & (a,x)", "type-mismatch «&»"),
        ("alphabet a -> x\n(a,x) - (a,x)", "type-mismatch «-»"),
        ("weights Z\n(a,x) - (a,x)", ""),
        ("alphabet 01\n0^21", "syntax «^21»"),
        ("a^{3,2}", "syntax «^{3,2}»"),
        ("a^", "syntax «^»"),
        ("a^n", "syntax «^n»"),
        ("a^9999999999", "limit «^9999999999»"),
        ("weights Z\n({2}1)^1000000", "limit «({2}1)^1000000»"),
        ("weights Z\n(1+a)^+", "invalid-star «^+»"),
        ("ab?", "star-on-word? «ab?»"),
        ("[ab", "syntax «[ab»"),
        ("[c-a]", "syntax «c-a»"),
        ("alphabet ab\n[ac]", "unknown-letter «c»"),
        ("a &", "syntax «&»"),
        ("alphabet ab&\na & b", "suspicious-letters? «&»"),
        ("alphabet ab&~-[]?^\nassert \"a&~b-[]?^\" in a&~b-[]?^", ""),
    ]);
}

#[test]
fn the_fixes_for_habits_lead_to_the_operators() {
    fixes(&[
        ("a{2,3}", "a^{2,3}"),
        ("a²", "a^{2}"),
        ("~(a+b)", "alphabet ab\n~(a+b)"),
        ("a ∩ b", "a & b"),
        ("a and b", "a & b"),
        ("a⁺", "a^+"),
        ("weights Z\n-a", "weights Z\n{-1}a"),
        ("alphabet 01\n0^21", "alphabet 01\n0^{2}1"),
    ]);
}
