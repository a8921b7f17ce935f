use kleene::algorithms::*;
use kleene::weights::{B, N, Q, Semiring, Z};
use kleene::{Automaton, Budget, Error};

use crate::support::automata::{Labels, is_valid};
use crate::support::{Series, Word, random};
use crate::{LENGTH, denoted, for_each_semiring, pairs, refusal, run, run2, samples, size, written};

#[test]
fn rational_operations_realize_those_on_series() {
    fn check<W: Semiring>() {
        let (mut rng, budget) = (fastrand::Rng::with_seed(1), Budget::default());
        for (left, right, case) in
            pairs::<W>(["ab", "bc"], Labels::Any, 20).chain(pairs(["a -> x"; 2], Labels::Any, 8))
        {
            let (a, b, s, t) = (&left.automaton, &right.automaton, &left.series, &right.series);
            s.sum(t).assert_realized_by(&run2(union, a, b), &case);
            let (standard, k) = (run(standardize, a), random::weight::<W>(&mut rng));
            let mut results = vec![
                (run2(sum_s, a, b), s.sum(t)),
                (run2(cauchy_s, a, b), s.product(t)),
                (left_mult(&standard, &k, &budget).unwrap(), s.scaled(&k)),
                (right_mult(&standard, &k, &budget).unwrap(), s.scaled(&k)),
                (left_mult(&standard, &W::zero(), &budget).unwrap(), s.scaled(&W::zero())),
                (chain(&standard, 0, &budget).unwrap(), Series::constant(LENGTH, W::one())),
                (chain(&standard, 3, &budget).unwrap(), s.product(s).product(s)),
            ];
            match (star_s(a, &budget), s.star()) {
                (Ok(result), Some(series)) => results.push((result, series)),
                (Err(Error::InvalidStar(..)), None) => {}
                (result, _) => panic!("{} star of {case}: {:?}", W::KIND, result.err()),
            }
            for (result, series) in results {
                assert!(is_valid(&result), "{case}");
                assert_eq!(run(why_not_standard, &result), None, "{case}");
                series.assert_realized_by(&result, &case);
            }
        }
    }
    for_each_semiring!(check);
}

#[test]
fn a_star_is_judged_on_the_constant_term_of_the_series() {
    let cancelling = written::<Z>("a", "> 0; 0 >; 0 1 a+{-1}1; 1 >");
    Series::of_automaton(&denoted("a", "a*"), LENGTH).assert_realized_by(&run(star_s, &cancelling), "a*");
    assert!(refusal(star, &written::<Q>("a", "> 0; 0 > {-1/2}1; 0 1 {-1}1; 1 >")).contains("is -3/2"));
}

/// The ways for two readers to share out `word`, where each letter goes to one or, if `both`, to both.
fn shares(word: &[(usize, String)], both: bool) -> Vec<(Word, Word)> {
    let Some((last, start)) = word.split_last() else { return vec![(Word::new(), Word::new())] };
    let longer = |word: &Word| [&word[..], std::slice::from_ref(last)].concat();
    let extend = |(u, v): (Word, Word)| {
        [(longer(&u), v.clone()), (u.clone(), longer(&v)), (longer(&u), longer(&v))]
            .into_iter()
            .take(2 + usize::from(both))
    };
    shares(start, both).into_iter().flat_map(extend).collect()
}

#[test]
fn products_realize_the_hadamard_shuffle_and_infiltration_products() {
    fn check<W: Semiring>() {
        let hadamard = |s: &Series<W>, t: &Series<W>| {
            Series::from_terms(LENGTH, s.terms().map(|(word, k)| (word.clone(), k.mul(&t.weight(&word)))))
        };
        let all = Series::of_automaton(&denoted::<W>("ab", "(a+b)*"), LENGTH);
        for (left, right, case) in
            pairs::<W>(["ab", "ab"], Labels::Letters, 12).chain(pairs(["b", "ab"], Labels::Letters, 4))
        {
            let (a, b, s, t) = (&left.automaton, &right.automaton, &left.series, &right.series);
            hadamard(s, t).assert_realized_by(&run2(product, a, b), &case);
            for (result, both) in [(run2(shuffle, a, b), false), (run2(infiltration, a, b), true)] {
                let terms = all.weights.keys().flat_map(|word| {
                    shares(word, both)
                        .into_iter()
                        .map(|(u, v)| (word.clone(), s.weight(&u).mul(&t.weight(&v))))
                });
                Series::from_terms(LENGTH, terms).assert_realized_by(&result, &case);
            }
            let mut expected = all.clone();
            for exponent in 0..4 {
                expected.assert_realized_by(&power(b, exponent, &Budget::default()).unwrap(), &case);
                expected = hadamard(&expected, t);
            }
        }
        for (left, right, case) in pairs::<W>(["ab", "ab"], Labels::Any, 10) {
            let result = run2(intersection, &left.automaton, &right.automaton);
            hadamard(&left.series, &right.series).assert_realized_by(&result, &case);
        }
    }
    for_each_semiring!(check);
}

#[test]
fn a_product_groups_its_labels_only_if_an_operand_does() {
    let (grouped, apart) = (written::<Z>("ab", "> 0; 0 0 a+b"), written::<Z>("ab", "> 0; 0 0 a; 0 0 b"));
    assert_eq!(size(&run2(product, &grouped, &apart)), (1, 1));
    assert_eq!(size(&run2(product, &apart, &apart)), (1, 2));
    assert_eq!(size(&run2(shuffle, &apart, &written("ab", "> 0; 0 0 {-1}a"))), (1, 1));
}

#[test]
fn an_ambiguous_word_is_a_shortest_one_with_two_paths() {
    for sample in samples::<B>("ab", Labels::Letters, 200) {
        let paths = Series::<N>::of_automaton(&run(characteristic, &sample.automaton), LENGTH);
        let shortest = paths.terms().filter(|(_, count)| !count.is_one()).map(|(word, _)| word.len()).min();
        let found = run(ambiguous_word, &sample.automaton).filter(|word| word.len() <= LENGTH);
        assert_eq!(found.as_ref().map(Vec::len), shortest, "{}", sample.text);
        if let Some(word) = found {
            let count = paths.weight(&crate::support::word(sample.automaton.context(), &word));
            assert!(!count.is_one() && !count.is_zero(), "{}", sample.text);
        }
    }
}

#[test]
fn a_failed_precondition_names_its_remedy() {
    type Binary = fn(&Automaton<B>, &Automaton<B>, &Budget) -> kleene::Result<Automaton<B>>;
    let twice = |algorithm: Binary, alphabet, arrows| {
        refusal(|a, budget| algorithm(a, a, budget), &written(alphabet, arrows))
    };
    let lines = [
        twice(product, "ab", "> 0 a"),
        twice(concatenate, "ab", "> 0; 0 0 a"),
        twice(composition, "a -> a", "0 0 (aa,a)"),
        twice(composition, "ab", "0 0 a"),
        twice(shuffle, "a -> x", "0 0 (a,x)"),
        refusal(minimize, &written("ab", "> 0; > 1")),
        refusal(complement, &written("ab", "> 0; 0 0 a")),
        refusal(prefix, &written("ab", "> 0; 0 1 a")),
        refusal(reduce, &written::<kleene::weights::N>("ab", "> 0")),
        refusal(|a, budget| union(a, &written("int 1,2", "> 0"), budget), &written::<B>("ab", "> 0")),
    ];
    expect_test::expect![[r#"
        not realtime (the state `s0` has the initial label `a`): run `realtime` first
        not standard (the state `s0` is initial, and is entered from the state `s0`): run `standardize` first
        not subnormalized (the transition from `s0` to `s0` is labelled `(aa,a)`): run `subnormalize` first
        this is an automaton over {a, b}, where a transducer on two tapes is needed
        this is a transducer over {a} × {x}, where an automaton on one tape is needed
        not deterministic (the state `s0` and the state `s1` are both initial): run `determinize` first
        not complete (the state `s0` has no transition labelled `b`): run `complete` first
        not trim (the state `s0` is not co-accessible): run `trim` first
        the weights are in N, where Z or a field is needed: Q, R, C or F2
        the char alphabet {a, b} and the int alphabet {1, 2} cannot be merged"#]]
    .assert_eq(&lines.join("\n"));
}
