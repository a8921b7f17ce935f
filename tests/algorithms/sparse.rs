//! Partial deterministic automata, whose cost follows the transitions that exist.

use std::collections::BTreeSet;

use kleene::weights::B;
use kleene::{Alphabet, Automaton, Budget, Context, Expression, Monitor, Monoid, algorithms as a};

use crate::support::automata::Labels;
use crate::{run, samples, size};

#[test]
fn the_partial_forms_are_the_complete_ones_without_their_sink() {
    for alphabet in ["ab", "letters"] {
        for sample in samples::<B>(alphabet, Labels::Letters, 150) {
            // Many copies take the automaton past the size of a machine word.
            let copies = (0..5)
                .fold(sample.automaton.clone(), |all, _| a::union(&all, &all, &Budget::default()).unwrap());
            for automaton in [&sample.automaton, &copies] {
                let (partial, complete) =
                    (run(a::determinize_partial, automaton), run(a::determinize, automaton));
                sample.series.assert_realized_by(&partial, &sample.text);
                assert_eq!(size(&run(a::complete, &partial)), size(&complete), "{}", sample.text);
                let expected = run(a::trim, &run(a::minimize, &complete));
                for minimal in [run(a::minimize_partial, &partial), run(a::minimize_moore_partial, &partial)]
                {
                    assert!(
                        a::isomorphism(&minimal, &expected, &Budget::default()).unwrap().is_some(),
                        "{}",
                        sample.text
                    );
                }
            }
        }
    }
}

#[test]
fn ten_thousand_letters_cost_no_more_steps_than_two() {
    let steps = |letters: u32| {
        let alphabet = Alphabet::of_chars((0..letters).filter_map(|rank| char::from_u32(0x4E00 + rank)));
        let context = Context::new(Monoid::free(alphabet), Default::default());
        let mut rng = fastrand::Rng::with_seed(2);
        let words: Vec<String> =
            (0..400).map(|_| (0..12).map(|_| ['一', '丁'][rng.usize(..2)]).collect()).collect();
        let expression = Expression::<B>::parse(&format!("({})*", words.join("+")), &context).unwrap();
        let (monitor, automaton): (_, Automaton<B>) =
            (Monitor::default(), expression.to_automaton().unwrap());
        let budget = &Budget::default().with_monitor(monitor.clone());
        let minimal =
            a::minimize_partial(&a::determinize_partial(&automaton, budget).unwrap(), budget).unwrap();
        assert_eq!(a::separating_word(&minimal, &automaton, budget).unwrap(), None);
        a::quotient(&a::product(&minimal, &automaton, budget).unwrap(), budget).unwrap();
        assert_eq!(a::enumerate(&minimal, 12, 50, budget).unwrap().len(), 50);
        (size(&minimal), monitor.steps())
    };
    let (few, many) = (steps(2), steps(10_000));
    assert!(few.0 == many.0 && many.1 <= few.1 + few.1 / 20, "{few:?} {many:?}");
}

#[test]
fn a_finite_language_gets_the_automaton_that_moore_gives_state_for_state() {
    let mut rng = fastrand::Rng::with_seed(6);
    for _ in 0..crate::cases(100) {
        let mut words = || -> String {
            let word =
                |_| (0..rng.usize(1..6)).map(|_| ["a", "b", "c", "(a+b)", "(1+c)"][rng.usize(..5)]).collect();
            (0..20).map(word).collect::<Vec<String>>().join("+")
        };
        let text = format!("({})({})", words(), words());
        let mut automaton = run(a::determinize_partial, &crate::denoted::<B>("abc", &text));
        // A dead end, and a circuit that is not accessible.
        let letter = Expression::parse("c", automaton.context()).unwrap();
        let [dead, apart] = [(); 2].map(|()| automaton.add_state());
        let leaf = automaton.states().find(|&state| automaton.transitions().all(|t| t.0 != state)).unwrap();
        automaton.insert_transition(leaf, dead, &letter).unwrap();
        automaton.insert_transition(apart, apart, &letter).unwrap();
        let [direct, refined] = [a::minimize_partial, a::minimize_moore_partial]
            .map(|minimize| format!("{:?}", run(minimize, &automaton)));
        assert!(direct == refined, "{text}");
    }
}

#[test]
fn a_list_of_words_gives_its_tree_of_prefixes_whether_or_not_it_fits_in_the_cache() {
    let (mut rng, context) = (fastrand::Rng::with_seed(7), Context::from_alphabet("abcd").unwrap());
    let label = |text: &str| Expression::<B>::parse(text, &context).unwrap();
    let (one, letters) = (label("1"), ["a", "b", "c", "d"].map(label));
    for count in [1_000, 8_000] {
        let (mut automaton, mut words) = (Automaton::<B>::new(context.clone()), BTreeSet::new());
        let root = automaton.add_state();
        automaton.insert_initial(root, &one).unwrap();
        for _ in 0..count {
            let word: Vec<usize> = (0..rng.usize(1..12)).map(|_| rng.usize(..4)).collect();
            let last = word.iter().fold(root, |source, &letter| {
                let target = automaton.add_state();
                automaton.insert_transition(source, target, &letters[letter]).unwrap();
                target
            });
            automaton.insert_final(last, &one).unwrap();
            words.insert(word);
        }
        let prefixes: BTreeSet<_> =
            words.iter().flat_map(|word| (0..=word.len()).map(|end| &word[..end])).collect();
        let tree = run(a::determinize_partial, &automaton);
        assert_eq!((tree.state_count(), tree.final_states().len()), (prefixes.len(), words.len()));
        assert_eq!(a::separating_word(&tree, &automaton, &Budget::default()).unwrap(), None);
    }
}
