//! Mohri's determinization: the subset construction, with a residual weight on each member.
//!
//! Precondition: the automaton is realtime, and its weights have common factors. It ends if there is no circuit, and
//! for an unambiguous or tropical automaton with the twins property. Residuals in floating point are compared
//! without their last bits.

use std::hash::{Hash, Hasher};

use hashbrown::HashTable;
use rustc_hash::FxHasher;

use crate::algebra::weights::{Semiring, coarse, common_factor, lacks_division};
use crate::algorithms::decision::twins::divergence;
use crate::algorithms::forms::representation::{Edge, Representation, by_label, normalize_row};
use crate::automaton::{Automaton, Witness};
use crate::base::{Budget, Error, Result};
use crate::expression::ExprId;
use crate::structures::graph::{Groups, NONE};
use crate::structures::vector::dot;

/// An equivalent deterministic automaton, built from the useful states. It has no sink.
///
/// Not every series has one. For an unambiguous automaton the error then names two states that are not twins;
/// otherwise the budget stops it.
///
/// ```
/// use kleene::algorithms::{determinize_weighted, standard};
/// use kleene::{Budget, Context, Expression, weights::Zmin};
///
/// let (context, budget) = (Context::from_alphabet("abc")?, Budget::default());
/// let automaton = |text| standard(&Expression::<Zmin>::parse(text, &context)?, &budget);
/// assert_eq!(determinize_weighted(&automaton("({1}a)*.b+{2}({1}a)*.c")?, &budget)?.state_count(), 4);
/// let refusal = determinize_weighted(&automaton("({1}a)*.b+({2}a)*.c")?, &budget).unwrap_err();
/// assert!(refusal.to_string().contains("are not twins"));
/// # Ok::<(), kleene::Error>(())
/// ```
pub fn determinize_weighted<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Automaton<W>> {
    if const { !(W::PROPERTIES.has_normal_vectors() || W::PROPERTIES.is_positive && W::PROPERTIES.is_divisible) }
    {
        return Err(lacks_division(W::KIND));
    }
    let (trim, origins) = Representation::realtime(automaton, budget)?.trimmed_with_origins();
    let mut construction = Construction::new(&trim, budget)?;
    let obstacle = |budget: &Budget| divergence(automaton, &trim, &origins, budget);
    watched(trim.state_count(), &mut |count| construction.expand_to(count), &obstacle, budget)?;
    let (result, mut singles) = construction.finish();
    drop(trim);
    singles.iter_mut().filter(|state| **state != NONE).for_each(|state| *state = origins[*state as usize]);
    Ok(result.write_like(automaton, &singles))
}

/// Runs a construction that may not end, and looks for an `obstacle` each time that it has grown much.
/// `expand_to` builds up to that many states, and tells whether that is all.
pub(super) fn watched(
    state_count: usize,
    expand_to: &mut dyn FnMut(usize) -> Result<bool>,
    obstacle: &dyn Fn(&Budget) -> Result<Option<Witness>>,
    budget: &Budget,
) -> Result<()> {
    let mut count = 2 * state_count + 16;
    loop {
        let outcome = expand_to(count);
        if outcome == Ok(true) {
            return Ok(());
        }
        match budget.limited((100_000 + 64 * count as u64).min(budget.steps_left() / 2), obstacle) {
            Ok(Some(witness)) => {
                let problem = format!("determinization cannot end, since {}", witness.text);
                return Err(Error::Precondition { problem, remedy: None });
            }
            Ok(None) => return outcome.and_then(|_| expand_to(usize::MAX)).map(drop),
            Err(error) if error.is_limit() => count = outcome.map(|_| 4 * count)?,
            Err(error) => return Err(error),
        }
    }
}

/// The weighted subsets that words lead to, breadth first.
pub(super) struct Construction<'a, W> {
    operand: &'a Representation<W>,
    subsets: Groups<(u32, W)>,
    /// The number of each subset of several members, with its hash.
    table: HashTable<(u32, u32)>,
    /// By state: the number of the subset that holds it alone.
    singletons: Vec<u32>,
    result: Representation<W>,
    members: Vec<(u32, W)>,
    budget: &'a Budget,
}

impl<'a, W: Semiring> Construction<'a, W> {
    pub(super) fn new(operand: &'a Representation<W>, budget: &'a Budget) -> Result<Self> {
        let mut this = Self {
            operand,
            subsets: Groups::with_capacity(0, 0),
            table: HashTable::new(),
            singletons: vec![NONE; operand.state_count()],
            result: Representation {
                initial: Vec::new(),
                rows: Groups::with_capacity(0, 0),
                finals: Vec::new(),
            },
            members: Vec::new(),
            budget,
        };
        let initial = operand.initial.iter().map(|(target, k)| Edge {
            label: ExprId::ONE,
            target: *target,
            weight: k.clone(),
        });
        if !operand.initial.is_empty() {
            let Edge { target, weight, .. } = this.merged(&initial.collect::<Vec<_>>())?;
            this.result.initial.push((target, weight));
        }
        Ok(this)
    }

    /// The number of subsets that are known.
    pub(super) fn len(&self) -> usize {
        self.subsets.len()
    }

    /// Gives the first `count` subsets their edges, and tells whether all have them.
    pub(super) fn expand_to(&mut self, count: usize) -> Result<bool> {
        let (operand, budget, mut row, mut edges) = (self.operand, self.budget, Vec::new(), Vec::new());
        while self.result.state_count() < count.min(self.len()) {
            let subset = &self.subsets[self.result.state_count() as u32];
            let weight = dot(subset, &operand.finals);
            budget.check_weight(&weight)?;
            self.result.finals.push(weight);
            row.clear();
            for (state, residual) in subset {
                for edge in &operand.rows[*state] {
                    row.push(Edge { weight: budget.product(residual, &edge.weight)?, ..*edge });
                }
            }
            budget.spend(8 + subset.len() + 6 * row.len())?;
            normalize_row(&mut row);
            for alike in by_label(&row) {
                edges.push(self.merged(alike)?);
            }
            self.result.rows.push(edges.drain(..));
            budget.check_states(self.len())?;
            budget.check_transitions(self.result.rows.items().len().max(self.subsets.items().len()))?;
        }
        Ok(self.result.state_count() == self.len())
    }

    /// One edge in the place of several with one label.
    #[inline]
    fn merged(&mut self, edges: &[Edge<W>]) -> Result<Edge<W>> {
        let new = self.len() as u32;
        if let [edge] = edges {
            let number = &mut self.singletons[edge.target as usize];
            if *number == NONE {
                *number = new;
                self.subsets.push([(edge.target, W::one())]);
            }
            return Ok(Edge { target: *number, ..edge.clone() });
        }
        let (weight, mut hasher) =
            (common_factor(edges.iter().map(|edge| &edge.weight)), FxHasher::default());
        self.budget.check_weight(&weight)?;
        self.members.clear();
        for edge in edges {
            let residual = self.budget.quotient(&edge.weight, &weight)?;
            (edge.target, coarse(&residual)).hash(&mut hasher);
            self.members.push((edge.target, residual));
        }
        let (hash, spread) = (folded(hasher), |hash: u32| u64::from(hash) << 32 | u64::from(hash));
        let is_same = |&(number, known): &(u32, u32)| {
            known == hash
                && self.subsets[number].len() == edges.len()
                && self.subsets[number]
                    .iter()
                    .zip(&self.members)
                    .all(|(a, b)| a.0 == b.0 && (a.1 == b.1 || coarse(&a.1) == coarse(&b.1)))
        };
        let target =
            self.table.entry(spread(hash), is_same, |entry| spread(entry.1)).or_insert((new, hash)).get().0;
        if target == new {
            self.subsets.push(self.members.drain(..));
        }
        Ok(Edge { label: edges[0].label, target, weight })
    }

    /// The result, in which a subset that was not expanded has no edge, and the one member of each subset or [`NONE`].
    pub(super) fn finish(mut self) -> (Representation<W>, Vec<u32>) {
        for number in self.result.state_count()..self.len() {
            self.result.finals.push(dot(&self.subsets[number as u32], &self.operand.finals));
            self.result.rows.push([]);
        }
        let singles =
            self.subsets.iter().map(|(_, subset)| if let [(state, _)] = subset { *state } else { NONE });
        (self.result, singles.collect())
    }
}

/// A hash that depends on all bits: round floats differ only in their highest.
#[inline]
pub(super) fn folded(hasher: FxHasher) -> u32 {
    let product = u128::from(hasher.finish()) * 0x9e37_79b9_7f4a_7c15;
    let mixed = (product >> 64) as u64 ^ product as u64;
    (mixed >> 32) as u32 ^ mixed as u32
}
