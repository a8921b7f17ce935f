//! Operations on the series that automata realize.

use super::evaluation::eval;
use super::general::has_states;
use super::taf_kit;
use crate::algebra::weights::{AnyWeight, with_semiring};
use crate::algorithms;
use crate::algorithms::Separation;
use crate::algorithms::decision::ambiguity::not_unambiguous;
use crate::algorithms::deterministic::language::language;
use crate::automaton::{Part, Witness};
use crate::base::{Budget, Error, Result, Setting};
use crate::operations::call::Call;
use crate::operations::operand::Operand::{BooleanAutomaton, Text, Word};
use crate::operations::operand::{AUT, AUT_AUT, EXP_EXP, Operand};
use crate::operations::operation::Type::{FieldOrZ, Free, Ordered};
use crate::operations::operation::{Operation, Test, operation};
use crate::operations::{AnyAutomaton, Item, Need, Output, Value, Verdict, Words, steps};

#[rustfmt::skip]
pub(super) const OPERATIONS: &[Operation] = &[
    operation("realtime", AUT, "Cut the labels into letters, and eliminate the spontaneous transitions",
        algorithm!(realtime(automaton 0)))
        .on(&[Free])
        .needing(&[Need::Valid])
        .action("Make realtime", when!(not Realtime, is Valid))
        .in_taf_kit(taf_kit::realtime),
    operation("is-realtime", AUT, "Tell whether every label is a combination of letters",
        predicate!(Realtime, "realtime"))
        .on(&[Free])
        .gives(Output::Verdict),
    operation("is-unambiguous", AUT, "Tell whether no word labels two successful paths",
        predicate!((not_unambiguous), "unambiguous"))
        .on(&[Free])
        .needing(&[Need::Realtime])
        .taking_operand_as_is()
        .gives(Output::Verdict),
    operation("eval", &[Operand::Automaton, Word],
        "Give the weight of a word; for a transducer, the image of an expression",
        eval)
        .needing(&[Need::Letters])
        .gives(Output::Image)
        .in_taf_kit(taf_kit::eval),
    operation("eval-S", &[Operand::Automaton, Word], "Give the weight of a word, or of a pair of words",
        weigh)
        .needing(&[Need::Valid])
        .gives(Output::Weight),
    operation("enumerate", &[Operand::Automaton, Text("N")],
        "List the words of at most N letters, with their weights unless Boolean",
        |call| Ok(Value::Words(Words::up_to(call.any_automaton(0)?, call.number(1)?))))
        .needing(&[Need::Valid])
        .gives(Output::Words),
    operation("shortest", AUT, "Give the first word in radix order, with its weight unless Boolean",
        shortest)
        .needing(&[Need::Valid])
        .gives(Output::Words),
    operation("lightest", &[Operand::Automaton, Text("N")], "List the N words of best weight, best first, with their weights",
        lightest)
        .on(&[Ordered])
        .needing(&[Need::Valid])
        .gives(Output::Words),
    operation("push-weights", AUT, "Move the weights towards the start, and keep the useful states",
        algorithm!(push_weights(automaton 0)))
        .needing(&[Need::Valid])
        .action("Push weights", can_push),
    operation("left-quotient", AUT_AUT, "Take from the words of the first a prefix that is in the second",
        algorithm!(left_quotient(automaton 0, automaton 1)))
        .on(&[Free])
        .needing(&[Need::Realtime]),
    operation("right-quotient", AUT_AUT, "Take from the words of the first a suffix that is in the second",
        algorithm!(right_quotient(automaton 0, automaton 1)))
        .on(&[Free])
        .needing(&[Need::Realtime]),
    operation("difference", AUT_AUT, "Keep the words of the first that are not in the second, with their weights",
        difference)
        .on(&[Free])
        .needing(&[Need::Valid]),
    operation("quotient", AUT, "Merge the states that have the same future, step by step",
        algorithm!(quotient(automaton 0)))
        .needing(&[Need::Letters])
        .action("Quotient", CAN_MERGE),
    operation("coquotient", AUT, "Merge the states that have the same past, step by step",
        algorithm!(coquotient(automaton 0)))
        .also(&["co-quotient"])
        .needing(&[Need::Letters])
        .action("Co-quotient", CAN_MERGE),
    operation("reduce", AUT, "Build an equivalent automaton of minimal dimension",
        algorithm!(reduce(automaton 0)))
        .on(&[FieldOrZ, Free])
        .needing(&[Need::Realtime])
        .action("Reduce", |item, budget| Ok(HAS_LETTERS(item, budget)? && has_states(item, budget)?)),
    operation("product", AUT_AUT, "Build the Hadamard product", algorithm!(product(automaton 0, automaton 1)))
        .told(steps::product)
        .on(&[Free])
        .needing(&[Need::Realtime]),
    operation("power", &[Operand::Automaton, Text("N")],
        "Build the product of N copies; with 0, every word weighs one",
        algorithm!(power(automaton 0, number 1)))
        .on(&[Free])
        .needing(&[Need::Realtime]),
    operation("shuffle", AUT_AUT, "Build the shuffle product", algorithm!(shuffle(automaton 0, automaton 1)))
        .on(&[Free])
        .needing(&[Need::Realtime]),
    operation("infiltration", AUT_AUT, "Build the infiltration product",
        algorithm!(infiltration(automaton 0, automaton 1)))
        .on(&[Free])
        .needing(&[Need::Realtime]),
    operation("support", AUT, "Forget the weights", algorithm!(support(automaton 0))),
    operation("characteristic", &[BooleanAutomaton],
        "Give each transition the weight one, in the semiring that is chosen",
        characteristic),
    operation("are-equivalent", AUT_AUT, "Tell whether two automata realize the same series",
        |call| compare(call, "Automata are equivalent", "Automata are not equivalent"))
        .needing(&[Need::Valid])
        .gives(Output::Verdict),
    operation("are-equivalent-E", EXP_EXP, "Tell whether two expressions denote the same series",
        |call| compare(call, "Expressions are equivalent", "Expressions are not equivalent"))
        .gives(Output::Verdict),
];

const HAS_LETTERS: Test = when!(is Letters);

const CAN_MERGE: Test = |item, budget| {
    Ok(matches!(item, Item::Automaton(any) if any.state_count() > 1) && HAS_LETTERS(item, budget)?)
};

/// Both operands as automata.
pub(super) fn sides(call: &Call<'_>) -> Result<[AnyAutomaton; 2]> {
    let side = |index| match call.kinds[index] {
        Operand::Expression => {
            Item::Expression(call.any_expression(index)?.clone()).to_automaton(call.budget)
        }
        _ => call.any_automaton(index).cloned(),
    };
    Ok([side(0)?, side(1)?])
}

fn compare(call: &Call<'_>, yes: &'static str, no: &'static str) -> Result<Value> {
    let [left, right] = sides(call)?;
    Ok(Verdict::unless(left.separation(&right, call.budget)?.map(describe), yes, no).into())
}

pub(super) fn describe(Separation { word, left, right, context }: Separation<AnyWeight>) -> Witness {
    let name =
        if word.is_empty() { "the empty word".to_owned() } else { format!("`{}`", context.word_text(&word)) };
    let text = match left.semiring().properties().is_boolean {
        true if left.is_unit() => format!("{name} is in the first and not in the second"),
        true => format!("{name} is in the second and not in the first"),
        false => format!("{name} weighs {left} in the first and {right} in the second"),
    };
    Witness::new(text).with_word(&context, &word)
}

fn weigh(call: &Call<'_>) -> Result<Value> {
    let automaton = call.any_automaton(0)?;
    let word = call.word(1, automaton.context())?;
    Item::Automaton(automaton.clone()).weight_of(&word, automaton.context(), call.budget).map(Value::Weight)
}

fn shortest(call: &Call<'_>) -> Result<Value> {
    let automaton = call.any_automaton(0)?;
    let words = automaton.first_words(1, call.budget)?;
    if words.is_empty() {
        return Ok(Verdict::new(false, "Input accepts no word", None).into());
    }
    Ok(Value::Words(Words::listed(automaton.context(), words)))
}

fn lightest(call: &Call<'_>) -> Result<Value> {
    let automaton = call.any_automaton(0)?;
    Ok(Value::Words(Words::listed(automaton.context(), automaton.lightest(call.number(1)?, call.budget)?)))
}

/// There is a weight to move, and no circuit stands in the way.
fn can_push(item: &Item, budget: &Budget) -> Result<bool> {
    let Item::Automaton(any) = item else { return Ok(false) };
    let is_weighted = [Part::Transitions, Part::Finals]
        .into_iter()
        .any(|part| any.0.arrows(part).any(|arrow| !arrow.weight.is_unit()));
    let is_bounded = || !any.semiring().properties().is_ordered || any.lightest(0, budget).is_ok();
    Ok(is_weighted && Need::Valid.witness(any, budget)?.is_none() && is_bounded())
}

fn difference(call: &Call<'_>) -> Result<Value> {
    let second = call.any_automaton(1)?;
    let excluded =
        with_semiring!(second.semiring(), W => language::<W>(second.typed()?, usize::MAX, call.budget))?;
    with_semiring!(call.semiring(), W => Ok(algorithms::difference::<W>(call.automaton(0)?, &excluded, call.budget)?.into()))
}

fn characteristic(call: &Call<'_>) -> Result<Value> {
    let unset =
        || Error::Unset(Setting::Weights, "`characteristic` needs the weights of its result".to_owned());
    with_semiring!(call.settings.hint.semiring.ok_or_else(unset)?, W => {
        Ok(algorithms::characteristic::<W>(call.automaton(0)?, call.budget)?.into())
    })
}
