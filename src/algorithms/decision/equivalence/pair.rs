//! The two sides of a comparison, in one representation.

use crate::algebra::Letter;
use crate::algebra::weights::Semiring;
use crate::algorithms::forms::representation::{Edge, Representation, merged_vector};
use crate::algorithms::weighted::quotient::bisimulation;
use crate::base::{Budget, Error, Result};
use crate::structures::vector::Vector;

/// Two automata side by side, with their bisimilar states merged.
pub(super) struct Pair<W> {
    /// Its initial vector is empty.
    pub both: Representation<W>,
    pub initials: [Vector<W>; 2],
}

impl<W: Semiring> Pair<W> {
    pub(super) fn new(left: &Representation<W>, right: &Representation<W>, budget: &Budget) -> Result<Self> {
        Self::apart(left, right).merged(budget)
    }

    /// With no state merged.
    pub(super) fn apart(left: &Representation<W>, right: &Representation<W>) -> Self {
        let (offset, mut rows) = (left.state_count() as u32, left.rows.clone());
        for (_, row) in right.rows.iter() {
            rows.push(row.iter().map(|edge| Edge { target: edge.target + offset, ..edge.clone() }));
        }
        let both =
            Representation { initial: Vec::new(), rows, finals: [&left.finals[..], &right.finals].concat() };
        let shifted = right.initial.iter().map(|(state, weight)| (state + offset, weight.clone()));
        Self { both, initials: [left.initial.clone(), shifted.collect()] }
    }

    fn merged(self, budget: &Budget) -> Result<Self> {
        let Self { both, initials } = self;
        // Merging only saves work, so it is given up where it is slow.
        match budget.limited(100 * both.size() as u64, |budget| bisimulation(&both, budget)) {
            Ok(classes) => Ok(Self {
                both: both.merged(&classes),
                initials: initials.map(|vector| merged_vector(&vector, &classes)),
            }),
            Err(Error::Limit(..)) => Ok(Self { both, initials }),
            Err(error) => Err(error),
        }
    }

    /// A proof of equivalence, in any semiring.
    pub(super) fn is_bisimilar(&self) -> bool {
        self.initials[0] == self.initials[1]
            && self.initials[0].iter().all(|entry| entry.1.bits() != u64::MAX)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    Included,
}

pub(super) fn radix_order(left: &[Letter], right: &[Letter]) -> std::cmp::Ordering {
    (left.len(), left).cmp(&(right.len(), right))
}

/// What a method that applies only to some automata finds.
pub(super) enum Finding {
    Holds,
    /// The two differ on this word, which may not be a shortest.
    Fails(Vec<Letter>),
    Nothing,
}
