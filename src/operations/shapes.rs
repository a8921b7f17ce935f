//! Families of automata, built from numbers.

use super::any::AnyAutomaton;
use crate::algebra::weights::SemiringKind;
use crate::algebra::{Alphabet, Context, Generator, Letter, Monoid, Sort, TypeHint};
use crate::automaton::{DynAutomaton, Part, StateId};
use crate::base::{Budget, Error, Result, Setting};
use crate::expression::ExprId;

/// An automaton with no weights yet. State 0 is initial.
pub(super) struct Shape {
    monoid: Monoid,
    states: u32,
    /// Source, the rank of the letter on each tape, target.
    transitions: Vec<(u32, [u32; 2], u32)>,
    /// Each final state, with its weight if that is not one.
    finals: Vec<(u32, Option<u32>)>,
}

impl Shape {
    fn new(monoid: Monoid, states: usize, degree: usize, budget: &Budget) -> Result<Self> {
        require(states > 0, "the automaton needs at least one state")?;
        budget.check_states(states)?;
        budget.check_transitions(states.saturating_mul(degree))?;
        budget.spend(states * degree)?;
        Ok(Self { monoid, states: states as u32, transitions: Vec::new(), finals: Vec::new() })
    }

    /// Every letter leads from the first state to the last, which is final.
    pub(super) fn letters(monoid: Monoid, states: u32) -> Self {
        let transitions = monoid.letters().iter().map(|letter| (0, [letter.0, 0], states - 1)).collect();
        Self { monoid, states, transitions, finals: vec![(states - 1, None)] }
    }

    fn with_finals(mut self, finals: &[usize]) -> Result<Self> {
        for &state in finals {
            require(
                state < self.states as usize,
                &format!("there is no state {state}: the last is {}", self.states - 1),
            )?;
            self.finals.push((state as u32, None));
        }
        self.finals.sort_unstable();
        self.finals.dedup();
        Ok(self)
    }

    pub(super) fn weighted(&self, hint: &TypeHint, default: SemiringKind) -> Result<AnyAutomaton> {
        let context = Context::new(self.monoid.clone(), hint.writing.clone());
        let mut automaton = <dyn DynAutomaton>::new(hint.semiring.unwrap_or(default), context)?;
        let (start, tapes) = (automaton.add_states(self.states as usize), self.monoid.tapes().len());
        automaton.add(Part::Initials, [start; 2], ExprId::ONE, None);
        for &(source, [input, output], target) in &self.transitions {
            let word = [Letter(input), Letter(self.monoid.tape_range(0).end as u32 + output)];
            let label = automaton.arena_mut().atom(&word[..tapes]);
            automaton.add(Part::Transitions, [source, target].map(StateId), label, None);
        }
        for &(state, number) in &self.finals {
            let weight = number.map(|number| {
                let weight = automaton.arena().parse_weight(&number.to_string());
                weight.map_err(|why| Error::TypeMismatch(format!("{number} is not a weight: {why}")))
            });
            automaton.add(Part::Finals, [StateId(state); 2], ExprId::ONE, weight.transpose()?.as_deref());
        }
        Ok(AnyAutomaton(automaton.into()))
    }
}

fn require(holds: bool, problem: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::Precondition { problem: problem.to_owned(), remedy: None }) }
}

/// The first `size` of these characters, or the integers from 0 if `hint` asks for integers.
fn alphabet(characters: &str, size: usize, hint: &TypeHint, budget: &Budget) -> Result<Alphabet> {
    budget.check_states(size)?;
    match hint.sort_of(0) {
        Some(Sort::Int) => Ok(Alphabet::new(Sort::Int, (0..size as i64).map(Generator::Int))),
        Some(sort @ Sort::Tuple(_)) => {
            Err(Error::TypeMismatch(format!("a factory has no letters of sort `{sort}`")))
        }
        _ if size <= characters.len() => Ok(Alphabet::of_chars(characters.chars().take(size))),
        _ => Err(Error::Unset(
            Setting::IntegerLetters,
            format!("characters give at most {} digits: use integers", characters.len()),
        )),
    }
}

pub(super) fn ladybird(
    size: usize,
    more_finals: &[usize],
    hint: &TypeHint,
    budget: &Budget,
) -> Result<Shape> {
    let mut shape = Shape::new(Monoid::free(alphabet("abc", 3, hint, budget)?), size, 4, budget)?;
    for state in 0..shape.states {
        if state > 0 {
            shape.transitions.extend([(state, [1, 0], state), (state, [2, 0], state), (state, [2, 0], 0)]);
        }
        shape.transitions.push((state, [0, 0], (state + 1) % shape.states));
    }
    shape.with_finals(&[&[0], more_finals].concat())
}

pub(super) fn double_ring(size: usize, finals: &[usize], hint: &TypeHint, budget: &Budget) -> Result<Shape> {
    let mut shape = Shape::new(Monoid::free(alphabet("ab", 2, hint, budget)?), size, 2, budget)?;
    for state in 0..shape.states {
        let next = (state + 1) % shape.states;
        shape.transitions.extend([(state, [0, 0], next), (next, [1, 0], state)]);
    }
    shape.with_finals(finals)
}

/// What a long division gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Division {
    Divisibility,
    Remainder,
    Quotient,
}

/// The states are the remainders of the digits read so far.
pub(super) fn divide(
    result: Division,
    divisor: usize,
    base: usize,
    hint: &TypeHint,
    budget: &Budget,
) -> Result<Shape> {
    require(divisor > 0 && base > 0, "the divisor and the base must be at least 1")?;
    let digits = alphabet("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ", base, hint, budget)?;
    let monoid = Monoid::with_tapes(vec![digits; if result == Division::Quotient { 2 } else { 1 }]);
    let mut shape = Shape::new(monoid, divisor, base, budget)?;
    for value in 0..divisor * base {
        let [state, digit, quotient, remainder] =
            [value / base, value % base, value / divisor, value % divisor].map(|number| number as u32);
        shape.transitions.push((state, [digit, quotient], remainder));
    }
    shape.finals = match result {
        Division::Remainder => (0..shape.states).map(|state| (state, Some(state))).collect(),
        _ => vec![(0, None)],
    };
    Ok(shape)
}
