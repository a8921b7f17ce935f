use kleene::algorithms::*;
use kleene::weights::{B, N, Q, Semiring, Z, Zmin};
use kleene::{Automaton, Budget, Error, Expression};

use crate::support::automata::{Labels, arrows, build, is_valid};
use crate::support::{Series, context};
use crate::{LENGTH, cases, denoted, for_each_semiring, refusal, run, samples, size, written};

#[test]
fn transformations_keep_the_series_and_establish_their_property() {
    type Predicate<W> = fn(&Automaton<W>, &Budget) -> kleene::Result<Option<String>>;
    fn check<W: Semiring>() {
        for sample in samples::<W>("ab", Labels::Any, 40).chain(samples("ab -> x", Labels::Any, 20)) {
            let (automaton, case) = (&sample.automaton, &sample.text);
            let mut results: Vec<(Automaton<W>, Predicate<W>)> = vec![
                (run(trim, automaton), why_not_trim),
                (run(coaccessible, &run(accessible, automaton)), why_not_trim),
                (run(proper, automaton), why_not_proper),
                (run(standardize, automaton), why_not_standard),
            ];
            if automaton.context().monoid().is_free() {
                results.push((run(realtime, automaton), why_not_realtime));
            } else {
                results.push((run(subnormalize, automaton), why_not_subnormalized));
                results.push((run(normalize, automaton), why_not_normalized));
            }
            for (result, why_not) in &results {
                sample.series.assert_realized_by(result, case);
                assert_eq!(run(why_not, result), None, "{case}");
            }
            assert_eq!(results[2].0.state_count(), automaton.state_count(), "{case}");
            assert_eq!(
                run(why_not_useless, automaton).is_some(),
                run(why_not_empty, &results[0].0).is_some()
            );
            let mirror = sample.series.mapped(LENGTH, |word| word.iter().rev().cloned().collect());
            mirror.assert_realized_by(&run(transpose, automaton), case);
        }
    }
    for_each_semiring!(check);
}

#[test]
fn validity_is_that_of_the_absolute_values() {
    fn check<W: Semiring>() {
        let (mut rng, context) = (fastrand::Rng::with_seed(5), context("a"));
        for _ in 0..cases(150) {
            let text = arrows::<W>(&mut rng, &context, Labels::Spontaneous, 6);
            let automaton = build::<W>(&context, &text);
            match proper(&automaton, &Budget::default()) {
                Ok(result) => {
                    assert!(is_valid(&automaton), "{} {text}", W::KIND);
                    Series::of_automaton(&automaton, 0).assert_realized_by(&result, &text);
                }
                Err(Error::InvalidAutomaton(circuit)) => {
                    assert!(!is_valid(&automaton) && !circuit.is_empty(), "{} {text}", W::KIND);
                    for (from, to) in circuit.iter().zip(circuit.iter().cycle().skip(1)) {
                        assert!(
                            text.contains(&format!("; {} {} ", &from[1..], &to[1..])),
                            "{text}: {circuit:?}"
                        );
                    }
                }
                Err(error) => panic!("{text}: {error}"),
            }
        }
    }
    for_each_semiring!(check);
}

#[test]
fn an_invalid_automaton_shows_the_circuit_at_fault() {
    fn circuit<W: Semiring>(arrows: &str) -> String {
        refusal(proper, &written::<W>("a", arrows)).rsplit("circuit ").next().unwrap().to_owned()
    }
    assert_eq!(circuit::<Q>("0 0 {1/2}1; 0 0 {-1/2}1"), "s0 → s0");
    assert_eq!(
        circuit::<Q>("0 0 {1/9}1; 0 1 {1/9}1; 1 0; 1 2 {3}1; 2 3 {-1/3}1; 3 1 a*"),
        "s1 → s2 → s3 → s1"
    );
    assert_eq!(circuit::<Zmin>("0 1 {5}1; 1 0 {-5}1; 1 2 {2}1; 2 1 {-3}1"), "s1 → s2 → s1");
    assert_eq!(circuit::<Z>("0 1; 1 2 1+a; 2 1"), "s1 → s2 → s1");
}

/// The number of classes of the coarsest bisimulation, by refining until nothing changes.
fn naive_class_count<W: Semiring>(automaton: &Automaton<W>) -> usize {
    let label = |k: &W, view| Series::of_view(view, automaton.context(), 2).scaled(k);
    let (mut classes, mut count) = (vec![0; automaton.state_count()], 1);
    loop {
        let mut rows = vec![vec![Series::constant(2, W::zero()); count + 1]; classes.len()];
        let edges =
            automaton.transitions().map(|(from, to, k, view)| (from, classes[to.index()], label(k, view)));
        for (from, column, series) in
            edges.chain(automaton.final_function().map(|(state, k, view)| (state, count, label(k, view))))
        {
            rows[from.index()][column] = rows[from.index()][column].sum(&series);
        }
        let same = |(s, t): (&Series<W>, &Series<W>)| {
            s.weights.keys().eq(t.weights.keys())
                && s.terms().all(|(word, k)| crate::support::are_close(&k, &t.weight(&word)))
        };
        let alike = |p: usize, q: usize| classes[p] == classes[q] && rows[p].iter().zip(&rows[q]).all(same);
        let refined: Vec<usize> =
            (0..classes.len()).map(|p| (0..=p).find(|&q| alike(p, q)).unwrap()).collect();
        if refined == classes {
            return (0..classes.len()).filter(|&state| classes[state] == state).count();
        }
        (count, classes) = (classes.len(), refined);
    }
}

#[test]
fn quotients_are_equivalent_and_minimal() {
    fn check<W: Semiring>() {
        for sample in samples::<W>("ab", Labels::Letters, 30).chain(samples("a -> x", Labels::Letters, 10)) {
            let twice = crate::run2(sum_s, &sample.automaton, &sample.automaton);
            let (doubled, case) = (sample.series.sum(&sample.series), &sample.text);
            let (forward, backward) = (run(quotient, &twice), run(coquotient, &twice));
            doubled.assert_realized_by(&forward, case);
            doubled.assert_realized_by(&backward, case);
            assert_eq!(forward.state_count(), naive_class_count(&twice), "{} {case}", W::KIND);
            assert_eq!(
                backward.state_count(),
                naive_class_count(&run(transpose, &twice)),
                "{} {case}",
                W::KIND
            );
        }
    }
    for_each_semiring!(check);
}

#[test]
fn weighted_quotients_have_one_transition_for_each_pair_of_states() {
    let arrows = "> 0; 0 1 a; 0 2 b; 1 >; 2 >";
    assert_eq!(size(&run(quotient, &written::<Z>("ab", arrows))), (2, 1));
    assert_eq!(size(&run(quotient, &written::<B>("ab", arrows))), (2, 2));
}

#[test]
fn support_and_characteristic_keep_the_transitions() {
    for sample in samples::<N>("ab", Labels::Any, 60) {
        let language = Series::from_terms(LENGTH, sample.series.terms().map(|(word, _)| (word, B(true))));
        let boolean = run(support, &sample.automaton);
        language.assert_realized_by(&boolean, &sample.text);
        let zeros = Series::from_terms(LENGTH, sample.series.terms().map(|(word, _)| (word, Zmin::one())));
        zeros.assert_realized_by(&run(characteristic, &boolean), &sample.text);
    }
    let counting =
        run(characteristic::<Z>, &written::<B>("ab", "> 0; 0 0 a+a+b; 0 0 b; 0 1 b; 1 1 a+b; 1 >"));
    Series::of_automaton(&denoted("ab", "(a+b)*.b.(a+b)*"), LENGTH).assert_realized_by(&counting, "b1");
    assert!(refusal(characteristic::<Z>, &written::<B>("a", "0 0")).starts_with("invalid automaton"));
    assert_eq!(size(&run(support, &written::<Z>("a", "0 1 a; 0 1 {-1}a"))), (2, 0));
}

#[test]
fn witnesses_name_the_state_or_the_transition() {
    let automaton = written::<Z>("ab", "> 0 {2}1; 0 1 a; 0 2 a; 1 >");
    let witnesses =
        [why_not_trim, why_not_standard, why_not_deterministic, why_not_complete, why_not_useless];
    let mut lines: Vec<_> = witnesses.iter().map(|why_not| run(why_not, &automaton).unwrap()).collect();
    lines.push(run(why_not_proper, &written::<Z>("ab", "0 1 {2}a*")).unwrap());
    lines.push(run(why_not_realtime, &written::<Z>("ab", "0 0 {3}(a+b); 0 > ab")).unwrap());
    lines.push(run(why_not_ltl, &written::<Z>("a -> x", "0 0 (a,x); 0 1 (a,1)")).unwrap());
    lines.push(run(why_not_unambiguous, &denoted::<Z>("ab", "a*.(a+b).a*")).unwrap());
    expect_test::expect![[r#"
        the state `s2` is not co-accessible
        the state `s0` has the initial weight 2
        the state `s0` has 2 transitions labelled `a`
        the state `s0` has no transition labelled `b`
        the path s0 → s1 is successful
        the transition from `s0` to `s1` is labelled `{2} a*`
        the state `s0` has the final label `ab`
        the transition from `s0` to `s1` is labelled `(a,1)`
        the word `aa` labels two successful paths"#]]
    .assert_eq(&lines.join("\n"));
}

#[test]
fn states_that_survive_keep_their_names() {
    let expression = Expression::<B>::parse("a.(b+b.b*)+b.b.b*", &context("ab")).unwrap();
    let automaton = derived_term(&expression, Naming::Terms, &Budget::default()).unwrap();
    let names = |automaton: &Automaton<B>| {
        automaton.states().map(|state| automaton.state_name(state)).collect::<Vec<_>>()
    };
    for transform in [trim, proper, realtime, transpose, standardize] {
        assert_eq!(names(&run(transform, &automaton)), names(&automaton));
    }
    let deterministic = run(determinize, &automaton);
    assert_eq!(names(&deterministic), ["a.(b+b.b*)+b.b.b*", "b+b.b*", "b.b*", "s3", "s4", "b*"]);
    assert_eq!(names(&run(minimize, &deterministic)), ["a.(b+b.b*)+b.b.b*", "b+b.b*", "s2", "s3"]);
}
