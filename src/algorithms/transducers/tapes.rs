//! Morphisms between automata, transducers and automata on pairs of letters.
//!
//! Each keeps the graph and changes the letters in its labels. The only preconditions are on the
//! type of the operand, and that `ltl_to_pair` is given a letter-to-letter transducer.

use super::normalize::not_ltl;
use crate::algebra::weights::{B, Semiring, cast};
use crate::algebra::{Alphabet, Context, Form, Generator, Letter, Monoid, Sort, Token};
use crate::algorithms::forms::labels::{require_free, require_transducer};
use crate::algorithms::forms::support::{monomials, support};
use crate::algorithms::forms::validity::check_valid;
use crate::automaton::Automaton;
use crate::base::{Budget, Error, Result};
use crate::expression::Translator;

/// The transducer that maps each word to itself, with its weight.
pub fn partial_identity<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    require_free(automaton)?;
    let (context, own) = (automaton.context(), (automaton.context(), 0));
    let offset = context.monoid().letters().len() as u32;
    substituted(automaton, of_tapes(context, &[own, own]), budget, |letter| {
        [letter, Letter(letter.0 + offset)]
    })
}

/// The transducer that maps each word to the empty word, with its weight.
pub fn partial_erase<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    require_free(automaton)?;
    let (context, own) = (automaton.context(), (automaton.context(), 0));
    substituted(automaton, of_tapes(context, &[own, own]), budget, |letter| [letter])
}

/// The transducer with its two tapes swapped.
pub fn inverse<W: Semiring>(transducer: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    require_transducer(transducer)?;
    let (context, monoid) = (transducer.context(), transducer.monoid());
    let (outputs, all) = (monoid.tape_range(1).len() as u32, monoid.letters().len() as u32);
    let swapped = of_tapes(context, &[(context, 1), (context, 0)]);
    substituted(transducer, swapped, budget, |letter| [Letter((letter.0 + outputs) % all)])
}

/// The Boolean automaton that reads the first tape of each transition.
pub fn domain<W: Semiring>(transducer: &Automaton<W>, budget: &Budget) -> Result<Automaton<B>> {
    boolean_tape(transducer, 0, budget)
}

/// The Boolean automaton that reads the second tape of each transition.
pub fn image<W: Semiring>(transducer: &Automaton<W>, budget: &Budget) -> Result<Automaton<B>> {
    boolean_tape(transducer, 1, budget)
}

/// The automaton that gives u the sum of the weights of all pairs (u, v). It fails if they are not summable.
pub fn w_domain<W: Semiring>(transducer: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    weighted_tape(transducer, 0, budget)
}

/// The automaton that gives v the sum of the weights of all pairs (u, v). It fails if they are not summable.
pub fn w_image<W: Semiring>(transducer: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    weighted_tape(transducer, 1, budget)
}

/// The same transducer, which FSM XML then presents as an automaton whose weights are series.
pub fn to_rw<W: Semiring>(transducer: &Automaton<W>, _: &Budget) -> Result<Automaton<W>> {
    require_transducer(transducer)?;
    transducer.in_context(&transducer.context().with_form(Form::SeriesFrom(1)))
}

/// A letter-to-letter transducer as an automaton over all pairs of an input and an output letter.
pub fn ltl_to_pair<W: Semiring>(transducer: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    if let Some(witness) = not_ltl(transducer, budget)? {
        return Err(Error::Precondition {
            problem: format!("not letter-to-letter: {}", witness.text),
            remedy: None,
        });
    }
    let (inputs, outputs) = (&transducer.monoid().tapes()[0], &transducer.monoid().tapes()[1]);
    let (height, width) = (inputs.generators().len(), outputs.generators().len());
    budget.check_transitions(8 * height * width)?;
    budget.spend(8 * height * width)?;
    let pairs_with = |input: &Generator| {
        outputs
            .generators()
            .iter()
            .map(|output| Generator::Tuple(vec![input.clone(), output.clone()]))
            .collect::<Vec<_>>()
    };
    let sort = Sort::Tuple(vec![inputs.sort().clone(), outputs.sort().clone()]);
    let alphabet = Alphabet::new(sort, inputs.generators().iter().flat_map(pairs_with));
    // Atoms of other shapes may remain in a label, where they cancel.
    relabelled(transducer, over(transducer.context(), vec![alphabet]), budget, &|word, image| {
        if let &[input, output] = word
            && input.index() < height
            && output.index() >= height
        {
            image.push(Letter((input.index() * width + output.index() - height) as u32));
        }
    })
}

/// An automaton over pairs of letters as a letter-to-letter transducer.
pub fn pair_to_fmp<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    components(automaton, &[0, 1], budget)
}

/// The automaton that reads the first component of each pair of letters.
pub fn first_projection<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    components(automaton, &[0], budget)
}

/// The automaton that reads the second component of each pair of letters.
pub fn second_projection<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    components(automaton, &[1], budget)
}

/// Puts these components of each letter on a tape each.
fn components<W: Semiring>(
    automaton: &Automaton<W>,
    kept: &[usize],
    budget: &Budget,
) -> Result<Automaton<W>> {
    let monoid = automaton.monoid();
    let sorts = match monoid.tapes()[0].sort() {
        Sort::Tuple(sorts) if sorts.len() == 2 && monoid.is_free() => sorts,
        _ => return Err(Error::TypeMismatch(format!("the letters of {monoid} are not pairs"))),
    };
    let component = |letter: Letter, index: usize| match monoid.generator(letter) {
        Generator::Tuple(parts) => parts.get(index),
        _ => None,
    };
    let alphabet = |&index: &usize| {
        Alphabet::new(
            sorts[index].clone(),
            monoid.letters().iter().filter_map(|&letter| component(letter, index).cloned()),
        )
    };
    let context = over(automaton.context(), kept.iter().map(alphabet).collect());
    let target = context.monoid();
    substituted(automaton, context.clone(), budget, |letter| {
        kept.iter()
            .enumerate()
            .filter_map(move |(tape, &index)| target.letter(tape, component(letter, index)?))
    })
}

fn boolean_tape<W: Semiring>(
    transducer: &Automaton<W>,
    tape: usize,
    budget: &Budget,
) -> Result<Automaton<B>> {
    match cast::<Automaton<B>>(transducer) {
        Some(boolean) => one_tape(boolean, tape, budget),
        None => one_tape(&support(transducer, budget)?, tape, budget),
    }
}

fn weighted_tape<W: Semiring>(
    transducer: &Automaton<W>,
    tape: usize,
    budget: &Budget,
) -> Result<Automaton<W>> {
    if !W::PROPERTIES.is_boolean {
        // Terms of one label may cancel once they are erased, which would hide that they diverge.
        check_valid(transducer, budget)?;
        check_valid(&one_tape(&monomials(transducer, budget)?, tape, budget)?, budget)?;
    }
    one_tape(transducer, tape, budget)
}

fn one_tape<W: Semiring>(transducer: &Automaton<W>, tape: usize, budget: &Budget) -> Result<Automaton<W>> {
    require_transducer(transducer)?;
    let (context, kept) = (transducer.context(), transducer.monoid().tape_range(tape));
    substituted(transducer, of_tapes(context, &[(context, tape)]), budget, |letter| {
        kept.contains(&letter.index()).then(|| Letter(letter.0 - kept.start as u32))
    })
}

fn substituted<W: Semiring, I: IntoIterator<Item = Letter>>(
    automaton: &Automaton<W>,
    context: Context,
    budget: &Budget,
    image_of: impl Fn(Letter) -> I,
) -> Result<Automaton<W>> {
    relabelled(automaton, context, budget, &|word, image| {
        image.extend(word.iter().flat_map(|&letter| image_of(letter)))
    })
}

/// Appends the image of an atom.
type Substitution<'a> = dyn Fn(&[Letter], &mut Vec<Letter>) + 'a;

/// The same graph in `context`, with each atom replaced by the letters that `change` gives for it.
fn relabelled<W: Semiring>(
    automaton: &Automaton<W>,
    context: Context,
    budget: &Budget,
    change: &Substitution<'_>,
) -> Result<Automaton<W>> {
    budget.spend(automaton.transitions.len() + automaton.arena.len())?;
    automaton.translated(context, substitution(change))
}

fn substitution<'a>(change: &'a Substitution<'a>) -> Translator<'a> {
    let mut image = Vec::new();
    Translator::new(move |arena, word| {
        image.clear();
        change(word, &mut image);
        Ok(arena.atom(&image))
    })
}

/// The context made of these tapes of other contexts, with their tokens, and otherwise written as `outer` is.
pub(crate) fn of_tapes(outer: &Context, tapes: &[(&Context, usize)]) -> Context {
    let context =
        over(outer, tapes.iter().map(|(context, tape)| context.monoid().tapes()[*tape].clone()).collect());
    let mut writing = context.writing().clone();
    for (index, (origin, tape)) in tapes.iter().enumerate() {
        let own = if tapes.len() == 1 { &mut writing } else { writing.tape_mut(index) };
        for token in [Token::One, Token::Concat] {
            own.set(token, origin.tape_token(*tape, token));
        }
    }
    context.with_writing(writing).without_redundant_choices()
}

/// The context over these alphabets, with the tokens of `origin` that cannot be mistaken for their letters.
fn over(origin: &Context, alphabets: Vec<Alphabet>) -> Context {
    let mut writing = origin.writing().clone();
    writing.tapes.clear();
    if let [alphabet] = &alphabets[..] {
        let is_letter = |c: char| {
            *alphabet.sort() == Sort::Int && c.is_ascii_digit() || alphabet.contains(&Generator::Char(c))
        };
        for &token in Token::ALL {
            if writing.get(token).is_some_and(|text| text.contains(is_letter)) {
                writing.unset(token);
            }
        }
    }
    Context::new(Monoid::with_tapes(alphabets), writing)
}
