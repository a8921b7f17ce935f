//! Operations on transducers, and on automata over pairs of letters.

use super::call::Call;
use super::operation::Type::{Boolean, Free, Pairs, Transducer};
use super::operation::{ALWAYS, AUT, AUT_AUT, Operation, operation};
use crate::algorithms::{self, Order};
use crate::error::Result;
use crate::expression::Expression;
use crate::weights::Semiring;

#[rustfmt::skip]
pub(super) const OPERATIONS: &[Operation] = &[
    operation("inverse", AUT, "Swap the two tapes", algorithm!(inverse(automaton 0)))
        .on(&[Transducer])
        .action("Inverse", ALWAYS),
    operation("subnormalize", AUT, "Leave at most one letter on each tape of each transition",
        algorithm!(subnormalize(automaton 0)))
        .on(&[Transducer])
        .needs("valid"),
    operation("is-subnormalized", AUT, "Tell whether the transducer is subnormalized",
        predicate!(why_not_subnormalized, "subnormalized"))
        .on(&[Transducer]),
    operation("normalize", AUT, "Leave exactly one letter on each transition",
        algorithm!(normalize(automaton 0)))
        .on(&[Transducer])
        .needs("valid"),
    operation("is-normalized", AUT, "Tell whether the transducer is normalized",
        predicate!(why_not_normalized, "normalized"))
        .on(&[Transducer]),
    operation("is-ltl", AUT, "Tell whether each transition has one letter on each tape",
        predicate!(why_not_ltl, "letter-to-letter"))
        .on(&[Transducer]),
    operation("domain", AUT, "Keep the input tape, without the weights",
        algorithm!(domain(automaton 0))).on(&[Transducer]),
    operation("image", AUT, "Keep the output tape, without the weights",
        algorithm!(image(automaton 0))).on(&[Transducer]),
    operation("w-domain", AUT, "Keep the input tape and the weights",
        algorithm!(w_domain(automaton 0))).on(&[Transducer]),
    operation("w-image", AUT, "Keep the output tape and the weights",
        algorithm!(w_image(automaton 0))).on(&[Transducer]),
    operation("composition", AUT_AUT, "Compose two transducers, keeping the multiplicities",
        algorithm!(composition(automaton 0, automaton 1)))
        .on(&[Transducer])
        .needs("subnormalized"),
    operation("composition-R", AUT_AUT, "Subnormalize two transducers, then compose them",
        algorithm!(composition_r(automaton 0, automaton 1)))
        .on(&[Transducer]),
    operation("b-composition", AUT_AUT, "Compose two relations, by a simpler product",
        algorithm!(boolean b_composition(automaton 0, automaton 1)))
        .on(&[Boolean, Transducer])
        .needs("subnormalized"),
    operation("b-composition-R", AUT_AUT, "Subnormalize two transducers, then compose their relations",
        algorithm!(boolean b_composition_r(automaton 0, automaton 1)))
        .on(&[Boolean, Transducer]),
    operation("evaluation", AUT_AUT, "Build the image of an automaton by a transducer",
        algorithm!(evaluation(automaton 0, automaton 1)))
        .on(&[Transducer])
        .needs("subnormalized, and a realtime automaton"),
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
        .needs("letter-to-letter"),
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

/// The image, by the first operand, of the expression over its input alphabet that the second one spells.
pub(super) fn image_of_expression<W: Semiring>(call: &Call<'_>) -> Result<Expression<W>> {
    let (transducer, text, budget) = (call.automaton::<W>(0)?, call.text(1)?, call.budget);
    let context = algorithms::of_tapes(transducer.context(), &[(transducer.context(), 0)]);
    let text = if text.is_empty() { context.token(crate::Token::One) } else { text };
    let input = algorithms::standard(&Expression::parse_with(text, &context, call.settings.atoms)?, budget)?;
    let image = algorithms::evaluation(transducer, &input, budget)?;
    algorithms::eliminate_states(&algorithms::trim(&image, budget)?, &Order::Naive, budget)
}
