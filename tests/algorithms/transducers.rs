use kleene::algorithms::*;
use kleene::weights::{B, N, Q, Semiring, Z};
use kleene::{Automaton, Budget, Error};

use crate::support::automata::{Labels, Sample, build};
use crate::support::{Series, Word};
use crate::{LENGTH, denoted, for_each_semiring, pairs, refusal, run, run2, samples, size, written};

/// The letters that `word` has on the tape `from`, put on the tape `to`.
fn moved(word: &Word, from: usize, to: usize) -> Word {
    word.iter().filter(|letter| letter.0 == from).map(|letter| (to, letter.1.clone())).collect()
}

/// The sample with its transitions made to go up, so that its paths have at most three of them.
fn acyclic<W: Semiring>(sample: &Sample<W>) -> (Automaton<W>, Series<W>) {
    let upward =
        sample.text.split("; ").filter_map(|arrow| match arrow.splitn(3, ' ').collect::<Vec<_>>()[..] {
            [">", _, label] => Some(format!("> 0 {label}")),
            [_, ">", _] => Some(arrow.to_owned()),
            [from, to, label] if from != to => Some(format!("{} {} {label}", from.min(to), from.max(to))),
            _ => None,
        });
    let automaton = build(sample.automaton.context(), &upward.collect::<Vec<_>>().join("; "));
    let series = Series::of_automaton(&automaton, 6);
    (automaton, series)
}

fn composed<W: Semiring>(left: &Series<W>, right: &Series<W>) -> Series<W> {
    let pairs = left.terms().flat_map(|first| right.terms().map(move |second| (first.clone(), second)));
    let matching = pairs.filter(|((u, _), (v, _))| moved(u, 1, 0) == moved(v, 0, 0));
    Series::from_terms(
        6,
        matching.map(|((u, k), (v, h))| ([moved(&u, 0, 0), moved(&v, 1, 1)].concat(), k.mul(&h))),
    )
}

#[test]
fn composition_multiplies_the_weights_of_matching_pairs() {
    fn check<W: Semiring>() {
        for (left, right, case) in pairs::<W>(["ab -> xy", "yz -> u"], Labels::Letters, 60) {
            let ((first, s), (second, t)) = (acyclic(&left), acyclic(&right));
            let result = run2(composition, &first, &second);
            composed(&s, &t).assert_realized_by(&result, &case);
            assert_eq!(
                (run(why_not_trim, &result), run(why_not_subnormalized, &result)),
                (None, None),
                "{case}"
            );
        }
        for (transducer, input, case) in pairs::<W>(["ab -> x", "ab"], Labels::Letters, 30) {
            let (automaton, series) = acyclic(&transducer);
            let terms = series
                .terms()
                .map(|(word, k)| (moved(&word, 1, 0), k.mul(&input.series.weight(&moved(&word, 0, 0)))));
            Series::from_terms(6, terms)
                .assert_realized_by(&run2(evaluation, &automaton, &input.automaton), &case);
        }
    }
    for_each_semiring!(check);
}

#[test]
fn composing_with_the_identity_changes_nothing() {
    fn check<W: Semiring>() {
        // Its letters are read before they are written, so both transducers move alone.
        let identity = denoted::<W>("ab -> ab", "((a,1)(1,a)+(b,1)(1,b))*");
        for sample in samples::<W>("ab -> ab", Labels::Any, 12) {
            sample
                .series
                .assert_realized_by(&run2(composition_r, &sample.automaton, &identity), &sample.text);
            sample
                .series
                .assert_realized_by(&run2(composition_r, &identity, &sample.automaton), &sample.text);
        }
    }
    for_each_semiring!(check);
}

#[test]
fn both_compositions_agree_on_relations() {
    for (left, right, case) in pairs::<B>(["a -> xy", "xy -> u"], Labels::Any, 80) {
        let counted = Series::of_automaton(&run2(composition_r, &left.automaton, &right.automaton), LENGTH);
        counted.assert_realized_by(&run2(b_composition_r, &left.automaton, &right.automaton), &case);
    }
}

#[test]
fn a_composition_that_sums_infinitely_many_terms_must_converge() {
    fn erased<W: Semiring>(left: &str, right: &str) -> kleene::Result<String> {
        let result =
            composition(&written::<W>("a -> xy", left), &written("xy -> u", right), &Budget::default())?;
        weight_of(&result, &[], &Budget::default()).map(|weight| weight.to_string())
    }
    let eraser = "> 0; 0 0 (x,1)+(y,1); 0 >";
    assert_eq!(erased::<Q>("> 0; 0 0 {1/2}(1,x); 0 >", eraser).unwrap(), "2");
    assert!(matches!(erased::<Z>("> 0; 0 0 (1,x)+{-1}(1,y); 0 >", eraser), Err(Error::InvalidAutomaton(_))));
    assert_eq!(erased::<Z>("> 0; 0 1 (1,x); 1 1 (1,x); 0 >", eraser).unwrap(), "1");
    assert!(
        refusal(w_domain, &written::<Z>("a -> xy", "0 0 (1,x)+{-1}(1,y)")).starts_with("invalid automaton")
    );
}

#[test]
fn morphisms_move_the_letters_between_tapes() {
    fn check<W: Semiring>() {
        for sample in samples::<W>("ab", Labels::Any, 12) {
            let (automaton, case) = (&sample.automaton, &sample.text);
            let doubled = sample.series.mapped(6, |word| [moved(word, 0, 0), moved(word, 0, 1)].concat());
            doubled.assert_realized_by(&run(partial_identity, automaton), case);
            sample.series.assert_realized_by(&run(partial_erase, automaton), case);
        }
        for sample in samples::<W>("ab -> x", Labels::Any, 12) {
            let swapped =
                sample.series.mapped(LENGTH, |word| [moved(word, 1, 0), moved(word, 0, 1)].concat());
            swapped.assert_realized_by(&run(inverse, &sample.automaton), &sample.text);
            sample.series.assert_realized_by(&run(to_rw, &sample.automaton), &sample.text);
        }
        for sample in samples::<W>("ab -> xy", Labels::Letters, 20) {
            let (transducer, series) = acyclic(&sample);
            series
                .mapped(6, |word| moved(word, 0, 0))
                .assert_realized_by(&run(w_domain, &transducer), &sample.text);
            series
                .mapped(6, |word| moved(word, 1, 0))
                .assert_realized_by(&run(w_image, &transducer), &sample.text);
        }
        for sample in samples::<W>("char-char (a,x)(a,y)(b,x)", Labels::Any, 10) {
            let (automaton, case) = (&sample.automaton, &sample.text);
            let part = |word: &Word, at: usize, tape| {
                word.iter().map(|letter| (tape, letter.1[at..=at].to_owned())).collect::<Word>()
            };
            sample
                .series
                .mapped(LENGTH, |word| part(word, 1, 0))
                .assert_realized_by(&run(first_projection, automaton), case);
            sample
                .series
                .mapped(LENGTH, |word| part(word, 3, 0))
                .assert_realized_by(&run(second_projection, automaton), case);
            let zipped = sample.series.mapped(6, |word| [part(word, 1, 0), part(word, 3, 1)].concat());
            zipped.assert_realized_by(&run(pair_to_fmp, automaton), case);
            sample
                .series
                .assert_realized_by(&run(ltl_to_pair, &run(pair_to_fmp, &run(realtime, automaton))), case);
        }
    }
    for_each_semiring!(check);
}

#[test]
fn domain_and_image_forget_the_weights() {
    for sample in samples::<N>("ab -> xy", Labels::Letters, 40) {
        let (transducer, series) = acyclic(&sample);
        let language =
            |tape| Series::from_terms(6, series.terms().map(|(word, _)| (moved(&word, tape, 0), B(true))));
        language(0).assert_realized_by(&run(domain, &transducer), &sample.text);
        language(1).assert_realized_by(&run(image, &run(support, &transducer)), &sample.text);
    }
    let looping = run(domain, &denoted::<Z>("a -> x", "(a,1)({2}(1,x))*"));
    Series::of_automaton(&denoted("a", "a"), LENGTH).assert_realized_by(&looping, "(a,x*)");
}

#[test]
fn a_pair_of_words_is_cut_from_the_left_on_both_tapes() {
    let transducer = written::<Z>("abc -> xy", "> 0; 0 1 {2}(abc,xy); 1 >");
    let cut = run(subnormalize, &transducer);
    assert_eq!(run(why_not_ltl, &cut).unwrap(), "the transition from `s3` to `s1` is labelled `(c,1)`");
    assert_eq!((size(&cut), size(&run(normalize, &transducer))), ((4, 3), (6, 5)));
}
