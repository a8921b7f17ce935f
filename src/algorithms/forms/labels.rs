//! Labels as linear combinations, and the predicates on the shape of labels.

use std::collections::BTreeMap;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::algebra::weights::{Semiring, add_up};
use crate::automaton::{Arrow, Automaton, DynAutomaton, Part, Witness};
use crate::base::{Budget, Error, Result};
use crate::expression::{Arena, ExprId, Node, Skeleton};
use crate::structures::vector::Vector;

/// Splits labels at their outer sums and weights, and remembers the results.
pub(crate) struct Summands<'a, W> {
    arena: &'a Arena<W>,
    /// By label: its part of `all`.
    known: FxHashMap<ExprId, Range<usize>>,
    all: Vec<(ExprId, W)>,
    single: [(ExprId, W); 1],
}

impl<'a, W: Semiring> Summands<'a, W> {
    pub(crate) fn new(arena: &'a Arena<W>) -> Self {
        Self { arena, known: FxHashMap::default(), all: Vec::new(), single: [(ExprId::ONE, W::one())] }
    }

    /// `label` as a combination of distinct atoms, products, stars and 1, in order of their ids.
    #[inline]
    pub(crate) fn of(&mut self, label: ExprId, budget: &Budget) -> Result<&[(ExprId, W)]> {
        if matches!(self.arena.node(label), Node::Atom | Node::One) {
            self.single[0].0 = label;
            return Ok(&self.single);
        }
        if !self.known.contains_key(&label) {
            let (start, mut summands) = (self.all.len(), self.split(label, budget)?);
            self.all.append(&mut summands);
            self.known.insert(label, start..self.all.len());
        }
        let summands = &self.all[self.known[&label].clone()];
        budget.spend(summands.len())?;
        Ok(summands)
    }

    /// Parents come before their children, so a shared subexpression is split once.
    fn split(&self, label: ExprId, budget: &Budget) -> Result<Vec<(ExprId, W)>> {
        let (arena, mut summands) = (self.arena, Vec::new());
        let (mut pending, mut weights) = (BTreeMap::from([(label, 0)]), vec![W::one()]);
        while let Some((id, place)) = pending.pop_last() {
            let weight = std::mem::replace(&mut weights[place], W::zero());
            budget.spend(4)?;
            budget.check_weight(&weight)?;
            let mut add = |id, term: W| {
                let place = *pending.entry(id).or_insert(weights.len());
                match weights.get_mut(place) {
                    Some(sum) => *sum = sum.add(&term),
                    None => weights.push(term),
                }
            };
            match arena.node(id) {
                _ if weight.is_zero() => {}
                _ if id != ExprId::ONE && arena.literal_length(id) == 0 => {
                    add(ExprId::ONE, weight.mul(arena.constant_term(id)))
                }
                Node::Sum(left, right) => {
                    add(left, weight.clone());
                    add(right, weight);
                }
                Node::LeftMul(k, inner) | Node::RightMul(inner, k) => add(inner, weight.mul(arena.weight(k))),
                _ => summands.push((id, weight)),
            }
        }
        summands.reverse();
        Ok(summands)
    }
}

/// The constant terms of an initial or final function, by state.
pub(crate) fn scalar_function<W: Semiring>(
    arena: &Arena<W>,
    arrows: &[Arrow<W>],
    budget: &Budget,
) -> Result<Vector<W>> {
    let term = |arrow: &Arrow<W>| {
        Ok((arrow.state.0, budget.product(&arrow.weight, arena.constant_term(arrow.label))?))
    };
    let mut vector = arrows.iter().map(term).collect::<Result<Vector<W>>>()?;
    add_up(&mut vector, |entry| entry.0, |entry| &mut entry.1);
    vector.iter().try_for_each(|entry| budget.check_weight(&entry.1)).map(|()| vector)
}

/// Which atoms may label a transition.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Grain {
    /// One letter, on one tape.
    Letter,
    /// At most one letter on each tape.
    Generator,
    /// Exactly one letter on each tape.
    Synchronous,
    /// Any element but the identity.
    Word,
}

impl Grain {
    #[inline]
    pub(crate) fn admits(self, arena: &Skeleton, label: ExprId) -> bool {
        let length = || arena.word(label).len();
        match self {
            Self::Letter => arena.as_letter(label).is_some(),
            Self::Generator => length() > 0 && arena.is_generator(label),
            Self::Synchronous => length() == arena.monoid().tapes().len() && arena.is_generator(label),
            Self::Word => length() > 0,
        }
    }
}

/// The first label that is not a combination of atoms of this grain, or arrow that is not a weight.
pub(crate) fn misfit<W: Semiring>(
    automaton: &Automaton<W>,
    grain: Grain,
    budget: &Budget,
) -> Result<Option<Witness>> {
    let (arena, mut summands) = (&automaton.arena, Summands::new(&automaton.arena));
    budget.spend(automaton.transitions.len() / 8)?;
    for (index, transition) in
        automaton.transitions.iter().enumerate().filter(|(_, t)| !grain.admits(arena, t.label))
    {
        if !summands.of(transition.label, budget)?.iter().all(|&(id, _)| grain.admits(arena, id)) {
            return Ok(Some(automaton.erased().label_witness(Part::Transitions, index)));
        }
    }
    Ok([Part::Initials, Part::Finals].into_iter().find_map(|part| lettered_arrow(automaton, part)))
}

/// An initial or a final arrow that is not a weight.
pub(crate) fn lettered_arrow(automaton: &dyn DynAutomaton, part: Part) -> Option<Witness> {
    let index = automaton.arrows(part).position(|arrow| automaton.arena().literal_length(arrow.label) > 0)?;
    Some(automaton.label_witness(part, index))
}

/// Fails with "not `property`" and the witness against it, if there is one.
pub(crate) fn require(witness: Option<Witness>, property: &str, remedy: &'static str) -> Result<()> {
    witness.map_or(Ok(()), |witness| Err(Error::unless(format!("not {property} ({})", witness.text), remedy)))
}

pub(crate) fn require_free(automaton: &dyn DynAutomaton) -> Result<()> {
    if automaton.monoid().is_free() {
        return Ok(());
    }
    let monoid = automaton.monoid();
    Err(Error::TypeMismatch(format!(
        "this is a transducer over {monoid}, where an automaton on one tape is needed"
    )))
}

pub(crate) fn require_transducer(automaton: &dyn DynAutomaton) -> Result<()> {
    if automaton.monoid().tapes().len() == 2 {
        return Ok(());
    }
    let monoid = automaton.monoid();
    Err(Error::TypeMismatch(format!(
        "this is an automaton over {monoid}, where a transducer on two tapes is needed"
    )))
}
