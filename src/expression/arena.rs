//! Hash-consed expressions, reduced by the trivial identities and valid by construction.
//!
//! Children have smaller ids than their parents, so every walk is a loop and none recurses.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use crate::algebra::weights::Semiring;
use crate::algebra::{Context, Letter, Monoid};
use crate::base::limits::MAX_TOTAL_BITS;
use crate::base::{Error, Interner, Resource, Result, check_bits};

/// An expression in an [`Arena`]. Equal ids mean equal reduced expressions.
///
/// 0, 1 and the letters have the same ids in every arena, so a label is tested for them with no lookup.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ExprId(u32);

impl ExprId {
    pub(crate) const ZERO: Self = Self(0);
    pub(crate) const ONE: Self = Self(1);

    #[inline]
    pub(crate) fn letter(letter: Letter) -> Self {
        Self(letter.0 + 2)
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct WeightId(u32);

/// The top operator of an expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Zero,
    One,
    /// An element of the monoid other than its identity: see [`Arena::word`].
    Atom,
    Sum(ExprId, ExprId),
    Product(ExprId, ExprId),
    Star(ExprId),
    LeftMul(WeightId, ExprId),
    RightMul(ExprId, WeightId),
}

impl Node {
    pub(crate) fn children(self) -> impl DoubleEndedIterator<Item = ExprId> {
        let pair = match self {
            Self::Zero | Self::One | Self::Atom => [None, None],
            Self::Sum(left, right) | Self::Product(left, right) => [Some(left), Some(right)],
            Self::Star(child) | Self::LeftMul(_, child) | Self::RightMul(child, _) => [Some(child), None],
        };
        pair.into_iter().flatten()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Stored {
    Word(u32),
    Operator(Node),
}

/// What is cached for each stored node.
#[derive(Clone, Debug)]
struct Facts<W> {
    constant_term: W,
    literal_length: u64,
}

#[derive(Clone, Debug)]
pub(crate) struct Arena<W> {
    context: Context,
    /// The id of the first stored node: lower ids are the constants and the letters.
    first_stored: u32,
    nodes: Interner<Stored>,
    facts: Vec<Facts<W>>,
    words: Interner<SmallVec<[Letter; 4]>>,
    weights: Interner<W>,
    /// The constant terms of everything that is not stored: zero, then one.
    units: [W; 2],
    widest_weight: u64,
    total_bits: u64,
    /// Only for an arena that is printed and dropped: its constant terms mean nothing.
    pub accepts_invalid_stars: bool,
}

impl<W: Semiring> Arena<W> {
    pub(crate) fn new(context: Context) -> Self {
        Self {
            first_stored: context.monoid().letters().len() as u32 + 2,
            context,
            nodes: Interner::default(),
            facts: Vec::new(),
            words: Interner::default(),
            weights: Interner::default(),
            units: [W::zero(), W::one()],
            widest_weight: 0,
            total_bits: 0,
            accepts_invalid_stars: false,
        }
    }

    pub(crate) fn context(&self) -> &Context {
        &self.context
    }

    pub(crate) fn monoid(&self) -> &Monoid {
        self.context.monoid()
    }

    /// Changes how expressions are written; `context` must have the same monoid.
    pub(crate) fn set_context(&mut self, context: Context) {
        debug_assert_eq!(context.monoid(), self.monoid());
        self.context = context;
    }

    /// One more than the largest id.
    pub(crate) fn len(&self) -> usize {
        self.first_stored as usize + self.facts.len()
    }

    #[inline]
    pub(crate) fn node(&self, id: ExprId) -> Node {
        match id.0.checked_sub(self.first_stored).map(|stored| self.nodes[stored]) {
            Some(Stored::Operator(node)) => node,
            None if id == ExprId::ZERO => Node::Zero,
            None if id == ExprId::ONE => Node::One,
            _ => Node::Atom,
        }
    }

    /// The letter, if the expression is a single letter.
    #[inline]
    pub(crate) fn as_letter(&self, id: ExprId) -> Option<Letter> {
        (2..self.first_stored).contains(&id.0).then(|| Letter(id.0 - 2))
    }

    /// The letters of an atom; empty for any other expression.
    #[inline]
    pub(crate) fn word(&self, id: ExprId) -> &[Letter] {
        match id.0.checked_sub(self.first_stored).map(|stored| self.nodes[stored]) {
            Some(Stored::Word(word)) => &self.words[word],
            None if id.0 >= 2 => &self.monoid().letters()[id.index() - 2..id.index() - 1],
            _ => &[],
        }
    }

    pub(crate) fn weight(&self, id: WeightId) -> &W {
        &self.weights[id.0]
    }

    #[inline]
    pub(crate) fn constant_term(&self, id: ExprId) -> &W {
        match id.0.checked_sub(self.first_stored) {
            Some(stored) => &self.facts[stored as usize].constant_term,
            None => &self.units[usize::from(id == ExprId::ONE)],
        }
    }

    /// The number of letters, or of pairs in a product monoid. It saturates.
    pub(crate) fn literal_length(&self, id: ExprId) -> u64 {
        match id.0.checked_sub(self.first_stored) {
            Some(stored) => self.facts[stored as usize].literal_length,
            None => u64::from(id.0 >= 2),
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
    pub(crate) fn atom(&mut self, letters: &[Letter]) -> ExprId {
        match letters {
            [] => ExprId::ONE,
            &[letter] => ExprId::letter(letter),
            _ => {
                let mut word = SmallVec::from_slice(letters);
                self.monoid().normalize(&mut word);
                let length = if self.monoid().is_free() { word.len() as u64 } else { 1 };
                let (word, _) = self.words.intern(word);
                self.store(Stored::Word(word), |_| (W::zero(), length))
            }
        }
    }

    pub(crate) fn sum(&mut self, left: ExprId, right: ExprId) -> ExprId {
        match (left, right) {
            (ExprId::ZERO, other) | (other, ExprId::ZERO) => other,
            _ => self.binary(Node::Sum(left, right), left, right, W::add),
        }
    }

    pub(crate) fn product(&mut self, left: ExprId, right: ExprId) -> ExprId {
        match (self.node(left), self.node(right)) {
            (Node::Zero, _) | (_, Node::Zero) => ExprId::ZERO,
            (Node::One, _) => right,
            (_, Node::One) => left,
            (Node::LeftMul(k, ExprId::ONE), _) => self.left_mul(self.weight(k).clone(), right),
            (_, Node::LeftMul(k, ExprId::ONE)) => self.right_mul(left, self.weight(k).clone()),
            _ => self.binary(Node::Product(left, right), left, right, W::mul),
        }
    }

    pub(crate) fn star(&mut self, operand: ExprId) -> Result<ExprId> {
        if operand == ExprId::ZERO {
            return Ok(ExprId::ONE);
        }
        let constant = self.constant_term(operand);
        let starred = constant.star().or_else(|| self.accepts_invalid_stars.then(W::one));
        let starred = starred.ok_or_else(|| Error::InvalidStar(constant.to_string(), W::KIND))?;
        Ok(self
            .store(Stored::Operator(Node::Star(operand)), |arena| (starred, arena.literal_length(operand))))
    }

    pub(crate) fn left_mul(&mut self, k: W, operand: ExprId) -> ExprId {
        match self.node(operand) {
            _ if k.is_one() => operand,
            _ if k.is_zero() || operand == ExprId::ZERO => ExprId::ZERO,
            Node::LeftMul(h, inner) => self.left_mul(k.mul(self.weight(h)), inner),
            _ => self.weighted(k, operand, |k| Node::LeftMul(k, operand)),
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
            _ => self.weighted(k, operand, |k| Node::RightMul(operand, k)),
        }
    }

    /// Whether the atom has at most one letter on each tape.
    pub(crate) fn is_generator(&self, atom: ExprId) -> bool {
        let tape = |letter| self.monoid().tape_of(letter);
        self.word(atom).windows(2).all(|pair| tape(pair[0]) != tape(pair[1]))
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

    /// The subexpressions of `root`, each once and after its children, leaving out those that are `known`.
    pub(crate) fn bottom_up(&self, root: ExprId, known: impl Fn(ExprId) -> bool) -> Vec<ExprId> {
        let (mut seen, mut order, mut stack) = (FxHashSet::default(), Vec::new(), vec![root]);
        while let Some(id) = stack.pop() {
            if !known(id) && seen.insert(id) {
                order.push(id);
                stack.extend(self.node(id).children());
            }
        }
        order.sort_unstable();
        order
    }

    fn binary(&mut self, node: Node, left: ExprId, right: ExprId, combine: fn(&W, &W) -> W) -> ExprId {
        self.store(Stored::Operator(node), |arena| {
            let length = arena.literal_length(left).saturating_add(arena.literal_length(right));
            (combine(arena.constant_term(left), arena.constant_term(right)), length)
        })
    }

    fn weighted(&mut self, k: W, operand: ExprId, node: impl FnOnce(WeightId) -> Node) -> ExprId {
        let bits = k.bits();
        let (k, is_new) = self.weights.intern(k);
        if is_new {
            self.count_bits(bits);
        }
        self.store(Stored::Operator(node(WeightId(k))), |arena| {
            (arena.weights[k].mul(arena.constant_term(operand)), arena.literal_length(operand))
        })
    }

    #[inline]
    fn store(&mut self, node: Stored, facts: impl FnOnce(&Self) -> (W, u64)) -> ExprId {
        let (stored, is_new) = self.nodes.intern(node);
        if is_new {
            let (constant_term, literal_length) = facts(self);
            self.count_bits(constant_term.bits());
            self.facts.push(Facts { constant_term, literal_length });
        }
        ExprId(self.first_stored + stored)
    }

    fn count_bits(&mut self, bits: u64) {
        self.widest_weight = self.widest_weight.max(bits);
        self.total_bits = self.total_bits.saturating_add(bits);
    }
}
