//! The twins property: two useful states that one word leads to give the same weight to each loop that they share.
//!
//! Precondition: the automaton is valid. If no word labels two loops at a state, the circuits of the square decide
//! it in quadratic time (Allauzen and Mohri). Otherwise a bounded search may leave it undecided.

use super::ambiguity::in_square;
use super::functional::unequal_delays;
use super::siblings::Siblings;
use crate::algebra::Letter;
use crate::algebra::weights::{
    DynWeight, Semiring, are_close, coarse, common_factor, lacks_division, modulus,
};
use crate::algorithms::forms::representation::Representation;
use crate::algorithms::forms::square::Square;
use crate::algorithms::transducers::tapes::w_domain;
use crate::automaton::{Automaton, DynAutomaton, Witness};
use crate::base::{Budget, Error, Result};
use crate::expression::ExprId;
use crate::structures::graph::{NONE, Trail, components};
use crate::structures::vector::{Accumulator, Vector};

const MAX_SEARCH_STEPS: u64 = 10_000_000;

/// Two states that are not twins, if there are any. Those of a transducer must also keep the delay of their outputs.
pub(crate) fn not_twins<W: Semiring>(automaton: &Automaton<W>, budget: &Budget) -> Result<Option<Witness>> {
    if const { !W::PROPERTIES.has_normal_vectors() } {
        return Err(lacks_division(W::KIND));
    }
    let (trim, origins) = Representation::traced(automaton, budget)?;
    if !automaton.monoid().is_free() {
        return match unequal_delays(automaton, &trim.support(), &origins, budget)? {
            None if !W::PROPERTIES.is_boolean => not_twins(&w_domain(automaton, budget)?, budget),
            witness => Ok(witness),
        };
    }
    if W::PROPERTIES.is_boolean || !trim.branches() || trim.sinks_first().is_some() {
        return Ok(None);
    }
    let loops = Loops::new(&trim, budget)?;
    let suspects = loops.unbalanced(&trim, budget)?;
    if suspects.is_empty() && (W::PROPERTIES.is_idempotent || !loops.are_ambiguous()) {
        return Ok(None);
    }
    if let Some(witness) = confirmed(automaton, &trim, &origins, &suspects, budget)? {
        return Ok(Some(witness));
    }
    match budget.limited(MAX_SEARCH_STEPS, |budget| loops.search(&trim, budget)) {
        Err(error) if error.is_limit() => Err(Error::Undecided(
            "a word labels two loops at one state, and the search for states that are not twins ran out of budget".to_owned(),
        )),
        found => confirmed(automaton, &trim, &origins, found?.as_slice(), budget),
    }
}

/// What proves that the weighted subsets of `trim` are infinitely many, if theory gives a proof: it is
/// unambiguous, and two loops differ in modulus.
pub(crate) fn divergence<W: Semiring>(
    automaton: &dyn DynAutomaton,
    trim: &Representation<W>,
    origins: &[u32],
    budget: &Budget,
) -> Result<Option<Witness>> {
    if const { W::PROPERTIES.is_additive || W::PROPERTIES.is_numeric }
        && trim.sinks_first().is_none()
        && in_square(&trim.support(), budget)?.is_none()
    {
        let moduli = trim.map(modulus);
        let mut suspects = Loops::new(trim, budget)?.unbalanced(&moduli, budget)?;
        while let Some(siblings) = suspects.pop() {
            let [left, right] = loop_weights(&moduli, &siblings, budget)?;
            if !are_close(&left, &right) {
                return confirmed(automaton, trim, origins, &[siblings], budget);
            }
        }
    }
    Ok(None)
}

fn loop_weights<W: Semiring>(
    trim: &Representation<W>,
    siblings: &Siblings,
    budget: &Budget,
) -> Result<[W; 2]> {
    let mut sums = Accumulator::new(trim.state_count());
    let mut weigh = |state: u32| -> Result<W> {
        let step = |vector: Vector<W>, letter: &Letter| {
            trim.step(&vector, ExprId::letter(*letter), &mut sums, budget)
        };
        Ok(entry(&siblings.circuit.iter().try_fold(vec![(state, W::one())], step)?, state))
    };
    Ok([weigh(siblings.states[0])?, weigh(siblings.states[1])?])
}

fn entry<W: Semiring>(vector: &[(u32, W)], state: u32) -> W {
    vector.iter().find(|entry| entry.0 == state).map_or_else(W::zero, |entry| entry.1.clone())
}

fn differ<W: Semiring>(left: &W, right: &W) -> bool {
    !left.is_zero() && !right.is_zero() && !are_close(left, right)
}

/// The first of `suspects` whose loops differ once all their paths are added up.
fn confirmed<W: Semiring>(
    automaton: &dyn DynAutomaton,
    trim: &Representation<W>,
    origins: &[u32],
    suspects: &[Siblings],
    budget: &Budget,
) -> Result<Option<Witness>> {
    for siblings in suspects {
        let [left, right] = loop_weights(trim, siblings, budget)?;
        if differ(&left, &right) {
            return Ok(Some(describe(automaton, origins, siblings, [&left, &right])));
        }
    }
    Ok(None)
}

fn describe(
    automaton: &dyn DynAutomaton,
    origins: &[u32],
    siblings: &Siblings,
    [left, right]: [&dyn DynWeight; 2],
) -> Witness {
    let words = [&siblings.access, &siblings.circuit].map(|word| automaton.describe_word(word));
    siblings
        .witness(automaton, origins, words, &format!("weigh {left} and {right}"))
        .with_word(automaton.context(), &siblings.circuit)
}

/// The square of an automaton, with its strongly connected components.
struct Loops {
    support: Representation<crate::algebra::weights::B>,
    square: Square,
    component: Vec<u32>,
}

impl Loops {
    fn new<W: Semiring>(trim: &Representation<W>, budget: &Budget) -> Result<Self> {
        let support = trim.support();
        let square = Square::new([&support; 2], budget)?;
        Ok(Self { component: components(&square.graph).0, support, square })
    }

    /// The places and the targets of the edges that stay in the component of `vertex`.
    fn inner(&self, vertex: u32) -> impl Iterator<Item = (usize, u32)> {
        let edges = self.square.graph.range(vertex).zip(self.square.graph[vertex].iter().copied());
        edges.filter(move |&(_, target)| self.component[target as usize] == self.component[vertex as usize])
    }

    /// Whether some word labels two loops at one state.
    fn are_ambiguous(&self) -> bool {
        let is_diagonal = |vertex: u32| matches!(self.square.pairs[vertex as usize], [p, q] if p == q);
        self.square
            .vertices()
            .any(|vertex| is_diagonal(vertex) && self.inner(vertex).any(|(_, target)| !is_diagonal(target)))
    }

    fn siblings(&self, vertex: u32, circuit: Vec<Letter>) -> Siblings {
        let access = self.square.spelling(&self.square.path(&self.square.roots, vertex), 0, &self.support);
        Siblings { states: self.square.pairs[vertex as usize], access, circuit }
    }

    /// The loop at `root` through an edge, and the one through its target alone.
    fn both_ways(&self, root: u32, place: usize) -> Vec<Siblings> {
        let (source, target) = (self.square.graph.group_of(place), self.square.graph.items()[place]);
        let back = self.square.path(&[target], root);
        let paths = [
            [self.square.path(&[root], source), vec![place], back.clone()].concat(),
            [self.square.path(&[root], target), back].concat(),
        ];
        paths.iter().map(|path| self.siblings(root, self.square.spelling(path, 0, &self.support))).collect()
    }

    /// Loops of the square, of which one has two weights that differ; none if no loop has.
    fn unbalanced<W: Semiring>(&self, trim: &Representation<W>, budget: &Budget) -> Result<Vec<Siblings>> {
        // The weights of the two paths from the root of the component, up to a common factor.
        let mut ratios: Vec<Option<[W; 2]>> = vec![None; self.square.pairs.len()];
        for root in self.square.vertices() {
            if ratios[root as usize].is_some() {
                continue;
            }
            ratios[root as usize] = Some([W::one(), W::one()]);
            let mut queue = std::collections::VecDeque::from([(root, [W::one(), W::one()])]);
            while let Some((vertex, [x, y])) = queue.pop_front() {
                for (place, target) in self.inner(vertex) {
                    budget.spend(8)?;
                    let [k, h] =
                        self.square.moves[place].map(|place| &trim.rows.items()[place as usize].weight);
                    let (x, y) = (budget.product(&x, k)?, budget.product(&y, h)?);
                    if let Some([u, v]) = &ratios[target as usize] {
                        if !are_close(&x.mul(v), &y.mul(u)) {
                            return Ok(self.both_ways(root, place));
                        }
                        continue;
                    }
                    let factor = common_factor([&x, &y].into_iter());
                    let ratio = [budget.quotient(&x, &factor)?, budget.quotient(&y, &factor)?];
                    ratios[target as usize] = Some(ratio.clone());
                    queue.push_back((target, ratio));
                }
            }
        }
        Ok(Vec::new())
    }

    /// Follows the vectors of each two siblings, up to a common factor, until their loops differ or no vector is new.
    fn search<W: Semiring>(&self, trim: &Representation<W>, budget: &Budget) -> Result<Option<Siblings>> {
        let (part, _) = components(&trim.targets());
        let (mut queue, mut trail) = (std::collections::VecDeque::new(), Trail::new());
        for (vertex, &[p, q]) in (0..).zip(&self.square.pairs) {
            if p < q && self.inner(vertex).next().is_some() {
                queue.push_back((vertex, NONE, [p, q].map(|state| vec![(state, W::one())])));
            }
        }
        let mut seen = crate::base::Interner::default();
        while let Some((vertex, word, vectors)) = queue.pop_front() {
            let (states, rights) =
                (self.square.pairs[vertex as usize], trim.successors(&vectors[1], budget)?);
            for (letter, left) in trim.successors(&vectors[0], budget)? {
                let Ok(at) = rights.binary_search_by_key(&letter, |right| right.0) else { continue };
                let mut next = [left, rights[at].1.clone()];
                for (vector, state) in next.iter_mut().zip(states) {
                    vector.retain(|entry| part[entry.0 as usize] == part[state as usize]);
                }
                if next.iter().any(Vec::is_empty) {
                    continue;
                }
                let word = trail.extend(word, letter);
                if differ(&entry(&next[0], states[0]), &entry(&next[1], states[1])) {
                    return Ok(Some(self.siblings(vertex, trail.word(word))));
                }
                budget.spend(32 + 8 * (next[0].len() + next[1].len()))?;
                let factor = common_factor(next.iter().flatten().map(|entry| &entry.1));
                let mut key = vec![(vertex, W::zero()), (next[0].len() as u32, W::zero())];
                for (state, weight) in next.iter_mut().flatten() {
                    *weight = budget.quotient(weight, &factor)?;
                    key.push((*state, coarse(weight).into_owned()));
                }
                if seen.intern(key).1 {
                    queue.push_back((vertex, word, next));
                }
            }
        }
        Ok(None)
    }
}
