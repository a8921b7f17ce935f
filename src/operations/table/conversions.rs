//! From expressions to automata, and back.

use std::cmp::Reverse;

use crate::algebra::weights::B;
use crate::algebra::{Alphabet, Context, Monoid, Sort};
use crate::algorithms;
use crate::algorithms::Order;
use crate::algorithms::elimination::equations::equations;
use crate::automaton::StateId;
use crate::base::{Code, Error, Result, excerpt};
use crate::expression::Expression;
use crate::operations::call::{Call, Implementation};
use crate::operations::lists::Contents;
use crate::operations::operand::{AUT, EXP, Operand};
use crate::operations::operation::Type::{Boolean, Free};
use crate::operations::operation::{ALWAYS, Operation, operation};
use crate::operations::{Need, Output, Value, steps};
use crate::syntax::{leading_generator, usual_sorts};

#[rustfmt::skip]
pub(super) const OPERATIONS: &[Operation] = &[
    operation("derived-term", EXP, "Build the derived-term automaton",
        algorithm!(derived_term(expression 0, naming)))
        .told(steps::derived_term)
        .action("Convert to automaton (derived-term)", ALWAYS),
    operation("standard", EXP, "Build the standard (position, Glushkov) automaton",
        algorithm!(standard(expression 0)))
        .action("Convert to automaton (standard)", ALWAYS),
    operation("exp-to-aut", EXP, "Build an automaton for an expression: the standard one",
        algorithm!(standard(expression 0))),
    operation("standard-derived-term", EXP, "Build the standard derived-term automaton",
        algorithm!(standard_derived_term(expression 0, naming)))
        .action("Convert to automaton (standard-derived-term)", ALWAYS),
    operation("broken-derived-term", EXP, "Build the broken derived-term automaton",
        algorithm!(broken_derived_term(expression 0, naming)))
        .action("Convert to automaton (broken-derived-term)", ALWAYS),
    operation("right-derived-term", EXP, "Build the automaton of the broken terms derived on the right",
        algorithm!(right_derived_term(expression 0, naming)))
        .action("Convert to automaton (right-derived-term)", ALWAYS),
    operation("thompson", EXP, "Build the Thompson automaton", thompson)
        .action("Convert to automaton (thompson)", ALWAYS),
    operation("brzozowski", EXP, "Build the deterministic automaton of Brzozowski's derivatives",
        algorithm!(boolean brzozowski(expression 0, naming)))
        .on(&[Boolean, Free])
        .action("Convert to automaton (brzozowski)", ALWAYS),
    operation("berry-sethi", EXP, "Build the automaton of the linearised expression",
        algorithm!(berry_sethi(expression 0, naming)))
        .action("Convert to automaton (berry-sethi)", ALWAYS),
    operation("recover", EXP, "Build the co-quotient of the broken derived-term automaton",
        algorithm!(recover(expression 0)))
        .action("Convert to automaton (recover)", ALWAYS),
    operation("aut-to-exp", AUT, "Eliminate the states, those with few transitions first",
        |call| eliminate(call, &Order::Naive))
        .told(|call, story| steps::eliminate(call, story, &Order::Naive))
        .needing(&[Need::Valid])
        .action("Convert to expression (naive)", when!(is Valid))
        .gives(Output::Expression),
    operation("aut-to-exp-DM", AUT, "Eliminate the states in the order of Delgado and Morais",
        |call| eliminate(call, &Order::DelgadoMorais))
        .told(|call, story| steps::eliminate(call, story, &Order::DelgadoMorais))
        .needing(&[Need::Valid])
        .action("Convert to expression (Delgado-Morais)", when!(is Valid))
        .gives(Output::Expression),
    operation("aut-to-exp-SO", AUT, "Eliminate the states in the order of their numbers",
        |call| eliminate(call, &Order::Ascending))
        .told(|call, story| steps::eliminate(call, story, &Order::Ascending))
        .needing(&[Need::Valid])
        .action("Convert to expression (state order)", when!(is Valid))
        .gives(Output::Expression),
    operation("eliminate", &[Operand::Automaton, Operand::Texts("STATE")],
        "Eliminate these states, given by name, id or number, then the others",
        |call| eliminate(call, &given_order(call)?))
        .told(|call, story| steps::eliminate(call, story, &given_order(call)?))
        .needing(&[Need::Valid])
        .gives(Output::Expression),
    operation("mcnaughton-yamada", AUT, "Compute an expression by the algorithm of McNaughton and Yamada",
        algorithm!(mcnaughton_yamada(automaton 0)))
        .also(&["aut-to-exp-MY"])
        .needing(&[Need::Valid])
        .action("Convert to expression (McNaughton-Yamada)", when!(is Valid))
        .gives(Output::Expression),
    operation("equations", AUT, "Write the system of linear equations",
        |call| Ok(Contents::Equations(equations(&*call.any_automaton(0)?.0, call.budget)?).into()))
        .gives(Output::Report),
    operation("encode", AUT, "Compute a tagged expression that determines the automaton",
        algorithm!(boolean encode(automaton 0)))
        .on(&[Boolean, Free])
        .needing(&[Need::Realtime, Need::Trim])
        .gives(Output::Expression),
    operation("decode", &[Operand::TaggedExpression], "Give back the automaton of a tagged expression",
        decode)
        .on(&[Boolean, Free]),
];

fn thompson(call: &Call<'_>) -> Result<Value> {
    let build: Implementation = algorithm!(thompson(expression 0));
    let result = build(call)?;
    if let Value::Automaton(automaton) = &result {
        Need::Valid.witness(automaton, call.budget)?.into_iter().for_each(|witness| call.warn(witness.text));
    }
    Ok(result)
}

fn eliminate(call: &Call<'_>, order: &Order) -> Result<Value> {
    call.any_automaton(0)?.eliminated(order, call.budget).map(Value::Expression)
}

/// A name wins over an id, and an id over a number. Commas also separate states.
fn given_order(call: &Call<'_>) -> Result<Order> {
    let automaton = &call.any_automaton(0)?.0;
    let numbers = automaton.states().map(|state| (state.index().to_string(), state));
    let ids = automaton.states().filter_map(|state| Some((automaton.state_data(state)?.id.clone()?, state)));
    let names = automaton.states().map(|state| (automaton.state_name(state), state));
    let known: rustc_hash::FxHashMap<String, StateId> = numbers.chain(ids).chain(names).collect();
    let mut states = Vec::new();
    for index in 1..call.operands.len() {
        let text = call.text(index)?;
        for name in
            if known.contains_key(text) { vec![text] } else { text.split(',').map(str::trim).collect() }
        {
            let unknown = || Error::Precondition {
                problem: format!("there is no state `{}`", excerpt(name)),
                remedy: None,
            };
            states.push(*known.get(name).ok_or_else(unknown)?);
        }
    }
    Ok(Order::Given(states))
}

fn decode(call: &Call<'_>) -> Result<Value> {
    let Ok(text) = call.text(0) else {
        return Ok(algorithms::decode(call.expression(0)?, call.budget)?.into());
    };
    let hint = &call.settings.hint;
    let letters_of = |base: &Sort| {
        let sorts = if let Sort::Tuple(sorts) = base { sorts.clone() } else { vec![base.clone()] };
        let sort = Sort::Tuple([sorts, vec![Sort::Int]].concat());
        let found =
            text.match_indices('(').filter_map(|(at, _)| Some(leading_generator(&text[at..], &sort)?.0));
        Alphabet::new(sort.clone(), found)
    };
    let found = hint.sort_of(0).cloned().into_iter().chain(usual_sorts()).map(|sort| letters_of(&sort));
    let alphabet =
        found.min_by_key(|found| Reverse(found.generators().len())).unwrap_or(Alphabet::of_chars([]));
    let context = Context::new(Monoid::free(alphabet), hint.writing.clone());
    let expression =
        Expression::<B>::parse_with(text, &context, call.settings.atoms).map_err(|error| match error {
            Error::Input(mistake)
                if mistake.code == Code::UnknownLetter && context.monoid().letters().is_empty() =>
            {
                Error::TypeMismatch(
                    "this expression has no tagged letter such as `(a,0)`: `encode` writes them".to_owned(),
                )
            }
            other => other,
        })?;
    Ok(algorithms::decode(&expression, call.budget)?.into())
}
