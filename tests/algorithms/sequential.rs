//! Determinization, minimization, pushing and best words, with weights.

use kleene::algorithms::{self as a};
use kleene::weights::{Log, Q, Rmax, Rmin, Semiring, Z, Zmax, Zmin};
use kleene::{Automaton, Budget, Error};

use crate::support::automata::Labels;
use crate::support::{Series, are_close, word};
use crate::{LENGTH, denoted, for_each_semiring, pairs, refusal, run, run2, samples, written};

pub fn small() -> Budget {
    Budget::default().with_max_states(300).with_max_steps(300_000)
}

/// Gives how many samples had a deterministic automaton.
pub fn keep_the_series<W: Semiring>() -> usize {
    let mut count = 0;
    for sample in samples::<W>("ab", Labels::Letters, 60) {
        let (automaton, case) = (&sample.automaton, &sample.text);
        match a::push_weights(automaton, &small()) {
            Ok(pushed) => sample.series.assert_realized_by(&pushed, case),
            Err(Error::TypeMismatch(_)) => assert_eq!(W::KIND, kleene::weights::SemiringKind::Custom),
            Err(error) => {
                assert!(W::PROPERTIES.is_ordered && error.to_string().contains("circuit"), "{case}: {error}")
            }
        }
        let twins = a::why_not_twins(automaton, &small());
        let deterministic = match a::determinize_weighted(automaton, &small()) {
            Ok(deterministic) => deterministic,
            Err(Error::TypeMismatch(_)) => continue,
            Err(Error::Precondition { .. }) => {
                assert!(
                    matches!(twins, Ok(Some(_))) && run(a::ambiguous_word, automaton).is_none(),
                    "{case}"
                );
                continue;
            }
            Err(error) => {
                assert!(error.is_limit(), "{case}: {error}");
                continue;
            }
        };
        count += 1;
        assert_eq!(run(a::why_not_deterministic, &deterministic), None, "{case}");
        sample.series.assert_realized_by(&deterministic, case);
        let Ok(minimal) = a::minimize_weighted(&deterministic, &small()) else {
            assert_eq!(W::KIND, kleene::weights::SemiringKind::Custom, "{case}");
            continue;
        };
        sample.series.assert_realized_by(&minimal, case);
        if W::PROPERTIES.is_exact {
            assert_eq!(run(a::why_not_minimal, &minimal), None, "{case}");
            // Counting letters modulo 2 doubles the states and keeps the series.
            let doubled = run2(a::product, &deterministic, &written("ab", "> 0; 0 1 a+b; 1 0 a+b; 0 >; 1 >"));
            assert_eq!(run(a::minimize_weighted, &doubled).state_count(), minimal.state_count(), "{case}");
        }
    }
    count
}

#[test]
fn determinizing_minimizing_and_pushing_keep_the_series() {
    fn check<W: Semiring>() {
        assert!(keep_the_series::<W>() > 20, "{}", W::KIND);
    }
    for_each_semiring!(check);
}

#[test]
fn states_whose_futures_are_proportional_merge() {
    fn check<W: Semiring>(arrows: &str, states: usize) {
        let automaton = written::<W>("ab", arrows);
        assert_eq!(run(a::minimize_weighted, &automaton).state_count(), states, "{}: {arrows}", W::KIND);
        assert!(run(a::why_not_minimal, &automaton).unwrap().starts_with("the states `s1` and `s2` merge"));
    }
    check::<Z>("> 0; 0 1 a; 0 2 b; 1 3 {2}a+{4}b; 2 3 {-3}a+{-6}b; 3 >", 3);
    check::<Q>("> 0; 0 1 a; 0 2 b; 1 1 {2}a; 2 2 {2}a; 1 > {3}1; 2 > {1/2}1", 2);
    check::<Zmin>("> 0; 0 1 a; 0 2 b; 1 1 {-1}a; 2 2 {-1}a; 1 > {3}1; 2 > {5}1", 2);
    check::<Rmin>("> 0; 0 1 a; 0 2 b; 1 3 {0.1}a+{0.3}b; 2 3 {0.7}a+{0.9}b; 3 >", 3);
    check::<Log>("> 0; 0 1 a; 0 2 b; 1 3 {0.1}a+{0.3}b; 2 3 {0.7}a+{0.9}b; 3 >", 3);
}

#[test]
fn a_determinization_that_cannot_end_says_why() {
    let automaton = written::<Zmin>("abc", "> 0; > 1; 0 0 {1}a; 1 1 {2}a; 0 2 b; 1 2 c; 2 >");
    assert_eq!(
        refusal(a::determinize_weighted, &automaton),
        "determinization cannot end, since the states `s0` and `s1` are not twins: the empty word leads to both, \
         and their loops on `a` weigh 1 and 2"
    );
    // The signs differ for ever, but take only two values.
    let signs = denoted::<Z>("abc", "({-1}a)*.b+a*.c");
    assert!(run(a::why_not_twins, &signs).is_some() && a::determinize_weighted(&signs, &small()).is_ok());
}

#[test]
fn the_lightest_words_are_the_best_of_all_words() {
    fn check<W: Semiring>() {
        let mut compared = 0;
        for alphabet in ["ab", "a -> x"] {
            for sample in samples::<W>(alphabet, Labels::Any, 60) {
                let (context, case) = (sample.automaton.context(), &sample.text);
                let found = match a::lightest(&sample.automaton, 6, &Budget::default()) {
                    Err(Error::Precondition { problem, .. }) if problem.contains("circuit") => continue,
                    found => found.unwrap(),
                };
                let is_no_worse = |first: &W, second: &W| first.add(second) == *first;
                assert!(found.windows(2).all(|two| is_no_worse(&two[0].1, &two[1].1)), "{case}");
                let words: std::collections::BTreeSet<_> =
                    found.iter().map(|(letters, _)| word(context, letters)).collect();
                assert_eq!(words.len(), found.len(), "{case}");
                for (letters, weight) in &found {
                    assert!(
                        are_close(
                            weight,
                            &a::weight_of(&sample.automaton, letters, &Budget::default()).unwrap()
                        ),
                        "{case}"
                    );
                }
                for (other, weight) in sample.series.terms().filter(|(other, _)| !words.contains(other)) {
                    assert!(found.len() == 6 && is_no_worse(&found[5].1, &weight), "{case}: {other:?}");
                    assert!(found[5].1 != weight || found[5].0.len() <= other.len(), "{case}: {other:?}");
                    compared += 1;
                }
            }
        }
        assert!(compared > 30, "{}: {compared}", W::KIND);
    }
    check::<kleene::weights::B>();
    check::<Zmin>();
    check::<Zmax>();
    check::<Rmin>();
    check::<Rmax>();
    let lightest = |automaton: &Automaton<_>, budget: &_| a::lightest(automaton, 1, budget);
    assert!(
        refusal(lightest, &written::<Zmin>("a", "> 0; 0 1 a; 1 0 {-1}a; 0 >")).contains("negative circuit")
    );
    assert!(
        a::lightest(&denoted::<Z>("a", "a"), 1, &small())
            .unwrap_err()
            .to_string()
            .contains("an order is needed")
    );
}

#[test]
fn tropical_equivalence_is_decided_if_one_side_is_unambiguous() {
    let verdict = |left, right| {
        run2(a::separating_word::<Zmin>, &denoted("ab", left), &denoted("ab", right))
            .map(|found| found.word.len())
    };
    assert_eq!(verdict("({2}b)*+({5}b)*", "({2}b)*"), None);
    assert_eq!(verdict("({2}b)*+{500}({1}b)*", "({2}b)*"), Some(501));
    fn check<W: Semiring>() {
        for (left, right, case) in pairs::<W>(["ab"; 2], Labels::Letters, 60) {
            if run(a::ambiguous_word, &left.automaton).is_none() {
                let union = run2(a::union, &left.automaton, &right.automaton);
                match run2(a::separating_word, &left.automaton, &union) {
                    None => left.series.assert_realized_by(&union, &case),
                    Some(found) => assert_ne!(found.left, found.right, "{case}"),
                }
            }
        }
    }
    check::<Zmin>();
    check::<Rmax>();
}

#[test]
fn reduction_over_z_reaches_the_rank_over_q() {
    for (left, right, case) in pairs::<Z>(["ab"; 2], Labels::Letters, 60) {
        let product = run2(a::shuffle, &left.automaton, &right.automaton);
        let reduced = run(a::reduce, &product);
        Series::of_automaton(&product, LENGTH).assert_realized_by(&reduced, &case);
        let rational = kleene::AnyAutomaton::from(product).widened(kleene::weights::SemiringKind::Q).unwrap();
        assert_eq!(
            reduced.state_count(),
            run(a::reduce::<Q>, rational.typed().unwrap()).state_count(),
            "{case}"
        );
    }
}

#[test]
fn short_decimal_costs_add_up_exactly() {
    let cost = |text| Rmin::parse(text).unwrap();
    assert_eq!(cost("0.1").mul(&cost("0.2")).to_string(), "0.3");
    assert!(
        a::proper(&written::<Rmin>("a", "> 0; 0 1 {0.3}1; 1 2 {-0.1}1; 2 0 {-0.2}1; 0 >"), &small()).is_ok()
    );
    assert!(a::proper(&written::<Log>("a", "> 0; 0 0 {0.5}1; 0 0 {0.5}1; 0 >"), &small()).is_err());
}
