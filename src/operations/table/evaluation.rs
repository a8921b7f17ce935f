//! The weight of a word, and the image of an expression by a transducer.

use crate::algebra::Token;
use crate::algebra::weights::{AnyWeight, Semiring, with_semiring};
use crate::algorithms::transducers::tapes::of_tapes;
use crate::algorithms::{self, Order};
use crate::automaton::Automaton;
use crate::base::{Budget, Result};
use crate::expression::Expression;
use crate::operations::call::Call;
use crate::operations::{AnyAutomaton, AnyExpression, Value};

pub(super) fn eval(call: &Call<'_>) -> Result<Value> {
    let automaton = call.any_automaton(0)?;
    if !automaton.context().monoid().is_free() {
        return image_of_expression(call, automaton).map(Value::Expression);
    }
    let word = call.word(1, automaton.context())?;
    with_semiring!(automaton.semiring(), W => algorithms::eval::<W>(automaton.typed()?, &word, call.budget).map(AnyWeight::new))
        .map(Value::Weight)
}

/// The image by `transducer` of the expression over its input alphabet that the second operand spells.
pub(super) fn image_of_expression(call: &Call<'_>, transducer: &AnyAutomaton) -> Result<AnyExpression> {
    let (text, context) = (call.text(1)?, of_tapes(transducer.context(), &[(transducer.context(), 0)]));
    let text = if text.is_empty() { context.token(Token::One) } else { text };
    let input =
        call.settings.lexicon(&context).expression(text, transducer.semiring(), call.settings.atoms)?;
    let image: AnyAutomaton = with_semiring!(transducer.semiring(), W => {
        image::<W>(transducer.typed()?, input.typed()?, call.budget).map(Into::into)
    })?;
    image.eliminated(&Order::Naive, call.budget)
}

fn image<W: Semiring>(
    transducer: &Automaton<W>,
    input: &Expression<W>,
    budget: &Budget,
) -> Result<Automaton<W>> {
    algorithms::trim(
        &algorithms::evaluation(transducer, &algorithms::standard(input, budget)?, budget)?,
        budget,
    )
}
