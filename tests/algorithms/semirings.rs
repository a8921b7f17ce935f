//! Each semiring has the properties that it states, and one from outside the crate gets right answers or a refusal.

use std::collections::BTreeSet;
use std::fmt;

use kleene::algorithms::{self as a, Naming, Order};
use kleene::weights::{Properties, Semiring, SemiringKind, Stars, WeightError};
use kleene::{Automaton, Budget, Error, Expression, Result};

use crate::for_each_semiring;
use crate::support::automata::Labels;
use crate::support::{Series, are_close, context, random, word};

/// With `M` 0, max and min on 0 to 3; else the integers modulo `M`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Outside<const M: u8>(u8);

impl<const M: u8> Semiring for Outside<M> {
    const PROPERTIES: Properties = match M {
        0 => Properties::EXACT.ordered().positive().divisible().with_stars(Stars::All),
        3 => Properties::EXACT.field().with_stars(Stars::OnlyZero),
        _ => Properties::EXACT,
    };

    fn zero() -> Self {
        Self(0)
    }
    fn one() -> Self {
        Self(if M == 0 { 3 } else { 1 })
    }
    fn add(&self, other: &Self) -> Self {
        Self((self.0 + other.0).checked_rem(M).unwrap_or(self.0.max(other.0)))
    }
    fn mul(&self, other: &Self) -> Self {
        Self((self.0 * other.0).checked_rem(M).unwrap_or(self.0.min(other.0)))
    }
    fn star(&self) -> Option<Self> {
        (M == 0 || self.0 == 0).then(Self::one)
    }
    fn parse(text: &str) -> Result<Self, WeightError> {
        let number: i8 = text.parse().map_err(|_| WeightError::NotIn(SemiringKind::Custom))?;
        Ok(Self(number.rem_euclid(if M == 0 { 4 } else { M as i8 }) as u8))
    }
    fn checked_neg(&self) -> Option<Self> {
        (0..M).map(Self).find(|other| self.add(other).is_zero())
    }
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        (0..if M == 0 { 4 } else { M }).rev().map(Self).find(|quotient| quotient.mul(divisor) == *self)
    }
}

impl<const M: u8> fmt::Display for Outside<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

fn has_its_properties<W: Semiring>() {
    let (stated, mut rng) = (W::PROPERTIES, fastrand::Rng::with_seed(7));
    let mut weight = || match rng.usize(..6) {
        0 => W::zero(),
        1 => random::weight::<W>(&mut rng).add(&random::weight(&mut rng)),
        2 => random::weight::<W>(&mut rng).mul(&random::weight(&mut rng)),
        _ => random::weight(&mut rng),
    };
    for _ in 0..400 {
        let [a, b, c] = [(); 3].map(|()| weight());
        let (sum, product, case) = (a.add(&b), a.mul(&b), format!("{}: {a}, {b}, {c}", W::KIND));
        let implies =
            |premise: bool, conclusion: bool, law: &str| assert!(!premise || conclusion, "{law} in {case}");
        let same = |left: W, right: W| if stated.is_exact { left == right } else { are_close(&left, &right) };
        implies(true, same(b.add(&a), sum.clone()) && same(b.mul(&a), product.clone()), "commutativity");
        implies(
            true,
            same(sum.add(&c), a.add(&b.add(&c))) && same(product.mul(&c), a.mul(&b.mul(&c))),
            "associativity",
        );
        implies(true, same(sum.mul(&c), a.mul(&c).add(&b.mul(&c))), "distributivity");
        implies(
            true,
            a.add(&W::zero()) == a && a.mul(&W::one()) == a && a.mul(&W::zero()).is_zero(),
            "the units",
        );
        implies(true, W::parse(&a.to_string()).as_ref() == Ok(&a), "reading back");
        implies(true, a.star().is_none_or(|star| same(W::one().add(&a.mul(&star)), star)), "the star");
        implies(stated.is_boolean, (a.is_zero() || a.is_one()) && stated.is_idempotent, "Boolean");
        implies(stated.is_idempotent, a.add(&a) == a, "idempotence");
        implies(stated.is_ordered, sum == a || sum == b, "order");
        implies(
            stated.is_positive && !a.is_zero() && !b.is_zero(),
            !sum.is_zero() && !product.is_zero(),
            "positivity",
        );
        implies(
            stated.is_ring,
            a.checked_neg().is_some_and(|opposite| a.add(&opposite).is_zero()),
            "opposites",
        );
        let divides = |divisor: &W| {
            a.checked_div(divisor).is_some_and(|quotient| same(quotient.mul(divisor), a.clone()))
        };
        implies(stated.is_field && !b.is_zero(), stated.is_ring && divides(&b), "inverses");
        implies(stated.is_divisible && !sum.is_zero(), divides(&sum), "division");
        implies(a.checked_div(&b).is_some(), divides(&b), "a quotient");
        implies(
            true,
            a.to_number().is_none_or(|number| W::from_number(&number).as_ref() == Some(&a)),
            "numbers",
        );
        let complex = |k: &W| {
            k.to_number().map(|number| num_complex::Complex64::new(number.parts().0, number.parts().1))
        };
        let is_morphism = || {
            Some(
                (complex(&a)? + complex(&b)? - complex(&sum)?).norm()
                    + (complex(&a)? * complex(&b)? - complex(&product)?).norm()
                    < 1e-9,
            )
        };
        implies(stated.is_numeric, is_morphism() == Some(true), "arithmetic");
        let number = |k: &W| k.to_f64().unwrap_or(f64::NAN);
        let near = |left: f64, right: f64| left == right || (left - right).abs() < 1e-9;
        implies(stated.is_additive, near(number(&product), number(&a) + number(&b)), "addition of costs");
        implies(stated.is_additive && !b.is_zero(), divides(&b), "inverses of costs");
        let probability = |k: &W| (-number(k)).exp();
        implies(
            stated.is_logarithmic,
            near(probability(&sum), probability(&a) + probability(&b)),
            "logarithms",
        );
        let has_star = match stated.stars {
            Stars::All => true,
            Stars::OnlyZero => a.is_zero(),
            Stars::AtMostOne => a.add(&W::one()).is_one(),
            Stars::ModulusBelowOne if stated.is_logarithmic => probability(&a) < 1.0,
            Stars::ModulusBelowOne => complex(&a).unwrap().norm() < 1.0,
            _ => a.star().is_some(),
        };
        implies(true, has_star == a.star().is_some(), "which weights have a star");
    }
}

#[test]
fn every_semiring_has_the_properties_that_it_states() {
    for_each_semiring!(has_its_properties);
    has_its_properties::<Outside<0>>();
    has_its_properties::<Outside<3>>();
    has_its_properties::<Outside<4>>();
}

/// The names of the algorithms that refused some operand.
#[derive(Default)]
struct Refusals(BTreeSet<&'static str>);

impl Refusals {
    fn answer<T>(&mut self, name: &'static str, outcome: Result<T>) -> Option<T> {
        match outcome {
            Ok(answer) => return Some(answer),
            Err(
                Error::TypeMismatch(_)
                | Error::Undecided(_)
                | Error::InvalidAutomaton(_)
                | Error::InvalidStar(..),
            ) => {}
            Err(other) => panic!("{name}: {other}"),
        }
        self.0.insert(name);
        None
    }

    fn realizes<W: Semiring>(
        &mut self,
        name: &'static str,
        outcome: Result<Automaton<W>>,
        series: &Series<W>,
        case: &str,
    ) {
        if let Some(automaton) = self.answer(name, outcome) {
            assert!(automaton.transitions().all(|(_, _, weight, _)| !weight.is_zero()), "{name} of {case}");
            series.assert_realized_by(&automaton, &format!("{name} of {case}"));
        }
    }

    fn denotes<W: Semiring>(
        &mut self,
        name: &'static str,
        outcome: Result<Expression<W>>,
        series: &Series<W>,
        case: &str,
    ) {
        if let Some(expression) = self.answer(name, outcome) {
            Series::of_expression(&expression, series.length)
                .assert_equals(series, &format!("{name} of {case}"));
        }
    }
}

fn refusals<W: Semiring>() -> BTreeSet<&'static str> {
    let (mut log, mut rng, ab) = (Refusals::default(), fastrand::Rng::with_seed(8), context("ab"));
    let fresh = || Budget::default().with_max_steps(300_000);
    for _ in 0..crate::cases(20) {
        let ((expression, series), budget) = (random::expression::<W>(&mut rng, &ab, 5, 3), &fresh());
        let case = &expression.to_string();
        type Construction<W> = fn(&Expression<W>, Naming, &Budget) -> Result<Automaton<W>>;
        let constructions: [(_, Construction<W>); 7] = [
            ("derived-term", a::derived_term),
            ("standard-derived-term", a::standard_derived_term),
            ("broken-derived-term", a::broken_derived_term),
            ("right-derived-term", a::right_derived_term),
            ("berry-sethi", a::berry_sethi),
            ("recover", |expression, _, budget| a::recover(expression, budget)),
            ("thompson", |expression, _, budget| a::proper(&a::thompson(expression, budget)?, budget)),
        ];
        for (name, construction) in constructions {
            log.realizes(name, construction(&expression, Naming::Terms, budget), &series, case);
        }
        log.denotes("expand", a::expand(&expression, budget), &series, case);
        log.denotes("realtime-E", a::cut_words(&expression), &series, case);
        let proper_part = Series::from_terms(3, series.terms().filter(|(word, _)| !word.is_empty()));
        log.denotes("differential", a::differential(&expression, budget), &proper_part, case);
        let after_a = series.terms().filter(|(word, _)| word.first().is_some_and(|letter| letter.1 == "a"));
        let after_a = Series::from_terms(2, after_a.map(|(word, weight)| (word[1..].to_vec(), weight)));
        log.denotes("derive", a::derive(&expression, &ab.monoid().letters()[..1], budget), &after_a, case);
    }
    for (left, right, case) in crate::pairs::<W>(["ab"; 2], Labels::Any, 25) {
        let (automaton, series, case, budget) = (&left.automaton, &left.series, &case, &Budget::default());
        let Some(realtime) = log.answer("realtime", a::realtime(automaton, budget)) else { continue };
        let Some(other) = log.answer("realtime", a::realtime(&right.automaton, budget)) else { continue };
        type Rewriting<W> = fn(&Automaton<W>, &Budget) -> Result<Automaton<W>>;
        let rewritings: [(_, Rewriting<W>); 7] = [
            ("trim", a::trim),
            ("standardize", a::standardize),
            ("complete", a::complete),
            ("quotient", a::quotient),
            ("coquotient", a::coquotient),
            ("reduce", a::reduce),
            ("identity", |automaton, budget| {
                a::w_image(&a::inverse(&a::partial_identity(automaton, budget)?, budget)?, budget)
            }),
        ];
        for (name, rewriting) in rewritings {
            log.realizes(name, rewriting(&realtime, budget), series, case);
        }
        log.realizes("proper", a::proper(automaton, budget), series, case);
        log.realizes(
            "transpose",
            a::transpose(automaton, budget),
            &series.mapped(4, |word| word.iter().rev().cloned().collect()),
            case,
        );
        log.denotes("aut-to-exp", a::eliminate_states(automaton, &Order::Naive, budget), series, case);
        log.denotes("mcnaughton-yamada", a::mcnaughton_yamada(automaton, budget), series, case);
        log.realizes("sum", a::sum_s(&realtime, &other, budget), &series.sum(&right.series), case);
        log.realizes("cauchy", a::cauchy_s(&realtime, &other, budget), &series.product(&right.series), case);
        if let Some(star) = series.star() {
            log.realizes("star", a::star_s(&realtime, budget), &star, case);
        }
        let hadamard = Series::from_terms(
            4,
            series.terms().map(|(word, k)| (word.clone(), k.mul(&right.series.weight(&word)))),
        );
        log.realizes("product", a::product(&realtime, &other, budget), &hadamard, case);
        let identity = a::partial_identity(&realtime, budget).unwrap();
        log.realizes("evaluation", a::evaluation(&identity, &other, budget), &hadamard, case);

        let words = log.answer("enumerate", a::enumerate(automaton, 4, usize::MAX, budget)).unwrap();
        assert!(
            words
                .iter()
                .all(|(letters, weight)| a::weight_of(automaton, letters, budget).as_ref() == Ok(weight)),
            "{case}"
        );
        assert_eq!(
            Series::from_terms(4, words.into_iter().map(|(letters, k)| (word(&ab, &letters), k))),
            *series,
            "{case}"
        );
        assert!(a::isomorphism(&realtime, &realtime, budget).unwrap().is_some(), "{case}");
        let twin = a::standardize(&a::coquotient(&realtime, budget).unwrap(), budget).unwrap();
        assert!(
            log.answer("equivalence", a::separating_word(&realtime, &twin, &fresh())).flatten().is_none(),
            "{case}"
        );
        match log.answer("equivalence", a::separating_word(&realtime, &other, &fresh())) {
            Some(Some(found)) => {
                let weights =
                    [&realtime, &other].map(|side| a::weight_of(side, &found.word, budget).unwrap());
                assert!(weights[0] != weights[1] && weights == [found.left, found.right], "{case}");
            }
            Some(None) => assert_eq!(*series, right.series, "{case}"),
            None => {}
        }
    }
    log.0
}

#[test]
fn a_semiring_from_outside_gets_right_answers_or_a_refusal() {
    assert_eq!(Vec::from_iter(refusals::<Outside<0>>()), ["reduce"]);
    assert!(refusals::<Outside<3>>().iter().all(|name| ["realtime", "thompson"].contains(name)));
    // It has zero divisors, and states nothing.
    assert!(refusals::<Outside<4>>().iter().all(|name| ["realtime", "reduce", "thompson"].contains(name)));
}

#[test]
fn a_semiring_from_outside_is_determinized_if_it_can_divide() {
    use crate::sequential::keep_the_series;
    assert!(keep_the_series::<Outside<0>>() > 20 && keep_the_series::<Outside<3>>() > 20);
    assert_eq!(keep_the_series::<Outside<4>>(), 0);
    let widest =
        a::lightest(&crate::denoted::<Outside<0>>("ab", "{1}a*+{2}b"), 2, &Budget::default()).unwrap();
    assert_eq!(widest.iter().map(|(word, k)| (word.len(), k.0)).collect::<Vec<_>>(), [(1, 2), (0, 1)]);
}

#[test]
fn a_semiring_from_outside_cannot_be_chosen_at_run_time() {
    let automaton = Expression::<Outside<0>>::parse("{2}a", &context("a")).unwrap().to_automaton().unwrap();
    let trim = kleene::operations::find("trim").unwrap();
    let refusal =
        trim.apply(&kleene::Item::Automaton(automaton.clone().into()), Naming::Numbers, &Budget::default());
    assert_eq!(refusal.unwrap_err(), automaton.to_xml().unwrap_err());
}
