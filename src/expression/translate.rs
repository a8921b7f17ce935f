//! Morphisms of expressions: changes of alphabet, of semiring and of direction.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{DynArena, ExprId, Extension, Node};
use crate::algebra::weights::{AnyWeight, DynWeight};
use crate::algebra::{Letter, Monoid};
use crate::base::Result;

type AtomChange<'a> = dyn FnMut(&mut dyn DynArena, &[Letter]) -> Result<ExprId> + 'a;
type WeightChange<'a> = dyn Fn(&dyn DynWeight) -> Result<AnyWeight> + 'a;

/// Copies expressions from one arena to another, changing their atoms and weights on the way.
///
/// One translator serves one pair of arenas: it remembers what it has copied.
pub(crate) struct Translator<'a> {
    atom: Box<AtomChange<'a>>,
    weight: Option<&'a WeightChange<'a>>,
    mirror: bool,
    done: FxHashMap<ExprId, ExprId>,
}

impl<'a> Translator<'a> {
    pub(crate) fn new(atom: impl FnMut(&mut dyn DynArena, &[Letter]) -> Result<ExprId> + 'a) -> Self {
        Self { atom: Box::new(atom), weight: None, mirror: false, done: FxHashMap::default() }
    }

    /// Keeps every generator, for a target whose alphabets may differ from `source`'s.
    pub(crate) fn embedding(source: &'a Monoid) -> Self {
        Self::new(|target, word| {
            let word = word.iter().map(|&letter| source.embed(letter, target.monoid()));
            let word = word.collect::<Result<SmallVec<[Letter; 4]>>>()?;
            Ok(target.atom(&word))
        })
    }

    /// Gives the mirror image: it reverses words, and swaps the factors of products and the sides of weights.
    pub(crate) fn mirror() -> Self {
        let reverse = |target: &mut dyn DynArena, word: &[Letter]| {
            Ok(target.atom(&word.iter().rev().copied().collect::<SmallVec<[Letter; 4]>>()))
        };
        Self { mirror: true, ..Self::new(reverse) }
    }

    /// Makes `image` that of `id`.
    pub(crate) fn assign(&mut self, id: ExprId, image: ExprId) {
        self.done.insert(id, image);
    }

    /// For a target over another semiring.
    pub(crate) fn with_weights(self, change: &'a WeightChange<'a>) -> Self {
        Self { weight: Some(change), ..self }
    }

    /// Hands `then` the image of `weight`.
    pub(crate) fn weight<T>(
        &self,
        weight: &dyn DynWeight,
        then: impl FnOnce(&dyn DynWeight) -> T,
    ) -> Result<T> {
        let changed = self.weight.map(|change| change(weight)).transpose()?;
        Ok(then(changed.as_deref().unwrap_or(weight)))
    }

    /// Fails if the change makes a star invalid.
    pub(crate) fn translate(
        &mut self,
        source: &dyn DynArena,
        root: ExprId,
        target: &mut dyn DynArena,
    ) -> Result<ExprId> {
        if let Some(&image) = self.done.get(&root) {
            return Ok(image);
        }
        for id in source.bottom_up(root, &|id| self.done.contains_key(&id)) {
            let done = &self.done;
            let image = match (source.node(id), self.mirror) {
                (Node::Zero | Node::One, _) => id,
                (Node::Atom, _) => (self.atom)(target, source.word(id))?,
                (Node::Sum(left, right), _) => target.sum(done[&left], done[&right]),
                (Node::Product(left, right), false) | (Node::Product(right, left), true) => {
                    target.product(done[&left], done[&right])
                }
                (Node::Extended(extension), _) => target.extension(match extension {
                    Extension::And(left, right) => Extension::And(done[&left], done[&right]),
                    Extension::Minus(left, right) => Extension::Minus(done[&left], done[&right]),
                    Extension::Power(inner, min, max) => Extension::Power(done[&inner], min, max),
                })?,
                (Node::Star(operand), _) => target.star(done[&operand])?,
                (Node::LeftMul(k, operand), false) | (Node::RightMul(operand, k), true) => {
                    self.weight(source.weight(k), |k| target.left_mul(k, done[&operand]))?
                }
                (Node::RightMul(operand, k), false) | (Node::LeftMul(k, operand), true) => {
                    self.weight(source.weight(k), |k| target.right_mul(done[&operand], k))?
                }
            };
            target.check_weights()?;
            self.done.insert(id, image);
        }
        Ok(self.done[&root])
    }
}
