//! Families of automata, built from numbers.

use super::call::Call;
use super::operation::Operand::{Text, Texts};
use super::operation::{Operand, Operation, operation};
use super::{AnyAutomaton, Value};
use crate::algebra::weights::{Semiring, SemiringKind, with_semiring};
use crate::algebra::{Alphabet, Context, Generator, Letter, Monoid, Sort, TypeHint};
use crate::automaton::{Automaton, StateId};
use crate::base::{Budget, Error, Result};
use crate::expression::ExprId;

const DIVISION: &[Operand] = &[Text("K"), Text("BASE")];

#[rustfmt::skip]
pub(super) const OPERATIONS: &[Operation] = &[
    operation("ladybird", &[Text("N"), Texts("FINAL")],
        "Build the automaton of N states whose subset automaton has 2^N",
        |call| ring(call, ladybird)),
    operation("double-ring", &[Text("N"), Texts("FINAL")],
        "Build the ring of N states where a goes forwards and b backwards",
        |call| ring(call, double_ring)),
    operation("divkbaseb", DIVISION, "Build the automaton of the multiples of K",
        |call| division(call, Division::Divisibility, SemiringKind::B)),
    operation("rem-divkbaseb", DIVISION, "Build the automaton whose weights are the remainders by K",
        |call| division(call, Division::Remainder, SemiringKind::Z)),
    operation("quotkbaseb", DIVISION, "Build the transducer that divides the multiples of K by K",
        |call| division(call, Division::Quotient, SemiringKind::B)),
    operation("alphabet", &[], "Build the automaton of the letters of the alphabet",
        |call| all_letters(call, 2)),
    operation("star-alphabet", &[], "Build the automaton of all words over the alphabet",
        |call| all_letters(call, 1)),
];

fn ring(call: &Call<'_>, shape: fn(usize, &[usize], &TypeHint, &Budget) -> Result<Shape>) -> Result<Value> {
    let hint = &call.settings.hint;
    shape(call.number(0)?, &call.numbers(1)?, hint, call.budget)?
        .weighted(hint, SemiringKind::B)
        .map(Value::Automaton)
}

fn division(call: &Call<'_>, result: Division, default: SemiringKind) -> Result<Value> {
    let hint = &call.settings.hint;
    divide(result, call.number(0)?, call.number(1)?, hint, call.budget)?
        .weighted(hint, default)
        .map(Value::Automaton)
}

/// Every letter leads from the first state to the last, which is final.
fn all_letters(call: &Call<'_>, states: u32) -> Result<Value> {
    let hint = &call.settings.hint;
    let monoid = hint.monoid.clone().filter(Monoid::is_free);
    let monoid = monoid
        .ok_or_else(|| Error::TypeMismatch("this needs one alphabet, given by --alphabet".to_owned()))?;
    let transitions = monoid.letters().iter().map(|letter| (0, [letter.0, 0], states - 1)).collect();
    let shape = Shape { monoid, states, transitions, finals: vec![(states - 1, None)] };
    shape.weighted(hint, SemiringKind::B).map(Value::Automaton)
}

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
        with_semiring!(hint.semiring.unwrap_or(default), W => Ok(self.build::<W>(hint)?.into()))
    }

    fn build<W: Semiring>(&self, hint: &TypeHint) -> Result<Automaton<W>> {
        let context = Context::new(self.monoid.clone(), hint.writing.clone());
        let mut automaton = Automaton { state_count: self.states as usize, ..Automaton::new(context) };
        automaton.add_initial(StateId(0), ExprId::ONE, W::one());
        let tapes = self.monoid.tapes().len();
        for &(source, [input, output], target) in &self.transitions {
            let word = [Letter(input), Letter(self.monoid.tape_range(0).end as u32 + output)];
            let label = automaton.arena.atom(&word[..tapes]);
            automaton.add_transition(StateId(source), StateId(target), label, W::one());
        }
        for &(state, number) in &self.finals {
            let weight = number.map_or(Ok(W::one()), |number| {
                W::parse(&number.to_string())
                    .map_err(|why| Error::TypeMismatch(format!("{number} is not a weight: {why}")))
            });
            automaton.add_final(StateId(state), ExprId::ONE, weight?);
        }
        Ok(automaton)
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
        _ => {
            let problem = format!(
                "characters give at most {} digits: use integers, with `-a 'int 0'`",
                characters.len()
            );
            require(size <= characters.len(), &problem)
                .map(|()| Alphabet::of_chars(characters.chars().take(size)))
        }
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
