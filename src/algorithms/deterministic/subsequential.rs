//! The determinization of a functional transducer (Choffrut, Mohri).
//!
//! Precondition: the transducer is valid. Each member of a subset holds the output and the weight that it still owes.

use std::collections::BTreeMap;

use super::residuals::watched;
use crate::algebra::Letter;
use crate::algebra::weights::{Semiring, coarse, common_factor, lacks_division};
use crate::algorithms::decision::functional::{not_functional, unequal_delays};
use crate::algorithms::decision::twins::divergence;
use crate::algorithms::forms::representation::Representation;
use crate::algorithms::transducers::tapes::w_domain;
use crate::automaton::{Automaton, DynAutomaton, Part, StateId};
use crate::base::{Budget, Error, Interner, Result};
use crate::expression::ExprId;
use crate::structures::graph::{Groups, components};

/// An equivalent subsequential transducer: each transition reads one letter, no two from one state read the same,
/// and a final state may write a word. The error names an input with two outputs, or two states that are not twins.
pub fn subsequential<W: Semiring>(transducer: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    if const { !W::PROPERTIES.has_normal_vectors() } {
        return Err(lacks_division(W::KIND));
    }
    if let Some(witness) = not_functional(transducer, budget)? {
        return Err(Error::Precondition {
            problem: format!("not functional ({})", witness.text),
            remedy: None,
        });
    }
    let (trim, origins) = Representation::traced(transducer, budget)?;
    let inputs = transducer.monoid().tape_range(0).end;
    let mut writing = Groups::with_capacity(trim.state_count(), 0);
    trim.rows.iter().for_each(|(_, row)| {
        writing.push(row.iter().filter(|edge| edge.letter().index() >= inputs).map(|edge| edge.target))
    });
    let (ranks, result) = (components(&writing).0, transducer.blank());
    let mut construction = Construction {
        trim: &trim,
        inputs,
        ranks,
        keys: Interner::default(),
        weights: Vec::new(),
        result,
        budget,
    };
    let initial = trim.initial.iter().map(|(state, weight)| (*state, Vec::new(), weight.clone()));
    if let Some((state, _, weight)) = construction.subset(initial.collect(), false)? {
        construction.result.add_initial(state, ExprId::ONE, weight);
    }
    let obstacle = |budget: &Budget| {
        if !trim.may_cancel()
            && let Some(witness) = unequal_delays(transducer, &trim.support(), &origins, budget)?
        {
            return Ok(Some(witness));
        }
        // A circuit of useless states can leave the series of the inputs with no value.
        let Ok(domain) = w_domain(transducer, budget) else { return Ok(None) };
        let Ok((inputs, origins)) = Representation::traced(&domain, budget) else { return Ok(None) };
        divergence(&domain, &inputs, &origins, budget)
    };
    watched(trim.state_count(), &mut |count| construction.expand_to(count), &obstacle, budget)?;
    Ok(construction.result)
}

/// Whether it already has the form that [`subsequential`] gives.
pub(crate) fn is_subsequential(transducer: &dyn DynAutomaton) -> bool {
    let (arena, monoid, mut seen) =
        (transducer.arena(), transducer.monoid(), rustc_hash::FxHashSet::default());
    transducer.count(Part::Initials) <= 1
        && transducer.arrows(Part::Transitions).all(|t| matches!(monoid.project(arena.word(t.label), 0), &[letter] if seen.insert((t.source, letter))))
}

/// A state, with the output and the weight that it owes.
type Member<W> = (u32, Vec<Letter>, W);

struct Construction<'a, W> {
    trim: &'a Representation<W>,
    /// The letters below this are those of the input.
    inputs: usize,
    /// By state. An edge that writes leads to a higher rank, since a function has no circuit of them.
    ranks: Vec<u32>,
    /// The subsets with coarse weights, and then their own weights.
    keys: Interner<Vec<Member<W>>>,
    weights: Vec<Vec<W>>,
    result: Automaton<W>,
    budget: &'a Budget,
}

impl<W: Semiring> Construction<'_, W> {
    /// The state for `members` once they have written all they can, and the output and the weight that they share.
    fn subset(
        &mut self,
        members: Vec<Member<W>>,
        can_write: bool,
    ) -> Result<Option<(StateId, Vec<Letter>, W)>> {
        let (mut pending, mut closed) = (BTreeMap::<u32, Member<W>>::new(), Vec::new());
        let enter = |pending: &mut BTreeMap<u32, Member<W>>, member: Member<W>| {
            pending
                .entry(self.ranks[member.0 as usize])
                .and_modify(|known| known.2 = known.2.add(&member.2))
                .or_insert(member);
        };
        members.into_iter().for_each(|member| enter(&mut pending, member));
        while let Some((_, (state, owed, weight))) = pending.pop_first() {
            let row = &self.trim.rows[state];
            let (reading, writing) =
                row.split_at(row.partition_point(|edge| edge.letter().index() < self.inputs));
            self.budget.spend((1 + row.len()) * (16 + owed.len()))?;
            for edge in writing {
                let owed = [&owed[..], &[edge.letter()]].concat();
                enter(&mut pending, (edge.target, owed, self.budget.product(&weight, &edge.weight)?));
            }
            if !weight.is_zero() && (!reading.is_empty() || self.trim.is_final(state)) {
                closed.push((state, owed, weight));
            }
        }
        let Some((_, first, _)) = closed.first() else { return Ok(None) };
        let shared =
            |member: &Member<W>| first.iter().zip(&member.1).take_while(|(a, b)| can_write && a == b).count();
        let output = first[..closed.iter().map(shared).min().unwrap_or(0)].to_vec();
        let (factor, mut weights) = (common_factor(closed.iter().map(|member| &member.2)), Vec::new());
        for (_, owed, weight) in &mut closed {
            owed.drain(..output.len());
            let residual = self.budget.quotient(weight, &factor)?;
            *weight = coarse(&residual).into_owned();
            weights.push(residual);
        }
        let (number, is_new) = self.keys.intern(closed);
        self.weights.extend(is_new.then_some(weights));
        self.budget.check_states(self.keys.len())?;
        Ok(Some((StateId(number), output, factor)))
    }

    /// Builds the first `count` states, and tells whether that is all.
    fn expand_to(&mut self, count: usize) -> Result<bool> {
        while self.result.state_count() < count.min(self.keys.len()) {
            let (source, mut images) = (self.result.add_state(), BTreeMap::<Letter, Vec<Member<W>>>::new());
            let (mut last_output, mut last_weight) = (&[][..], W::zero());
            for ((state, owed, _), weight) in self.keys[source.0].iter().zip(&self.weights[source.index()]) {
                if self.trim.is_final(*state) {
                    last_output = owed;
                    last_weight =
                        last_weight.add(&self.budget.product(weight, &self.trim.finals[*state as usize])?);
                }
                for edge in
                    self.trim.rows[*state].iter().take_while(|edge| edge.letter().index() < self.inputs)
                {
                    images.entry(edge.letter()).or_default().push((
                        edge.target,
                        owed.clone(),
                        self.budget.product(weight, &edge.weight)?,
                    ));
                }
            }
            let label = self.result.arena.atom(last_output);
            self.result.add_final(source, label, last_weight);
            for (letter, members) in images {
                if let Some((target, output, weight)) = self.subset(members, true)? {
                    let label = self.result.arena.atom(&[&[letter], &output[..]].concat());
                    self.result.add_transition(source, target, label, weight);
                }
            }
            self.budget.check_transitions(self.result.transitions.len())?;
        }
        Ok(self.result.state_count() == self.keys.len())
    }
}
