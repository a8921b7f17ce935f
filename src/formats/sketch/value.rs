//! From a sketch to its automaton.

use std::sync::Arc;

use super::model::{Label, Sketch};
use crate::algebra::weights::AnyWeight;
use crate::algebra::{Alphabet, Context, Generator, Letter, Monoid, Sort, Token, WritingData};
use crate::automaton::{DynAutomaton, Part, StateData, StateId};
use crate::base::{Budget, Result};
use crate::expression::{DynArena, ExprId, Translator};
use crate::operations::AnyAutomaton;

/// `context`, with other tokens for those that a letter would be taken for.
pub(crate) fn without_collisions(mut context: Context) -> Context {
    for _ in 0..3 * Token::ALL.len() {
        let collisions = context.collisions();
        let mended =
            collisions.iter().find_map(|found| Some((found.tape, found.token?, context.free_token(found)?)));
        let Some((tape, token, free)) = mended else { break };
        let mut writing = context.writing().clone();
        match tape {
            Some(tape) => writing.tape_mut(tape).set(token, free),
            None => writing.set(token, free),
        }
        context = context.with_writing(writing);
    }
    context
}

impl Sketch {
    /// Its type, and the letter that each number of a [`Term`](super::model::Term) stands for.
    pub(crate) fn alphabets(&self) -> (Context, Vec<Letter>) {
        let all = self.letters.values();
        let has_symbols = all.iter().any(|(_, generator)| matches!(generator, Generator::Symbol(_)));
        let alphabet = |tape| {
            let own = all.iter().filter(|letter| letter.0 == tape).map(|letter| letter.1.clone());
            Alphabet::new(if has_symbols { Sort::Symbol } else { Sort::Char }, own)
        };
        let context = self.context.clone().unwrap_or_else(|| {
            let monoid = Monoid::with_tapes((0..self.tapes).map(alphabet).collect());
            without_collisions(Context::new(monoid, WritingData::default()))
        });
        let letters = all.iter().filter_map(|(tape, generator)| context.monoid().letter(*tape, generator));
        let letters = letters.collect();
        (context, letters)
    }

    pub(crate) fn automaton(&self, budget: &Budget) -> Result<AnyAutomaton> {
        budget.check_states(self.states.len())?;
        budget.spend(self.states.len() + self.letters.len())?;
        let (context, letters) = self.alphabets();
        let mut automaton = <dyn DynAutomaton>::new(self.semiring, context)?;
        automaton.add_states(self.states.len());
        automaton.reserve(self.arrows.len());
        let annotations = automaton.annotations_mut();
        annotations.is_textbook = self.is_textbook;
        annotations.name.clone_from(&self.name);
        annotations.states.extend(self.states.iter().map(|state| {
            let name = Some(state.place.name.clone());
            Some(Arc::new(StateData { name, position: state.position, ..StateData::default() }))
        }));
        let labels =
            self.labels.iter().map(|label| monomials(label, &letters, automaton.arena_mut(), budget));
        let labels = labels.collect::<Result<Vec<_>>>()?;
        for arrow in &self.arrows {
            let label = &labels[arrow.label as usize];
            budget.spend(1 + label.len())?;
            for (id, weight) in label {
                automaton.add(arrow.part, arrow.ends.map(StateId), *id, weight.map(|weight| &**weight));
            }
            budget.check_transitions(automaton.count(Part::Transitions))?;
        }
        Ok(AnyAutomaton(automaton.into()))
    }
}

fn monomials<'a>(
    label: &'a Label,
    letters: &[Letter],
    arena: &mut dyn DynArena,
    budget: &Budget,
) -> Result<Vec<(ExprId, Option<&'a AnyWeight>)>> {
    let (mut found, mut word) = (Vec::new(), Vec::new());
    match label {
        Label::Terms(terms) => {
            for term in terms {
                budget.spend(1 + term.word.len())?;
                word.clear();
                word.extend(term.word.iter().map(|&letter| letters[letter as usize]));
                found.push((arena.atom(&word), term.weight.as_ref()));
            }
        }
        Label::Expressions(expressions) => {
            for expression in expressions {
                let source = expression.0.arena();
                budget.spend(source.len())?;
                let mut translator = Translator::embedding(source.monoid());
                found.push((translator.translate(source, expression.0.root(), arena)?, None));
            }
        }
    }
    Ok(found)
}
