//! Berstel's introduction to finite automata.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use kleene::algorithms::{
    self, Naming, berry_sethi, brzozowski, minimize, syntactic_monoid, transition_monoid,
};
use kleene::weights::B;
use kleene::{Automaton, Budget, Letter, Operator};

use crate::support::{self, Series, context, random};
use crate::{Sketch, paper};

#[test]
fn a_letter_at_a_fixed_place_from_the_end_needs_two_to_the_n_states() {
    let budget = Budget::default();
    for n in 1..=7 {
        let expression = paper(&format!("(a+b)*.a{}", "(a+b)".repeat(n - 1)), "ab");
        let deterministic = brzozowski(&expression, Naming::Numbers, &budget).unwrap();
        assert_eq!(minimize(&deterministic, &budget).unwrap().state_count(), 1 << n);
    }
}

#[test]
fn all_constructions_from_one_expression_are_equivalent() {
    let (mut rng, budget, context) = (Rng::with_seed(41), Budget::default(), context("ab"));
    for _ in 0..100 {
        let (expression, series) = random::expression::<B>(&mut rng, &context, 8, 4);
        let case = expression.preview(200);
        let deterministic = brzozowski(&expression, Naming::Terms, &budget).unwrap();
        Series::of_automaton(&deterministic, 4).assert_equals(&series, &case);
        assert_eq!(deterministic.transition_count(), 2 * deterministic.state_count(), "{case}");
        let builds = [
            berry_sethi,
            algorithms::derived_term,
            algorithms::broken_derived_term,
            algorithms::right_derived_term,
        ];
        let others = [algorithms::thompson, algorithms::recover].map(|build| build(&expression, &budget));
        for other in builds.map(|build| build(&expression, Naming::Terms, &budget)).into_iter().chain(others)
        {
            assert!(
                algorithms::separating_word(&deterministic, &other.unwrap(), &budget).unwrap().is_none(),
                "{case}"
            );
        }
    }
}

#[test]
fn derivatives_are_compared_up_to_the_laws_of_sum_and_product() {
    let automaton =
        brzozowski(&paper("a((a+b)(ab))+b(((b+a+b)a)b)", "ab"), Naming::Terms, &Budget::default()).unwrap();
    let names: Vec<_> = automaton.states().skip(1).map(|state| automaton.state_name(state)).collect();
    assert_eq!(names, ["(a+b).a.b", "a.b", "b", "0", "1"]);
}

#[test]
fn positions_are_named_from_left_to_right() {
    let automaton = berry_sethi(&paper("(ab+b)*a", "ab"), Naming::Terms, &Budget::default()).unwrap();
    let names: Vec<_> = automaton.states().map(|state| automaton.state_name(state)).collect();
    assert_eq!(names, ["start", "a_1", "b_2", "b_3", "a_4"]);
}

/// In radix order.
fn words(letters: &[Letter], length: usize) -> Vec<Vec<Letter>> {
    let longer = |words: &Vec<Vec<Letter>>| {
        Some(
            words
                .iter()
                .flat_map(|word| letters.iter().map(|&letter| [word, &[letter][..]].concat()))
                .collect(),
        )
    };
    std::iter::successors(Some(vec![Vec::new()]), longer).take(length + 1).flatten().collect()
}

fn relation(automaton: &Automaton<B>, word: &[Letter]) -> BTreeSet<(usize, usize)> {
    word.iter().fold((0..automaton.state_count()).map(|state| (state, state)).collect(), |pairs, &letter| {
        let reading = automaton
            .transitions()
            .filter(|t| matches!(t.3.operator(), Operator::Word(&[own]) if own == letter));
        reading
            .flat_map(|(p, q, ..)| {
                pairs.iter().filter(move |pair| pair.1 == p.index()).map(move |pair| (pair.0, q.index()))
            })
            .collect()
    })
}

#[test]
fn the_transition_monoid_has_one_element_for_each_relation() {
    let (mut rng, context) = (Rng::with_seed(42), context("ab"));
    for _ in 0..40 {
        let automaton = Sketch::random(&mut rng, 3, 6, &["a", "b"]).build(&context);
        let monoid = transition_monoid(&automaton, &Budget::default()).unwrap();
        let relations: BTreeSet<_> =
            (0..monoid.size()).map(|element| relation(&automaton, &monoid.representative(element))).collect();
        assert_eq!(relations.len(), monoid.size());
        let mut first_words = BTreeMap::new();
        for word in words(context.monoid().letters(), 5) {
            let first = first_words.entry(relation(&automaton, &word)).or_insert_with(|| word.clone());
            assert_eq!(monoid.representative(monoid.times_word(0, &word)), *first);
        }
    }
}

#[test]
fn the_syntactic_monoid_identifies_words_with_the_same_contexts() {
    let (mut rng, context) = (Rng::with_seed(43), context("ab"));
    for _ in 0..20 {
        // Two states give at most four subsets, so contexts of three letters on each side are enough.
        let automaton = Sketch::random(&mut rng, 2, 4, &["a", "b"]).build(&context);
        let (monoid, language) =
            (syntactic_monoid(&automaton, &Budget::default()).unwrap(), Series::of_automaton(&automaton, 8));
        let sides = words(context.monoid().letters(), 3);
        let mut classes = BTreeMap::new();
        for word in words(context.monoid().letters(), 2) {
            let contexts =
                sides.iter().flat_map(|left| sides.iter().map(|right| [&left[..], &word, right].concat()));
            let accepted: Vec<bool> =
                contexts.map(|whole| language.weight(&support::word(&context, &whole)).0).collect();
            let first = classes.entry(accepted).or_insert_with(|| word.clone());
            assert_eq!(monoid.representative(monoid.times_word(0, &word)), *first);
        }
    }
}
