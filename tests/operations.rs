//! The table of operations, as an editor uses it.

mod support;

use std::collections::BTreeSet;

use kleene::algorithms::{Naming, thompson};
use kleene::operations::{self, Operation, Settings};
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
    assert_eq!(names("ring-7-0-2-3.xml"), "Standardize, Transpose, Quotient, Co-quotient, Reduce");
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
            let operands = vec![operations::Value::Automaton(a1.clone()); count];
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
