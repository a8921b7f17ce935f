//! The table of operations, as an editor uses it.

mod support;

use std::collections::BTreeSet;

use kleene::algorithms::{Naming, thompson};
use kleene::operations::{self, Need, Operand, Operation, Output, Settings, Value};
use kleene::weights::Semiring;
use kleene::{Budget, Item, TypeHint};
use support::{Series, context, random};

fn offered(item: &Item) -> impl Iterator<Item = &'static Operation> {
    operations::all().filter(|operation| operation.applies_to(item, &Budget::default()))
}

#[test]
fn every_name_finds_its_own_operation() {
    for operation in operations::all() {
        for name in operation.aliases().iter().chain([&operation.name()]) {
            let found = operations::find(&name.to_uppercase().replace('-', "_"));
            assert_eq!(found.map(Operation::name), Some(operation.name()));
        }
    }
}

#[test]
fn actions_are_offered_only_where_they_would_change_something() {
    let names = |name: &str| {
        let entry = operations::repository(&TypeHint::default()).find(|entry| entry.name() == name).unwrap();
        let item = Item::Automaton(entry.build(None).unwrap());
        let titles = offered(&item).filter_map(Operation::action_title);
        titles.filter(|title| !title.starts_with("Convert")).collect::<Vec<_>>().join(", ")
    };
    assert_eq!(names("a1.xml"), "Standardize, Transpose, Quotient, Co-quotient, Determinize, Complete");
    assert_eq!(names("evena.xml"), "Standardize, Transpose, Quotient, Co-quotient, Minimize");
    assert_eq!(names("ring-7-0-2-3.xml"), "Standardize, Transpose, Quotient, Co-quotient, Reduce, Minimize");
    assert_eq!(names("t1.xml"), "Standardize, Transpose, Quotient, Co-quotient, Inverse");
}

#[test]
fn an_offered_action_succeeds_and_keeps_the_series() {
    fn check<W: Semiring>() {
        let (mut rng, budget) = (fastrand::Rng::with_seed(51), Budget::default());
        let mut applied = BTreeSet::new();
        for context in [context("ab"), context("a -> x")].iter().cycle().take(6) {
            let (expression, series) = random::expression::<W>(&mut rng, context, 4, 3);
            let spontaneous = thompson(&expression, &budget).unwrap();
            let is_valid = kleene::algorithms::proper(&spontaneous, &budget).is_ok();
            let mut items = vec![Item::Expression(expression.clone().into())];
            items.extend(is_valid.then(|| Item::Automaton(spontaneous.into())));
            items.push(
                operations::find("standard").unwrap().apply(&items[0], Naming::Numbers, &budget).unwrap(),
            );
            for (item, operation) in
                items.iter().flat_map(|item| offered(item).map(move |operation| (item, operation)))
            {
                let case = format!("{} on {}", operation.name(), expression.preview(100));
                let result = operation.apply(item, Naming::Terms, &budget).expect(&case);
                applied.insert(operation.name());
                match (result, operation.name()) {
                    (_, "transpose" | "inverse") => {}
                    (_, "thompson") if !is_valid => {}
                    (Item::Automaton(result), _) => {
                        Series::of_automaton(result.typed().unwrap(), 3).assert_equals(&series, &case)
                    }
                    (Item::Expression(result), _) => {
                        Series::of_expression(result.typed().unwrap(), 3).assert_equals(&series, &case)
                    }
                }
            }
        }
        assert!(applied.len() >= 18, "{applied:?}");
    }
    for_each_semiring!(check);
}

#[test]
fn operands_of_the_wrong_kind_or_number_are_errors() {
    let a1 = operations::repository(&TypeHint::default()).next().unwrap().build(None).unwrap();
    for operation in operations::all() {
        for count in 0..4 {
            let operands = vec![Value::Automaton(a1.clone()); count];
            let outcome = operation.run(&operands, &Settings::default(), &Budget::default(), &mut Vec::new());
            let takes_automata = operation
                .usage()
                .split(' ')
                .skip(1)
                .filter(|name| !name.starts_with('['))
                .eq(vec!["AUT"; count]);
            assert!(outcome.is_err() || takes_automata, "{} with {count} automata", operation.name());
        }
    }
}

fn predefined(name: &str) -> kleene::AnyAutomaton {
    operations::repository(&TypeHint::default())
        .find(|entry| entry.name() == name)
        .unwrap()
        .build(None)
        .unwrap()
}

#[test]
fn every_operation_gives_the_kind_of_value_that_its_row_says_once_its_needs_are_established() {
    let (budget, mut settings) = (Budget::default().with_max_states(2_000), Settings::default());
    settings.hint.monoid = Some(context("ab").monoid().clone());
    settings.hint.semiring = Some(kleene::weights::SemiringKind::N);
    let expression =
        Value::from(kleene::Expression::<kleene::weights::B>::parse("a.b*", &context("ab")).unwrap());
    for operation in operations::all() {
        let attempt = |name: &str| {
            let established = operation
                .needs()
                .iter()
                .try_fold(predefined(name), |automaton, need| need.establish(&automaton, &budget))?;
            let operand = |(place, operand): (usize, &Operand)| match operand {
                Operand::Automaton if place == 1 && operation.name() == "evaluation" => {
                    Value::Automaton(predefined("a1.xml"))
                }
                Operand::Automaton | Operand::BooleanAutomaton => Value::Automaton(established.clone()),
                Operand::Expression => expression.clone(),
                Operand::TaggedExpression => Value::Text("(a,0)".to_owned()),
                Operand::Word => Value::Text("a".to_owned()),
                Operand::Texts(_) => Value::Text("0".to_owned()),
                _ => Value::Text("1".to_owned()),
            };
            operation.call(
                &operation.operands().iter().enumerate().map(operand).collect::<Vec<_>>(),
                &settings,
                &budget,
                &mut Vec::new(),
            )
        };
        let names = ["a1.xml", "quot3base2.xml", "ex-pair1.xml", "ring-7-0-2-3.xml", "minab.xml"];
        let results: Vec<_> = names.into_iter().map(attempt).collect();
        let output = results
            .iter()
            .flatten()
            .next()
            .unwrap_or_else(|| panic!("{}: {results:?}", operation.name()))
            .output();
        let stated = if operation.output() == Output::Image { Output::Weight } else { operation.output() };
        assert_eq!(output, Some(stated), "{}", operation.name());
        assert!(
            !results
                .iter()
                .any(|result| matches!(result, Err(kleene::Error::Precondition { remedy: Some(_), .. }))),
            "{}",
            operation.name()
        );
    }
}

#[test]
fn an_established_need_holds_and_keeps_the_series() {
    use Need::*;
    fn check<W: Semiring>(alphabet: &str, needs: &[Need]) {
        let (mut rng, budget) = (fastrand::Rng::with_seed(52), Budget::default());
        for _ in 0..25 {
            let sample = support::automata::sample::<W>(
                &mut rng,
                &context(alphabet),
                support::automata::Labels::Any,
                3,
            );
            let automaton = sample.automaton.into();
            for need in needs {
                if let Some(witness) = need.witness(&automaton, &budget).unwrap() {
                    assert!(
                        witness.states.len() + witness.transitions.len() > 0
                            || witness.text.contains("no initial")
                    );
                }
                let established = need.establish(&automaton, &budget).unwrap();
                assert_eq!(need.witness(&established, &budget).unwrap(), None, "{need:?} on {}", sample.text);
                sample.series.assert_realized_by(established.typed().unwrap(), &sample.text);
            }
        }
    }
    check::<kleene::weights::B>(
        "ab",
        &[Valid, Proper, Realtime, Letters, Deterministic, Complete, Standard, Trim],
    );
    check::<kleene::weights::Z>("ab", &[Proper, Realtime, Complete, Standard, Trim]);
    check::<kleene::weights::Z>("a -> x", &[Proper, Subnormalized, Letters, Standard, Trim]);
    let refusal = LetterToLetter.establish(&predefined("t1.xml"), &Budget::default()).unwrap_err();
    assert_eq!(
        refusal.to_string(),
        "not letter-to-letter (the transition from `s0` to `s1` is labelled `(1,y)`)"
    );
}

#[test]
fn a_result_is_an_operand() {
    let call = |name, operands: &[Value]| {
        operations::find(name)
            .unwrap()
            .call(operands, &Settings::default(), &Budget::default(), &mut Vec::new())
            .unwrap()
    };
    let (c1, word) = (Value::Automaton(predefined("c1.xml")), Value::Text("101".to_owned()));
    let five = call("eval", &[c1.clone(), word.clone()]);
    let scaled = call("right-mult", &[call("standardize", &[c1]), five]);
    let Value::Weight(weight) = call("eval", &[scaled, word]) else { panic!() };
    assert_eq!(weight.typed::<kleene::weights::Z>().and_then(Semiring::to_i64), Some(25));
}
