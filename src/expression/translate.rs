//! Morphisms of expressions: changes of alphabet, of semiring and of direction.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Arena, ExprId, Node};
use crate::algebra::weights::Semiring;
use crate::algebra::{Letter, Monoid};
use crate::base::Result;

/// Copies expressions from one arena to another, changing their atoms and weights on the way.
///
/// One translator serves one pair of arenas: it remembers what it has copied.
pub(crate) struct Translator<A, K> {
    atom: A,
    weight: K,
    mirror: bool,
    done: FxHashMap<ExprId, ExprId>,
}

impl<A, K> Translator<A, K> {
    pub(crate) fn new<W: Semiring, V: Semiring>(atom: A, weight: K) -> Self
    where
        A: FnMut(&mut Arena<V>, &[Letter]) -> Result<ExprId>,
        K: FnMut(&W) -> V,
    {
        Self { atom, weight, mirror: false, done: FxHashMap::default() }
    }

    /// Also swaps the factors of products and the sides of weights. Reversing atoms is the caller's part.
    pub(crate) fn mirrored(self) -> Self {
        Self { mirror: true, ..self }
    }

    pub(crate) fn weight<W, V>(&mut self, weight: &W) -> V
    where
        K: FnMut(&W) -> V,
    {
        (self.weight)(weight)
    }

    /// Fails if the change makes a star invalid.
    pub(crate) fn translate<W: Semiring, V: Semiring>(
        &mut self,
        source: &Arena<W>,
        root: ExprId,
        target: &mut Arena<V>,
    ) -> Result<ExprId>
    where
        A: FnMut(&mut Arena<V>, &[Letter]) -> Result<ExprId>,
        K: FnMut(&W) -> V,
    {
        if let Some(&image) = self.done.get(&root) {
            return Ok(image);
        }
        for id in source.bottom_up(root, |id| self.done.contains_key(&id)) {
            let done = &self.done;
            let image = match (source.node(id), self.mirror) {
                (Node::Zero | Node::One, _) => id,
                (Node::Atom, _) => (self.atom)(target, source.word(id))?,
                (Node::Sum(left, right), _) => target.sum(done[&left], done[&right]),
                (Node::Product(left, right), false) | (Node::Product(right, left), true) => {
                    target.product(done[&left], done[&right])
                }
                (Node::Star(operand), _) => target.star(done[&operand])?,
                (Node::LeftMul(k, operand), false) | (Node::RightMul(operand, k), true) => {
                    target.left_mul((self.weight)(source.weight(k)), done[&operand])
                }
                (Node::RightMul(operand, k), false) | (Node::LeftMul(k, operand), true) => {
                    target.right_mul(done[&operand], (self.weight)(source.weight(k)))
                }
            };
            target.check_weights()?;
            self.done.insert(id, image);
        }
        Ok(self.done[&root])
    }
}

/// The change of atoms that keeps every generator, for a target whose alphabets may differ from `source`'s.
pub(crate) fn embedding<V: Semiring>(
    source: &Monoid,
) -> impl FnMut(&mut Arena<V>, &[Letter]) -> Result<ExprId> {
    |target, word| {
        let word = word.iter().map(|&letter| source.embed(letter, target.monoid()));
        let word = word.collect::<Result<SmallVec<[Letter; 4]>>>()?;
        Ok(target.atom(&word))
    }
}
