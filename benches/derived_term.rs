//! Times `derived_term` in process, for `run.py`: each argument is a file that holds an expression.
//!
//! Prints one line for each: the best time in seconds, the states and the transitions.

use std::error::Error;
use std::time::{Duration, Instant};

use kleene::algorithms::{Naming, derived_term};
use kleene::weights::B;
use kleene::{Budget, Context, Expression};

const RUNS: usize = 30;

fn main() -> Result<(), Box<dyn Error>> {
    let context = Context::from_alphabet("abcd")?;
    for path in std::env::args().skip(1).filter(|argument| !argument.starts_with("--")) {
        let expression = Expression::<B>::parse(std::fs::read_to_string(path)?.trim(), &context)?;
        let (mut best, mut size) = (Duration::MAX, (0, 0));
        for _ in 0..RUNS {
            let start = Instant::now();
            let automaton = derived_term(&expression, Naming::Numbers, &Budget::default())?;
            best = best.min(start.elapsed());
            size = (automaton.state_count(), automaton.transition_count());
        }
        println!("{} {} {}", best.as_secs_f64(), size.0, size.1);
    }
    Ok(())
}
