//! Functional transducers: the test, determinization and equivalence.

use std::collections::BTreeMap;

use kleene::Error;
use kleene::algorithms::{self as a};
use kleene::weights::{B, Semiring, Zmin};

use crate::sequential::small;
use crate::support::Series;
use crate::support::automata::Labels;
use crate::{denoted, for_each_semiring, refusal, run, run2, samples};

#[test]
fn a_function_has_one_output_for_each_input_and_is_determinized() {
    fn check<W: Semiring>() {
        let mut determinized = 0;
        for sample in samples::<W>("ab -> xy", Labels::Letters, 60) {
            let (transducer, case) = (&sample.automaton, &format!("{} {}", W::KIND, sample.text));
            let mut outputs = BTreeMap::<Vec<_>, usize>::new();
            for (word, _) in sample.series.terms() {
                *outputs.entry(word.into_iter().filter(|letter| letter.0 == 0).collect()).or_default() += 1;
            }
            match a::why_not_functional(transducer, &small()) {
                Ok(None) => assert!(outputs.values().all(|&count| count == 1), "{case}"),
                Err(Error::Undecided(_)) if !W::PROPERTIES.is_positive => continue,
                witness => {
                    assert!(witness.unwrap().is_some_and(|text| text.contains("has two outputs")), "{case}");
                    continue;
                }
            }
            match a::subsequential(transducer, &small()) {
                Ok(result) => {
                    determinized += 1;
                    sample.series.assert_realized_by(&result, case);
                    assert_eq!(
                        run2(a::separating_word, transducer, &result).filter(|_| W::PROPERTIES.is_exact),
                        None,
                        "{case}"
                    );
                }
                Err(error) => {
                    assert!(error.to_string().contains("not twins") || error.is_limit(), "{case}: {error}")
                }
            }
        }
        assert!(determinized > 10, "{}: {determinized}", W::KIND);
    }
    for_each_semiring!(check);
}

#[test]
fn the_witnesses_name_the_input_and_the_states() {
    let transducer = |text| denoted::<B>("abc -> xy", text);
    assert_eq!(
        run(a::why_not_functional, &transducer("(ab,x)+(a,1).(b,xy)")).unwrap(),
        "`ab` has two outputs, `xy` and `x`"
    );
    let last_letter = transducer("(a,x)*.(b,1)+(a,y)*.(c,1)");
    assert_eq!(run(a::why_not_functional, &last_letter), None);
    assert!(refusal(a::subsequential, &last_letter).contains("are not twins"));
    let delayed = transducer("(a,x).(b,1)+(a,y).(c,1)");
    Series::of_automaton(&delayed, 4).assert_realized_by(&run(a::subsequential, &delayed), "a delay");
}

#[test]
fn functions_are_compared_by_their_inputs() {
    fn verdict<W: Semiring>(left: &str, right: &str) -> Option<String> {
        let found = run2(a::separating_word::<W>, &denoted("a -> x", left), &denoted("a -> x", right))?;
        Some(found.context.word_text(&found.word))
    }
    assert_eq!(verdict::<B>("(a,x).(a,1)*", "(a,1)*.(a,x)"), None);
    assert_eq!(verdict::<B>("(a,x).(1,x)*", "(1,x)*.(a,x)"), None);
    assert_eq!(verdict::<Zmin>("(a,x).({1}(a,1))*", "({1}(a,1))*.(a,x)"), None);
    assert_eq!(verdict::<B>("(a,x).(a,1)*", "(aa,1)*.(a,x)").unwrap(), "(aa,x)");
}
