//! Derived Terms without Derivation.

use std::collections::BTreeMap;

use fastrand::Rng;
use kleene::algorithms::{
    self, Naming, derive, derived_term, differential, standard, standard_derived_term, thompson,
};
use kleene::weights::{Semiring, Z};
use kleene::{Automaton, Budget, Context, Error, Expression, Letter, Operator, Subexpression};

use crate::Sketch;
use crate::support::{self, Series, Word, are_close, context, random};

fn e1() -> Expression<Z> {
    Expression::parse("a*.(a*+{-1}b*)*", &context("ab")).unwrap()
}

/// The weight of each (source, label, target), with `classes` applied to the targets.
fn matrix<W: Semiring>(automaton: &Automaton<W>, classes: &[usize]) -> BTreeMap<(usize, Word, usize), W> {
    let mut entries = BTreeMap::new();
    for (source, target, k, label) in automaton.transitions() {
        let Operator::Word(letters) = label.operator() else { panic!("a label is not an atom") };
        let key = (source.index(), support::word(automaton.context(), letters), classes[target.index()]);
        let sum = entries.entry(key).or_insert_with(W::zero);
        *sum = sum.add(k);
    }
    entries
}

#[test]
fn the_running_example_has_the_automata_of_the_paper() {
    let budget = Budget::default();
    assert_eq!(standard(&e1(), &budget).unwrap().state_count(), 4);
    assert_eq!(standard_derived_term(&e1(), Naming::Numbers, &budget).unwrap().state_count(), 3);
    let entries = matrix(&derived_term(&e1(), Naming::Numbers, &budget).unwrap(), &[0, 1]);
    let entries: Vec<_> =
        entries.iter().map(|((p, word, q), k)| format!("{p} {k}{} {q}", word[0].1)).collect();
    assert_eq!(entries, ["0 2a 0", "0 -1b 1", "1 1a 0"]);
    let invalid = thompson(&e1(), &budget).unwrap();
    let refusal = algorithms::eliminate_states(&invalid, &algorithms::Order::Naive, &budget);
    assert!(matches!(refusal, Err(Error::InvalidAutomaton(_))));
}

#[test]
fn every_construction_denotes_the_series() {
    fn check<W: Semiring>() {
        let (mut rng, budget) = (Rng::with_seed(11), Budget::default());
        for context in [context("ab"), context("ab -> x")] {
            for _ in 0..25 {
                let (expression, series) = random::expression::<W>(&mut rng, &context, 6, 3);
                let case = expression.preview(200);
                for build in
                    [standard_derived_term, algorithms::broken_derived_term, algorithms::right_derived_term]
                {
                    let automaton = build(&expression, Naming::Terms, &budget).unwrap();
                    Series::of_automaton(&automaton, 3).assert_equals(&series, &case);
                }
                let constant = Series::constant(3, expression.constant_term().clone());
                let proper = Series::of_expression(&differential(&expression, &budget).unwrap(), 3);
                constant.sum(&proper).assert_equals(&series, &case);
                Series::of_expression(&algorithms::cut_words(&expression).unwrap(), 3)
                    .assert_equals(&series, &case);
                let spontaneous = thompson(&expression, &budget).unwrap();
                if algorithms::proper(&spontaneous, &budget).is_ok() {
                    Series::of_automaton(&spontaneous, 3).assert_equals(&series, &case);
                }
            }
        }
    }
    crate::for_each_semiring!(check);
}

#[test]
fn a_derivative_denotes_the_left_quotient() {
    fn check<W: Semiring>() {
        let (mut rng, budget) = (Rng::with_seed(12), Budget::default());
        for context in [context("ab"), context("ab -> x")] {
            for _ in 0..30 {
                let (expression, series) = random::expression::<W>(&mut rng, &context, 6, 4);
                let letters = context.monoid().letters();
                let mut prefix: Vec<_> =
                    (0..rng.usize(..3)).map(|_| letters[rng.usize(..letters.len())]).collect();
                prefix.sort_by_key(|&letter| context.monoid().tape_of(letter));
                let quotient = series.terms().filter_map(|(mut word, k)| {
                    for letter in support::word(&context, &prefix) {
                        let first = word.iter().position(|(tape, _)| *tape == letter.0)?;
                        (word.remove(first) == letter).then_some(())?;
                    }
                    Some((word, k))
                });
                let length = 4 - prefix.len();
                Series::of_expression(&derive(&expression, &prefix, &budget).unwrap(), length)
                    .assert_equals(&Series::from_terms(length, quotient), &expression.preview(200));
            }
        }
    }
    crate::for_each_semiring!(check);
}

/// Whether some map onto the states of `image` that extends `classes` is a conjugacy.
fn has_morphism<W: Semiring>(
    automaton: &Automaton<W>,
    image: &Automaton<W>,
    classes: &mut Vec<usize>,
) -> bool {
    let final_weight = |automaton: &Automaton<W>, state| {
        let own = automaton.final_function().filter(|(other, ..)| other.index() == state);
        own.fold(W::zero(), |sum, (_, k, _)| sum.add(k))
    };
    let last = classes.len() - 1;
    if !are_close(&final_weight(automaton, last), &final_weight(image, classes[last])) {
        return false;
    }
    if classes.len() < automaton.state_count() {
        return (0..image.state_count()).any(|class| {
            classes.push(class);
            let is_found = has_morphism(automaton, image, classes);
            classes.pop();
            is_found
        });
    }
    if (0..image.state_count()).any(|class| !classes.contains(&class)) {
        return false;
    }
    let (merged, rows) =
        (matrix(automaton, classes), matrix(image, &(0..image.state_count()).collect::<Vec<_>>()));
    let entry = |matrix: &BTreeMap<_, W>, key| matrix.get(&key).cloned().unwrap_or_else(W::zero);
    merged.keys().chain(rows.keys()).all(|(_, word, target)| {
        (0..).zip(classes.iter()).all(|(state, &class)| {
            are_close(
                &entry(&merged, (state, word.clone(), *target)),
                &entry(&rows, (class, word.clone(), *target)),
            )
        })
    })
}

#[test]
fn the_derived_term_automata_are_quotients_of_the_standard_automaton() {
    fn check<W: Semiring>() {
        let (mut rng, budget) = (Rng::with_seed(13), Budget::default());
        for context in [context("a"), context("ab"), context("a -> x")] {
            for _ in 0..15 {
                let (expression, _) = random::expression::<W>(&mut rng, &context, 4, 0);
                if expression.literal_length() > 5 {
                    continue;
                }
                let positions = standard(&expression, &budget).unwrap();
                for build in [derived_term, standard_derived_term] {
                    let terms = build(&expression, Naming::Numbers, &budget).unwrap();
                    assert!(terms.state_count() as u64 <= expression.literal_length() + 1);
                    assert!(has_morphism(&positions, &terms, &mut vec![0]), "{}", expression.preview(200));
                }
            }
        }
    }
    crate::for_each_semiring!(check);
}

/// An expression as a plain tree, derived as in Definition 31.
#[derive(Clone, PartialEq)]
enum Tree<W> {
    Zero,
    One,
    Letter(Letter),
    Sum(Box<Self>, Box<Self>),
    Product(Box<Self>, Box<Self>),
    Star(Box<Self>),
    Left(W, Box<Self>),
    Right(Box<Self>, W),
}

impl<W: Semiring> Tree<W> {
    fn of(view: Subexpression<'_, W>) -> Self {
        let of = |view| Box::new(Self::of(view));
        match view.operator() {
            Operator::Zero => Self::Zero,
            Operator::Word(letters) => letters.first().map_or(Self::One, |&letter| Self::Letter(letter)),
            Operator::Sum(left, right) => Self::Sum(of(left), of(right)),
            Operator::Product(left, right) => Self::Product(of(left), of(right)),
            Operator::Star(inner) => Self::Star(of(inner)),
            Operator::LeftMul(k, inner) => Self::Left(k.clone(), of(inner)),
            Operator::RightMul(inner, k) => Self::Right(of(inner), k.clone()),
        }
    }

    fn constant(&self) -> W {
        match self {
            Self::Zero | Self::Letter(_) => W::zero(),
            Self::One => W::one(),
            Self::Sum(left, right) => left.constant().add(&right.constant()),
            Self::Product(left, right) => left.constant().mul(&right.constant()),
            Self::Star(inner) => inner.constant().star().unwrap(),
            Self::Left(k, inner) | Self::Right(inner, k) => inner.constant().mul(k),
        }
    }

    fn times(self, right: &Self) -> Self {
        if self == Self::One { right.clone() } else { Self::Product(self.into(), right.clone().into()) }
    }

    fn weighted(self, k: &W) -> Self {
        match self {
            Self::Right(inner, h) => inner.weighted(&h.mul(k)),
            _ if k.is_one() => self,
            _ => Self::Right(self.into(), k.clone()),
        }
    }

    fn derive(&self, letter: Letter, scale: &W) -> Vec<(Self, W)> {
        let then = |inner: &Self, scale: &W, extend: &dyn Fn(Self) -> Self| -> Vec<_> {
            inner.derive(letter, scale).into_iter().map(|(term, k)| (extend(term), k)).collect()
        };
        match self {
            Self::Letter(own) if *own == letter => vec![(Self::One, scale.clone())],
            Self::Zero | Self::One | Self::Letter(_) => Vec::new(),
            Self::Sum(left, right) => [left.derive(letter, scale), right.derive(letter, scale)].concat(),
            Self::Product(left, right) => [
                then(left, scale, &|term| term.times(right)),
                right.derive(letter, &scale.mul(&left.constant())),
            ]
            .concat(),
            Self::Star(inner) => then(inner, &scale.mul(&self.constant()), &|term| term.times(self)),
            Self::Left(k, inner) => inner.derive(letter, &scale.mul(k)),
            Self::Right(inner, k) => then(inner, scale, &|term| term.weighted(k)),
        }
    }

    fn automaton(self, context: &Context) -> Automaton<W> {
        let (mut terms, mut sketch) =
            (vec![self], Sketch { initials: vec![(0, "1".to_owned())], ..Sketch::default() });
        while let Some(term) = terms.get(sketch.size).cloned() {
            sketch.finals.push((sketch.size, format!("{{{}}}1", term.constant())));
            for &letter in context.monoid().letters() {
                let summands = term.derive(letter, &W::one());
                for (place, (next, _)) in summands.iter().enumerate() {
                    let k = summands
                        .iter()
                        .filter(|(other, _)| other == next)
                        .fold(W::zero(), |sum, (_, k)| sum.add(k));
                    if !k.is_zero() && summands[..place].iter().all(|(other, _)| other != next) {
                        terms.extend((!terms.contains(next)).then(|| next.clone()));
                        let target = terms.iter().position(|other| other == next).unwrap();
                        sketch.transitions.push((
                            sketch.size,
                            format!("{{{k}}}{}", context.word_text(&[letter])),
                            target,
                        ));
                    }
                }
            }
            sketch.size += 1;
        }
        sketch.build(context)
    }
}

#[test]
fn the_accessible_part_is_the_automaton_built_by_derivation() {
    fn check<W: Semiring>() {
        let (mut rng, budget, context) = (Rng::with_seed(14), Budget::default(), context("ab"));
        for _ in 0..80 {
            let expression =
                algorithms::cut_words(&random::expression::<W>(&mut rng, &context, 7, 0).0).unwrap();
            let built = algorithms::accessible(
                &derived_term(&expression, Naming::Numbers, &budget).unwrap(),
                &budget,
            )
            .unwrap();
            let derived = Tree::of(expression.view()).automaton(&context);
            assert!(
                algorithms::isomorphism(&built, &derived, &budget).unwrap().is_some(),
                "{}",
                expression.preview(200)
            );
        }
    }
    use kleene::weights::{B, F2, Q, Zmin};
    [check::<B>, check::<Z>, check::<Q>, check::<F2>, check::<Zmin>].iter().for_each(|check| check());
}

#[test]
fn long_products_and_sums_take_linear_work() {
    let (context, budget) = (context("ab"), || Budget::default().with_max_steps(5_000_000));
    for text in [format!("(a+b)*.a{}", "(a+b)".repeat(20_000)), "a.b+".repeat(20_000) + "a"] {
        let expression = Expression::<Z>::parse(&text, &context).unwrap();
        for build in [algorithms::broken_derived_term, algorithms::right_derived_term] {
            build(&expression, Naming::Numbers, &budget()).unwrap();
        }
        assert!(thompson(&expression, &budget()).unwrap().state_count() > 100_000);
        derive(&expression, &context.monoid().letters()[..1], &budget()).unwrap();
    }
}
