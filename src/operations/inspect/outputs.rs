//! What a transducer writes when it reads one word.

use crate::algebra::weights::{Semiring, with_semiring};
use crate::algorithms::transducers::tapes::of_tapes;
use crate::algorithms::{self};
use crate::automaton::{Automaton, DynAutomaton, Part, StateId};
use crate::base::{Budget, Result};
use crate::expression::ExprId;
use crate::operations::AnyAutomaton;
use crate::syntax::Lexicon;

/// The first words of an image, in radix order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outputs {
    /// Each word, which may be the empty text, with its weight.
    pub words: Vec<(String, String)>,
    /// Whether there are others.
    pub has_more: bool,
}

/// At most `count` outputs of `transducer` on the word `input`.
pub fn outputs(transducer: &AnyAutomaton, input: &str, count: usize, budget: &Budget) -> Result<Outputs> {
    let context = of_tapes(transducer.context(), &[(transducer.context(), 0)]);
    let word = Lexicon::new(&context).word(input)?;
    let mut path = <dyn DynAutomaton>::new(transducer.semiring(), context)?;
    path.add_states(word.len() + 1);
    path.add(Part::Initials, [StateId(0); 2], ExprId::ONE, None);
    path.add(Part::Finals, [StateId(word.len() as u32); 2], ExprId::ONE, None);
    for (state, &letter) in (0..).zip(&word) {
        path.add(Part::Transitions, [StateId(state), StateId(state + 1)], ExprId::letter(letter), None);
    }
    let path = AnyAutomaton(path.into());
    let image: AnyAutomaton = with_semiring!(path.semiring(), W => image::<W>(transducer.typed()?, path.typed()?, budget).map(Into::into))?;
    let found = image.first_words(count + 1, budget)?;
    let words = found.iter().take(count).map(|(word, weight)| {
        (if word.is_empty() { String::new() } else { image.context().word_text(word) }, weight.to_string())
    });
    Ok(Outputs { words: words.collect(), has_more: found.len() > count })
}

fn image<W: Semiring>(
    transducer: &Automaton<W>,
    path: &Automaton<W>,
    budget: &Budget,
) -> Result<Automaton<W>> {
    let transducer = algorithms::subnormalize(transducer, budget)?;
    algorithms::trim(&algorithms::evaluation(&transducer, path, budget)?, budget)
}
