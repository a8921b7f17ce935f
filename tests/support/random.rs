//! Seeded random weights and expressions, with their series computed apart from the product's parser.

use fastrand::Rng;
use kleene::weights::{Semiring, SemiringKind};
use kleene::{Context, Expression, Token};

use super::Series;

pub fn weight<W: Semiring>(rng: &mut Rng) -> W {
    let choices: &[&str] = match W::KIND {
        SemiringKind::B | SemiringKind::F2 => &["1"],
        SemiringKind::N => &["1", "2", "3"],
        SemiringKind::Q => &["1", "-1", "2", "1/2", "-1/3", "1/4"],
        SemiringKind::R => &["1", "-1", "2", "0.5", "-0.25"],
        SemiringKind::C => &["1", "-1", "i", "0.5", "0.25-0.5i"],
        SemiringKind::Rmin | SemiringKind::Rmax => &["0", "1", "-1", "0.1", "-0.3", "2.5"],
        SemiringKind::Log => &["0", "1", "-0.5", "2", "3.25"],
        _ => &["0", "1", "-1", "2", "-2"][usize::from(W::KIND == SemiringKind::Z)..],
    };
    W::parse(choices[rng.usize(..choices.len())]).unwrap()
}

/// The text of an expression with about `size` atoms, and its series up to `length` if it is valid.
pub fn text<W: Semiring>(
    rng: &mut Rng,
    context: &Context,
    size: usize,
    length: usize,
) -> (String, Option<Series<W>>) {
    let choice = rng.usize(..10);
    let [open, close, plus, times, star, left, right] =
        [Token::OPar, Token::CPar, Token::Plus, Token::Times, Token::Star, Token::OWeight, Token::CWeight]
            .map(|token| context.token(token));
    if size <= 1 && choice < 7 {
        if rng.usize(..12) == 0 {
            return (context.token(Token::Zero).to_owned(), Some(Series::constant(length, W::zero())));
        }
        let letters = context.monoid().letters();
        let mut word: Vec<_> = (0..[0, 1, 1, 1, 1, 1, 2, 2][rng.usize(..8)])
            .map(|_| letters[rng.usize(..letters.len())])
            .collect();
        word.sort_by_key(|&letter| context.monoid().tape_of(letter));
        return (
            context.word_text(&word),
            Some(Series::from_terms(length, [(super::word(context, &word), W::one())])),
        );
    }
    if choice < 7 {
        let cut = rng.usize(1..size);
        let ((e, first), (f, second)) =
            (text::<W>(rng, context, cut, length), text::<W>(rng, context, size - cut, length));
        let both = first.zip(second);
        return match choice {
            0..3 => (format!("{open}{e}{plus}{f}{close}"), both.map(|(left, right)| left.sum(&right))),
            _ => (format!("{open}{e}{times}{f}{close}"), both.map(|(left, right)| left.product(&right))),
        };
    }
    let ((e, inner), k) = (text::<W>(rng, context, size, length), weight::<W>(rng));
    match choice + rng.usize(..2) {
        9 => (format!("{open}{left}{k}{right}{e}{close}"), inner.map(|inner| inner.scaled(&k))),
        10 => (format!("{open}{e}{left}{k}{right}{close}"), inner.map(|inner| inner.scaled(&k))),
        _ => (format!("{open}{e}{close}{star}"), inner.and_then(|inner| inner.star())),
    }
}

/// A valid expression with up to `size` atoms, and its series up to `length`.
pub fn expression<W: Semiring>(
    rng: &mut Rng,
    context: &Context,
    size: usize,
    length: usize,
) -> (Expression<W>, Series<W>) {
    loop {
        let size = rng.usize(1..=size);
        if let (text, Some(series)) = text::<W>(rng, context, size, length) {
            return (
                Expression::parse(&text, context).unwrap_or_else(|error| panic!("{text}: {error}")),
                series,
            );
        }
    }
}
