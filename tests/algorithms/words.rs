use kleene::algorithms::*;
use kleene::weights::{B, F2, Q, R, Semiring, Z};
use kleene::{Automaton, Budget, Error, Letter};

use crate::support::automata::Labels;
use crate::support::{Series, are_close, word};
use crate::{LENGTH, denoted, for_each_semiring, run, samples, written};

/// All elements of the monoid up to `LENGTH`, in radix order.
fn elements<W: Semiring>(automaton: &Automaton<W>) -> Vec<Vec<Letter>> {
    let (monoid, mut words) = (automaton.context().monoid(), vec![Vec::new()]);
    let mut next = 0;
    while let Some(start) = words.get(next).filter(|word| word.len() < LENGTH).cloned() {
        let tape = start.last().map_or(0, |&letter| monoid.tape_of(letter));
        let letters = monoid.letters().iter().filter(|&&letter| monoid.tape_of(letter) >= tape);
        words.extend(letters.map(|&letter| [&start[..], &[letter]].concat()));
        next += 1;
    }
    words
}

#[test]
fn weights_and_enumerations_are_those_of_the_series() {
    fn check<W: Semiring>() {
        let budget = Budget::default();
        for sample in samples::<W>("ab", Labels::Any, 30).chain(samples("ab -> xy", Labels::Any, 10)) {
            let (automaton, case) = (&sample.automaton, &sample.text);
            let (context, all) = (automaton.context(), elements(automaton));
            let weighed = all
                .iter()
                .map(|letters| (word(context, letters), weight_of(automaton, letters, &budget).unwrap()));
            Series::from_terms(LENGTH, weighed).assert_equals(&sample.series, case);

            let listed = enumerate(automaton, LENGTH, usize::MAX, &budget).unwrap();
            let terms = listed.iter().map(|(letters, weight)| (word(context, letters), weight.clone()));
            Series::from_terms(LENGTH, terms).assert_equals(&sample.series, case);
            assert!(listed.is_sorted_by(|(u, _), (v, _)| (u.len(), u) < (v.len(), v)), "{case}");
            assert!(listed.iter().all(|(_, weight)| !weight.is_zero()), "{case}");
            let first = run(shortest, automaton).filter(|(letters, _)| letters.len() <= LENGTH);
            assert_eq!(first.as_ref(), listed.first(), "{case}");
            if let Some((letters, weight)) = listed.last().filter(|_| context.monoid().is_free()) {
                assert!(
                    are_close(&eval(&run(realtime, automaton), letters, &budget).unwrap(), weight),
                    "{case}"
                );
            }
        }
    }
    for_each_semiring!(check);
}

fn first_words<W: Semiring>(alphabet: &str, text: &str, count: usize) -> Vec<String> {
    let automaton = denoted::<W>(alphabet, text);
    let words =
        enumerate(&automaton, usize::MAX, count, &Budget::default().with_max_steps(2_000_000)).unwrap();
    words.iter().map(|(word, _)| automaton.context().word_text(word)).collect()
}

#[test]
fn enumeration_ends_when_the_rest_cancels() {
    assert_eq!(first_words::<Z>("ab", "(a+b)*+bab+{-1}(a*.(b.a*)*)", 9), ["bab"]);
    assert_eq!(first_words::<F2>("ab", "(a+b)*+a*.(b.a*)*", 9), [""; 0]);
    assert_eq!(first_words::<R>("ab", "({0.1}a+b)*+{-1}(({0.1}a)*.(b.({0.1}a)*)*)+b", 9), ["b"]);
    assert_eq!(first_words::<Q>("a -> x", "(a,1)*.(1,x)*+{-1}((1,x)*.(a,1)*)+(a,xx)", 9), ["(a,xx)"]);
    assert_eq!(first_words::<B>("a", "aaaaaaa+1", 9), ["1", "aaaaaaa"]);
}

#[test]
fn the_first_word_is_found_without_walking_the_shorter_ones() {
    let (block, bs) = ("(a+b)".repeat(40), "b".repeat(40));
    assert_eq!(first_words::<B>("ab", &block, 2), ["a".repeat(40), "a".repeat(39) + "b"]);
    assert_eq!(first_words::<Z>("ab", &format!("{block}+{{-1}}({block})+{bs}"), 2), [bs]);
    let pairs = first_words::<B>("ab -> xy", &"((a,x)+(a,y)+(b,x))".repeat(30), 1);
    assert_eq!(pairs, [format!("({},{})", "a".repeat(30), "x".repeat(30))]);
}

#[test]
fn a_float_out_of_range_is_an_error_and_not_zero() {
    let weight = |arrows, length| {
        let automaton = written::<R>("a", arrows);
        let word = vec![automaton.context().monoid().letters()[0]; length];
        weight_of(&automaton, &word, &Budget::default())
    };
    assert_eq!(weight("> 0; 0 0 {0.5}a; 0 >", 1200), Err(Error::Overflow));
    assert_eq!(weight("> 0; 0 0 {2}a; 0 >", 1200), Err(Error::Overflow));
    for [first, last] in [["1e-200", "1e200"], ["1e200", "1e-200"]] {
        let arrows = format!("> 0 {{{first}}}1; 0 1 {{{first}}}a; 1 2 {{{last}}}a; 2 > {{{last}}}1").leak();
        assert!(are_close(&weight(arrows, 2).unwrap(), &R::one()));
    }
}
