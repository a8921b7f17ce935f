//! Operations that take no automaton.

use crate::algebra::weights::SemiringKind;
use crate::algebra::{Monoid, TypeHint};
use crate::base::{Budget, Error, Result, Setting};
use crate::operations::Value;
use crate::operations::call::Call;
use crate::operations::operand::Operand;
use crate::operations::operand::Operand::{Text, Texts};
use crate::operations::operation::{Operation, operation};
use crate::operations::shapes::{Division, Shape, divide, double_ring, ladybird};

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

fn all_letters(call: &Call<'_>, states: u32) -> Result<Value> {
    let hint = &call.settings.hint;
    let monoid = hint.monoid.clone().filter(Monoid::is_free);
    let monoid =
        monoid.ok_or_else(|| Error::Unset(Setting::Alphabet, "this needs one alphabet".to_owned()))?;
    let shape = Shape::letters(monoid, states);
    shape.weighted(hint, SemiringKind::B).map(Value::Automaton)
}
