//! Hash-consed expressions, reduced by the trivial identities and valid by construction.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use super::skeleton::{ExprId, Extension, Node, Skeleton, WeightId};
use crate::algebra::weights::{DynWeight, Semiring, sum_of_powers};
use crate::algebra::{Context, Letter};
use crate::base::limits::MAX_TOTAL_BITS;
use crate::base::{Error, Interner, Resource, Result, check_bits};

type Twin<W> = OnceLock<Arc<(Arena<W>, ExprId)>>;

#[derive(Clone, Debug)]
pub(crate) struct Arena<W> {
    skeleton: Skeleton,
    /// By stored node.
    constants: Vec<W>,
    weights: Interner<W>,
    /// The constant terms of everything that is not stored: zero, then one.
    units: [W; 2],
    /// For each extension, in order: an equivalent plain expression, once one is asked for.
    pub twins: Vec<(ExprId, Twin<W>)>,
    widest_weight: u64,
    total_bits: u64,
    /// Only for an arena that is printed and dropped: its constant terms mean nothing.
    pub accepts_invalid_stars: bool,
}

impl<W> Deref for Arena<W> {
    type Target = Skeleton;

    #[inline]
    fn deref(&self) -> &Skeleton {
        &self.skeleton
    }
}

impl<W: Semiring> Arena<W> {
    pub(crate) fn new(context: Context) -> Self {
        Self {
            skeleton: Skeleton::new(context),
            constants: Vec::new(),
            weights: Interner::default(),
            units: [W::zero(), W::one()],
            twins: Vec::new(),
            widest_weight: 0,
            total_bits: 0,
            accepts_invalid_stars: false,
        }
    }

    /// Changes how expressions are written; `context` must have the same monoid.
    pub(crate) fn set_context(&mut self, context: Context) {
        self.skeleton.set_context(context);
    }

    pub(crate) fn weight(&self, id: WeightId) -> &W {
        &self.weights[id.0]
    }

    #[inline]
    pub(crate) fn constant_term(&self, id: ExprId) -> &W {
        match self.stored(id) {
            Some(stored) => &self.constants[stored as usize],
            None => &self.units[usize::from(id == ExprId::ONE)],
        }
    }

    /// Fails once a weight, or all of them together, passed the limits.
    ///
    /// Sharing lets a weight square at each node, so a loop that builds on its own results must call this.
    pub(crate) fn check_weights(&self) -> Result<()> {
        check_bits(self.widest_weight)?;
        if self.total_bits > MAX_TOTAL_BITS {
            return Err(Error::Limit(Resource::TotalDigits, MAX_TOTAL_BITS * 3 / 10));
        }
        Ok(())
    }

    /// The product of these letters as one atom, or 1 if there are none.
    #[inline]
    pub(crate) fn atom(&mut self, letters: &[Letter]) -> ExprId {
        match letters {
            [] => ExprId::ONE,
            &[letter] => ExprId::letter(letter),
            _ => {
                let (id, is_new) = self.skeleton.intern_word(letters);
                self.constants.extend(is_new.then(W::zero));
                id
            }
        }
    }

    pub(crate) fn sum(&mut self, left: ExprId, right: ExprId) -> ExprId {
        match (left, right) {
            (ExprId::ZERO, other) | (other, ExprId::ZERO) => other,
            _ => self.store(Node::Sum(left, right)),
        }
    }

    pub(crate) fn product(&mut self, left: ExprId, right: ExprId) -> ExprId {
        match (self.node(left), self.node(right)) {
            (Node::Zero, _) | (_, Node::Zero) => ExprId::ZERO,
            (Node::One, _) => right,
            (_, Node::One) => left,
            (Node::LeftMul(k, ExprId::ONE), _) => self.left_mul(self.weight(k).clone(), right),
            (_, Node::LeftMul(k, ExprId::ONE)) => self.right_mul(left, self.weight(k).clone()),
            _ => self.store(Node::Product(left, right)),
        }
    }

    pub(crate) fn star(&mut self, operand: ExprId) -> Result<ExprId> {
        if operand == ExprId::ZERO {
            return Ok(ExprId::ONE);
        }
        let constant = self.constant_term(operand);
        if !self.accepts_invalid_stars && constant.star().is_none() {
            return Err(invalid_star(constant));
        }
        Ok(self.store(Node::Star(operand)))
    }

    pub(crate) fn left_mul(&mut self, k: W, operand: ExprId) -> ExprId {
        match self.node(operand) {
            _ if k.is_one() => operand,
            _ if k.is_zero() || operand == ExprId::ZERO => ExprId::ZERO,
            Node::LeftMul(h, inner) => self.left_mul(k.mul(self.weight(h)), inner),
            _ => {
                let k = self.intern_weight(k);
                self.store(Node::LeftMul(k, operand))
            }
        }
    }

    pub(crate) fn right_mul(&mut self, operand: ExprId, k: W) -> ExprId {
        match self.node(operand) {
            _ if k.is_one() => operand,
            _ if k.is_zero() || operand == ExprId::ZERO => ExprId::ZERO,
            Node::One => self.left_mul(k, operand),
            Node::Atom if self.is_generator(operand) => self.left_mul(k, operand),
            Node::RightMul(inner, h) => self.right_mul(inner, self.weight(h).mul(&k)),
            Node::LeftMul(h, inner) => {
                let inner = self.right_mul(inner, k);
                self.left_mul(self.weight(h).clone(), inner)
            }
            _ => {
                let k = self.intern_weight(k);
                self.store(Node::RightMul(operand, k))
            }
        }
    }

    /// Fails if the constant term is too large.
    pub(crate) fn extension(&mut self, extension: Extension) -> Result<ExprId> {
        let (of, is_constant) = (|id| self.constant_term(id), |id| self.literal_length(id) == 0);
        let (constant, has_no_word) = match extension {
            Extension::And(left, right) => (of(left).mul(of(right)), is_constant(left) || is_constant(right)),
            Extension::Minus(left, ExprId::ZERO) | Extension::Power(left, 1, 1) => return Ok(left),
            Extension::Minus(left, right) => {
                (if of(right).is_zero() { of(left).clone() } else { W::zero() }, is_constant(left))
            }
            Extension::Power(inner, 0, 1) => return Ok(self.sum(ExprId::ONE, inner)),
            Extension::Power(inner, min, max) => {
                (sum_of_powers(of(inner), min, max)?, max == 0 || is_constant(inner))
            }
        };
        if has_no_word {
            return Ok(self.left_mul(constant, ExprId::ONE));
        }
        let (id, is_new) = self.skeleton.intern(Node::Extended(extension));
        if is_new {
            self.count_bits(constant.bits());
            self.constants.push(constant);
            self.twins.push((id, OnceLock::new()));
        }
        Ok(id)
    }

    /// The sum of `terms`, bracketed on the left.
    pub(crate) fn sum_of(&mut self, terms: impl IntoIterator<Item = ExprId>) -> ExprId {
        terms.into_iter().fold(ExprId::ZERO, |sum, term| self.sum(sum, term))
    }

    /// Splits `{k}E` into `k` and `E`.
    #[inline]
    pub(crate) fn split_weight(&self, id: ExprId) -> (Option<&W>, ExprId) {
        match self.node(id) {
            Node::LeftMul(k, operand) => (Some(self.weight(k)), operand),
            _ => (None, id),
        }
    }

    fn intern_weight(&mut self, k: W) -> WeightId {
        let bits = k.bits();
        let (k, is_new) = self.weights.intern(k);
        if is_new {
            self.count_bits(bits);
        }
        WeightId(k)
    }

    fn store(&mut self, node: Node) -> ExprId {
        let (id, is_new) = self.skeleton.intern(node);
        if is_new {
            let of = |id| self.constant_term(id);
            let constant = match node {
                Node::Zero | Node::Atom | Node::Extended(_) => W::zero(),
                Node::One => W::one(),
                Node::Sum(left, right) => of(left).add(of(right)),
                Node::Product(left, right) => of(left).mul(of(right)),
                Node::Star(inner) => of(inner).star().unwrap_or_else(W::one),
                Node::LeftMul(k, inner) | Node::RightMul(inner, k) => self.weight(k).mul(of(inner)),
            };
            self.count_bits(constant.bits());
            self.constants.push(constant);
        }
        id
    }

    fn count_bits(&mut self, bits: u64) {
        self.widest_weight = self.widest_weight.max(bits);
        self.total_bits = self.total_bits.saturating_add(bits);
    }
}

/// The error for the star of an expression with this constant term.
pub(crate) fn invalid_star(constant: &dyn DynWeight) -> Error {
    Error::InvalidStar(constant.to_string(), constant.semiring())
}
