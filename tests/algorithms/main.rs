//! Algorithms on automata, against the brute-force weights of short words.

#[path = "../support/mod.rs"]
mod support;

mod boolean;
mod equivalence;
mod fields;
mod functions;
mod languages;
mod operations;
mod scale;
mod semirings;
mod sequential;
mod sparse;
mod transducers;
mod transformations;
mod words;

use kleene::weights::Semiring;
use kleene::{Automaton, Budget, Expression, Result};
use support::automata::{Labels, Sample, sample};

/// Series are compared on the words up to this length.
const LENGTH: usize = 4;

/// How many random cases to run: `usual`, times `KLEENE_CASES` if that is set.
fn cases(usual: usize) -> usize {
    usual * std::env::var("KLEENE_CASES").map_or(1, |factor| factor.parse().unwrap())
}

fn samples<W: Semiring>(
    alphabet: &str,
    labels: Labels,
    count: usize,
) -> impl Iterator<Item = Sample<W>> + use<W> {
    let (mut rng, context) = (fastrand::Rng::with_seed(count as u64), support::context(alphabet));
    (0..cases(count)).map(move |_| sample(&mut rng, &context, labels, LENGTH))
}

/// Two samples, with the text of both.
fn pairs<W: Semiring>(
    [first, second]: [&str; 2],
    labels: Labels,
    count: usize,
) -> impl Iterator<Item = (Sample<W>, Sample<W>, String)> + use<W> {
    samples(first, labels, count).zip(samples(second, labels, count + 1)).map(
        |(left, right): (Sample<W>, Sample<W>)| {
            let case = format!("[{}] and [{}]", left.text, right.text);
            (left, right, case)
        },
    )
}

#[track_caller]
fn run<W, T>(algorithm: impl Fn(&Automaton<W>, &Budget) -> Result<T>, automaton: &Automaton<W>) -> T {
    algorithm(automaton, &Budget::default()).unwrap()
}

#[track_caller]
fn run2<W, T>(
    algorithm: impl Fn(&Automaton<W>, &Automaton<W>, &Budget) -> Result<T>,
    left: &Automaton<W>,
    right: &Automaton<W>,
) -> T {
    algorithm(left, right, &Budget::default()).unwrap()
}

/// The message with which an algorithm fails.
#[track_caller]
fn refusal<W, T>(
    algorithm: impl Fn(&Automaton<W>, &Budget) -> Result<T>,
    automaton: &Automaton<W>,
) -> String {
    algorithm(automaton, &Budget::default()).err().expect("it should fail").to_string()
}

fn written<W: Semiring>(alphabet: &str, arrows: &str) -> Automaton<W> {
    support::automata::build(&support::context(alphabet), arrows)
}

/// The standard automaton of an expression.
fn denoted<W: Semiring>(alphabet: &str, text: &str) -> Automaton<W> {
    let expression = Expression::parse(text, &support::context(alphabet)).unwrap();
    kleene::algorithms::standard(&expression, &Budget::default()).unwrap()
}

fn size<W: Semiring>(automaton: &Automaton<W>) -> (usize, usize) {
    (automaton.state_count(), automaton.transition_count())
}
