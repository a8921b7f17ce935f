//! The constructions of the papers, against their definitions and their worked examples.

#[path = "../support/mod.rs"]
mod support;

mod berstel;
mod coding;
mod derived_terms;
mod isomorphism;

use fastrand::Rng;
use kleene::syntax::Atoms;
use kleene::weights::{B, Semiring};
use kleene::{Automaton, Context, Expression, StateId};

/// An expression as the papers write it, with letters as atoms.
fn paper(text: &str, alphabet: &str) -> Expression<B> {
    Expression::parse_with(text, &support::context(alphabet), Atoms::Letters).unwrap()
}

/// An automaton by the numbers of its states and the text of its labels.
#[derive(Clone, Debug, Default)]
struct Sketch {
    size: usize,
    transitions: Vec<(usize, String, usize)>,
    initials: Vec<(usize, String)>,
    finals: Vec<(usize, String)>,
}

impl Sketch {
    fn random(rng: &mut Rng, size: usize, transitions: usize, labels: &[&str]) -> Self {
        let arrows =
            |rng: &mut Rng| (0..rng.usize(1..=size)).map(|_| (rng.usize(..size), "1".to_owned())).collect();
        let (initials, finals) = (arrows(rng), arrows(rng));
        let transition =
            |_| (rng.usize(..size), labels[rng.usize(..labels.len())].to_owned(), rng.usize(..size));
        Self { size, transitions: (0..transitions).map(transition).collect(), initials, finals }
    }

    fn build<W: Semiring>(&self, context: &Context) -> Automaton<W> {
        let mut automaton = Automaton::new(context.clone());
        let states: Vec<StateId> = (0..self.size).map(|_| automaton.add_state()).collect();
        let label = |text: &str| Expression::parse(text, context).unwrap();
        for (source, text, target) in &self.transitions {
            automaton.insert_transition(states[*source], states[*target], &label(text)).unwrap();
        }
        self.initials
            .iter()
            .for_each(|(state, text)| automaton.insert_initial(states[*state], &label(text)).unwrap());
        self.finals
            .iter()
            .for_each(|(state, text)| automaton.insert_final(states[*state], &label(text)).unwrap());
        automaton
    }
}
