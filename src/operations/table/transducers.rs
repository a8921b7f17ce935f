//! Operations on transducers, and on automata over pairs of letters.

use crate::algebra::Alphabet;
use crate::algorithms::transducers::normalize::not_normalized;
use crate::base::{Result, excerpt};
use crate::operations::call::{Call, Implementation};
use crate::operations::operand::{AUT, AUT_AUT};
use crate::operations::operation::Type::{Boolean, Free, Pairs, Transducer};
use crate::operations::operation::{ALWAYS, Operation, operation};
use crate::operations::{AnyAutomaton, Need, Output, Value};

#[rustfmt::skip]
pub(super) const OPERATIONS: &[Operation] = &[
    operation("inverse", AUT, "Swap the two tapes", algorithm!(inverse(automaton 0)))
        .on(&[Transducer])
        .action("Inverse", ALWAYS),
    operation("subnormalize", AUT, "Leave at most one letter on each tape of each transition",
        algorithm!(subnormalize(automaton 0)))
        .on(&[Transducer])
        .needing(&[Need::Valid]),
    operation("is-subnormalized", AUT, "Tell whether the transducer is subnormalized",
        predicate!(Subnormalized, "subnormalized"))
        .on(&[Transducer])
        .gives(Output::Verdict),
    operation("normalize", AUT, "Leave exactly one letter on each transition",
        algorithm!(normalize(automaton 0)))
        .on(&[Transducer])
        .needing(&[Need::Valid]),
    operation("is-normalized", AUT, "Tell whether the transducer is normalized",
        predicate!((not_normalized), "normalized"))
        .on(&[Transducer])
        .gives(Output::Verdict),
    operation("is-ltl", AUT, "Tell whether each transition has one letter on each tape",
        predicate!(LetterToLetter, "letter-to-letter"))
        .on(&[Transducer])
        .gives(Output::Verdict),
    operation("domain", AUT, "Keep the input tape, without the weights",
        algorithm!(domain(automaton 0))).on(&[Transducer]),
    operation("image", AUT, "Keep the output tape, without the weights",
        algorithm!(image(automaton 0))).on(&[Transducer]),
    operation("w-domain", AUT, "Keep the input tape and the weights",
        algorithm!(w_domain(automaton 0))).on(&[Transducer]),
    operation("w-image", AUT, "Keep the output tape and the weights",
        algorithm!(w_image(automaton 0))).on(&[Transducer]),
    operation("composition", AUT_AUT, "Compose two transducers, keeping the multiplicities",
        |call| compose(call, algorithm!(composition(automaton 0, automaton 1))))
        .on(&[Transducer])
        .needing(&[Need::Subnormalized]),
    operation("composition-R", AUT_AUT, "Subnormalize two transducers, then compose them",
        |call| compose(call, algorithm!(composition_r(automaton 0, automaton 1))))
        .on(&[Transducer]),
    operation("b-composition", AUT_AUT, "Compose two relations, by a simpler product",
        |call| compose(call, algorithm!(boolean b_composition(automaton 0, automaton 1))))
        .on(&[Boolean, Transducer])
        .needing(&[Need::Subnormalized]),
    operation("b-composition-R", AUT_AUT, "Subnormalize two transducers, then compose their relations",
        |call| compose(call, algorithm!(boolean b_composition_r(automaton 0, automaton 1))))
        .on(&[Boolean, Transducer]),
    operation("evaluation", AUT_AUT, "Build the image of an automaton by a transducer",
        evaluation)
        .on(&[Transducer])
        .needing(&[Need::Letters]),
    operation("to-rw", AUT, "Write a transducer as an automaton whose weights are series",
        algorithm!(to_rw(automaton 0)))
        .on(&[Transducer]),
    operation("partial-identity", AUT, "Build the transducer that maps each word to itself",
        algorithm!(partial_identity(automaton 0)))
        .on(&[Free]),
    operation("partial-erase", AUT, "Build the transducer that maps each word to the empty word",
        algorithm!(partial_erase(automaton 0)))
        .on(&[Free]),
    operation("ltl-to-pair", AUT, "Turn a transducer into an automaton over pairs of letters",
        algorithm!(ltl_to_pair(automaton 0)))
        .on(&[Transducer])
        .needing(&[Need::LetterToLetter]),
    operation("pair-to-fmp", AUT, "Turn an automaton over pairs of letters into a transducer",
        algorithm!(pair_to_fmp(automaton 0)))
        .on(&[Pairs]),
    operation("first-projection", AUT, "Keep the first component of each letter",
        algorithm!(first_projection(automaton 0)))
        .on(&[Pairs]),
    operation("second-projection", AUT, "Keep the second component of each letter",
        algorithm!(second_projection(automaton 0)))
        .on(&[Pairs]),
];

fn compose(call: &Call<'_>, algorithm: Implementation) -> Result<Value> {
    let (left, right) = (call.any_automaton(0)?, call.any_automaton(1)?);
    let result = algorithm(call)?;
    warn_if_disjoint(
        call,
        ("the first transducer writes", &left.context().monoid().tapes()[1]),
        ("the second", right),
    );
    Ok(result)
}

fn evaluation(call: &Call<'_>) -> Result<Value> {
    let (transducer, input) = (call.any_automaton(0)?, call.any_automaton(1)?);
    let algorithm: Implementation = algorithm!(evaluation(automaton 0, automaton 1));
    let result = algorithm(call)?;
    warn_if_disjoint(
        call,
        ("the automaton is over", &input.context().monoid().tapes()[0]),
        ("the transducer", transducer),
    );
    Ok(result)
}

/// The operands are then most likely in the wrong order.
fn warn_if_disjoint(
    call: &Call<'_>,
    (writer, written): (&str, &Alphabet),
    (reader, transducer): (&str, &AnyAutomaton),
) {
    let read = &transducer.context().monoid().tapes()[0];
    let has_letters = !written.generators().is_empty() && !read.generators().is_empty();
    if has_letters && !written.generators().iter().any(|letter| read.contains(letter)) {
        call.warn(format!(
            "{writer} {} and {reader} reads {}: these alphabets are disjoint, so only the empty word passes",
            excerpt(&written.to_string()),
            excerpt(&read.to_string())
        ));
    }
}
