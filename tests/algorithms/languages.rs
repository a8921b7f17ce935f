//! Questions about the support, quotients, differences and synchronizing words.

use kleene::algorithms::{self as a};
use kleene::weights::{B, Semiring, Z};
use kleene::{Budget, Error};

use crate::sequential::small;
use crate::support::Series;
use crate::support::automata::Labels;
use crate::{LENGTH, denoted, for_each_semiring, pairs, run, run2, samples, written};

#[test]
fn counts_finiteness_and_universality_agree_with_the_words() {
    fn check<W: Semiring>() {
        for sample in samples::<W>("ab", Labels::Letters, 30) {
            let (automaton, case) = (&sample.automaton, &format!("{} {}", W::KIND, sample.text));
            // With at most four states, an infinite support has a word of four to seven letters.
            let series = Series::of_automaton(automaton, 7);
            for length in 0..=LENGTH {
                let count = series.terms().filter(|(word, _)| word.len() == length).count();
                assert_eq!(
                    a::count_words(automaton, length, &small()).unwrap().to_i64(),
                    Some(count as i64),
                    "{case}"
                );
            }
            assert_eq!(
                run(a::why_not_finite, automaton).is_some(),
                series.terms().any(|(word, _)| word.len() >= 4),
                "{case}"
            );
            match a::why_not_universal(automaton, &small()) {
                Err(Error::Undecided(_)) => assert_eq!(series.weights.len(), 255, "{case}"),
                witness => assert_eq!(witness.unwrap().is_none(), series.weights.len() == 255, "{case}"),
            }
        }
    }
    for_each_semiring!(check);
    assert_eq!(run(a::why_not_finite, &denoted::<Z>("ab", "a*+b+{-1}a.a*")), None);
}

#[test]
fn a_difference_and_a_quotient_follow_their_definitions() {
    fn check<W: Semiring>() {
        let (excluded, divisor) = (denoted::<B>("ab", "(a+b)*.a.b*.b"), denoted::<W>("ab", "1+a+a.b+a"));
        let (words, factors) =
            (Series::of_automaton(&excluded, LENGTH), Series::of_automaton(&divisor, LENGTH));
        for sample in samples::<W>("ab", Labels::Letters, 20) {
            let kept = sample.series.terms().filter(|(word, _)| words.weight(word).is_zero());
            Series::from_terms(LENGTH, kept).assert_realized_by(
                &a::difference(&sample.automaton, &excluded, &small()).unwrap(),
                &sample.text,
            );
            let (mut left, mut right) = (Vec::new(), Vec::new());
            for ((word, k), (factor, h)) in sample
                .series
                .terms()
                .flat_map(|term| factors.terms().map(move |factor| (term.clone(), factor)))
            {
                left.extend(word.strip_prefix(&factor[..]).map(|rest| (rest.to_vec(), k.mul(&h))));
                right.extend(word.strip_suffix(&factor[..]).map(|rest| (rest.to_vec(), k.mul(&h))));
            }
            Series::from_terms(2, left)
                .assert_realized_by(&run2(a::left_quotient, &sample.automaton, &divisor), &sample.text);
            Series::from_terms(2, right)
                .assert_realized_by(&run2(a::right_quotient, &sample.automaton, &divisor), &sample.text);
        }
    }
    for_each_semiring!(check);
    type Q = kleene::weights::Q;
    let halves = run2(a::left_quotient::<Q>, &denoted("ab", "a*.b"), &denoted("ab", "({1/2}a)*"));
    Series::of_automaton(&denoted::<Q>("ab", "{2}a*.b"), LENGTH)
        .assert_realized_by(&halves, "an infinite sum");
    assert!(a::left_quotient::<Z>(&denoted("a", "a*"), &denoted("a", "a*"), &small()).is_err());
}

#[test]
fn a_language_is_star_free_when_its_monoid_is_aperiodic() {
    for (left, right, case) in pairs::<B>(["ab"; 2], Labels::Letters, 60) {
        let automaton = run2(a::union, &left.automaton, &right.automaton);
        let monoid = run(a::syntactic_monoid, &automaton);
        let is_aperiodic = (0..monoid.size()).all(|element| {
            let word = monoid.representative(element);
            let power = monoid.times_word(0, &word.repeat(monoid.size()));
            monoid.times_word(power, &word) == power
        });
        assert_eq!(run(a::why_not_star_free, &automaton).is_none(), is_aperiodic, "{case}");
    }
    assert!(
        run(a::why_not_star_free, &denoted::<B>("a", "aa.(aa)*"))
            .unwrap()
            .starts_with("`a` generates a group")
    );
}

#[test]
fn both_the_trim_and_the_complete_form_are_minimal() {
    for sample in samples::<B>("ab", Labels::Letters, 60) {
        let subsets = run(a::determinize, &sample.automaton);
        let minimal = run(a::minimize, &subsets);
        assert_eq!(
            run(a::why_not_minimal, &subsets).is_none(),
            subsets.state_count() == minimal.state_count(),
            "{}",
            sample.text
        );
        assert_eq!(run(a::why_not_minimal, &run(a::trim, &minimal)), None, "{}", sample.text);
    }
}

#[test]
fn the_automata_of_cerny_have_their_long_synchronizing_words() {
    for size in [1usize, 4, 7, 40] {
        let step =
            |state: usize, letter: usize| if letter == 0 { (state + 1) % size } else { state.max(1) % size };
        let arrows: Vec<_> = (0..size)
            .map(|state| format!("{state} {} a; {state} {} b", step(state, 0), step(state, 1)))
            .collect();
        let word = run(a::synchronizing_word, &written::<B>("ab", &arrows.join(";"))).unwrap();
        let end = |state| word.iter().fold(state, |state, letter| step(state, letter.index()));
        assert!((0..size).all(|state| end(state) == end(0)));
        assert!(size > 7 || word.len() == (size - 1).pow(2));
    }
    assert_eq!(a::synchronizing_word(&written::<B>("a", "0 1 a; 1 0 a"), &Budget::default()), Ok(None));
}
