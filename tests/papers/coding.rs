//! How Expressions Can Code for Automata, and its corrigendum.

use std::collections::BTreeSet;

use fastrand::Rng;
use kleene::algorithms::{
    Naming, Order, broken_derived_term, decode, derived_term, eliminate_states, encode, isomorphism,
    mcnaughton_yamada, recover, right_derived_term, trim,
};
use kleene::weights::{B, Semiring};
use kleene::{Automaton, Budget, Expression, Operator, Style};

use crate::support::{Series, context, random};
use crate::{Sketch, paper};

fn random_order<W: Semiring>(rng: &mut Rng, automaton: &Automaton<W>) -> Order {
    let mut states: Vec<_> = automaton.states().collect();
    rng.shuffle(&mut states);
    Order::Given(states)
}

/// Whether no word labels two paths that start together, or with `backwards` two that end together.
fn is_deterministic(automaton: &Automaton<B>, backwards: bool) -> bool {
    let mut seen = BTreeSet::new();
    (if backwards { automaton.final_states() } else { automaton.initial_states() }).len() <= 1
        && automaton.transitions().all(|(source, target, _, label)| {
            let Operator::Word(&[letter]) = label.operator() else { return false };
            seen.insert((if backwards { target } else { source }, letter))
        })
}

fn random_deterministic(rng: &mut Rng, backwards: bool) -> Automaton<B> {
    let size = rng.usize(1..=5);
    let mut sketch = Sketch::random(rng, size, 0, &[]);
    for (state, letter) in
        (0..size).flat_map(|state| ["a", "b", "c"].map(|letter| (state, letter.to_owned())))
    {
        let other = rng.usize(..size);
        sketch.transitions.extend((rng.u8(..3) > 0).then_some(if backwards {
            (other, letter, state)
        } else {
            (state, letter, other)
        }));
    }
    (if backwards { &mut sketch.finals } else { &mut sketch.initials }).truncate(1);
    for arrows in [&mut sketch.initials, &mut sketch.finals] {
        arrows.sort();
        arrows.dedup();
    }
    sketch.build(&context("abc"))
}

/// The expression, and what it becomes once printed without its brackets.
fn with_reread(expression: Expression<B>) -> [Expression<B>; 2] {
    let text = expression.to_text(Style::Exp, &Budget::default()).unwrap();
    [Expression::parse(&text, expression.context()).unwrap(), expression]
}

#[test]
fn every_order_gives_an_expression_for_the_behaviour() {
    fn check<W: Semiring>() {
        let (mut rng, budget) = (Rng::with_seed(21), Budget::default());
        for (context, atoms) in
            [(context("ab"), ["a", "b", "ab+b"]), (context("a -> x"), ["(a,1)", "(1,x)", "(a,x)"])]
        {
            for _ in 0..8 {
                let labels = atoms.map(|atom| format!("{{{}}}{atom}", random::weight::<W>(&mut rng)));
                let mut sketch = Sketch::random(&mut rng, 3, 5, &labels.each_ref().map(String::as_str));
                sketch.transitions.push((0, "1".to_owned(), 1));
                sketch.finals.push((rng.usize(..3), labels[0].clone()));
                let automaton = sketch.build::<W>(&context);
                let orders = [
                    Order::Naive,
                    Order::DelgadoMorais,
                    Order::Ascending,
                    random_order(&mut rng, &automaton),
                ];
                let eliminated = orders.iter().map(|order| eliminate_states(&automaton, order, &budget));
                let behaviour = Series::of_automaton(&automaton, 3);
                for expression in eliminated.chain([mcnaughton_yamada(&automaton, &budget)]) {
                    Series::of_expression(&expression.unwrap(), 3)
                        .assert_equals(&behaviour, &format!("{sketch:?}"));
                }
            }
        }
    }
    crate::for_each_semiring!(check);
}

fn divisor_by_three() -> Automaton<B> {
    let transitions = [(0, "a", 0), (0, "b", 1), (1, "b", 0), (1, "a", 2), (2, "a", 1), (2, "b", 2)];
    let transitions = transitions.map(|(source, label, target)| (source, label.to_owned(), target)).into();
    let arrows = vec![(0, "1".to_owned())];
    Sketch { size: 3, transitions, initials: arrows.clone(), finals: arrows }.build(&context("ab"))
}

#[test]
fn elimination_follows_the_given_order_and_brackets_on_the_right() {
    let (automaton, budget) = (divisor_by_three(), Budget::default());
    let eliminate = |numbers: &[usize]| {
        let states = numbers.iter().map(|&number| automaton.states().nth(number).unwrap());
        eliminate_states(&automaton, &Order::Given(states.collect()), &budget)
    };
    let text = eliminate(&[2, 1]).unwrap().to_text(Style::FullyParenthesized, &budget).unwrap();
    assert_eq!(text, "(a+(b.((a.((b)*.a))*.b)))*");
    assert_eq!(eliminate(&[1, 1]).unwrap_err().to_string(), "the order lists the state s1 twice");
}

#[test]
fn the_examples_recover_the_divisor_by_three() {
    let budget = Budget::default();
    let first = "a*+a*b(ba*b)*ba*+a*b(ba*b)*a(b+a(ba*b)*a)*a(ba*b)*ba*";
    for (text, terms, broken) in [("(a+bb+ba(b+aa)*ab)*", 4, 4), (first, 7, 6)] {
        let expression = paper(text, "ab");
        assert_eq!(derived_term(&expression, Naming::Numbers, &budget).unwrap().state_count(), terms);
        assert_eq!(broken_derived_term(&expression, Naming::Numbers, &budget).unwrap().state_count(), broken);
        assert!(
            isomorphism(&recover(&expression, &budget).unwrap(), &divisor_by_three(), &budget)
                .unwrap()
                .is_some()
        );
    }
}

#[test]
fn the_example_of_the_corrigendum_is_co_deterministic() {
    let expression = paper("(ad*b)*ad*da*a+(1+(ad*b)*a)(b+ba*a)", "abd");
    let automaton = broken_derived_term(&expression, Naming::Terms, &Budget::default()).unwrap();
    let broken: Vec<_> =
        automaton.initial_states().into_iter().map(|state| automaton.state_name(state)).collect();
    assert_eq!(broken, ["(a.d*.b)*.a.d*.d.a*.a", "(a.d*.b)*.a.(b+b.a*.a)", "b", "b.a*.a"]);
    assert_eq!(automaton.state_count(), 9);
    assert!(is_deterministic(&automaton, true));
}

#[test]
fn theorem_1_1_and_corollary_3_7_hold() {
    let (mut rng, budget) = (Rng::with_seed(22), Budget::default());
    for backwards in [true, false].repeat(150) {
        let automaton = random_deterministic(&mut rng, backwards);
        let order = random_order(&mut rng, &automaton);
        for expression in with_reread(eliminate_states(&automaton, &order, &budget).unwrap()) {
            let build = if backwards { broken_derived_term } else { right_derived_term };
            let terms = build(&expression, Naming::Numbers, &budget).unwrap();
            assert!(is_deterministic(&terms, backwards), "{}", expression.preview(500));
        }
    }
}

#[test]
fn decoding_gives_back_the_encoded_automaton() {
    let (mut rng, budget) = (Rng::with_seed(23), Budget::default());
    for _ in 0..400 {
        let (size, transitions, letters) = (rng.usize(1..=5), rng.usize(..9), rng.usize(1..=2));
        let sketch = Sketch::random(&mut rng, size, transitions, &["a", "b"][..letters]);
        let automaton = trim(&sketch.build(&context("ab")), &budget).unwrap();
        for tagged in with_reread(encode(&automaton, &budget).unwrap()) {
            let decoded = decode(&tagged, &budget).unwrap();
            assert!(isomorphism(&decoded, &automaton, &budget).unwrap().is_some(), "{sketch:?}");
        }
    }
}

#[test]
fn a_minimal_co_deterministic_automaton_needs_no_tag() {
    let tagged = encode(&divisor_by_three(), &Budget::default()).unwrap();
    assert_eq!(tagged.context().monoid().to_string(), "{(a,0), (b,0)}");
}
