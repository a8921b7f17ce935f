//! The composition of transducers (Elgot and Mezei), and the image of a series.
//!
//! Precondition: the transducers are subnormalized, except for the forms that end in `_r`. The output
//! letters of the first and the input letters of the second are of one sort, and are matched by name.

use std::borrow::Cow;

use super::normalize::{not_subnormalized, subnormalize};
use super::tapes::{of_tapes, partial_identity, w_image};
use crate::algebra::weights::{B, Semiring, sort_terms};
use crate::algebra::{Letter, Monoid};
use crate::algorithms::forms::labels::{require, require_transducer};
use crate::algorithms::forms::proper::{Sources, close, not_proper, not_realtime};
use crate::algorithms::forms::representation::{Edge, Representation, matching, take_while};
use crate::algorithms::forms::trim::{coaccessible_states, useful_states};
use crate::algorithms::weighted::product::pair_initials;
use crate::automaton::{Automaton, Transition};
use crate::base::{Budget, Result};
use crate::expression::ExprId;
use crate::structures::graph::Groups;
use crate::structures::pairs::Pairs;

/// The trim transducer that gives (u, w) the sum over v of the weights of (u, v) and (v, w) multiplied.
/// Each pair of paths gives one path. It fails if those sums are not defined.
pub fn composition<W: Semiring>(
    left: &Automaton<W>,
    right: &Automaton<W>,
    budget: &Budget,
) -> Result<Automaton<W>> {
    let accessible = compose(left, right, Order::LeftFirst, budget)?;
    let useful = coaccessible_states(&accessible, budget)?;
    let result = accessible.restricted(&useful);
    if not_proper(&result, budget)?.is_none() {
        return Ok(result);
    }
    let proper = close(Cow::Owned(result), Sources::Entered, budget)?.into_owned();
    useful_states(&proper, budget).map(|useful| proper.restricted(&useful))
}

/// A simpler transducer for the composition of two relations, which does not keep the number of paths.
pub fn b_composition(left: &Automaton<B>, right: &Automaton<B>, budget: &Budget) -> Result<Automaton<B>> {
    Ok(close(Cow::Owned(compose(left, right, Order::Any, budget)?), Sources::All, budget)?.into_owned())
}

/// The [`composition`] of any two valid transducers, which are first subnormalized.
pub fn composition_r<W: Semiring>(
    left: &Automaton<W>,
    right: &Automaton<W>,
    budget: &Budget,
) -> Result<Automaton<W>> {
    composition(&subnormalize(left, budget)?, &subnormalize(right, budget)?, budget)
}

/// The [`b_composition`] of any two transducers, which are first subnormalized.
pub fn b_composition_r(left: &Automaton<B>, right: &Automaton<B>, budget: &Budget) -> Result<Automaton<B>> {
    b_composition(&subnormalize(left, budget)?, &subnormalize(right, budget)?, budget)
}

/// The image by a subnormalized transducer of the series of a realtime automaton.
pub fn evaluation<W: Semiring>(
    transducer: &Automaton<W>,
    automaton: &Automaton<W>,
    budget: &Budget,
) -> Result<Automaton<W>> {
    require(not_realtime(automaton, budget)?, "realtime", "realtime")?;
    w_image(&composition(&partial_identity(automaton, budget)?, transducer, budget)?, budget)
}

/// How the moves that each transducer makes alone may interleave, between two that they make together.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Order {
    Any,
    LeftFirst,
}

/// The letter on the outer tape, as one more than its rank there or as 0, and the weight.
type Move<W> = (u32, W);

/// A transducer whose edges are labelled by their letter on the inner tape, or by 1.
struct Side<W> {
    representation: Representation<W>,
    rows: Groups<Edge<Move<W>>>,
}

impl<W: Semiring> Side<W> {
    fn new(transducer: &Automaton<W>, inner: usize, middle: &Monoid, budget: &Budget) -> Result<Self> {
        require(not_subnormalized(transducer, budget)?, "subnormalized", "subnormalize")?;
        let (representation, monoid) = (Representation::of(transducer, budget)?, transducer.monoid());
        budget.spend(2 * representation.size())?;
        let (mut rows, mut row) = (Groups::with_capacity(0, 0), Vec::new());
        for (_, edges) in representation.rows.iter() {
            row.extend(edges.iter().map(|edge| {
                let on = |tape| monoid.project(transducer.arena.word(edge.label), tape).first().copied();
                let shared = on(inner).and_then(|letter| middle.letter(0, monoid.generator(letter)));
                let outer = on(1 - inner)
                    .map_or(0, |letter| letter.0 + 1 - monoid.tape_range(1 - inner).start as u32);
                Edge {
                    label: shared.map_or(ExprId::ONE, ExprId::letter),
                    target: edge.target,
                    weight: (outer, edge.weight.clone()),
                }
            }));
            sort_terms(&mut row, |edge| edge.label);
            rows.push(row.drain(..));
        }
        Ok(Self { representation, rows })
    }

    /// The edges of a state that read nothing on the inner tape, and the others.
    fn split_row(&self, state: u32) -> [&[Edge<Move<W>>]; 2] {
        let mut row = &self.rows[state];
        [take_while(&mut row, |edge| edge.label == ExprId::ONE), row]
    }
}

/// The accessible part of the product, in which some transitions may be spontaneous.
fn compose<W: Semiring>(
    left: &Automaton<W>,
    right: &Automaton<W>,
    order: Order,
    budget: &Budget,
) -> Result<Automaton<W>> {
    require_transducer(left).and_then(|()| require_transducer(right))?;
    let middle = Monoid::free(left.monoid().tapes()[1].union(&right.monoid().tapes()[0])?);
    let (first, second) = (Side::new(left, 1, &middle, budget)?, Side::new(right, 0, &middle, budget)?);
    let mut result = Automaton::new(of_tapes(left.context(), &[(left.context(), 0), (right.context(), 1)]));
    let (inputs, outputs) = (left.monoid().tape_range(0).len(), right.monoid().tape_range(1).len());
    let (mut atoms, mut labels) = (Pairs::new(inputs + 1, outputs + 1), Vec::new());

    // The second state has `size` added to it once the first transducer may no longer move alone.
    let (lefts, rights) = (&first.representation, &second.representation);
    let size = rights.state_count() as u32;
    let mut pairs = Pairs::new(lefts.state_count(), 2 * rights.state_count());
    pair_initials([&lefts.initial, &rights.initial], &mut result, budget, |p, q| pairs.intern(p, q))?;
    while let Some((p, marked)) = pairs.next(&mut result) {
        let (source, q, must_wait) = (result.add_state(), marked % size, marked >= size);
        if lefts.is_final(p) && rights.is_final(q) {
            result.add_final(
                source,
                ExprId::ONE,
                budget.product(&lefts.finals[p as usize], &rights.finals[q as usize])?,
            );
        }
        let start = result.transitions.len();
        let mut add = |input: u32, output: u32, weight: W, (p, q): (u32, u32)| {
            let atom = atoms.intern(input, output) as usize;
            if atom == labels.len() {
                let letters = [input.checked_sub(1), output.checked_sub(1).map(|rank| rank + inputs as u32)];
                labels
                    .push(result.arena.atom(&letters.into_iter().flatten().map(Letter).collect::<Vec<_>>()));
            }
            result.transitions.push(Transition {
                source,
                target: pairs.defer(p, q),
                label: labels[atom],
                weight,
            });
            budget.check_transitions(result.transitions.len())
        };
        let ([left_alone, left_joint], [right_alone, right_joint]) =
            (first.split_row(p), second.split_row(q));
        for Edge { target, weight: (input, weight), .. } in left_alone.iter().take_while(|_| !must_wait) {
            add(*input, 0, weight.clone(), (*target, q))?;
        }
        let waits = size * u32::from(order == Order::LeftFirst && !left_alone.is_empty());
        for Edge { target, weight: (output, weight), .. } in right_alone {
            add(0, *output, weight.clone(), (p, target + waits))?;
        }
        for (firsts, seconds) in matching(left_joint, right_joint) {
            for Edge { target: p, weight: (input, k), .. } in firsts {
                for Edge { target: q, weight: (output, h), .. } in seconds {
                    add(*input, *output, budget.product(k, h)?, (*p, *q))?;
                }
            }
        }
        budget.spend(2 + left_joint.len().min(right_joint.len()) + result.transitions.len() - start)?;
        budget.check_states(pairs.len())?;
    }
    result.drop_zero_weights();
    Ok(result)
}
