//! Operations on transducers, and on automata over pairs of letters.

use super::call::Call;
use super::operation::Type::{Boolean, Free, Pairs, Transducer};
use super::operation::{ALWAYS, AUT, AUT_AUT, Operation, operation};
use crate::algebra::Alphabet;
use crate::algebra::weights::Semiring;
use crate::algorithms;
use crate::algorithms::Order;
use crate::automaton::Automaton;
use crate::base::{Budget, Result, excerpt};
use crate::expression::Expression;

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
        generic!(|call, W| compose::<W>(call, algorithms::composition)?))
        .on(&[Transducer])
        .needs("subnormalized"),
    operation("composition-R", AUT_AUT, "Subnormalize two transducers, then compose them",
        generic!(|call, W| compose::<W>(call, algorithms::composition_r)?))
        .on(&[Transducer]),
    operation("b-composition", AUT_AUT, "Compose two relations, by a simpler product",
        |call| Ok(compose(call, algorithms::b_composition)?.into()))
        .on(&[Boolean, Transducer])
        .needs("subnormalized"),
    operation("b-composition-R", AUT_AUT, "Subnormalize two transducers, then compose their relations",
        |call| Ok(compose(call, algorithms::b_composition_r)?.into()))
        .on(&[Boolean, Transducer]),
    operation("evaluation", AUT_AUT, "Build the image of an automaton by a transducer",
        generic!(|call, W| evaluation::<W>(call)?))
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

type Composition<W> = fn(&Automaton<W>, &Automaton<W>, &Budget) -> Result<Automaton<W>>;

fn compose<W: Semiring>(call: &Call<'_>, algorithm: Composition<W>) -> Result<Automaton<W>> {
    let (left, right) = (call.automaton::<W>(0)?, call.automaton::<W>(1)?);
    let result = algorithm(left, right, call.budget)?;
    warn_if_disjoint(call, ("the first transducer writes", &left.monoid().tapes()[1]), ("the second", right));
    Ok(result)
}

fn evaluation<W: Semiring>(call: &Call<'_>) -> Result<Automaton<W>> {
    let (transducer, input) = (call.automaton::<W>(0)?, call.automaton::<W>(1)?);
    let result = algorithms::evaluation(transducer, input, call.budget)?;
    warn_if_disjoint(
        call,
        ("the automaton is over", &input.monoid().tapes()[0]),
        ("the transducer", transducer),
    );
    Ok(result)
}

/// The operands are then most likely in the wrong order.
fn warn_if_disjoint<W: Semiring>(
    call: &Call<'_>,
    (writer, written): (&str, &Alphabet),
    (reader, transducer): (&str, &Automaton<W>),
) {
    let read = &transducer.monoid().tapes()[0];
    let has_letters = !written.generators().is_empty() && !read.generators().is_empty();
    if has_letters && !written.generators().iter().any(|letter| read.contains(letter)) {
        call.warn(format!(
            "{writer} {} and {reader} reads {}: these alphabets are disjoint, so only the empty word passes",
            excerpt(&written.to_string()),
            excerpt(&read.to_string())
        ));
    }
}

/// The image by `transducer` of the expression over its input alphabet that the second operand spells.
pub(super) fn image_of_expression<W: Semiring>(
    call: &Call<'_>,
    transducer: &Automaton<W>,
) -> Result<Expression<W>> {
    let (text, budget) = (call.text(1)?, call.budget);
    let context = algorithms::of_tapes(transducer.context(), &[(transducer.context(), 0)]);
    let text = if text.is_empty() { context.token(crate::algebra::Token::One) } else { text };
    let input =
        algorithms::standard(&call.settings.lexicon(&context).read(text, call.settings.atoms)?, budget)?;
    let image = algorithms::evaluation(transducer, &input, budget)?;
    algorithms::eliminate_states(&algorithms::trim(&image, budget)?, &Order::Naive, budget)
}
