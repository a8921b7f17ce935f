use kleene::algorithms::*;
use kleene::weights::{B, C, Q, R, Semiring, Z, Zmax, Zmin};
use kleene::{Automaton, Budget, Error};

use crate::support::automata::{Labels, build, is_valid};
use crate::support::{Series, are_close, word};
use crate::{LENGTH, denoted, for_each_semiring, pairs, run, run2, samples};

/// Checks a verdict against the words up to `LENGTH` for which `refutes` holds.
fn check_verdict<W: Semiring>(
    verdict: kleene::Result<Option<Separation<W>>>,
    [left, right]: [&Automaton<W>; 2],
    refutes: impl Fn(&W, &W) -> bool,
    case: &str,
) {
    let (s, t) = (Series::of_automaton(left, LENGTH), Series::of_automaton(right, LENGTH));
    let refuting =
        s.weights.keys().chain(t.weights.keys()).filter(|word| refutes(&s.weight(word), &t.weight(word)));
    let least = refuting.min_by_key(|word| (word.len(), *word));
    let is_decidable =
        left.context().monoid().is_free() && !(W::PROPERTIES.is_ordered && W::PROPERTIES.is_additive);
    let found = match verdict {
        Err(Error::Undecided(_)) if !is_decidable => None,
        verdict => verdict.unwrap_or_else(|error| panic!("{} {case}: {error}", W::KIND)),
    };
    assert!(found.as_ref().is_none_or(|found| refutes(&found.left, &found.right)), "{} {case}", W::KIND);
    let short = found.filter(|found| found.word.len() <= LENGTH);
    assert_eq!(
        short.as_ref().map(|found| word(&found.context, &found.word)).as_ref(),
        least,
        "{} {case}",
        W::KIND
    );
    if let Some((found, word)) = short.zip(least) {
        assert!(
            are_close(&found.left, &s.weight(word)) && are_close(&found.right, &t.weight(word)),
            "{case}"
        );
    }
}

fn small_budget() -> Budget {
    Budget::default().with_max_steps(300_000)
}

#[test]
fn the_separating_word_is_the_least_on_which_the_series_differ() {
    fn check<W: Semiring>() {
        let compare = |left: &Automaton<W>, right: &Automaton<W>, case: &str| {
            let verdict = separating_word(left, right, &small_budget());
            check_verdict(verdict, [left, right], |k, h| !are_close(k, h), case);
        };
        for (left, right, case) in pairs::<W>(["ab", "ac"], Labels::Any, 10) {
            compare(&left.automaton, &right.automaton, &case);
        }
        // Automata that lack one transition differ late, or not at all.
        for sample in samples::<W>("ab", Labels::Any, 40).chain(samples("ab -> x", Labels::Any, 10)) {
            let fewer = build(sample.automaton.context(), sample.text.rsplit_once(';').unwrap().0);
            assert!(is_valid(&fewer));
            compare(&sample.automaton, &fewer, &sample.text);
        }
    }
    for_each_semiring!(check);
}

#[test]
fn automata_for_the_same_series_are_never_separated() {
    fn check<W: Semiring>() {
        for (left, right, case) in pairs::<W>(["ab", "ab"], Labels::Any, 20) {
            let (a, b) = (&left.automaton, &right.automaton);
            let backwards = run(transpose, &run2(cauchy_s, &run(transpose, b), &run(transpose, a)));
            match separating_word(&run2(cauchy_s, a, b), &backwards, &small_budget()) {
                Err(Error::Undecided(_)) if (W::PROPERTIES.is_ordered && W::PROPERTIES.is_additive) => {}
                verdict => assert_eq!(verdict, Ok(None), "{} {case}", W::KIND),
            }
        }
    }
    for_each_semiring!(check);
}

#[test]
fn the_counterexample_to_inclusion_is_the_least() {
    for (left, right, case) in
        pairs::<B>(["ab", "ab"], Labels::Any, 150).chain(pairs(["a -> x"; 2], Labels::Any, 30))
    {
        let (a, b) = (&left.automaton, &right.automaton);
        check_verdict(inclusion_counterexample(a, b, &small_budget()), [a, b], |k, h| k.0 && !h.0, &case);
        assert_eq!(run2(inclusion_counterexample, a, &run2(sum_s, b, a)), None, "{case}");
    }
}

fn verdict<W: Semiring>(alphabet: &str, left: &str, right: &str) -> String {
    let budget = Budget::default().with_max_steps(2_000_000);
    match separating_word(&denoted::<W>(alphabet, left), &denoted(alphabet, right), &budget) {
        Ok(None) => "equal".to_owned(),
        Ok(Some(found)) => {
            format!("{}: {} {}", found.context.word_text(&found.word), found.left, found.right)
        }
        Err(Error::Undecided(_)) => "undecided".to_owned(),
        Err(error) => error.to_string(),
    }
}

#[test]
fn boolean_equivalence_does_not_determinize() {
    let tail = "(a+b)".repeat(40);
    assert_eq!(verdict::<B>("ab", &format!("(a+b)*.a{tail}"), &format!("(a*.b)*.a*.a{tail}")), "equal");
    let longer = verdict::<B>("ab", &format!("(a+b)*.a{tail}"), &format!("(a+b)*.a{tail}+b{tail}b"));
    assert!(longer.starts_with("bb") && longer[41..] == *"b: 0 1", "{longer}");
}

#[test]
fn a_wide_search_still_finds_a_shortest_counterexample() {
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..crate::cases(60) {
        let mut blocks = |count| -> String {
            (0..count).map(|_| ["(a+b+c)", "(a+b+c)", "(a+b)", "(b+c)", "(a+c)"][rng.usize(..5)]).collect()
        };
        let (left, right) =
            (blocks(8) + "a*", format!("(a+b+c)*(a{}+b{}+c{})(a+b+c)*", blocks(3), blocks(4), blocks(3)));
        let (a, b) = (denoted::<B>("abc", &left), denoted("abc", &right));
        let difference = run2(product, &a, &run(complement, &run(determinize, &b)));
        let found = run2(inclusion_counterexample, &a, &b);
        assert!(found.as_ref().is_none_or(|found| found.left.0 && !found.right.0), "{left} {right}");
        let expected = run(shortest, &difference).map(|(word, _)| word.len());
        assert_eq!(found.map(|found| found.word.len()), expected, "{left} {right}");
    }
}

#[test]
fn a_search_that_is_exponential_from_one_end_is_made_from_the_other() {
    let budget = || Budget::default().with_max_steps(2_000_000);
    // The 24th letter from the end is an a or a b: 2^24 sets from the left, none of which includes another.
    let (any, most) = ("(a+b)".repeat(23), "(a+b)".repeat(22));
    let left = denoted::<B>("abc", &format!("c(a+b)*(a+b){any}"));
    for (right, is_equal) in [
        (format!("c(a+b)*(a{any}+b{most}(b+a)+b{most}a)"), true),
        (format!("c((a+b)*a{any}(1+c0)+(a+b)*b(a{most}+b{most}))"), true),
        (format!("c((a+b)*a{any}+(a+b)*b{most}a)"), false),
    ] {
        let right = denoted::<B>("abc", &right);
        for (left, right) in [(left.clone(), right.clone()), (run(transpose, &left), run(transpose, &right))]
        {
            for compare in [separating_word, inclusion_counterexample] {
                let found = compare(&left, &right, &budget()).unwrap();
                let found = found.map(|found| (found.word.len(), found.left.0, found.right.0));
                assert_eq!(found, (!is_equal).then_some((25, true, false)));
            }
        }
    }
}

#[test]
fn long_searches_agree_with_the_subset_construction() {
    let mut rng = fastrand::Rng::with_seed(9);
    for _ in 0..crate::cases(12) {
        let mut block = || -> String { (0..8).map(|_| ["(a+b)", "(a+b+c)"][rng.usize(..2)]).collect() };
        let (first, second, third) = (block(), block(), block());
        let left = denoted::<B>("abc", &format!("(a+b+c)*(a+b){first}(a+b)c"));
        let right = format!("(a+b+c)*a{first}(a+b)c+(a+b+c)*b({second}+{third})(a+b)c+(a+b+c)*b{first}ac");
        let right = denoted::<B>("abc", &right);
        let excess = |a: &Automaton<B>, b: &Automaton<B>| {
            let reversed = run(complement, &run(determinize, &run(realtime, &run(transpose, b))));
            run(shortest, &run2(product, &run(realtime, &run(transpose, a)), &reversed))
                .map(|(word, _)| word.len())
        };
        let (forth, back) = (excess(&left, &right), excess(&right, &left));
        let length = |found: Option<Separation<B>>| {
            found.inspect(|found| assert_ne!(found.left, found.right)).map(|found| found.word.len())
        };
        assert_eq!(length(run2(inclusion_counterexample, &left, &right)), forth);
        assert_eq!(length(run2(separating_word, &left, &right)), forth.into_iter().chain(back).min());
    }
}

#[test]
fn the_tolerance_is_relative_to_the_weights() {
    assert_eq!(verdict::<R>("a", "{0.1}a+{0.2}a", "{0.3}a"), "equal");
    assert_eq!(verdict::<R>("a", "{1e-30}a", "{2e-30}a"), "a: 1e-30 2e-30");
    assert_eq!(verdict::<R>("ab", "{1e30}a+{1e-30}b", "{1e30}a"), "b: 1e-30 0");
    assert_eq!(verdict::<R>("a", "({0.5}a)*", "({0.500001}a)*"), "a: 0.5 0.500001");
    assert_eq!(verdict::<R>("a", "({1e-200}a)({1e-200}a)({1e200}a)({1e200}a)", "aaaa"), "equal");
    assert_eq!(
        verdict::<R>("a", "a*+a*.({1e-12}a)*.({1e-12}a).0+({1e-20}a).aaaa.{1e20}a", "a*"),
        "aaaaaa: 2 1"
    );
    assert_eq!(verdict::<R>("a", "({1/3}a)*.({1/7}a)*", "({1/7}a)*.({1/3}a)*"), "equal");
    assert_eq!(verdict::<C>("a", "({i}a)*+({-i}a)*", "{2}(({-1}aa)*)"), "equal");
    assert_eq!(verdict::<C>("a", "({i}a)*", "({-i}a)*"), "a: i -i");
    assert_eq!(
        verdict::<Q>("a", "{1000000000000000001/1000000000000000000}a+{-1}a", "0"),
        "a: 1/1000000000000000000 0"
    );
}

#[test]
fn undecidable_questions_get_a_proof_a_word_or_no_verdict() {
    assert_eq!(verdict::<Zmin>("ab", "({1}a)({2}b)", "{3}ab"), "equal");
    assert_eq!(verdict::<Zmin>("a", "({1}a)*.({2}a)*", "({1}a)*"), "equal");
    assert_eq!(verdict::<Zmax>("a", "({1}a)*+{9}a*", "{9}a*"), "aaaaaaaaaa: 10 9");
    assert_eq!(verdict::<Zmin>("a", "({1}a)*+({2}a)*", "({1}a)*"), "equal");
    assert_eq!(verdict::<Zmin>("a", "({1}a)*+({2}a)*", "({1}a)*+({3}a)*"), "undecided");
    assert_eq!(verdict::<B>("a -> x", "(a,1)(1,x)", "(1,x)(a,1)"), "equal");
    assert_eq!(verdict::<B>("a -> x", "(a,x)*", "1+(a,x)(a,x)*"), "equal");
    assert_eq!(verdict::<B>("a -> x", "(a,1)*(1,x)*", "(1,x)*(a,1)*"), "undecided");
    assert_eq!(verdict::<Z>("a -> x", "(a,1)*(1,x)*", "(1,x)*(a,1)*"), "equal");
    assert_eq!(verdict::<Z>("a -> x", "(a,1)*(1,x)*", "((a,1)+(1,x))*"), "(a,x): 1 2");
}
