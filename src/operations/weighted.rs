//! Operations on the series that automata realize.

use super::call::Call;
use super::general::is_valid;
use super::operation::Operand::{BooleanAutomaton, Text, Word};
use super::operation::Type::{Field, Free};
use super::operation::{AUT, AUT_AUT, EXP_EXP, Operand, Operation, Test, operation};
use super::{Value, Verdict};
use crate::algebra::weights::{Semiring, SemiringKind, with_semiring};
use crate::algebra::{Context, Letter};
use crate::algorithms;
use crate::algorithms::{Naming, Separation};
use crate::automaton::Automaton;
use crate::base::Result;

#[rustfmt::skip]
pub(super) const OPERATIONS: &[Operation] = &[
    operation("realtime", AUT, "Cut the labels into letters, and eliminate the spontaneous transitions",
        algorithm!(realtime(automaton 0)))
        .on(&[Free])
        .needs("valid")
        .action("Make realtime", |item, budget| Ok(!REALTIME(item, budget)? && is_valid(item, budget)?)),
    operation("is-realtime", AUT, "Tell whether every label is a combination of letters",
        predicate!(why_not_realtime, "realtime"))
        .on(&[Free]),
    operation("is-unambiguous", AUT, "Tell whether no word labels two successful paths",
        predicate!(why_not_unambiguous, "unambiguous"))
        .on(&[Free])
        .needs("realtime"),
    operation("eval", &[Operand::Automaton, Word],
        "Give the weight of a word; for a transducer, the image of an expression",
        generic!(|call, W| eval::<W>(call)?))
        .needs("realtime, or subnormalized"),
    operation("eval-S", &[Operand::Automaton, Word], "Give the weight of a word, or of a pair of words",
        generic!(|call, W| weigh::<W>(call, algorithms::weight_of)?))
        .needs("valid"),
    operation("enumerate", &[Operand::Automaton, Text("N")],
        "List the words of at most N letters, with their weights unless Boolean",
        generic!(|call, W| enumerate::<W>(call)?))
        .needs("valid"),
    operation("shortest", AUT, "Give the first word in radix order, with its weight unless Boolean",
        generic!(|call, W| shortest::<W>(call)?))
        .needs("valid"),
    operation("quotient", AUT, "Merge the states that have the same future, step by step",
        algorithm!(quotient(automaton 0)))
        .needs("realtime, or subnormalized")
        .action("Quotient", CAN_MERGE),
    operation("coquotient", AUT, "Merge the states that have the same past, step by step",
        algorithm!(coquotient(automaton 0)))
        .also(&["co-quotient"])
        .needs("realtime, or subnormalized")
        .action("Co-quotient", CAN_MERGE),
    operation("reduce", AUT, "Build an equivalent automaton of minimal dimension",
        algorithm!(reduce(automaton 0)))
        .on(&[Field, Free])
        .needs("realtime")
        .action("Reduce", when!(is why_not_realtime, not why_not_empty)),
    operation("product", AUT_AUT, "Build the Hadamard product", algorithm!(product(automaton 0, automaton 1)))
        .on(&[Free])
        .needs("realtime"),
    operation("power", &[Operand::Automaton, Text("N")],
        "Build the product of N copies; with 0, every word weighs one",
        algorithm!(power(automaton 0, number 1)))
        .on(&[Free])
        .needs("realtime"),
    operation("shuffle", AUT_AUT, "Build the shuffle product", algorithm!(shuffle(automaton 0, automaton 1)))
        .on(&[Free])
        .needs("realtime"),
    operation("infiltration", AUT_AUT, "Build the infiltration product",
        algorithm!(infiltration(automaton 0, automaton 1)))
        .on(&[Free])
        .needs("realtime"),
    operation("support", AUT, "Forget the weights", algorithm!(support(automaton 0))),
    operation("characteristic", &[BooleanAutomaton],
        "Give each transition the weight one, in the semiring of -w or of the instance",
        characteristic),
    operation("are-equivalent", AUT_AUT, "Tell whether two automata realize the same series",
        generic!(|call, W| {
            let witness = difference(call, call.automaton::<W>(0)?, call.automaton(1)?)?;
            Verdict::unless(witness, "Automata are equivalent", "Automata are not equivalent")
        }))
        .needs("valid"),
    operation("are-equivalent-E", EXP_EXP, "Tell whether two expressions denote the same series",
        generic!(|call, W| {
            let witness = difference(call, &compiled::<W>(call, 0)?, &compiled(call, 1)?)?;
            Verdict::unless(witness, "Expressions are equivalent", "Expressions are not equivalent")
        })),
];

const REALTIME: Test = when!(is why_not_realtime);

const CAN_MERGE: Test = |item, budget| {
    let has_letters: Test =
        if item.context().monoid().is_free() { REALTIME } else { when!(is why_not_subnormalized) };
    Ok(matches!(item, crate::operations::Item::Automaton(any) if any.state_count() > 1)
        && has_letters(item, budget)?)
};

/// A small automaton for an expression operand.
pub(super) fn compiled<W: Semiring>(call: &Call<'_>, index: usize) -> Result<Automaton<W>> {
    algorithms::derived_term(call.expression(index)?, Naming::Numbers, call.budget)
}

fn difference<W: Semiring>(
    call: &Call<'_>,
    left: &Automaton<W>,
    right: &Automaton<W>,
) -> Result<Option<String>> {
    Ok(algorithms::separating_word(left, right, call.budget)?.map(describe))
}

pub(super) fn describe<W: Semiring>(separation: Separation<W>) -> String {
    let Separation { word, left, right, context, .. } = separation;
    let word =
        if word.is_empty() { "the empty word".to_owned() } else { format!("`{}`", context.word_text(&word)) };
    match W::KIND {
        SemiringKind::B if left.is_one() => format!("{word} is in the first and not in the second"),
        SemiringKind::B => format!("{word} is in the second and not in the first"),
        _ => format!("{word} weighs {left} in the first and {right} in the second"),
    }
}

pub(super) fn eval<W: Semiring>(call: &Call<'_>) -> Result<Value> {
    if call.automaton::<W>(0)?.monoid().is_free() {
        weigh::<W>(call, algorithms::eval).map(Value::Text)
    } else {
        super::transducers::image_of_expression::<W>(call, call.automaton(0)?).map(Value::from)
    }
}

fn weigh<W: Semiring>(
    call: &Call<'_>,
    algorithm: fn(&Automaton<W>, &[Letter], &crate::base::Budget) -> Result<W>,
) -> Result<String> {
    let automaton = call.automaton(0)?;
    Ok(format!("{}\n", algorithm(automaton, &call.word(1, automaton.context())?, call.budget)?))
}

fn word_list<W: Semiring>(
    call: &Call<'_>,
    context: &Context,
    words: Vec<(Vec<Letter>, W)>,
) -> Result<String> {
    call.lines(words.iter().map(|(word, weight)| Ok(word_line(context, word, weight))))
}

fn word_line<W: Semiring>(context: &Context, word: &[Letter], weight: &W) -> String {
    match W::KIND {
        SemiringKind::B => context.word_text(word),
        _ => format!("{}\t{weight}", context.word_text(word)),
    }
}

fn enumerate<W: Semiring>(call: &Call<'_>) -> Result<String> {
    let (automaton, length, budget) = (call.automaton::<W>(0)?, call.number(1)?, call.budget);
    let Some(sink) = call.sink else {
        let words = algorithms::enumerate(automaton, length, usize::MAX, budget)?;
        return word_list(call, automaton.context(), words);
    };
    let mut bytes = 0;
    algorithms::for_each_word(automaton, length, budget, |word, weight| {
        let line = word_line(automaton.context(), word, weight);
        bytes += line.len() + 1;
        budget.check_output(bytes)?;
        if sink(&line) { Ok(()) } else { Err(crate::base::Error::Cancelled) }
    })?;
    Ok(String::new())
}

fn shortest<W: Semiring>(call: &Call<'_>) -> Result<Value> {
    let automaton = call.automaton::<W>(0)?;
    match algorithms::shortest(automaton, call.budget)? {
        Some(word) => word_list(call, automaton.context(), vec![word]).map(Value::Text),
        None => Ok(Verdict { holds: false, statement: "Input accepts no word", witness: None }.into()),
    }
}

fn characteristic(call: &Call<'_>) -> Result<Value> {
    let Some(semiring) = call.settings.hint.semiring else {
        return Err(crate::base::Error::TypeMismatch(
            "`characteristic` needs the weights of its result, such as `-w N`".to_owned(),
        ));
    };
    with_semiring!(semiring, W => Ok(algorithms::characteristic::<W>(call.automaton(0)?, call.budget)?.into()))
}
