//! Integer weights for a rational representation of an integer series (Fatou, Fliess).
//!
//! If the representation is minimal, the vectors `I·μ(w)` generate a lattice. On a basis of it, all is integral.

use dashu_ratio::RBig;

use crate::algebra::weights::{Field, Q, Semiring, add_up};
use crate::algorithms::forms::representation::{Edge, Representation};
use crate::base::{Budget, Result};
use crate::expression::ExprId;
use crate::structures::graph::Groups;
use crate::structures::vector::{Vector, dot};

/// The same series and dimension, with integers as weights.
pub(super) fn integral(minimal: &Representation<Q>, budget: &Budget) -> Result<Representation<Q>> {
    let mut lattice = Lattice { rows: vec![Vec::new(); minimal.state_count()], budget };
    let mut queue = std::collections::VecDeque::from([minimal.initial.clone()]);
    while let Some(vector) = queue.pop_front() {
        if lattice.insert(vector.clone())? {
            queue.extend(minimal.successors(&vector, budget)?.into_iter().map(|(_, next)| next));
        }
    }
    (0..lattice.rows.len()).rev().try_for_each(|column| lattice.shorten(column))?;
    let (mut rows, mut row) = (Groups::with_capacity(0, 0), Vec::new());
    for vector in &lattice.rows {
        for (letter, next) in minimal.successors(vector, budget)? {
            let label = ExprId::letter(letter);
            row.extend(lattice.coordinates(next)?.into_iter().map(|(target, weight)| Edge {
                label,
                target,
                weight,
            }));
        }
        rows.push(row.drain(..));
        budget.check_transitions(rows.items().len())?;
    }
    let finals = lattice.rows.iter().map(|vector| dot(vector, &minimal.finals)).collect();
    Ok(Representation { initial: lattice.coordinates(minimal.initial.clone())?, rows, finals })
}

/// A basis in echelon form.
struct Lattice<'a> {
    /// By the column of their first entries; empty where there is none yet.
    rows: Vec<Vector<Q>>,
    budget: &'a Budget,
}

impl Lattice<'_> {
    /// Subtracts the multiple of the row of `column` that brings the entry there, `value`, nearest to zero.
    fn subtract(&self, vector: &mut Vector<Q>, column: usize, value: &Q) -> Result<Q> {
        let row = &self.rows[column];
        let multiple = Q(RBig::from((&value.0 / &row[0].1.0).round()));
        self.budget.spend(8)?;
        if !multiple.is_zero() {
            self.budget.spend(8 * (row.len() + vector.len()))?;
            let opposite = multiple.neg();
            for (column, entry) in row {
                vector.push((*column, self.budget.product(&opposite, entry)?));
            }
            add_up(vector, |entry| entry.0, |entry| &mut entry.1);
        }
        Ok(multiple)
    }

    /// Adds a generator by Euclid's algorithm, and tells whether the lattice has grown.
    fn insert(&mut self, mut vector: Vector<Q>) -> Result<bool> {
        let mut has_grown = false;
        while let Some((column, value)) = vector.first().cloned() {
            if !self.rows[column as usize].is_empty() {
                self.subtract(&mut vector, column as usize, &value)?;
            }
            if vector.first().is_some_and(|entry| entry.0 == column) {
                std::mem::swap(&mut vector, &mut self.rows[column as usize]);
                self.shorten(column as usize)?;
                has_grown = true;
            }
        }
        Ok(has_grown)
    }

    /// Keeps the entries of a row small, by the rows after it.
    fn shorten(&mut self, column: usize) -> Result<()> {
        let (mut row, mut done) = (std::mem::take(&mut self.rows[column]), column as u32);
        while let Some((next, value)) = row.get(row.partition_point(|entry| entry.0 <= done)).cloned() {
            if !self.rows[next as usize].is_empty() {
                self.subtract(&mut row, next as usize, &value)?;
            }
            done = next;
        }
        self.rows[column] = row;
        Ok(())
    }

    /// Of a vector of the lattice.
    fn coordinates(&self, mut vector: Vector<Q>) -> Result<Vector<Q>> {
        let mut coordinates = Vec::new();
        while let Some((column, value)) = vector.first().cloned() {
            coordinates.push((column, self.subtract(&mut vector, column as usize, &value)?));
        }
        Ok(coordinates)
    }
}
