use kleene::algorithms::{Naming, derived_term, expand, standard};
use kleene::weights::{B, Semiring};
use kleene::{Budget, Expression};

use crate::support::{Series, context, random};

#[test]
fn constructions_denote_the_series_of_the_expression() {
    fn check<W: Semiring>() {
        let (mut rng, budget) = (fastrand::Rng::with_seed(3), Budget::default());
        for context in [context("ab"), context("ab -> x")] {
            for _ in 0..40 {
                let (expression, series) = random::expression::<W>(&mut rng, &context, 7, 4);
                let case = expression.preview(200);
                let positions = standard(&expression, &budget).unwrap();
                let terms = derived_term(&expression, Naming::Numbers, &budget).unwrap();
                assert_eq!(positions.state_count() as u64, expression.literal_length() + 1, "{case}");
                assert!(terms.state_count() <= positions.state_count(), "{case}");
                Series::of_expression(&expression, 4).assert_equals(&series, &case);
                Series::of_automaton(&positions, 4).assert_equals(&series, &case);
                Series::of_automaton(&terms, 4).assert_equals(&series, &case);
                Series::of_expression(&expand(&expression, &budget).unwrap(), 4)
                    .assert_equals(&series, &case);
            }
        }
    }
    crate::for_each_semiring!(check);
}

#[test]
fn expand_orders_words_before_stars_and_the_constant_last() {
    let expression = Expression::<B>::parse("(1+b+a)(1+(b(b+a))*)", &context("ab")).unwrap();
    let expanded = expand(&expression, &Budget::default()).unwrap();
    assert_eq!(expanded.preview(200), "a+a.(ba+bb)*+b+b.(ba+bb)*+(ba+bb)*+1");
}

#[test]
fn an_exponential_expansion_stops_at_the_budget() {
    let expression = Expression::<B>::parse(&"(a+b)".repeat(60), &context("ab")).unwrap();
    assert!(expand(&expression, &Budget::default().with_max_steps(100_000)).unwrap_err().is_limit());
}

#[test]
fn derived_terms_of_a_long_product_take_linear_work() {
    let expression =
        Expression::<B>::parse(&format!("(a+b)*.a{}", "(a+b)".repeat(20_000)), &context("ab")).unwrap();
    let automaton =
        derived_term(&expression, Naming::Numbers, &Budget::default().with_max_steps(300_000)).unwrap();
    assert_eq!(automaton.state_count(), 20_002);
}

#[test]
fn comparing_long_words_counts_against_the_budget_of_an_expansion() {
    // Its terms take under 6 million steps to build, and far more to sort.
    let horner = format!("{}a{}", "(".repeat(1000), ".b+a)".repeat(1000));
    let expression = Expression::<B>::parse(&horner, &context("ab")).unwrap();
    let stopped = expand(&expression, &Budget::default().with_max_steps(10_000_000));
    assert_eq!(stopped.err(), Some(kleene::Error::Limit(kleene::Resource::Steps, 10_000_000)));
}
