//! Operations from expressions to expressions, and to lists of terms or positions.

use crate::algorithms;
use crate::algorithms::constructions::broken::{broken_derived_terms, broken_terms};
use crate::algorithms::constructions::brzozowski::derivatives;
use crate::algorithms::constructions::derivation::derived_terms;
use crate::algorithms::constructions::positions::local_sets;
use crate::automaton::StateId;
use crate::base::{Budget, Result};
use crate::operations::call::Call;
use crate::operations::lists::Contents;
use crate::operations::operand::{EXP, Operand};
use crate::operations::operation::Type::{Boolean, Free};
use crate::operations::operation::{Operation, operation};
use crate::operations::{Item, Output, Value};

#[rustfmt::skip]
pub(super) const OPERATIONS: &[Operation] = &[
    operation("cat-E", EXP, "Read an expression and write it, reduced by the trivial identities",
        |call| call.any_expression(0).map(|_| call.operands[0].clone()))
        .gives(Output::Expression),
    operation("expand", EXP, "Distribute products over sums, and add up like terms",
        algorithm!(expand(expression 0)))
        .action("Expand", has_operator)
        .gives(Output::Expression),
    operation("realtime-E", EXP, "Write each word as the product of its letters",
        generic!(|call, W| algorithms::cut_words(call.expression::<W>(0)?)?))
        .gives(Output::Expression),
    operation("constant-term", EXP, "Give the weight of the empty word",
        |call| Ok(Value::Weight(call.any_expression(0)?.constant_term())))
        .gives(Output::Weight),
    operation("derive", &[Operand::Expression, Operand::Word], "Compute the derivative by a word",
        derive)
        .gives(Output::Expression),
    operation("differential", EXP,
        "Compute the differential: the expression less its constant term, developed once",
        algorithm!(differential(expression 0)))
        .gives(Output::Expression),
    operation("derived-terms", EXP, "List the derived terms",
        generic!(|call, W| derived_terms(call.expression::<W>(0)?, call.budget)?))
        .gives(Output::Expressions),
    operation("broken-terms", EXP, "List the broken terms, with their weights",
        generic!(|call, W| broken_terms(call.expression::<W>(0)?, call.budget)?))
        .gives(Output::Expressions),
    operation("broken-derived-terms", EXP, "List the broken derived terms",
        generic!(|call, W| {
            broken_derived_terms(call.expression::<W>(0)?, call.budget)?
        }))
        .gives(Output::Expressions),
    operation("derivatives", EXP, "List Brzozowski's derivatives",
        |call| Ok(derivatives(call.expression(0)?, call.budget)?.into()))
        .on(&[Boolean, Free])
        .gives(Output::Expressions),
    operation("first", EXP, "List the positions that start a word",
        |call| local_set(call, Set::First)).on(&[Boolean])
        .gives(Output::Report),
    operation("last", EXP, "List the positions that end a word",
        |call| local_set(call, Set::Last)).on(&[Boolean])
        .gives(Output::Report),
    operation("follow", EXP, "List the positions that can follow each position",
        |call| local_set(call, Set::Follow))
        .on(&[Boolean])
        .gives(Output::Report),
];

fn has_operator(item: &Item, _: &Budget) -> Result<bool> {
    let Item::Expression(any) = item else { return Ok(false) };
    Ok(any.0.arena().node(any.0.root()).children().next().is_some())
}

fn derive(call: &Call<'_>) -> Result<Value> {
    let expression = call.any_expression(0)?;
    expression.derived(&call.word(1, expression.context())?, call.budget).map(Value::Expression)
}

enum Set {
    First,
    Last,
    Follow,
}

fn local_set(call: &Call<'_>, set: Set) -> Result<Value> {
    let sets = local_sets(call.expression(0)?, call.budget)?;
    let names = |positions: &[StateId]| {
        positions.iter().map(|position| sets.names[position.index()].clone()).collect()
    };
    let lines = match set {
        Set::First => vec![(None, names(&sets.follow[0]))],
        Set::Last => vec![(None, names(&sets.last))],
        Set::Follow => sets
            .names
            .iter()
            .zip(&sets.follow)
            .skip(1)
            .map(|(name, next)| (Some(name.clone()), names(next)))
            .collect(),
    };
    Ok(Contents::Positions(lines).into())
}
