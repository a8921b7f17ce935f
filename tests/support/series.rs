//! The oracle: series cut at a length, computed from the definitions with no automaton algorithm.

use std::collections::BTreeMap;

use kleene::weights::{Semiring, SemiringKind};
use kleene::{Automaton, Context, Expression, Operator, StateId, Subexpression};

/// An element of the monoid: its letters as (tape, text), tape after tape.
pub type Word = Vec<(usize, String)>;

/// The weights of all elements with at most `length` letters. Zero weights are left out.
#[derive(Clone, Debug, PartialEq)]
pub struct Series<W> {
    pub length: usize,
    pub weights: BTreeMap<Word, W>,
}

impl<W: Semiring> Series<W> {
    pub fn from_terms(length: usize, terms: impl IntoIterator<Item = (Word, W)>) -> Self {
        let mut weights = BTreeMap::<Word, W>::new();
        for (mut word, weight) in terms.into_iter().filter(|(word, _)| word.len() <= length) {
            word.sort_by_key(|&(tape, _)| tape);
            let sum = weights.entry(word).or_insert_with(W::zero);
            *sum = sum.add(&weight);
        }
        weights.retain(|_, weight| !weight.is_zero());
        Self { length, weights }
    }

    pub fn constant(length: usize, k: W) -> Self {
        Self::from_terms(length, [(Word::new(), k)])
    }

    pub fn terms(&self) -> impl Iterator<Item = (Word, W)> + '_ {
        self.weights.iter().map(|(word, weight)| (word.clone(), weight.clone()))
    }

    pub fn weight(&self, word: &Word) -> W {
        self.weights.get(word).cloned().unwrap_or_else(W::zero)
    }

    pub fn sum(&self, other: &Self) -> Self {
        Self::from_terms(self.length, self.terms().chain(other.terms()))
    }

    pub fn product(&self, other: &Self) -> Self {
        let pairs = self.weights.iter().flat_map(|left| other.weights.iter().map(move |right| (left, right)));
        let short = pairs.filter(|((u, _), (v, _))| u.len() + v.len() <= self.length);
        Self::from_terms(self.length, short.map(|((u, k), (v, h))| ([&u[..], &v[..]].concat(), k.mul(h))))
    }

    /// The series in which each word passes its weight to its image.
    pub fn mapped(&self, length: usize, image: impl Fn(&Word) -> Word) -> Self {
        Self::from_terms(length, self.terms().map(|(word, weight)| (image(&word), weight)))
    }

    pub fn scaled(&self, k: &W) -> Self {
        Self::from_terms(self.length, self.terms().map(|(word, weight)| (word, k.mul(&weight))))
    }

    /// `c* (p c*)*`, where `c` is the constant term and `p` the proper part.
    pub fn star(&self) -> Option<Self> {
        let starred = self.weight(&Word::new()).star()?;
        let step =
            Self::from_terms(self.length, self.terms().filter(|(word, _)| !word.is_empty())).scaled(&starred);
        let one = Self::constant(self.length, W::one());
        Some((0..self.length).fold(one.clone(), |sum, _| one.sum(&step.product(&sum))).scaled(&starred))
    }

    pub fn of_expression(expression: &Expression<W>, length: usize) -> Self {
        Self::of_view(expression.view(), expression.context(), length)
    }

    pub fn of_view(view: Subexpression<'_, W>, context: &Context, length: usize) -> Self {
        let of = |view| Self::of_view(view, context, length);
        match view.operator() {
            Operator::Zero => Self::constant(length, W::zero()),
            Operator::Word(letters) => Self::from_terms(length, [(word(context, letters), W::one())]),
            Operator::Sum(left, right) => of(left).sum(&of(right)),
            Operator::Product(left, right) => of(left).product(&of(right)),
            Operator::Star(inner) => of(inner).star().expect("expressions are valid"),
            Operator::LeftMul(k, inner) | Operator::RightMul(inner, k) => of(inner).scaled(k),
        }
    }

    /// `I E0* (Ep E0*)* T`. The automaton must be valid.
    pub fn of_automaton(automaton: &Automaton<W>, length: usize) -> Self {
        let (size, zero) = (automaton.state_count(), Self::constant(length, W::zero()));
        let label = |k: &W, view| Self::of_view(view, automaton.context(), length).scaled(k);
        let (mut spontaneous, mut proper) = (BTreeMap::new(), Vec::new());
        for (source, target, k, view) in automaton.transitions() {
            let mut series = label(k, view);
            if let Some(constant) = series.weights.remove(&Word::new()) {
                let sum = spontaneous.entry((source, target)).or_insert_with(W::zero);
                *sum = constant.add(sum);
            }
            proper.push((source, target, series));
        }
        let paths = transitive_closure(spontaneous, automaton.states()).expect("the automaton is valid");
        let close = |vector: Vec<Self>| {
            let mut closed = vector.clone();
            for ((source, target), k) in &paths {
                closed[target.index()] = closed[target.index()].sum(&vector[source.index()].scaled(k));
            }
            closed
        };
        let mut vector = vec![zero.clone(); size];
        for (state, k, view) in automaton.initial_function() {
            vector[state.index()] = vector[state.index()].sum(&label(k, view));
        }
        let mut behaviour = zero.clone();
        for _ in 0..=length {
            let closed = close(std::mem::replace(&mut vector, vec![zero.clone(); size]));
            for (state, k, view) in automaton.final_function() {
                behaviour = behaviour.sum(&closed[state.index()].product(&label(k, view)));
            }
            for (source, target, series) in
                proper.iter().filter(|(source, ..)| !closed[source.index()].weights.is_empty())
            {
                vector[target.index()] = vector[target.index()].sum(&closed[source.index()].product(series));
            }
        }
        behaviour
    }

    /// Checks that `automaton` realizes this series.
    #[track_caller]
    pub fn assert_realized_by(&self, automaton: &Automaton<W>, case: &str) {
        Self::of_automaton(automaton, self.length).assert_equals(self, case);
    }

    /// Exact in exact semirings; within a relative 1e-6 in R and C.
    #[track_caller]
    pub fn assert_equals(&self, expected: &Self, case: &str) {
        for word in self.weights.keys().chain(expected.weights.keys()) {
            let (found, wanted) = (self.weight(word), expected.weight(word));
            assert!(are_close(&found, &wanted), "{} {case}: {word:?} weighs {found}, not {wanted}", W::KIND);
        }
    }
}

/// The weights of the non-empty paths, by Floyd-Warshall-Kleene; none if a star is missing.
pub fn transitive_closure<W: Semiring>(
    mut paths: BTreeMap<(StateId, StateId), W>,
    states: impl Iterator<Item = StateId>,
) -> Option<BTreeMap<(StateId, StateId), W>> {
    for pivot in states {
        let looped = paths.get(&(pivot, pivot)).map_or(Some(W::one()), W::star)?;
        let before = paths.clone();
        for ((source, _), k) in before.iter().filter(|((_, target), _)| *target == pivot) {
            for ((_, target), h) in before.iter().filter(|((source, _), _)| *source == pivot) {
                let sum = paths.entry((*source, *target)).or_insert_with(W::zero);
                *sum = sum.add(&k.mul(&looped).mul(h));
            }
        }
    }
    Some(paths)
}

pub fn word(context: &Context, letters: &[kleene::Letter]) -> Word {
    let monoid = context.monoid();
    letters.iter().map(|&letter| (monoid.tape_of(letter), monoid.generator(letter).to_string())).collect()
}

pub fn are_close<W: Semiring>(left: &W, right: &W) -> bool {
    if W::PROPERTIES.is_additive && !W::PROPERTIES.is_exact && left != right {
        return (left.to_f64().unwrap() - right.to_f64().unwrap()).abs() < 1e-6;
    }
    if left == right || !matches!(W::KIND, SemiringKind::R | SemiringKind::C) {
        return left == right;
    }
    // A float has a star exactly when its modulus is below 1.
    let weight = |text| W::parse(text).unwrap();
    let (mut gap, mut size) = (left.add(&right.mul(&weight("-1"))).mul(&weight("1e6")), left.clone());
    while size.star().is_none() && size.bits() == 0 {
        (gap, size) = (gap.mul(&weight("0.5")), size.mul(&weight("0.5")));
    }
    gap.star().is_some()
}
