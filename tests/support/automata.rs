//! Automata for tests: written out, or seeded and random with their series from the oracle.

use std::collections::BTreeMap;

use fastrand::Rng;
use kleene::weights::{N, R, Semiring, SemiringKind};
use kleene::{Automaton, Context, Expression, StateId};

use super::series::transitive_closure;
use super::{Series, Word, random};

/// Reads arrows such as `> 0; 0 1 a+{2}b; 1 > {3}1`, where a missing label is 1.
pub fn build<W: Semiring>(context: &Context, arrows: &str) -> Automaton<W> {
    let mut automaton = Automaton::new(context.clone());
    for arrow in arrows.split(';').filter(|arrow| !arrow.trim().is_empty()) {
        let mut fields = arrow.trim().splitn(3, ' ');
        let [source, target] = [(); 2].map(|()| {
            let index = fields.next().unwrap().parse::<usize>().ok()?;
            while automaton.state_count() <= index {
                automaton.add_state();
            }
            automaton.states().nth(index)
        });
        let text = fields.next().unwrap_or(context.token(kleene::Token::One));
        let label = Expression::parse(text, context).unwrap_or_else(|error| panic!("{text}: {error}"));
        match (source, target) {
            (Some(source), Some(target)) => automaton.insert_transition(source, target, &label),
            (None, target) => automaton.insert_initial(target.unwrap(), &label),
            (source, None) => automaton.insert_final(source.unwrap(), &label),
        }
        .unwrap();
    }
    automaton
}

/// What the labels of a random automaton are like.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Labels {
    /// Any expressions, on the initial and final arrows too.
    Any,
    /// Combinations of letters, or of pairs with at most one letter on each tape.
    Letters,
    /// Weights.
    Spontaneous,
}

/// The text, for [`build`], of an automaton that may not be valid.
pub fn arrows<W: Semiring>(rng: &mut Rng, context: &Context, labels: Labels, max_states: usize) -> String {
    let (size, monoid) = (rng.usize(1..=max_states), context.monoid());
    let term =
        |rng: &mut Rng, word: &[_]| format!("{{{}}}{}", random::weight::<W>(rng), context.word_text(word));
    let generator = |rng: &mut Rng| {
        let mut word: Vec<_> =
            (0..rng.usize(1..=2)).map(|_| *rng.choice(monoid.letters()).unwrap()).collect();
        word.sort();
        word.dedup_by_key(|letter| monoid.tape_of(*letter));
        term(rng, &word)
    };
    let label = |rng: &mut Rng, is_arrow: bool| match (labels, rng.usize(..5)) {
        (Labels::Any, 0) => loop {
            let atoms = rng.usize(1..=3);
            if let (text, Some(_)) = random::text::<W>(rng, context, atoms, 0) {
                break text;
            }
        },
        (Labels::Any, 1) | (Labels::Spontaneous, _) => term(rng, &[]),
        _ if is_arrow => term(rng, &[]),
        (_, 2) => format!("{}+{}", generator(rng), generator(rng)),
        _ => generator(rng),
    };
    let mut arrows = Vec::new();
    for _ in 0..rng.usize(1..=2) {
        arrows.push(format!("> {} {}", rng.usize(..size), label(rng, true)));
        arrows.push(format!("{} > {}", rng.usize(..size), label(rng, true)));
    }
    for _ in 0..rng.usize(size..=2 * size + 1) {
        arrows.push(format!("{} {} {}", rng.usize(..size), rng.usize(..size), label(rng, false)));
    }
    arrows.join("; ")
}

/// A random valid automaton.
pub struct Sample<W> {
    pub text: String,
    pub automaton: Automaton<W>,
    pub series: Series<W>,
}

pub fn sample<W: Semiring>(rng: &mut Rng, context: &Context, labels: Labels, length: usize) -> Sample<W> {
    loop {
        let text = arrows::<W>(rng, context, labels, 4);
        let automaton = build(context, &text);
        if is_valid(&automaton) {
            return Sample { text, series: Series::of_automaton(&automaton, length), automaton };
        }
    }
}

/// Whether the matrix of the absolute values of the spontaneous transitions has a star.
pub fn is_valid<W: Semiring>(automaton: &Automaton<W>) -> bool {
    fn has_star<W: Semiring, V: Semiring>(
        automaton: &Automaton<W>,
        modulus: impl Fn(String) -> String,
    ) -> bool {
        let mut matrix = BTreeMap::<(StateId, StateId), V>::new();
        for (source, target, k, label) in automaton.transitions() {
            let constant = k.mul(&Series::of_view(label, automaton.context(), 0).weight(&Word::new()));
            let sum = matrix.entry((source, target)).or_insert_with(V::zero);
            *sum = sum.add(&V::parse(&modulus(constant.to_string())).unwrap());
        }
        transitive_closure(matrix, automaton.states()).is_some()
    }
    match W::KIND {
        _ if W::PROPERTIES.is_additive => has_star::<W, W>(automaton, |text| text),
        SemiringKind::F2 => has_star::<W, N>(automaton, |text| text),
        SemiringKind::C => has_star::<W, R>(automaton, |text| complex_modulus(&text).to_string()),
        _ => has_star::<W, W>(automaton, |text| text.trim_start_matches('-').to_owned()),
    }
}

fn complex_modulus(text: &str) -> f64 {
    text.parse::<num_complex::Complex64>().unwrap().norm()
}
