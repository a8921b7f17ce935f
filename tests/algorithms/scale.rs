//! Work is counted in steps of the budget, so these tests need no clock.

use kleene::algorithms::*;
use kleene::weights::{B, Q, Semiring, Z, Zmin};
use kleene::{Automaton, Budget, Error, Expression, Monitor, Resource};

use crate::support::context;
use crate::{denoted, run, size};

const LONG: usize = 20_000;

/// A path of `LONG` transitions with this label, from the initial state to the final one, closed by `back`.
fn path<W: Semiring>(label: &str, back: &str) -> Automaton<W> {
    let context = context("ab");
    let [one, label, back] = ["1", label, back].map(|text| Expression::parse(text, &context).unwrap());
    let mut automaton = Automaton::new(context);
    let states: Vec<_> = (0..=LONG).map(|_| automaton.add_state()).collect();
    states.windows(2).for_each(|ends| automaton.insert_transition(ends[0], ends[1], &label).unwrap());
    automaton.insert_transition(states[LONG], states[0], &back).unwrap();
    automaton.insert_initial(states[0], &one).unwrap();
    automaton.insert_final(states[LONG], &one).unwrap();
    automaton
}

fn linear() -> Budget {
    Budget::default().with_max_steps(200 * LONG as u64)
}

#[test]
fn long_spontaneous_paths_and_circuits_take_linear_work() {
    assert_eq!(size(&proper(&path::<Z>("1", "a"), &linear()).unwrap()), (LONG + 1, LONG + 1));
    assert_eq!(size(&proper(&path::<B>("1", "1+a"), &linear()).unwrap()), (LONG + 1, LONG + 1));
    assert_eq!(weight_of(&path::<Q>("1", "{1/2}1"), &[], &linear()).unwrap().to_string(), "2");
    assert_eq!(weight_of(&path::<Zmin>("{-1}1", "{20000}1"), &[], &linear()).unwrap().to_string(), "-20000");
    assert!(matches!(proper(&path::<Zmin>("{-1}1", "{19999}1"), &linear()), Err(Error::InvalidAutomaton(_))));
    assert!(matches!(proper(&path::<Q>("1", "1"), &linear()), Err(Error::InvalidAutomaton(_))));
}

#[test]
fn long_words_take_linear_work() {
    let (boolean, weighted) = (path::<B>("a", "b"), path::<Z>("{-1}a", "b"));
    assert_eq!(quotient(&weighted, &linear()).unwrap().state_count(), LONG + 1);
    assert_eq!(minimize(&run(complete, &boolean), &linear()).unwrap().state_count(), LONG + 2);
    assert_eq!(shortest(&weighted, &linear()).unwrap().unwrap().0.len(), LONG);
    assert_eq!(separating_word(&weighted, &path("a", "b"), &linear()), Ok(None));
    assert_eq!(
        separating_word(&boolean, &path("a", "a"), &linear()).unwrap().unwrap().word.len(),
        2 * LONG + 1
    );
}

#[test]
fn a_chain_takes_work_in_proportion_to_its_size() {
    let budget = Budget::default().with_max_steps(200_000);
    assert_eq!(size(&chain(&denoted::<B>("a", "1+a"), 300, &budget).unwrap()), (301, 45_150));
    assert_eq!(size(&chain(&denoted::<B>("a", "a"), 5_000, &budget).unwrap()), (5_001, 5_000));
}

#[test]
fn what_blows_up_says_which_limit_it_hit() {
    let exponential = |length| denoted::<B>("ab", &format!("(a+b)*.a{}", "(a+b)".repeat(length)));
    let small = || Budget::default().with_max_states(500);
    for automaton in [exponential(25), exponential(60)] {
        assert_eq!(determinize(&automaton, &small()).err(), Some(Error::Limit(Resource::States, 500)));
        assert_eq!(power(&automaton, 40, &small()).err(), Some(Error::Limit(Resource::States, 500)));
        assert_eq!(chain(&automaton, usize::MAX, &small()).err(), Some(Error::Limit(Resource::States, 500)));
    }
    let squares = power(&denoted::<Z>("a", "{3}a"), usize::MAX, &Budget::default());
    assert!(matches!(squares, Err(Error::Limit(Resource::Digits, _))));
    let endless =
        enumerate(&exponential(1), usize::MAX, usize::MAX, &Budget::default().with_max_steps(50_000));
    assert_eq!(endless.err(), Some(Error::Limit(Resource::Steps, 50_000)));

    let monitor = Monitor::default();
    monitor.cancel();
    assert_eq!(
        determinize(&exponential(25), &Budget::default().with_monitor(monitor)).err(),
        Some(Error::Cancelled)
    );
}
