use kleene::algorithms::*;
use kleene::weights::{C, F2, Field, Q, R, Semiring};
use kleene::{Automaton, Budget};

use crate::support::Series;
use crate::support::automata::{Labels, build};
use crate::{run, run2, samples, size, written};

/// The rank of the Hankel matrix, for a series with a representation of dimension 4 or less.
fn hankel_rank<W: Field>(automaton: &Automaton<W>) -> usize {
    let series = Series::of_automaton(automaton, 6);
    let words = Series::<W>::of_automaton(&crate::denoted("ab", "(a+b)*"), 3).weights;
    let row = |u: &Vec<_>| words.keys().map(|v| series.weight(&[&u[..], v].concat())).collect();
    let (mut rows, mut rank): (Vec<Vec<W>>, _) = (words.keys().map(row).collect(), 0);
    while let Some(row) = rows.pop() {
        let Some(pivot) = row.iter().position(|entry| !entry.is_zero()) else { continue };
        for other in &mut rows {
            let factor = other[pivot].mul(&row[pivot].inverse().unwrap()).neg();
            other.iter_mut().zip(&row).for_each(|(entry, term)| *entry = entry.add(&factor.mul(term)));
        }
        rank += 1;
    }
    rank
}

#[test]
fn a_reduced_automaton_has_as_many_states_as_the_rank_of_its_series() {
    fn check<W: Field>() {
        for sample in samples::<W>("ab", Labels::Letters, 40) {
            let standard = run(standardize, &sample.automaton);
            let reduced =
                run(reduce, &run2(product, &standard, &written("ab", "> 0; 0 >; 0 1 a+b; 1 0 a+b; 1 >")));
            sample.series.assert_realized_by(&reduced, &sample.text);
            assert_eq!(reduced.state_count(), hankel_rank(&sample.automaton), "{}", sample.text);
        }
    }
    check::<Q>();
    check::<F2>();
}

#[test]
fn floats_reduce_to_the_same_dimension_as_rationals() {
    for sample in samples::<Q>("ab", Labels::Any, 60) {
        fn dimension<W: Semiring>(automaton: &Automaton<W>, case: &str) -> usize {
            let square = run2(cauchy_s, automaton, automaton);
            let reduced = run(reduce, &run(realtime, &square));
            Series::of_automaton(&square, 4).assert_realized_by(&reduced, case);
            reduced.state_count()
        }
        let (context, case) = (sample.automaton.context(), &sample.text);
        let exact = dimension(&sample.automaton, case);
        assert_eq!(dimension(&build::<R>(context, case), case), exact, "{case}");
        assert_eq!(dimension(&build::<C>(context, case), case), exact, "{case}");
    }
    for sample in samples::<C>("ab", Labels::Letters, 40) {
        let twice = run2(union, &sample.automaton, &run(standardize, &sample.automaton));
        let reduced = run(reduce, &twice);
        sample.series.sum(&sample.series).assert_realized_by(&reduced, &sample.text);
        assert!(reduced.state_count() <= sample.automaton.state_count(), "{}", sample.text);
    }
}

#[test]
fn the_nth_power_of_the_binary_value_has_rank_n_plus_one() {
    fn check<W: Semiring>(arrows: &str, exponents: &[usize]) {
        for &exponent in exponents {
            let power = power(&written::<W>("01", arrows), exponent, &Budget::default()).unwrap();
            assert_eq!(run(reduce, &power).state_count(), exponent + 1, "{} {arrows}", W::KIND);
        }
    }
    let value = "> 0; 0 0 0+1; 0 1 1; 1 1 {2}0+{2}1; 1 >";
    check::<Q>(value, &[9]);
    check::<R>(value, &[5, 9]);
    // With a third state no quotient is minimal, so this needs elimination.
    let blurred = "> 0; 0 0 0+1; 0 1 {0.3}1; 0 2 {0.1}1; 1 1 {2}0+{2}1; 2 2 {2}0+{2}1; 1 >; 2 > {7}e";
    check::<R>(blurred, &[5]);
    let fourth = power(&written::<Q>("01", value), 4, &Budget::default()).unwrap();
    assert_eq!(size(&run(quotient, &fourth)), (5, 15));
}

#[test]
fn equivalence_stays_exact_when_fractions_would_grow() {
    let mut rng = fastrand::Rng::with_seed(2);
    let entries = (0..5).flat_map(|from| (0..5).map(move |to| (from, to)));
    let mut fraction = || format!("{{{}/{}}}", rng.i32(-999..999), rng.u32(1..9));
    let dense: Vec<_> =
        entries.map(|(from, to)| format!("{from} {to} {}a+{}b", fraction(), fraction())).collect();
    let dense = written::<Q>("ab", &format!("> 0; 1 >; {}", dense.join("; ")));
    let (square, mirror) = (run2(cauchy_s, &dense, &dense), run(transpose, &dense));
    let same = run(transpose, &run2(cauchy_s, &mirror, &mirror));
    assert_eq!(run2(separating_word, &square, &same), None);
    // The first difference is a multiple of the two largest primes below 2^62, and the second is not.
    let multiple = ((1u128 << 62) - 57) * ((1 << 62) - 87);
    let extra = written("ab", &format!("> 0; 0 1 {{{multiple}}}babababab+aaaaaaaaaa; 1 >"));
    let found = run2(separating_word, &square, &run2(union, &same, &extra)).unwrap();
    assert_eq!(found.context.word_text(&found.word), "babababab");
    assert_eq!(found.right.add(&found.left.neg()).to_string(), multiple.to_string());
}
