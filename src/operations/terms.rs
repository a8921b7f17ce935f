//! Operations from expressions to expressions, and to lists of terms or positions.

use rustc_hash::FxHashSet;

use super::call::Call;
use super::operation::Type::{Boolean, Free};
use super::operation::{EXP, Operand, Operation, operation};
use super::{Item, Value};
use crate::algebra::weights::{Semiring, with_semiring};
use crate::algorithms;
use crate::algorithms::terms::terms::ExpressionList;
use crate::automaton::StateId;
use crate::base::{Budget, Result};
use crate::expression::Expression;

#[rustfmt::skip]
pub(super) const OPERATIONS: &[Operation] = &[
    operation("cat-E", EXP, "Read an expression and write it, reduced by the trivial identities",
        generic!(|call, W| call.expression::<W>(0).map(|_| call.operands[0].clone())?)),
    operation("expand", EXP, "Distribute products over sums, and add up like terms",
        algorithm!(expand(expression 0)))
        .action("Expand", has_operator),
    operation("realtime-E", EXP, "Write each word as the product of its letters",
        generic!(|call, W| algorithms::cut_words(call.expression::<W>(0)?)?)),
    operation("constant-term", EXP, "Give the weight of the empty word",
        generic!(|call, W| format!("{}\n", call.expression::<W>(0)?.constant_term()))),
    operation("derive", &[Operand::Expression, Operand::Word], "Compute the derivative by a word",
        generic!(|call, W| derive::<W>(call)?)),
    operation("differential", EXP,
        "Compute the differential: the expression less its constant term, developed once",
        algorithm!(differential(expression 0))),
    operation("derived-terms", EXP, "List the derived terms",
        generic!(|call, W| list(call, &algorithms::derived_terms(call.expression::<W>(0)?, call.budget)?)?)),
    operation("broken-terms", EXP, "List the broken terms, with their weights",
        generic!(|call, W| list(call, &algorithms::broken_terms(call.expression::<W>(0)?, call.budget)?)?)),
    operation("broken-derived-terms", EXP, "List the broken derived terms",
        generic!(|call, W| {
            list(call, &algorithms::broken_derived_terms(call.expression::<W>(0)?, call.budget)?)?
        })),
    operation("derivatives", EXP, "List Brzozowski's derivatives",
        |call| Ok(list(call, &algorithms::derivatives(call.expression(0)?, call.budget)?)?.into()))
        .on(&[Boolean, Free]),
    operation("first", EXP, "List the positions that start a word",
        |call| local_set(call, Set::First)).on(&[Boolean]),
    operation("last", EXP, "List the positions that end a word",
        |call| local_set(call, Set::Last)).on(&[Boolean]),
    operation("follow", EXP, "List the positions that can follow each position",
        |call| local_set(call, Set::Follow))
        .on(&[Boolean]),
];

fn has_operator(item: &Item, _: &Budget) -> Result<bool> {
    let Item::Expression(any) = item else { return Ok(false) };
    with_semiring!(any.semiring(), W => {
        let Expression { arena, root } = any.typed::<W>()?;
        Ok(arena.node(*root).children().next().is_some())
    })
}

fn derive<W: Semiring>(call: &Call<'_>) -> Result<Expression<W>> {
    let expression = call.expression(0)?;
    algorithms::derive(expression, &call.word(1, expression.context())?, call.budget)
}

/// One expression a line, without those that print like an earlier one.
fn list<W: Semiring>(call: &Call<'_>, list: &ExpressionList<W>) -> Result<String> {
    let mut seen = FxHashSet::default();
    let texts = list.roots.iter().map(|&root| list.arena.print(root, call.settings.style(), call.budget));
    call.lines(texts.filter(|text| text.as_ref().map_or(true, |text| seen.insert(text.clone()))))
}

enum Set {
    First,
    Last,
    Follow,
}

fn local_set(call: &Call<'_>, set: Set) -> Result<Value> {
    let sets = algorithms::local_sets(call.expression(0)?, call.budget)?;
    let names = |positions: &[StateId]| {
        positions.iter().map(|position| sets.names[position.index()].as_str()).collect::<Vec<_>>().join(" ")
    };
    let text = match set {
        Set::First => call.lines([Ok(names(&sets.follow[0]))]),
        Set::Last => call.lines([Ok(names(&sets.last))]),
        Set::Follow => call.lines(sets.names.iter().zip(&sets.follow).skip(1).map(|(name, next)| {
            Ok(if next.is_empty() { format!("{name}:") } else { format!("{name}: {}", names(next)) })
        })),
    };
    text.map(Value::Text)
}
