use kleene::Automaton;
use kleene::algorithms::*;
use kleene::weights::{B, Semiring};

use crate::support::automata::{Labels, arrows, build};
use crate::support::{Series, context};
use crate::{LENGTH, cases, denoted, for_each_semiring, run, run2, samples, size, written};

/// Everything about an automaton whose labels are letters.
fn table(automaton: &Automaton<B>) -> impl PartialEq + std::fmt::Debug + use<> {
    let transitions =
        automaton.transitions().map(|(from, to, _, label)| (from, format!("{:?}", label.operator()), to));
    (automaton.initial_states(), transitions.collect::<Vec<_>>(), automaton.final_states())
}

#[test]
fn subsets_minimal_automata_and_complements_accept_the_right_words() {
    let all = Series::<B>::of_automaton(&denoted("ab", "(a+b)*"), LENGTH);
    for sample in samples::<B>("ab", Labels::Any, 120) {
        let (deterministic, case) = (run(determinize, &run(realtime, &sample.automaton)), &sample.text);
        for result in [&deterministic, &run(minimize, &deterministic)] {
            sample.series.assert_realized_by(result, case);
            assert_eq!(
                (run(why_not_deterministic, result), run(why_not_complete, result)),
                (None, None),
                "{case}"
            );
        }
        let rest = Series::from_terms(LENGTH, all.terms().filter(|(word, _)| !sample.series.weight(word).0));
        rest.assert_realized_by(&run(complement, &deterministic), case);
    }
}

#[test]
fn every_path_to_the_minimal_automaton_agrees() {
    let (mut rng, context) = (fastrand::Rng::with_seed(8), context("abc"));
    for _ in 0..cases(150) {
        let text = arrows::<B>(&mut rng, &context, Labels::Letters, 20);
        let automaton = build::<B>(&context, &text);
        let deterministic = run(determinize, &automaton);
        // Isolated states take the automaton from machine words to bit sets, then to sorted lists.
        for last in [40, 63, 64, 100, 3000] {
            let padded = build(&context, &format!("{text}; {last} >"));
            assert_eq!(table(&run(determinize, &padded)), table(&deterministic), "{text}");
        }
        let minimal = table(&run(minimize, &deterministic));
        assert_eq!(table(&run(minimize_moore, &deterministic)), minimal, "{text}");
        assert_eq!(table(&run(quotient, &deterministic)), minimal, "{text}");
        let brzozowski = (0..2).fold(automaton, |automaton, _| run(determinize, &run(transpose, &automaton)));
        assert_eq!(table(&brzozowski), minimal, "{text}");
    }
}

#[test]
fn bit_sets_of_several_words_agree_with_sorted_lists() {
    let mut rng = fastrand::Rng::with_seed(9);
    for _ in 0..cases(20) {
        let mut word = || {
            let factors = ["a", "b", "c", "(a+b)", "(ab)*"];
            (0..rng.usize(2..9)).map(|_| factors[rng.usize(..5)]).collect::<Vec<_>>().join(".")
        };
        let words: Vec<_> = (0..14).map(|_| word()).collect();
        let mut automaton = denoted::<B>("abc", &format!("(a+b+c)*.({})", words.join("+")));
        assert!(automaton.state_count() > 64);
        let by_bit_sets = run(determinize, &run(realtime, &automaton));
        (0..3000).for_each(|_| _ = automaton.add_state());
        assert_eq!(table(&run(determinize, &run(realtime, &automaton))), table(&by_bit_sets), "{words:?}");
    }
}

#[test]
fn the_minimal_automaton_has_no_inaccessible_state() {
    assert_eq!(size(&run(minimize, &written("a", "0 0 a; 0 >; > 1; 1 2 a; 2 1 a"))), (1, 1));
}

#[test]
fn the_empty_automaton_completes_to_one_looping_state() {
    let empty = written::<B>("ab", "");
    for result in [run(complete, &empty), run(determinize, &empty)] {
        assert_eq!(table(&result), table(&written("ab", "> 0; 0 0 a; 0 0 b")));
    }
    assert_eq!(size(&run(universal, &empty)), (0, 0));
}

#[test]
fn completion_keeps_the_series() {
    fn check<W: Semiring>() {
        for sample in samples::<W>("ab", Labels::Letters, 15) {
            let completed = run(complete, &sample.automaton);
            sample.series.assert_realized_by(&completed, &sample.text);
            assert_eq!(run(why_not_complete, &completed), None);
            assert_eq!(size(&run(complete, &completed)), size(&completed));
        }
    }
    for_each_semiring!(check);
}

#[test]
fn prefixes_suffixes_and_factors_are_those_of_the_words() {
    for sample in samples::<B>("ab", Labels::Letters, 25) {
        // With four states, three letters on each side complete any factor.
        let (trim, words) =
            (run(trim, &sample.automaton), Series::of_automaton(&sample.automaton, 8).weights);
        let parts = |keep: fn(usize, usize, usize) -> bool| {
            let terms = words.keys().flat_map(|word| {
                let cuts = (0..=word.len())
                    .flat_map(|end| (end.saturating_sub(2)..=end).map(move |start| (start, end)));
                cuts.filter(move |&(start, end)| keep(start, end, word.len()))
                    .map(|(start, end)| (word[start..end].to_vec(), B(true)))
            });
            Series::from_terms(2, terms)
        };
        parts(|start, _, _| start == 0).assert_realized_by(&run(prefix, &trim), &sample.text);
        parts(|_, end, length| end == length).assert_realized_by(&run(suffix, &trim), &sample.text);
        parts(|_, _, _| true).assert_realized_by(&run(factor, &trim), &sample.text);
    }
}

#[test]
fn the_universal_automaton_is_canonical_and_its_own_dual() {
    assert_eq!(size(&run(universal, &denoted("ab", "(a+b)*.a.b.(a+b)*"))), (3, 14));
    for sample in samples::<B>("ab", Labels::Letters, 80) {
        let (result, case) = (run(universal, &sample.automaton), &sample.text);
        sample.series.assert_realized_by(&result, case);
        assert_eq!(run(why_not_trim, &result), None, "{case}");
        assert_eq!(
            table(&run(universal, &run2(union, &result, &sample.automaton))),
            table(&result),
            "{case}"
        );
        assert_eq!(size(&run(universal, &run(transpose, &sample.automaton))), size(&result), "{case}");
    }
}
